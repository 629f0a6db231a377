package io.github.kinelane.internal.kernel;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** How the module of users' kernels reaches inside pools and engines, whose types this package does not know. */
public abstract class Bridge {
    private static volatile @Nullable Bridge installed;

    /** The API does this before its first engine exists. */
    public static void install(Bridge bridge) {
        installed = bridge;
    }

    public static Bridge get() {
        return requireNonNull(installed);
    }

    public abstract Lanes lanes(Object pool);

    /** Says that a range of a pool has been written. */
    public abstract void changed(Object pool, int from, int to);

    public abstract Dispatcher dispatcher(Object engine);
}
