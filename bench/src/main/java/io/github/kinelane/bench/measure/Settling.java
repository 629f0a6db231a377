package io.github.kinelane.bench.measure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Tells a fork that the JIT or the machine disturbed. */
public final class Settling {
    /** How far a fork's iterations may be apart, and its median from the fastest fork's. */
    public static final double SLACK = 1.5;

    private Settling() {}

    /**
     * Each fork is its iterations' times. One that is steady but slow is still in the interpreter, or on a busy core.
     */
    static boolean isSettled(double[] fork, List<double[]> allForks) {
        DoubleSummaryStatistics own = Arrays.stream(fork).summaryStatistics();
        double fastest = allForks.stream().mapToDouble(Settling::median).min().orElseThrow();
        return own.getMax() <= SLACK * own.getMin() && median(fork) <= SLACK * fastest;
    }

    private static double median(double[] times) {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }
}
