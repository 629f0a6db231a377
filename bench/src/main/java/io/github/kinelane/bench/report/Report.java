package io.github.kinelane.bench.report;

import io.github.kinelane.bench.measure.Comparison;
import io.github.kinelane.bench.measure.Drift;
import io.github.kinelane.bench.measure.Effort;
import io.github.kinelane.bench.measure.Jvm;
import io.github.kinelane.bench.measure.Ratio;
import io.github.kinelane.bench.measure.Schedule;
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
import java.util.stream.Stream;

/** Writes report.html, its charts and figures.csv. */
public final class Report {
    private Report() {}

    public static void write(Effort effort, Timings timings, Map<String, Double> probes, Path folder)
            throws IOException {
        Page page = new Page();
        page.paragraph(machine());
        comparison(page, effort, timings);
        RatioSection ratios = new RatioSection(timings);
        ratios.programs(page, probes);
        ratios.kernels(page);
        ratios.otherJvms(page);
        new SpeedSection(timings).write(page);
        ProbeSection.write(page, probes);
        finish(page, effort, timings, Schedule.ratios(), probes, folder);
    }

    private static void comparison(Page page, Effort effort, Timings timings) {
        new ComparisonSection(timings).write(page);
        new CostSection(timings).write(page);
        DriftSection.write(page, Drift.measure(effort));
    }

    /** For a terminal: what to choose and why if the whole comparison is among the ratios, and each other ratio. */
    public static List<String> answers(Timings timings, List<Ratio> ratios) {
        return Stream.concat(
                        besidesComparison(ratios).stream()
                                .map(ratio -> ratio.name() + " "
                                        + Page.number(timings.of(ratio).gain().median()) + " "
                                        + Page.range(timings.of(ratio).gain())),
                        Comparison.isWholeIn(ratios) ? new ComparisonSection(timings).advice().stream() : Stream.of())
                .toList();
    }

    private static List<Ratio> besidesComparison(List<Ratio> ratios) {
        return Comparison.isWholeIn(ratios)
                ? ratios.stream().filter(Ratio.LIBRARY::contains).toList()
                : ratios;
    }

    /** Writes the report of a run that measured only some figures. */
    public static void writeChosen(
            Effort effort, Timings timings, List<Ratio> ratios, Map<String, Double> probes, Path folder)
            throws IOException {
        Page page = new Page();
        page.paragraph(machine());
        List<Ratio> others = besidesComparison(ratios);
        if (Comparison.isWholeIn(ratios)) {
            comparison(page, effort, timings);
        }
        if (!others.isEmpty()) {
            new RatioSection(timings).chosen(page, others);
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
                "The sides of a ratio take turns in one JMH fork, so whatever slows the machine slows them alike. A turn lasts a quarter of a millisecond, or one call if that is longer,"
                        + " and follows three untimed calls that bring the side's numbers back into the caches. The clock is the thread's own, where the system has a fine one and the work has one thread."
                        + " Each side has its own copy of every class, so the JIT compiles it as in a program of its own; the forms of the comparison have a kernel each, and share the code that calls it."
                        + " Timing starts when the JIT is idle.");
        page.paragraph(
                "A fork's ratio is the median of its rounds' ratios. A figure is the median of " + effort.forks
                        + " forks spread over the run, and its range goes from the lowest to the highest."
                        + " Forks for times that no figure rests on: " + effort.backgroundForks
                        + ". A batch has 1,024 items unless said. All implementations of a job were first checked to give the same results.");
        page.paragraph("Every fork has the options " + Jvm.USUAL.options()
                + " unless said. JOML's fastmath is less accurate than its default, and its results are not checked.");
        page.write("Kinelane benchmark report", folder);

        StringBuilder figures = new StringBuilder("name,value\n");
        BiConsumer<String, Double> add = (name, value) -> figures.append(name)
                .append(',')
                .append((float) value.doubleValue())
                .append('\n');
        ratios.forEach(
                ratio -> add.accept(ratio.name(), timings.of(ratio).gain().median()));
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
}
