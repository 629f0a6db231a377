package io.github.kinelane.bench.measure;

/**
 * Nanoseconds an item: the median, and the 10th and 90th percentiles, of all iterations of all forks. It is settled if
 * all its forks are.
 */
public record Timing(double median, double low, double high, double bytesACall, boolean settled) {}
