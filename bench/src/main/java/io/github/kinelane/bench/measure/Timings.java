package io.github.kinelane.bench.measure;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.bench.work.Workloads;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** The results of one JMH run over every workload. */
public final class Timings {
    public static final List<Integer> SIZES = List.of(1, 8, 64, Ratio.BATCH, 32_768, Ratio.STREAM);
    public static final List<String> SWEPT = List.of(
            "compose/kinelane", "compose/flat-ht", "compose/joml", "compose/euclid", "full/kinelane", "full/orekit");

    /**
     * The ratios that are also measured under each other {@link Jvm}. Every whole program is measured at each width..
     */
    public static final List<Ratio> UNDER_EACH_JVM = Ratio.ALL.stream()
            .filter(
                    ratio -> ratio.name()
                            .matches(
                                    "(trip_springs|rigid|trip_fk)_vs_plain|pose_compose_vs_scalar_ht|full_compose_vs_flat|points_vs_joml"))
            .toList();

    private static final int LONGER_WARM_UP = 3;

    private final Map<Run, Timing> timings = new HashMap<>();

    private int forks;
    private int repeated;

    private record Run(String name, int size, Jvm jvm) {
        Run(String name, int size) {
            this(name, size, Jvm.USUAL);
        }
    }

    private Timings() {}

    public Timing of(String name, int size) {
        return requireNonNull(timings.get(new Run(name, size)), name + " at " + size);
    }

    public Timing of(String name) {
        return of(name, Ratio.BATCH);
    }

    public Timing of(String name, int size, Jvm jvm) {
        return requireNonNull(timings.get(new Run(name, size, jvm)));
    }

    public int forks() {
        return forks;
    }

    /** How many forks were run again. */
    public int repeated() {
        return repeated;
    }

    /** Runs every workload, and writes JMH's own results to a file. */
    public static Timings measureAll(Effort effort, Path json, Consumer<String> progress) throws RunnerException {
        Set<Run> headline = runs(Ratio.ALL, List.of(Jvm.USUAL));
        Set<Run> runs = new LinkedHashSet<>(headline);
        Workloads.names().stream()
                .filter(name -> !name.matches("(scene|rigid|lookup)/.*|.*threads"))
                .forEach(name -> runs.add(new Run(name, Ratio.BATCH)));
        SWEPT.forEach(name -> SIZES.forEach(size -> runs.add(new Run(name, size))));
        runs.addAll(runs(Ratio.PROGRAMS, Jvm.widths()));
        runs.addAll(runs(UNDER_EACH_JVM, Jvm.here()));
        return measure(runs, headline, effort, json, progress);
    }

    /** Runs only the workloads behind some ratios. */
    public static Timings measure(List<Ratio> ratios, Effort effort, Path json, Consumer<String> progress)
            throws RunnerException {
        Set<Run> runs = runs(ratios, List.of(Jvm.USUAL));
        return measure(runs, runs, effort, json, progress);
    }

    private static Set<Run> runs(List<Ratio> ratios, List<Jvm> jvms) {
        Set<Run> runs = new LinkedHashSet<>();
        for (Ratio ratio : ratios) {
            for (Jvm jvm : jvms) {
                runs.add(new Run(ratio.faster(), ratio.size(), jvm));
                runs.add(new Run(ratio.slower(), ratio.size(), jvm));
            }
        }
        return runs;
    }

