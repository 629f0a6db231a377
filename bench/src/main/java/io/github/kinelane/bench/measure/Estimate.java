package io.github.kinelane.bench.measure;

import java.util.stream.DoubleStream;

/** The median of the forks' figures, with the lowest and the highest. */
public record Estimate(double median, double low, double high) {
    public static Estimate exactly(double value) {
        return new Estimate(value, value, value);
    }

    static Estimate of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return new Estimate(
                (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2,
                sorted[0],
                sorted[sorted.length - 1]);
    }

    public Estimate inverse() {
        return new Estimate(1 / median, 1 / high, 1 / low);
    }
}
