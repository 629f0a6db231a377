package io.github.kinelane.internal.kernel;

import org.jspecify.annotations.Nullable;

/** An engine's way of running kernels: which twins, and on which threads. */
public final class Dispatcher implements AutoCloseable {
    public static final Dispatcher SCALAR = new Dispatcher(Mode.SCALAR, null);

    private static volatile Dispatcher copies = SCALAR;

    public final Mode mode;

    private final @Nullable Workers workers;

    public Dispatcher(Mode mode, @Nullable Workers workers) {
        this.mode = mode;
        this.workers = workers;
        if (workers != null) {
            workers.endWith(this);
        }
    }

    /**
     * Borrows a workspace for a copy. Copies belong to no engine. They stay scalar until an engine with vectors exists,
     * and use the background thread once one may.
     */
    public static Workspace openForCopy() {
        return copies.open();
    }

    public static synchronized void letCopiesUse(Mode mode) {
        if (mode != Mode.SCALAR && copies.mode != Mode.AUTO) {
            copies = new Dispatcher(mode, null);
        }
    }

    /** Borrows a workspace for one operation. */
    public Workspace open() {
        return Workspace.borrow(mode, workers);
    }

    /** Runs a task that was planned beforehand. */
    public void run(Task task, int from, int to) {
        try (Workspace space = open()) {
            space.run(task, from, to);
        }
    }

    @Override
    public void close() {
        if (workers != null) {
            workers.close();
        }
    }
}