    private static Timings measure(
            Set<Run> runs, Set<Run> headline, Effort effort, Path json, Consumer<String> progress)
            throws RunnerException {
        // A run's forks are spread over rounds, so that a noisy spell spoils one fork of many runs and not all of one.
        List<Run> turns = IntStream.range(0, Math.max(1, effort.headlineForks))
                .boxed()
                .flatMap(round ->
                        runs.stream().filter(run -> round < Math.max(1, effort.forks) || headline.contains(run)))
                .toList();
        Map<Run, List<RunResult>> results = new LinkedHashMap<>();
        for (int turn = 0; turn < turns.size(); turn++) {
            Run run = turns.get(turn);
            RunResult fork = runOne(run, effort, effort.warmups);
            results.computeIfAbsent(run, first -> new ArrayList<>()).add(fork);
            progress.accept(String.format(
                    Locale.ROOT,
                    "[%d/%d] %s at %d: %.2f ns an item",
                    turn + 1,
                    turns.size(),
                    run.name,
                    run.size,
                    timing(fork, effort.scale(run.size), true).median()));
        }
        Timings all = new Timings();
        List<RunResult> joined = new ArrayList<>();
        for (Map.Entry<Run, List<RunResult>> entry : results.entrySet()) {
            boolean repeats = effort == Effort.FULL || headline.contains(entry.getKey());
            joined.add(all.settle(entry.getKey(), entry.getValue(), effort, repeats, progress));
        }
        ResultFormatFactory.getInstance(ResultFormatType.JSON, json.toString()).writeOut(joined);
        return all;
    }

    /**
     * If it {@code repeats}, runs each unsettled fork once more, and keeps the second result whether it is better or
     * not.
     */
    private RunResult settle(
            Run run, List<RunResult> results, Effort effort, boolean repeats, Consumer<String> progress)
            throws RunnerException {
        for (int k = 0; k < results.size(); k++) {
            if (repeats && !isSettled(results.get(k), results)) {
                progress.accept(run.name + " at " + run.size + " had not settled, and is run again");
                results.set(k, runOne(run, effort, LONGER_WARM_UP * effort.warmups));
                repeated++;
            }
        }
        forks += results.size();
        RunResult joined = results.stream().reduce(Timings::join).orElseThrow();
        timings.put(
                run,
                timing(joined, effort.scale(run.size), results.stream().allMatch(fork -> isSettled(fork, results))));
        return joined;
    }

    private static boolean isSettled(RunResult fork, List<RunResult> all) {
        return Settling.isSettled(
                iterations(fork), all.stream().map(Timings::iterations).toList());
    }

    private static double[] iterations(RunResult fork) {
        return fork.getBenchmarkResults().stream()
                .flatMap(result -> result.getIterationResults().stream())
                .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
                .toArray();
    }

    private static RunResult join(RunResult first, RunResult second) {
        return new RunResult(
                first.getParams(),
                Stream.concat(first.getBenchmarkResults().stream(), second.getBenchmarkResults().stream())
                        .toList());
    }

    private static Timing timing(RunResult result, int items, boolean settled) {
        Statistics calls = result.getPrimaryResult().getStatistics();
        Result<?> bytes = requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
        return new Timing(
                calls.getPercentile(50) / items,
                calls.getPercentile(10) / items,
                calls.getPercentile(90) / items,
                bytes.getScore(),
                settled);
    }

    private static RunResult runOne(Run run, Effort effort, int warmups) throws RunnerException {
        return new Runner(
                        new OptionsBuilder()
                                .include(WorkloadBenchmark.class.getName())
                                .param("run", run.name + "@" + effort.scale(run.size))
                                .mode(org.openjdk.jmh.annotations.Mode.AverageTime)
                                .timeUnit(TimeUnit.NANOSECONDS)
                                .forks(Math.min(1, effort.forks))
                                .warmupIterations(warmups)
                                .warmupTime(TimeValue.milliseconds(effort.millis))
                                .measurementIterations(effort.iterations)
                                .measurementTime(TimeValue.milliseconds(effort.millis))
                                .addProfiler(GCProfiler.class)
                                .jvmArgs(run.jvm.options(run.name))
                                .shouldFailOnError(true)
                                .verbosity(VerboseMode.SILENT)
                                .build(),
                        // Forks announce the incubator module, which JMH would pass on.
                        OutputFormatFactory.createFormatInstance(
                                new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
                                VerboseMode.SILENT))
                .runSingle();
    }
}
