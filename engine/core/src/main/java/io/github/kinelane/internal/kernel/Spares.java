package io.github.kinelane.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Working memory that threads borrow for the length of a call. One more is made whenever more threads are at work than
 * ever before. Unlike thread-local memory, it costs a new thread nothing and does not outlive the library.
 *
 * <p>Borrowing takes an atomic instruction, which is a third of a small call. So a thread that borrows the same spare
 * again and again may keep it, by its id alone. Few are ever given away, since nothing says when a thread has ended.
 */
public final class Spares<T extends Spares.Spare> {
    private static final int KEEPERS = 16;
    private static final int LOANS_TO_KEEP = 4096;
    private static final int NOBODY = 0;

    /** Something to lend. Closing it gives it back. */
    public abstract static class Spare implements AutoCloseable {
        /** This stays set once a thread keeps the spare. */
        private final AtomicBoolean lent = new AtomicBoolean(true);

        private long keeper = NOBODY;
        private boolean inUseByKeeper;
        private long lastBorrower;
        private int loansInARow;

        @Override
        public void close() {
            if (keeper != NOBODY) {
                inUseByKeeper = false;
            } else {
                lent.setRelease(false);
            }
        }
    }

    private final Supplier<T> factory;

    /** The kept spares are indexed by thread id. Only the thread that wrote an entry finds its own id there. */
    private final AtomicReferenceArray<@Nullable Spare> kept = new AtomicReferenceArray<>(KEEPERS);

    private volatile Spare[] all = new Spare[0];

    public Spares(Supplier<T> factory) {
        this.factory = factory;
    }

    @SuppressWarnings("unchecked") // Only the factory's objects are ever in the arrays.
    public T borrow() {
        long thread = Thread.currentThread().getId();
        Spare own = kept.getPlain((int) thread & (KEEPERS - 1));
        if (own != null && own.keeper == thread && !own.inUseByKeeper) {
            own.inUseByKeeper = true;
            return (T) own;
        }
        return (T) share(thread, own == null);
    }

    private Spare share(long thread, boolean mayKeep) {
        Spare[] known = all;
        // Threads start at different places, so that each tends to get the same one again.
        int place = known.length < 2 ? 0 : (int) thread & (Integer.highestOneBit(known.length) - 1);
        for (int tried = 0; tried < known.length; tried++) {
            Spare spare = known[place];
            if (!spare.lent.get() && spare.lent.compareAndSet(false, true)) {
                return mayKeep ? counted(spare, thread) : spare;
            }
            place = place + 1 < known.length ? place + 1 : 0;
        }
        return added(factory.get());
    }

    private Spare counted(Spare spare, long thread) {
        spare.loansInARow = spare.lastBorrower == thread ? spare.loansInARow + 1 : 0;
        spare.lastBorrower = thread;
        if (spare.loansInARow >= LOANS_TO_KEEP && kept.compareAndSet((int) thread & (KEEPERS - 1), null, spare)) {
            spare.keeper = thread;
            spare.inUseByKeeper = true;
        }
        return spare;
    }

    private synchronized Spare added(Spare spare) {
        Spare[] more = Arrays.copyOf(all, all.length + 1);
        more[all.length] = spare;
        all = more;
        return spare;
    }
}
