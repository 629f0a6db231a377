package io.github.kinelane.internal.kernel;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The passes that callers want as vectors and that are not, and the daemon thread that heats them. It holds them
 * weakly, so a kernel that its user drops is forgotten.
 */
public final class HeatingQueue {
    /**
     * Enough that C2 always has the next one waiting. With a long queue of its own, it would have C1 compile methods
     * without profiling first, which is a detour.
     */
    private static final int AT_ONCE = 2;

    private static final List<Ticket> BEHIND = new ArrayList<>();

    /** Counts the calls of {@link #mark}. */
    private static final AtomicInteger MARKS = new AtomicInteger();

    private static boolean running;

    /** A pass's place in the queue. All but {@code mark} is guarded by the queue's lock. */
    static final class Ticket extends WeakReference<Twins> {
        private volatile int mark;
        private boolean listed;
        private boolean waiting;
        private boolean unsettled;

        Ticket(Twins twins) {
            super(twins);
        }

        /** Says that the pass is in use now. */
        void renew() {
            int latest = MARKS.get();
            if (mark != latest) {
                mark = latest;
            }
        }
    }

    private HeatingQueue() {}

    /** Notes that a pass is being heated: by the background thread, or else by the caller. */
    static synchronized void add(Ticket ticket, boolean inBackground) {
        if (!ticket.listed) {
            ticket.listed = true;
            BEHIND.add(ticket);
        }
        ticket.unsettled = true;
        ticket.waiting = inBackground;
        if (inBackground && !running) {
            Thread thread = new Thread(null, new Background(), "kinelane-heater", 0, false);
            thread.setDaemon(true);
            thread.start();
            running = true;
        }
    }

    /** Forgets a pass whose heating failed earlier, now that nothing runs it. */
    static synchronized void dropFailure(Ticket ticket) {
        if (!ticket.unsettled) {
            settle(ticket, true);
        }
    }

    static synchronized void settle(Ticket ticket, boolean needsNoMore) {
        ticket.unsettled = false;
        if (needsNoMore && ticket.listed) {
            ticket.listed = false;
            BEHIND.remove(ticket);
        }
    }

    /** How many of the passes in use run as scalar code now, though vectors were wanted. */
    public static synchronized int behind() {
        int kept = 0;
        for (int k = 0; k < BEHIND.size(); k++) {
            if (!BEHIND.get(k).refersTo(null)) {
                BEHIND.set(kept++, BEHIND.get(k));
            }
        }
        while (BEHIND.size() > kept) {
            BEHIND.remove(BEHIND.size() - 1);
        }
        return kept;
    }

    /** Puts the passes that are used from now on first, and returns a number that stands for them. */
    public static int mark() {
        return MARKS.incrementAndGet();
    }

    /** Blocks until the passes that were used since a mark have been heated, or the caller is interrupted. */
    public static void await(int mark) {
        while (isUnsettled(mark) && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    private static synchronized boolean isUnsettled(int mark) {
        for (Ticket ticket : BEHIND) {
            if (ticket.unsettled && ticket.mark - mark >= 0 && !ticket.refersTo(null)) {
                return true;
            }
        }
        return false;
    }

    /** The next pass to heat. If there is none and the thread is idle, it must end. */
    private static synchronized @Nullable Twins take(boolean idle) {
        while (behind() > 0) {
            Ticket next = null;
            for (Ticket ticket : BEHIND) {
                next = ticket.waiting && (next == null || ticket.mark - next.mark > 0) ? ticket : next;
            }
            if (next == null) {
                break;
            }
            next.waiting = false;
            Twins twins = next.get();
            if (twins != null) {
                return twins;
            }
        }
        running = !idle;
        return null;
    }

    /** Not a lambda, whose first use would make garbage on the caller's thread. */
    private static final class Background implements Runnable {
        private final List<Heater> heaters = new ArrayList<>();

        /** A pass that has left the queue and has no heater yet. */
        private @Nullable Twins taken;

        @Override
        public void run() {
            try {
                heatAll();
            } catch (Throwable e) {
                abandon();
                throw e;
            }
        }

        /** Nobody may be left waiting for a thread that has died. Later calls ask again. */
        private void abandon() {
            for (Twins left = taken != null ? taken : take(true); left != null; left = take(true)) {
                left.heated(null);
            }
            for (int k = 0; k < heaters.size(); k++) {
                heaters.get(k).abandon();
            }
        }

        private void heatAll() {
            while (true) {
                Twins next = heaters.size() < AT_ONCE ? take(heaters.isEmpty()) : null;
                if (next != null) {
                    taken = next;
                    heaters.add(new Heater(next, Mode.AUTO));
                    taken = null;
                } else if (heaters.isEmpty()) {
                    return;
                }
                for (int k = 0; k < heaters.size(); k++) {
                    if (heaters.get(k).advance()) {
                        heaters.remove(k--);
                    }
                }
                LockSupport.parkNanos(Heater.PAUSE_NANOS);
            }
        }
    }
}
