package io.github.kinelane.bench.measure;

/** How long to measure. */
public enum Effort {
    /** Each benchmark once, in this JVM, on small data: it shows only that everything runs. */
    SMOKE(1, 1, 0, 1),
    QUICK(3, 1, 50, 22),
    FULL(5, 3, 100, 50);

    /** The forks behind each ratio. */
    public final int forks;

    /** The forks behind the times that only give background. */
    public final int backgroundForks;

    /** The least time for which each side warms up. */
    final int warmUpMillis;

    /** The time that each side adds to its fork's measurement. */
    final int millis;

    Effort(int forks, int backgroundForks, int warmUpMillis, int millis) {
        this.forks = forks;
        this.backgroundForks = backgroundForks;
        this.warmUpMillis = warmUpMillis;
        this.millis = millis;
    }

    int scale(int size) {
        return this == SMOKE ? Math.min(size, 256) : size;
    }
}
