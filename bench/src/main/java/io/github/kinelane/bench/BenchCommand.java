package io.github.kinelane.bench;

import io.github.kinelane.bench.measure.Comparison;
import io.github.kinelane.bench.measure.Effort;
import io.github.kinelane.bench.measure.Probes;
import io.github.kinelane.bench.measure.Ratio;
import io.github.kinelane.bench.measure.Schedule;
import io.github.kinelane.bench.measure.Side;
import io.github.kinelane.bench.measure.Timings;
import io.github.kinelane.bench.report.Report;
import io.github.kinelane.bench.work.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code kinelane bench}. */
@Command(
        name = "kinelane bench",
        description = "Runs the benchmarks, and writes report.html, its charts, figures.csv and jmh.json.",
        footer = {
            "%nExamples:",
            "  kinelane bench --quick --out target/report",
            "  kinelane bench --quick --only " + Comparison.PREFIX + " --out target/report"
        })
public final class BenchCommand implements Callable<Integer> {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the results.")
    Path folder = Path.of("");

    @Option(names = "--quick", description = "Use fewer and shorter forks.")
    boolean quick;

    @Option(
            names = "--only",
            paramLabel = "TEXT",
            description = "Measure only the figures whose names in figures.csv hold this text. May be repeated.")
    List<String> only = new ArrayList<>();

    @Spec
    CommandSpec spec;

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
        Effort effort = quick ? Effort.QUICK : Effort.FULL;
        List<String> names = Stream.concat(Schedule.ratios().stream().map(Ratio::name), Probes.names(effort).stream())
                .toList();
        for (String text : only) {
            if (names.stream().noneMatch(name -> name.contains(text))) {
                throw new ParameterException(
                        spec.commandLine(),
                        "No figure's name holds '" + text + "'. The names are: " + String.join(", ", names));
            }
        }
        List<String> answers = only.isEmpty()
                ? run(effort, folder, System.err::println)
                : runChosen(effort, name -> only.stream().anyMatch(name::contains), folder, System.err::println);
        System.err.println("wrote " + folder.resolve("report.html"));
        answers.forEach(System.out::println);
        return 0;
    }

    /** Returns the lines to end on. */
    static List<String> run(Effort effort, Path folder, Consumer<String> progress)
            throws IOException, InterruptedException, RunnerException {
        Files.createDirectories(folder);
        progress.accept(Workloads.checkAgreement(Workloads.names()) + " implementations agree with their job's first");
        Timings timings = Timings.measure(Schedule.all(), effort, folder.resolve("jmh.json"), progress);
        Report.write(effort, timings, Probes.measure(effort, name -> true, progress), folder);
        return Report.answers(timings, Comparison.ratios());
    }

    static List<String> runChosen(Effort effort, Predicate<String> wanted, Path folder, Consumer<String> progress)
            throws IOException, InterruptedException, RunnerException {
        Files.createDirectories(folder);
        List<Ratio> ratios = Schedule.ratios().stream()
                .filter(ratio -> wanted.test(ratio.name()))
                .toList();
        Workloads.checkAgreement(ratios.stream()
                .flatMap(ratio -> ratio.sides().stream())
                .map(Side::name)
                .distinct()
                .toList());
        Timings timings = Timings.measure(Schedule.of(ratios), effort, folder.resolve("jmh.json"), progress);
        Report.writeChosen(effort, timings, ratios, Probes.measure(effort, wanted, progress), folder);
        return Report.answers(timings, ratios);
    }
}
