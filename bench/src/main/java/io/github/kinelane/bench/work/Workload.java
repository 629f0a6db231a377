package io.github.kinelane.bench.work;

import java.util.function.IntFunction;

/**
 * One implementation of one job. {@code result} gives an item's output in a form that all of the job's implementations
 * share.
 */
public record Workload(Runnable work, IntFunction<double[]> result, Runnable stop) implements AutoCloseable {
    Workload(Runnable work, IntFunction<double[]> result) {
        this(work, result, () -> {});
    }

    /** Ends any threads, which would disturb later measurements. */
    @Override
    public void close() {
        stop.run();
    }
}
