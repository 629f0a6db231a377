package io.github.kinelane.bench.measure;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The results of some matches. A side that is in several has the times of the first. */
public final class Timings {
    /** A match of few sides is measured as long as one of this many more. */
    private static final int EXTRA_SIDES = 12;

    private final Map<Match, List<RunResult>> forks = new LinkedHashMap<>();

    /** A ratio, with the times of its own side and of the fastest rival. */
    public record Measured(Estimate gain, Estimate own, Estimate other, Side rival) {}

    private Timings() {}

    /** Plays the matches, and writes JMH's own results to a file. */
    public static Timings measure(List<Match> matches, Effort effort, Path json, Consumer<String> progress)
            throws RunnerException {
        // A match's forks are spread over the run, so that its range shows the machine's different moods.
        List<Match> order = IntStream.range(0, effort.forks)
                .boxed()
                .flatMap(fork ->
                        matches.stream().filter(match -> !match.isBackground() || fork < effort.backgroundForks))
                .toList();
        Timings all = new Timings();
        List<RunResult> results = new ArrayList<>();
        for (Match match : order) {
            progress.accept("[" + (results.size() + 1) + "/" + order.size() + "] " + match.title());
            RunResult fork = play(match, effort);
            results.add(fork);
            all.forks.computeIfAbsent(match, first -> new ArrayList<>()).add(fork);
        }
        ResultFormatFactory.getInstance(ResultFormatType.JSON, json.toString()).writeOut(results);
        return all;
    }

    private static RunResult play(Match match, Effort effort) throws RunnerException {
        return new Runner(
                        new OptionsBuilder()
                                .include(MatchBenchmark.class.getName())
                                .param(
                                        "sides",
                                        match.sides().stream()
                                                .map(Side::toString)
                                                .collect(Collectors.joining(" ")))
                                .param("effort", effort.name())
                                .mode(Mode.AverageTime)
                                .timeUnit(TimeUnit.MILLISECONDS)
                                .forks(effort == Effort.SMOKE ? 0 : 1)
                                .warmupIterations(0)
                                .measurementIterations(1)
                                .measurementTime(TimeValue.milliseconds(
                                        (long) effort.millis * (match.sides().size() + EXTRA_SIDES)))
                                .addProfiler(MatchBenchmark.Collector.class.getName())
                                .jvmArgs(match.jvm().options(match.sides()))
                                .shouldFailOnError(true)
                                .verbosity(VerboseMode.SILENT)
                                .build(),
                        // Forks announce the incubator module, which JMH would pass on.
                        OutputFormatFactory.createFormatInstance(
                                new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
                                VerboseMode.SILENT))
                .runSingle();
    }

    /** Nanoseconds an item. */
    public Estimate of(Side side) {
        return time(forksWith(List.of(side), Jvm.USUAL), side);
    }

    public double bytesAnItem(Side side) {
        return times(forksWith(List.of(side), Jvm.USUAL).get(0), side).bytesAnItem;
    }

    public Measured of(Side own, Side rival) {
        return of(new Ratio("", "", "", List.of(own, rival), 1));
    }

    public Measured of(Ratio ratio) {
        return of(ratio, Jvm.USUAL);
    }

    public Measured of(Ratio ratio, Jvm jvm) {
        List<RunResult> results = forksWith(ratio.sides(), jvm);
        return ratio.sides().stream()
                .skip(1)
                .map(rival -> new Measured(
                        Estimate.of(results.stream()
                                .mapToDouble(fork -> ratio.factor()
                                        * times(fork, ratio.own()).gainOn(times(fork, rival)))),
                        time(results, ratio.own()),
                        time(results, rival),
                        rival))
                .min(Comparator.comparingDouble(measured -> measured.gain.median()))
                .orElseThrow();
    }

    private List<RunResult> forksWith(List<Side> sides, Jvm jvm) {
        return forks.entrySet().stream()
                .filter(played ->
                        played.getKey().jvm() == jvm && played.getKey().sides().containsAll(sides))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no match had " + sides))
                .getValue();
    }

    private static Estimate time(List<RunResult> results, Side side) {
        return Estimate.of(
                results.stream().mapToDouble(fork -> times(fork, side).median()));
    }

    private static SideTimes times(RunResult fork, Side side) {
        return (SideTimes) requireNonNull(fork.getSecondaryResults().get(side.toString()));
    }
}
