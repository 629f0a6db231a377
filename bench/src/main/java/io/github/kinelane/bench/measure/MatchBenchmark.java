package io.github.kinelane.bench.measure;

import io.github.kinelane.bench.work.Workload;
import io.github.kinelane.bench.work.Workloads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;

/** Plays one {@link Match}. JMH's own score is the time of a round, and each side's times are secondary results. */
@State(Scope.Thread)
public class MatchBenchmark {
    /** JMH makes a profiler apart from the state, and this is how the two meet. */
    private static volatile List<SideTimes> latest = List.of();

    /** Each as {@code job/implementation@size}, with blanks between. */
    @Param("compose/kinelane@1024 compose/flat-ht@1024")
    public String sides = "";

    @Param("QUICK")
    public Effort effort = Effort.QUICK;

    private final List<Workload> workloads = new ArrayList<>();
    private Turns turns;

    private List<Side> parsed() {
        return Arrays.stream(sides.split(" ", -1)).map(Side::parse).toList();
    }

    @Setup
    public void prepare() throws ReflectiveOperationException {
        Isolation isolation = new Isolation();
        for (Side side : parsed()) {
            Workload workload = effort == Effort.SMOKE
                    ? Workloads.create(side.name(), effort.scale(side.size()))
                    : isolation.create(side);
            // Vector kernels are compiled in their first call.
            workload.work().run();
            workloads.add(workload);
        }

        // A long-lived program's data has been through a collection, which packs objects together.
        System.gc();
        turns = new Turns(
                workloads.stream().map(Workload::work).toList(),
                sides.contains("-threads") ? System::nanoTime : Turns.threadClock());
        turns.warmUp(TimeUnit.MILLISECONDS.toNanos(effort.warmUpMillis));
    }

    @Benchmark
    public void round() {
        turns.playRound();
    }

    @TearDown
    public void stop() {
        workloads.forEach(Workload::close);
        List<SideTimes> times = new ArrayList<>();
        for (Side side : parsed()) {
            double items = Workloads.itemsACall(side.name(), effort.scale(side.size()));
            times.add(new SideTimes(
                    side,
                    turns.nanosACall(times.size()).map(nanos -> nanos / items).toArray(),
                    turns.bytesACall(times.size()) / items));
        }
        latest = times;
    }

    /** Hands the sides' times to JMH, which brings them out of the fork. */
    public static final class Collector implements InternalProfiler {
        @Override
        public String getDescription() {
            return "The time of each side's turns";
        }

        @Override
        public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

        @Override
        public List<SideTimes> afterIteration(
                BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
            return latest;
        }
    }
}
