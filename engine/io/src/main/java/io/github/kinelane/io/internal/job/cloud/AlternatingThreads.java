package io.github.kinelane.io.internal.job.cloud;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Two threads that each read a chunk of records, work on it, and write it when its turn has come. A chunk never changes
 * core.
 */
final class AlternatingThreads {
    /** What a thread does with its chunks. */
    interface Runner {
        /** Reads the next chunk, while no other thread reads. False at the end. */
        boolean read() throws IOException;

        void work();

        /** Called in the order of reading, while no other thread writes. */
        void write() throws IOException;
    }

    private final Object reading = new Object();
    private long read;
    private long written;
    private volatile @Nullable Throwable failure;

    private AlternatingThreads() {}

    /** Returns when both have ended, and throws the first failure of either. */
    static void run(Runner own, Runner other) throws IOException {
        AlternatingThreads threads = new AlternatingThreads();
        Thread thread = new Thread(() -> threads.serve(other), "kinelane-chunks");
        thread.setDaemon(true);
        thread.start();
        threads.serve(own);
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            threads.fail(new InterruptedIOException());
        }
        Throwable thrown = threads.failure;
        if (thrown instanceof IOException e) {
            throw e;
        } else if (thrown instanceof RuntimeException e) {
            throw e;
        } else if (thrown instanceof Error e) {
            throw e;
        }
    }

    private void serve(Runner runner) {
        try {
            while (failure == null) {
                long turn;
                synchronized (reading) {
                    if (!runner.read()) {
                        return;
                    }
                    turn = read++;
                }
                runner.work();
                writeInTurn(runner, turn);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fail(new InterruptedIOException());
        } catch (IOException | RuntimeException | Error e) {
            fail(e);
        }
    }

    private synchronized void writeInTurn(Runner runner, long turn) throws IOException, InterruptedException {
        while (written != turn && failure == null) {
            wait();
        }
        if (failure == null) {
            runner.write();
            written++;
            notifyAll();
        }
    }

    private synchronized void fail(Throwable thrown) {
        if (failure == null) {
            failure = thrown;
        }
        notifyAll();
    }
}
