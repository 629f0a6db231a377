package io.github.kinelane.bench.measure;

import io.github.kinelane.Kinelane;
import io.github.kinelane.examples.Swarm;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Steps the example from a cold start, with as many bodies as the argument says, and prints figures. */
public final class ColdStart {
    static final List<String> FIGURES = List.of(
            "cold_bytes",
            "cold_seconds_to_vector",
            "cold_heater_megabytes",
            "cold_step_median_ms",
            "cold_step_p999_ms",
            "cold_step_worst_ms",
            "warm_step_median_ms",
            "warm_step_p999_ms",
            "warm_step_worst_ms");

    private static final int STEPS = 5000;

    private ColdStart() {}

    public static void main(String[] args) {
        Kinelane engine = Kinelane.create();
        Swarm world = new Swarm(engine, Integer.parseInt(args[0]));
        long[] nanos = new long[STEPS - 1];
        long start = System.nanoTime();
        world.step();
        AtomicLong heaterBytes = watchHeater();
        long vectorAt = 0;
        long before = Probes.THREADS.getCurrentThreadAllocatedBytes();
        for (int step = 0; step < nanos.length; step++) {
            long stepStart = System.nanoTime();
            world.step();
            nanos[step] = System.nanoTime() - stepStart;
            vectorAt = vectorAt == 0 && engine.isVectorised() ? System.nanoTime() : vectorAt;
        }
        long bytes = Probes.THREADS.getCurrentThreadAllocatedBytes() - before;
        if (vectorAt == 0) {
            engine.warmUp(world::step);
            vectorAt = System.nanoTime();
        }
        System.out.println("cold_bytes," + bytes);
        System.out.println("cold_seconds_to_vector,"
                + (engine.isVectorised() ? (double) (vectorAt - start) / 1e9 : Double.POSITIVE_INFINITY));
        System.out.println("cold_heater_megabytes," + (double) heaterBytes.get() / 1e6);
        printTimes("cold_step", nanos);
        for (int step = 0; step < nanos.length; step++) {
            long stepStart = System.nanoTime();
            world.step();
            nanos[step] = System.nanoTime() - stepStart;
        }
        printTimes("warm_step", nanos);
    }

    private static void printTimes(String name, long[] nanos) {
        Arrays.sort(nanos);
        System.out.println(name + "_median_ms," + (double) nanos[nanos.length / 2] / 1e6);
        System.out.println(name + "_p999_ms," + (double) nanos[nanos.length * 999 / 1000] / 1e6);
        System.out.println(name + "_worst_ms," + (double) nanos[nanos.length - 1] / 1e6);
    }

    /** A thread's count of bytes ends with it, so another thread reads it while it lives. */
    @SuppressWarnings("deprecation") // threadId() is not in Java 17.
    private static AtomicLong watchHeater() {
        AtomicLong bytes = new AtomicLong();
        Thread heater = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("kinelane-heater"))
                .findFirst()
                .orElseThrow();
        Thread watcher = new Thread(() -> {
            while (heater.isAlive()) {
                bytes.accumulateAndGet(Probes.THREADS.getThreadAllocatedBytes(heater.getId()), Math::max);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        });
        watcher.setDaemon(true);
        watcher.start();
        return bytes;
    }
}
