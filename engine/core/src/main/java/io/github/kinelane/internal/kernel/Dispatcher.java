package io.github.kinelane.internal.kernel;

import org.jspecify.annotations.Nullable;

/** An engine's way of running kernels: which twins, and on which threads. */
public final class Dispatcher implements AutoCloseable {
    public static final Dispatcher SCALAR = new Dispatcher(Mode.SCALAR, null);

    public final Mode mode;

    private final @Nullable Workers workers;

    public Dispatcher(Mode mode, @Nullable Workers workers) {
        this.mode = mode;
        this.workers = workers;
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
