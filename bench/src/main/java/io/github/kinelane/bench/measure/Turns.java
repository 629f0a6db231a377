package io.github.kinelane.bench.measure;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gives each of some works a short turn in every round, and keeps the time of each turn. */
final class Turns {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long TURN_NANOS = 250_000;
    private static final long WARM_UP_TURN_NANOS = 10_000_000;

    /** The JIT counts as done when other threads use less than a fifth of this much of ours. */
    private static final long QUIET_NANOS = 100_000_000;

    /** Workers and collectors may never be quiet, so waiting has an end. */
    private static final long MOST_WAIT_NANOS = 3_000_000_000L;

    /** The other sides have filled the caches, and the last level keeps only what is read again and again. */
    private static final int UNTIMED_CALLS = 3;

    private final Runnable[] works;
    private final List<Integer> order;
    private final Random random = new Random(1);
    private final LongSupplier clock;
    private final int[] calls;
    private final long[] bytes;
    private final List<double[]> rounds = new ArrayList<>();

    Turns(List<Runnable> works, LongSupplier clock) {
        this.works = works.toArray(Runnable[]::new);
        this.clock = clock;
        order = new ArrayList<>(IntStream.range(0, works.size()).boxed().toList());
        calls = new int[works.size()];
        bytes = new long[works.size()];
        Arrays.fill(calls, 1);
    }

    /**
     * This thread's own time, which stands still while another process has its core. Some systems count it coarsely.
     */
    static LongSupplier threadClock() {
        if (!THREADS.isCurrentThreadCpuTimeSupported()) {
            return System::nanoTime;
        }
        long least = Long.MAX_VALUE;
        for (int tick = 0; tick < 5; tick++) {
            long start = THREADS.getCurrentThreadCpuTime();
            long now;
            do {
                now = THREADS.getCurrentThreadCpuTime();
            } while (now == start);
            least = Math.min(least, now - start);
        }
        return least < TURN_NANOS / 50 ? THREADS::getCurrentThreadCpuTime : System::nanoTime;
    }

    /** Runs each work for at least so long, and then until the JIT is done, which takes longer on a busy machine. */
    void warmUp(long nanos) {
        for (long spent = 0; spent < nanos; spent += WARM_UP_TURN_NANOS) {
            warmEach();
        }
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long deadline = clock.getAsLong() + MOST_WAIT_NANOS;
        for (boolean quiet = nanos == 0; !quiet && clock.getAsLong() < deadline; ) {
            long others = system.getProcessCpuTime() - THREADS.getCurrentThreadCpuTime();
            for (long end = clock.getAsLong() + QUIET_NANOS; clock.getAsLong() < end; ) {
                warmEach();
            }
            quiet = system.getProcessCpuTime() - THREADS.getCurrentThreadCpuTime() - others < QUIET_NANOS / 5;
        }
    }

    /** Also finds how many calls fill a turn. */
    private void warmEach() {
        for (int side = 0; side < works.length; side++) {
            for (long spent = 0; spent < WARM_UP_TURN_NANOS; ) {
                long nanos = Math.max(1, time(side));
                calls[side] = (int) Math.max(1, Math.min(2L * calls[side], calls[side] * TURN_NANOS / nanos));
                spent += nanos;
            }
        }
    }

    /** Each round has an order of its own, so that no side gains by its place. */
    void playRound() {
        double[] nanosACall = new double[works.length];
        Collections.shuffle(order, random);
        for (int side : order) {
            for (int call = 0; call < UNTIMED_CALLS; call++) {
                works[side].run();
            }
            long before = THREADS.getCurrentThreadAllocatedBytes();
            nanosACall[side] = (double) time(side) / calls[side];
            bytes[side] += THREADS.getCurrentThreadAllocatedBytes() - before;
        }
        rounds.add(nanosACall);
    }

    private long time(int side) {
        Runnable work = works[side];
        long start = clock.getAsLong();
        for (int call = calls[side]; call > 0; call--) {
            work.run();
        }
        return clock.getAsLong() - start;
    }

    /** One time for each round. */
    DoubleStream nanosACall(int side) {
        return rounds.stream().mapToDouble(round -> round[side]);
    }

    double bytesACall(int side) {
        return (double) bytes[side] / calls[side] / rounds.size();
    }
}
