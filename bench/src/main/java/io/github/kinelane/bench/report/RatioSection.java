package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Jvm;
import io.github.kinelane.bench.measure.Ratio;
import io.github.kinelane.bench.measure.Timing;
import io.github.kinelane.bench.measure.Timings;
import io.github.kinelane.internal.kernel.Platform;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How many times as fast Kinelane is: over whole trips, then on pools, then against its own alternatives. */
final class RatioSection {
    private final Timings timings;

    RatioSection(Timings timings) {
        this.timings = timings;
    }

    void programs(Page page) {
        page.heading("Whole programs");
        page.paragraph(
                "What a program gains, copies and checks included, on the fastest plain Java that we could write: flat arrays, fused multiply-adds, and polynomials for sines."
                        + " Poses and points start and end in the caller's arrays, and bodies stay in their pool. A ratio below 1 is a loss.");
        chart(page, "trips", "How many times as fast as the best plain Java, on one thread", Ratio.PROGRAMS);
        table(page, Ratio.PROGRAMS);
        page.paragraph("Code as it is more often written is slower than those baselines.");
        table(page, Ratio.USUAL_CODE);
    }

    void kernels(Page page) {
        page.heading("Kernels");
        page.paragraph(
                "Here the numbers are in pools already. For a pose, Kinelane writes 7 numbers where the matrix side writes 12."
                        + " The rows with the matrix refreshed also write its 9, as a program that needs matrices would.");
        chart(page, "ratios", "How many times as fast a kernel is, on one thread", Ratio.KERNELS);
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
                        + " The last column has -XX:UseAVX=2, as on a CPU without AVX-512. Each cell has Kinelane's nanoseconds an item, and its ratio to the other side under the same options.");
        page.table(
                Stream.concat(Stream.of("Work"), Arrays.stream(Jvm.values()).map(jvm -> jvm.title))
                        .toList(),
                Timings.UNDER_EACH_JVM.stream()
                        .map(ratio -> Stream.concat(
                                        Stream.of(ratio.what()),
                                        Arrays.stream(Jvm.values()).map(jvm -> cell(ratio, jvm)))
                                .toList())
                        .toList());
    }

    private String cell(Ratio ratio, Jvm jvm) {
        Timing own = timings.of(ratio.faster(), ratio.size(), jvm);
        Timing other = timings.of(ratio.slower(), ratio.size(), jvm);
        return Page.time(own) + " ns, " + Page.number(other.median() / own.median()) + "×" + Page.mark(other.settled());
    }

    private void chart(Page page, String name, String title, List<Ratio> ratios) {
        page.chart(
                name,
                Chart.bars(
                        title,
                        "×",
                        ratios.stream()
                                .<Chart.@Nullable Bar>map(ratio -> new Chart.Bar(
                                        ratio.what() + Page.mark(ratio.isSettled(timings)),
                                        ratio.value(timings) < 1 ? 1 : 0,
                                        new Chart.Value(
                                                ratio.value(timings),
                                                ratio.bound(timings, false),
                                                ratio.bound(timings, true))))
                                .toList()));
    }

    private void table(Page page, List<Ratio> ratios) {
        page.table(
                List.of("Work", "Items", "ns an item", "The other's", "Ratio", "Range"),
                ratios.stream()
                        .map(ratio -> List.of(
                                ratio.what(),
                                Page.count(ratio.size()),
                                Page.time(timings.of(ratio.faster(), ratio.size())),
                                Page.time(timings.of(ratio.slower(), ratio.size())),
                                Page.number(ratio.value(timings)),
                                Page.number(ratio.bound(timings, false)) + " to "
                                        + Page.number(ratio.bound(timings, true))))
                        .toList());
    }
}
