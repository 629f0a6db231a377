package io.github.kinelane.internal.kernel;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.agrona.BitUtil;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/** Threads that share large tasks with the caller. Chunks go to whoever is free, so a sleeping worker delays nobody. */
public final class Workers implements AutoCloseable {
    private static final int CHUNKS_A_THREAD = 8;
    /** Chunks meet at multiples of this, so that threads share no block. */
    private static final int SEAM = 4 * Lanes.FLOAT_BLOCK;

    /** By then the default strategy has spun and yielded, and parks for ever longer. */
    private static final int ROUNDS_TO_SLEEP = 2205;

    private final Thread[] threads;

    /** Whether some worker may be in a long sleep, from which the next job must wake it. */
    private volatile boolean asleep;

    /** Counts the wakings, each of which starts the workers' waiting afresh. */
    private final AtomicInteger wakings = new AtomicInteger();

    /** The workers end once this is gone. */
    private volatile @Nullable WeakReference<Object> owner;

    private final AtomicBoolean busy = new AtomicBoolean();
    private final AtomicInteger unclaimed = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile boolean closed;

    // The current job: written before `unclaimed` is raised, and read only after claiming one of its chunks.
    private @Nullable Task task;
    private Mode mode = Mode.SCALAR;
    private int from;
    private int to;
    private int chunkSize;

    public Workers(int count, Supplier<? extends IdleStrategy> idleStrategies) {
        threads = new Thread[count];
        for (int k = 0; k < count; k++) {
            IdleStrategy idle = idleStrategies.get();
            threads[k] = new Thread(() -> serve(idle), "kinelane-worker-" + (k + 1));
            threads[k].setDaemon(true);
        }
        for (Thread thread : threads) {
            thread.start();
        }
    }

    private void serve(IdleStrategy idle) {
        Workspace space = new Workspace();
        int woken = 0;
        int idleRounds = 0;
        while (!closed && !isOrphaned()) {
            int chunks = work(space);
            space.release();
            int latest = wakings.get();
            boolean needed = chunks > 0 || latest != woken;
            woken = latest;
            idleRounds = needed ? 0 : Math.min(idleRounds + 1, ROUNDS_TO_SLEEP);
            if (idleRounds == ROUNDS_TO_SLEEP && !asleep) {
                asleep = true;
                // A job may have come before the flag was up.
                continue;
            }
            idle.idle(needed ? Math.max(1, chunks) : 0);
        }
    }

    /** Spins, yields, and then parks for up to a second, or until there is work. */
    public static IdleStrategy usualIdleStrategy() {
        return new BackoffIdleStrategy(2000, 200, 1000, TimeUnit.SECONDS.toNanos(1));
    }

    void endWith(Object user) {
        owner = new WeakReference<>(user);
    }

    private boolean isOrphaned() {
        WeakReference<Object> user = owner;
        return user != null && user.refersTo(null);
    }

    private void wake() {
        asleep = false;
        wakings.incrementAndGet();
        for (Thread thread : threads) {
            LockSupport.unpark(thread);
        }
    }

    /** Runs the task to its end. It stays on the caller if it is small, or if another caller has the workers. */
    @SuppressWarnings("ThreadPriorityCheck") // The wait is short, and a worker may need this core to end it.
    public void run(Task next, Workspace space, int first, int end) {
        int chunks = Math.min((end - first) / next.grain(), CHUNKS_A_THREAD * (threads.length + 1));
        if (chunks < 2 || closed || !busy.compareAndSet(false, true)) {
            next.run(space, first, end);
            return;
        }
        task = next;
        mode = space.mode;
        from = first;
        to = end;
        int span = end - first + first % SEAM;
        chunkSize = BitUtil.align(span / chunks + 1, SEAM);
        chunks = (span + chunkSize - 1) / chunkSize;
        unfinished.set(chunks);
        unclaimed.set(chunks);
        if (asleep) {
            wake();
        }
        work(space);
        while (unfinished.get() > 0) {
            Thread.yield();
        }
        task = null;
        Throwable thrown = failure.getAndSet(null);
        busy.set(false);
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    private int work(Workspace space) {
        int done = 0;
        for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
            if (unclaimed.compareAndSet(left, left - 1)) {
                runChunk(space, left - 1);
                done++;
            }
        }
        return done;
    }

    private void runChunk(Workspace space, int chunk) {
        try {
            int start = from - from % SEAM + chunk * chunkSize;
            space.mode = mode;
            requireNonNull(task).run(space, Math.max(from, start), Math.min(to, start + chunkSize));
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        } finally {

            unfinished.decrementAndGet();
        }
    }

    @Override
    public void close() {
        closed = true;
        try {
            for (Thread thread : threads) {
                thread.interrupt();
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
