package io.github.kinelane.bench.measure;

/** How long to measure. Runs behind a headline figure get more forks. */
public enum Effort {
    /** Each benchmark once, in this JVM, on small data: it shows only that everything runs. */
    SMOKE(0, 0, 0, 1, 1),
    QUICK(2, 1, 4, 3, 110),
    FULL(5, 3, 4, 4, 130);

    public final int headlineForks;
    public final int forks;
    public final int warmups;
    public final int iterations;
    public final int millis;

    Effort(int headlineForks, int forks, int warmups, int iterations, int millis) {
        this.headlineForks = headlineForks;
        this.forks = forks;
        this.warmups = warmups;
        this.iterations = iterations;
        this.millis = millis;
    }

    int scale(int size) {
        return this == SMOKE ? Math.min(size, 256) : size;
    }
}
