package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Drift;
import io.github.kinelane.bench.measure.Effort;
import io.github.kinelane.bench.measure.Jvm;
import io.github.kinelane.bench.measure.Ratio;
import io.github.kinelane.bench.measure.Settling;
import io.github.kinelane.bench.measure.Timings;
import io.github.kinelane.internal.kernel.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Writes report.html, its charts and figures.csv. */
public final class Report {
    private Report() {}

    public static void write(
            Effort effort, Timings timings, Map<String, Double> probes, List<Drift.Chain> drift, Path folder)
            throws IOException {
        Page page = new Page();
        ComparisonSection comparison = new ComparisonSection(timings);
        SpeedSection speed = new SpeedSection(timings);
        page.paragraph(machine());
        RatioSection ratios = new RatioSection(timings);
        ratios.programs(page, probes);
        ratios.kernels(page);
        ratios.otherJvms(page);
        page.heading("Which representation wins?");
        comparison.verdict(page);
        comparison.write(page);
        drift(page, drift);
        speed.write(page);
        ProbeSection.write(page, probes);
        finish(page, effort, timings, Ratio.ALL, probes, folder);
    }

    /** Writes the report of a run that measured only some figures. */
    public static void writeChosen(
            Effort effort, Timings timings, List<Ratio> ratios, Map<String, Double> probes, Path folder)
            throws IOException {
        Page page = new Page();
        page.paragraph(machine());
        if (!ratios.isEmpty()) {
            new RatioSection(timings).chosen(page, ratios);
        }
        if (!probes.isEmpty()) {
            page.heading("Other figures");
            page.table(
                    List.of("Name", "Value"),
                    probes.entrySet().stream()
                            .map(figure -> List.of(figure.getKey(), Page.number(figure.getValue())))
                            .toList());
        }
        finish(page, effort, timings, ratios, probes, folder);
    }

    private static void finish(
            Page page, Effort effort, Timings timings, List<Ratio> ratios, Map<String, Double> probes, Path folder)
            throws IOException {
        page.heading("Method");
        page.paragraph(
                "JMH with its GC profiler: " + effort.headlineForks + " forks for each run behind a ratio and "
                        + effort.forks + " for the rest, spread over the whole run, each with "
                        + effort.warmups + " warm-up and " + effort.iterations + " measured iterations of "
                        + effort.millis + " ms. Figures are medians over all iterations, and error bars run"
                        + " from the 10th to the 90th percentile. A batch has 1,024 items unless said. All implementations of a job were first checked to give the same results.");
        page.paragraph("Every fork has the options " + Jvm.USUAL.options()
                + " unless said. JOML's fastmath is less accurate than its default, and its results are not checked.");
        page.paragraph(
                "A fork has not settled if its iterations are over " + Settling.SLACK
                        + " times apart, or if it is that much slower than another fork of the same work. Of "
                        + timings.forks() + " forks, " + timings.repeated()
                        + " were therefore run again with a longer warm-up, and the second result was kept. A quick run does that only for the ratios. A star marks a time with a fork that stayed unsettled.");
        page.write("Kinelane benchmark report", folder);

        StringBuilder figures = new StringBuilder("name,value\n");
        BiConsumer<String, Double> add = (name, value) -> figures.append(name)
                .append(',')
                .append((float) value.doubleValue())
                .append('\n');
        ratios.forEach(
                ratio -> add.accept(ratio.name(), ratio.in(timings, Jvm.USUAL).value()));
        probes.forEach(add);
        Files.writeString(folder.resolve("figures.csv"), figures);
    }

    private static String machine() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        String cpu = !Files.isReadable(info)
                ? System.getProperty("os.arch")
                : Files.readAllLines(info).stream()
                        .filter(line -> line.matches("(model name|cpu family)\\s*:.*"))
                        .limit(2)
                        .sorted(Comparator.reverseOrder())
                        .map(line ->
                                line.replaceFirst("model name\\s*: ", "").replaceFirst("cpu family\\s*:", "family"))
                        .collect(Collectors.joining(", "));
        return cpu + "; " + Runtime.getRuntime().availableProcessors() + " cores; " + Platform.vectorBits()
                + "-bit vectors; " + System.getProperty("os.name") + "; " + System.getProperty("java.vm.name") + " "
                + System.getProperty("java.version") + ".";
    }

    private static String interval(Drift.Chain chain) {
        return chain.interval() == 0
                ? "never"
                : chain.interval() == 1 ? "each step" : "every " + Page.count(chain.interval());
    }

    private static void drift(Page page, List<Drift.Chain> chains) {
        page.heading("Drift");
        List<Integer> steps =
                chains.get(0).samples().stream().map(Drift.Sample::steps).toList();
        page.paragraph(
                "One chain of " + Page.count(steps.get(steps.size() - 1))
                        + " random poses, against the same chain at 32 digits. Errors are the largest of any element:"
                        + " of the rotation matrix A, of the position in metres, and of AᵀA against the identity. An error of 1 or more counts as diverged."
                        + " The compact HT recovers n from o and a, which multiplies their errors at every step, so they grow exponentially between renormalisations.");
        page.chart(
                "drift",
                Chart.lines(
                        "Error of the rotation matrix, by how often it is renormalised",
                        "compositions",
                        steps,
                        chains.stream()
                                .filter(chain -> chain.interval() == 0 || chain.interval() == 100)
                                .map(chain -> new Chart.Series(
                                        chain.form().title + ", " + interval(chain),
                                        chain.samples().stream()
                                                .map(sample -> sample.rotation() < 1 ? sample.rotation() : 1)
                                                .map(error -> new Chart.Value(error, error, error))
                                                .toList()))
                                .toList()));
        page.table(
                List.of("Form", "Renormalised", "Rotation error", "Position error", "Loss of orthonormality"),
                chains.stream()
                        .map(chain -> List.of(
                                chain.form().title,
                                interval(chain),
                                error(chain.last().rotation()),
                                error(chain.last().position()),
                                error(chain.last().orthonormality())))
                        .toList());
    }

    private static String error(double value) {
        return value < 1 ? Page.number(value) : "diverged";
    }
}
