package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Estimate;
import io.github.kinelane.bench.measure.Jvm;
import io.github.kinelane.bench.measure.ProgramStart;
import io.github.kinelane.bench.measure.Ratio;
import io.github.kinelane.bench.measure.Schedule;
import io.github.kinelane.bench.measure.Timings;
import io.github.kinelane.internal.kernel.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How many times as fast Kinelane is: over whole trips, then on pools, then against its own alternatives. */
final class RatioSection {
    private static final List<String> HEADER =
            List.of("Work", "Items", "ns an item", "The other's", "Ratio, and its range");

    private final Timings timings;

    RatioSection(Timings timings) {
        this.timings = timings;
    }

    void programs(Page page, Map<String, Double> probes) {
        page.heading("Whole programs");
        page.paragraph(
                "Each bar is what a program gains on the fastest plain Java that we could write, with its copies and checks included."
                        + " That Java has flat arrays, fused multiply-adds, and polynomials for sines. Where it pays, it is also written with one array a lane and small loops that the JIT vectorises, and the faster of the two counts; the tables mark those with \"lanes\". Poses and points start and end in the caller's arrays, and bodies stay in their pool. A bar to the left of 1× is a loss.");
        chart(
                page,
                "trips",
                "How many times as fast as the best plain Java, on one thread",
                Ratio.PROGRAMS,
                Jvm.widths());
        for (Jvm jvm : Jvm.widths()) {
            page.paragraph("With " + jvm.vectorBits() + "-bit vectors:");
            page.table(
                    Stream.concat(HEADER.stream(), Stream.of("First result", "Full speed"))
                            .toList(),
                    Ratio.PROGRAMS.stream()
                            .map(ratio -> Stream.concat(row(ratio, jvm).stream(), startTimes(ratio, jvm, probes))
                                    .toList())
                            .toList());
        }
        page.paragraph(
                "The last two columns count from the making of the engine in a fresh JVM, and include making the program's data. They were measured once."
                        + (Jvm.widths().size() > 1
                                ? " The narrower vectors are those of -XX:UseAVX=2, on both sides."
                                : " This CPU has no 512-bit vectors."));
        page.paragraph("Code as it is more often written is slower than those baselines.");
        table(page, Ratio.USUAL_CODE);
    }

    private static Stream<String> startTimes(Ratio ratio, Jvm jvm, Map<String, Double> probes) {
        return ProgramStart.ALL.stream()
                .filter(start -> start.ratio().equals(ratio))
                .flatMap(start -> start.figures(jvm).stream())
                .map(probes::get)
                .map(seconds -> seconds == null
                        ? "not measured"
                        : seconds.isInfinite() ? "not reached" : Page.number(seconds) + " s");
    }

    /** For a run that measured only some. */
    void chosen(Page page, List<Ratio> ratios) {
        page.heading("Ratios");
        chart(page, "chosen", "How many times as fast", ratios, List.of(Jvm.USUAL));
        table(page, ratios);
    }

    void kernels(Page page) {
        page.heading("Kernels");
        page.paragraph(
                "Here the numbers are in pools already. For a pose, Kinelane writes 7 numbers where the matrix side writes 12."
                        + " The rows with the matrix refreshed also write its 9, as a program that needs matrices would.");
        chart(page, "ratios", "How many times as fast a kernel is, on one thread", Ratio.KERNELS, List.of(Jvm.USUAL));
        table(page, Ratio.KERNELS);
        page.paragraph(
                "Vectors of " + Platform.vectorBits() / Double.SIZE
                        + " doubles can explain a ratio up to that number. What goes beyond it has a second cause. JOML calls a function for each"
                        + " sine, where Kinelane has one polynomial for sine and cosine together. JOML also multiplies whole matrices, where Kinelane folds a joint's zeros away. Orekit makes new objects for every result.");
        page.heading("Copies, and choices within Kinelane");
        table(page, Ratio.CHOICES);
        page.paragraph(
                "A second core, or numbers of half the size, can explain a ratio up to 2. Each also doubles the cache that an item has, so they can pass 2 a little; so can noise, which the range shows.");
    }

    void otherJvms(Page page) {
        page.heading("Other collectors and narrower vectors");
        page.paragraph(
                "Pools lie on cache lines under G1. Under the serial collector, which Java picks in small containers, most vector loads straddle two lines."
                        + " Options hold for a whole JVM, so the other side under the same options is the yardstick. Each cell has Kinelane's nanoseconds an item, and its ratio to that side.");
        page.table(
                Stream.concat(
                                Stream.of("Work"),
                                Jvm.here().stream()
                                        .map(jvm -> (jvm == Jvm.SERIAL ? "Serial collector, " : "G1, ")
                                                + jvm.vectorBits() + " bits"))
                        .toList(),
                Schedule.UNDER_EACH_JVM.stream()
                        .map(ratio -> Stream.concat(
                                        Stream.of(ratio.what()),
                                        Jvm.here().stream().map(jvm -> cell(timings.of(ratio, jvm))))
                                .toList())
                        .toList());
    }

    private static String cell(Timings.Measured ratio) {
        return Page.number(ratio.own().median()) + " ns, "
                + Page.number(ratio.gain().median()) + "×";
    }

    private void chart(Page page, String name, String title, List<Ratio> ratios, List<Jvm> jvms) {
        List<Chart.Bar> bars = new ArrayList<>();
        for (Ratio ratio : ratios) {
            for (Jvm jvm : jvms) {
                Estimate gain = timings.of(ratio, jvm).gain();
                boolean usual = jvm == Jvm.USUAL;
                bars.add(new Chart.Bar(
                        ratio.what() + (jvms.size() > 1 ? ", " + jvm.vectorBits() + " bits" : ""),
                        gain.median() < 1
                                ? (usual ? Chart.ORANGE : Chart.LIGHT_ORANGE)
                                : (usual ? Chart.BLUE : Chart.LIGHT_BLUE),
                        gain));
            }
        }
        page.chart(name, Chart.ratios(title, bars));
    }

    private void table(Page page, List<Ratio> ratios) {
        page.table(HEADER, ratios.stream().map(ratio -> row(ratio, Jvm.USUAL)).toList());
    }

    private List<String> row(Ratio ratio, Jvm jvm) {
        Timings.Measured measured = timings.of(ratio, jvm);
        return List.of(
                ratio.what(),
                Page.count(ratio.own().size()),
                Page.number(measured.own().median()),
                Page.number(measured.other().median())
                        + (measured.rival().name().endsWith("/lanes") ? ", lanes" : ""),
                Page.ratio(measured.gain()));
    }
}
