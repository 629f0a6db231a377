package io.github.kinelane.internal.kernel;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** How the module of users' kernels reaches inside pools and engines, whose types this package does not know. */
public abstract class Bridge {
    private static volatile @Nullable Bridge installed;

    /** The API does this as its end of the bridge is loaded. */
    public static void install(Bridge bridge) {
        installed = bridge;
    }

    public static Bridge get() {
        if (installed == null) {
            try {
                Class.forName("io.github.kinelane.Insides");
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
        return requireNonNull(installed);
    }

    public abstract Lanes lanes(Object pool);

    /** A plain array of nothing but rows, as lanes. With {@code indices} that are not null, by those. */
    public abstract Lanes lanes(Object array, int rows, int width, @Nullable Object indices);

    /** Says that a range of a pool has been written. */
    public abstract void changed(Object pool, int from, int to);

    public abstract Dispatcher dispatcher(Object engine);
}
