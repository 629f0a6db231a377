package io.github.kinelane.bench.measure;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.bench.work.Workloads;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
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

    /** Also run under a collector that leaves pools off cache lines. No ratio uses these runs. */
    public static final List<String> UNALIGNED = List.of("compose/kinelane", "points/kinelane", "full/kinelane");

    private final Map<Run, Timing> timings = new HashMap<>();

    private record Run(String name, int size, boolean unaligned) {
        Run(String name, int size) {
            this(name, size, false);
        }
    }

    private Timings() {}

    public Timing of(String name, int size) {
        return requireNonNull(timings.get(new Run(name, size)), name + " at " + size);
    }

    public Timing of(String name) {
        return of(name, Ratio.BATCH);
    }

    public Timing unaligned(String name) {
        return requireNonNull(timings.get(new Run(name, Ratio.BATCH, true)));
    }

    /** Runs the workloads, and writes JMH's own results to a file. */
    public static Timings measure(Effort effort, Path json, Consumer<String> progress) throws RunnerException {
        Set<Run> headline = Ratio.ALL.stream()
                .flatMap(ratio ->
                        Stream.of(new Run(ratio.faster(), ratio.size()), new Run(ratio.slower(), ratio.size())))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<Run> runs = new LinkedHashSet<>(headline);
        Workloads.names().stream()
                .filter(name -> !name.matches("scene/.*|.*threads"))
                .forEach(name -> runs.add(new Run(name, Ratio.BATCH)));
        SWEPT.forEach(name -> SIZES.forEach(size -> runs.add(new Run(name, size))));
        UNALIGNED.forEach(name -> runs.add(new Run(name, Ratio.BATCH, true)));
        // A run's forks are spread over rounds, so that a noisy spell spoils one fork of many runs and not all of one.
        List<Run> turns = IntStream.range(0, Math.max(1, effort.headlineForks))
                .boxed()
                .flatMap(round ->
                        runs.stream().filter(run -> round < Math.max(1, effort.forks) || headline.contains(run)))
                .toList();
        Map<Run, RunResult> results = new LinkedHashMap<>();
        for (int turn = 0; turn < turns.size(); turn++) {
            Run run = turns.get(turn);
            RunResult fork = runOne(run, effort);
            results.merge(run, fork, Timings::join);
            progress.accept(String.format(
                    Locale.ROOT,
                    "[%d/%d] %s at %d: %.2f ns an item",
                    turn + 1,
                    turns.size(),
                    run.name,
                    run.size,
                    timing(fork, effort.scale(run.size)).median()));
        }
        ResultFormatFactory.getInstance(ResultFormatType.JSON, json.toString()).writeOut(results.values());
        Timings all = new Timings();
        results.forEach((run, result) -> all.timings.put(run, timing(result, effort.scale(run.size))));
        return all;
    }

    private static RunResult join(RunResult first, RunResult second) {
        return new RunResult(
                first.getParams(),
                Stream.concat(first.getBenchmarkResults().stream(), second.getBenchmarkResults().stream())
                        .toList());
    }

    private static Timing timing(RunResult result, int items) {
        Statistics calls = result.getPrimaryResult().getStatistics();
        Result<?> bytes = requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
        return new Timing(
                calls.getPercentile(50) / items,
                calls.getPercentile(10) / items,
                calls.getPercentile(90) / items,
                bytes.getScore());
    }

    private static String[] extraOptions(Run run) {
        // Orekit allocates, and in so short a run it would be charged for the first touch of each page of the heap.
        if (run.name.endsWith("/orekit")) {
            return new String[] {"-XX:+AlwaysPreTouch"};
        }
        return run.unaligned ? new String[] {"-XX:+UseParallelGC"} : new String[0];
    }

    private static RunResult runOne(Run run, Effort effort) throws RunnerException {
        return new Runner(
                        new OptionsBuilder()
                                .include(WorkloadBenchmark.class.getName())
                                .param("run", run.name + "@" + effort.scale(run.size))
                                .mode(org.openjdk.jmh.annotations.Mode.AverageTime)
                                .timeUnit(TimeUnit.NANOSECONDS)
                                .forks(Math.min(1, effort.forks))
                                .warmupIterations(effort.warmups)
                                .warmupTime(TimeValue.milliseconds(effort.millis))
                                .measurementIterations(effort.iterations)
                                .measurementTime(TimeValue.milliseconds(effort.millis))
                                .addProfiler(GCProfiler.class)
                                .jvmArgs(
                                        "--add-modules=jdk.incubator.vector",
                                        "-Djoml.useMathFma=true",
                                        "-Xms3g",
                                        "-Xmx3g")
                                .jvmArgsAppend(extraOptions(run))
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
