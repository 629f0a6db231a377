package io.github.kinelane.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Working memory that threads borrow for the length of a call. One more is made whenever more threads are at work than
 * ever before. Unlike thread-local memory, it costs a new thread nothing and does not outlive the library.
 */
public final class Spares<T extends Spares.Spare> {
    /** Something to lend. Closing it gives it back. */
    public abstract static class Spare implements AutoCloseable {
        private final AtomicInteger borrowers = new AtomicInteger(1);

        private boolean take() {
            return borrowers.get() == 0 && borrowers.compareAndSet(0, 1);
        }

        @Override
        public void close() {
            borrowers.setRelease(0);
        }
    }

    private final Supplier<T> factory;
    private volatile Spare[] all = new Spare[0];

    public Spares(Supplier<T> factory) {
        this.factory = factory;
    }

    @SuppressWarnings("unchecked") // Only the factory's objects are ever in the array.
    public T borrow() {
        Spare[] known = all;
        // Threads start at different places, so that each tends to get the same one again.
        int place =
                known.length < 2 ? 0 : (int) Thread.currentThread().getId() & (Integer.highestOneBit(known.length) - 1);
        for (int tried = 0; tried < known.length; tried++) {
            Spare spare = known[place];
            if (spare.take()) {
                return (T) spare;
            }
            place = place + 1 < known.length ? place + 1 : 0;
        }
        return added(factory.get());
    }

    private synchronized T added(T spare) {
        Spare[] more = Arrays.copyOf(all, all.length + 1);
        more[all.length] = spare;
        all = more;
        return spare;
    }
}
