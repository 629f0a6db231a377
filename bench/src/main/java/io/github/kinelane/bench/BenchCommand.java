package io.github.kinelane.bench;

import io.github.kinelane.bench.measure.Drift;
import io.github.kinelane.bench.measure.Effort;
import io.github.kinelane.bench.measure.Probes;
import io.github.kinelane.bench.measure.Timings;
import io.github.kinelane.bench.report.Report;
import io.github.kinelane.bench.work.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kinelane bench}. */
@Command(
        name = "kinelane bench",
        description =
                "Runs the benchmarks, and writes report.html, its charts, figures.csv and jmh.json. Run nothing else meanwhile.",
        footer = {"%nExample:", "  kinelane bench --quick --out target/report"})
public final class BenchCommand implements Callable<Integer> {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Path folder = Path.of("");

    @Option(names = "--quick", description = "Take a third of the time, with wider error bars.")
    boolean quick;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private BenchCommand() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new BenchCommand())
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    System.err.println("kinelane: " + e);
                    return 1;
                })
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException, RunnerException {
        run(quick ? Effort.QUICK : Effort.FULL, folder, System.err::println);
        System.err.println("wrote " + folder.resolve("report.html"));
        return 0;
    }

    static void run(Effort effort, Path folder, Consumer<String> progress)
            throws IOException, InterruptedException, RunnerException {
        Files.createDirectories(folder);

        progress.accept(Workloads.checkAgreement() + " implementations agree with their job's first");
        Timings timings = Timings.measure(effort, folder.resolve("jmh.json"), progress);
        Map<String, Double> probes = Probes.measure(effort, progress);
        progress.accept("following the drift");
        Report.write(effort, timings, probes, Drift.measure(effort), folder);
    }
}
