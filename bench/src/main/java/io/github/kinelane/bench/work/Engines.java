package io.github.kinelane.bench.work;

import io.github.kinelane.Backend;
import io.github.kinelane.Kinelane;
import org.jspecify.annotations.Nullable;

/** The engines that workloads run on. */
public final class Engines {
    private static @Nullable Kinelane usual;

    private Engines() {}

    /** From now on every workload gets this engine, which starts in scalar code as a user's does. */
    public static Kinelane startAsUsual() {
        usual = Kinelane.create();
        return usual;
    }

    /** One that waits for its vector code, so that no scalar call is timed. */
    static Kinelane vectors(int threads) {
        return usual != null
                ? usual
                : Kinelane.builder().backend(Backend.VECTOR).threads(threads).build();
    }
}
