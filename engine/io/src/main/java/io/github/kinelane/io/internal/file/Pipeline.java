package io.github.kinelane.io.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Runs output steps in order on a second thread, so that formatting and writing overlap with reading. */
public final class Pipeline implements Closeable {
    /** What prepares no output. */
    public static final Supplier<Step> NOTHING = () -> () -> {};

    private static final int DEPTH = 8;

    /** A piece of output. */
    public interface Step {
        void run() throws IOException;
    }

    private final Deque<Future<Boolean>> pending = new ArrayDeque<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> {
        Thread writer = new Thread(work, "kinelane-writer");
        writer.setDaemon(true);
        return writer;
    });
    /** Touched only by the second thread. */
    private boolean broken;

    /**
     * Queues a step, and throws what an earlier one threw. The step is prepared on the second thread, or here if that
     * has fallen behind. Nothing that it uses may change afterwards.
     */
    public void submit(Supplier<Step> preparation) throws IOException {
        while (pending.size() == DEPTH
                || (!pending.isEmpty() && pending.element().isDone())) {
            await(pending.size() - 1);
        }
        Step step = pending.size() >= DEPTH / 2
                ? preparation.get()
                : () -> preparation.get().run();

        pending.add(thread.submit(() -> {
            if (!broken) {
                broken = true;
                step.run();
                broken = false;
            }
            return true;
        }));
    }

    /** Waits for every step. */
    public void finish() throws IOException {
        await(0);
    }

    private void await(int left) throws IOException {
        try {
            while (pending.size() > left) {
                pending.remove().get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            } else if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        }
    }

    /** Lets queued steps end, so that a failed job leaves whole rows on a stream. */
    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
