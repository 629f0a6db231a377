package io.github.kinelane.internal.history;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets in many readers or one writer, in the order of their coming, so that nobody starves. Unlike the JDK's fair locks
 * it makes no garbage while a thread waits. It is not reentrant.
 */
public final class TicketLock implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int SPINS = 200;
    private static final long PAUSE_NANOS = 10_000;

    private final AtomicLong tickets = new AtomicLong();
    private final AtomicLong serving = new AtomicLong();
    private final AtomicLong readers = new AtomicLong();

    public void lockRead() {
        await(serving, tickets.getAndIncrement());
        readers.incrementAndGet();
        serving.incrementAndGet();
    }

    public void unlockRead() {
        readers.decrementAndGet();
    }

    public void lockWrite() {
        await(serving, tickets.getAndIncrement());
        await(readers, 0);
    }

    public void unlockWrite() {
        serving.incrementAndGet();
    }

    private static void await(AtomicLong counter, long value) {
        for (long round = 0; counter.get() != value; round++) {
            if (round < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    /** A copy starts with nobody in it. */
    private Object writeReplace() {
        return new TicketLock();
    }
}
