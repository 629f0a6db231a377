package io.github.kinelane.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Notices when the JVM has thrown a kernel's compiled code away, as it does when a profiler attaches or the code cache
 * fills. Each kernel has a credit of vector operations, and when that is spent, one vector is run under watch. So the
 * watching costs little, and so does the garbage before a loss is noticed. Each workspace has one.
 */
final class CodeLossDetector {
    /** A credit is worth some 5 µs of compiled code, or 5 MB of garbage from the interpreter. */
    static final int CREDIT = 40_000;

    /** Kernels whose numbers differ by this share a credit. */
    static final int PLACES = 128;

    /** Compiled code takes a tenth of this for an operation, and any other ten times as much. */
    private static final int NANOS_AN_OPERATION = 4;

    private static final int NANOS_A_CALL = 200;
    private static final int SLOW_IN_A_ROW = 3;

    /** Kernels are mostly lost together, so each loss ends every thread's credits. */
    private static final AtomicInteger LOSSES = new AtomicInteger();

    private final int[] credits = new int[PLACES];
    private int knownLosses;
    private long startBytes;
    private long startNanos;
    private int slow;

    /** Takes the operations from the credit, if there is enough. */
    boolean affords(int place, long operations) {
        if (knownLosses != LOSSES.getOpaque()) {
            knownLosses = LOSSES.getOpaque();
            Arrays.fill(credits, 0);
        }
        if (operations > credits[place]) {
            return false;
        }
        credits[place] -= (int) operations;
        return true;
    }

    /** Ends the credit, and returns what was left. */
    int takeRest(int place) {
        int rest = credits[place];
        credits[place] = 0;
        return rest;
    }

    void refund(int place, int operations) {
        credits[place] = operations;
    }

    void start() {
        startBytes = Management.allocatedBytes();
        // A virtual thread's bytes are not counted, so there the time must tell.
        startNanos = startBytes < 0 ? System.nanoTime() : 0;
    }

    /**
     * Whether the vector since {@link #start} shows that the code is lost. If it shows the opposite, the credit is
     * renewed.
     */
    boolean showsLoss(int place, int operations) {
        boolean suspect = startBytes < 0
                ? System.nanoTime() - startNanos > NANOS_A_CALL + (long) NANOS_AN_OPERATION * operations
                : Management.allocatedBytes() != startBytes;
        slow = suspect ? slow + 1 : 0;
        if (slow == SLOW_IN_A_ROW) {
            slow = 0;
            LOSSES.incrementAndGet();
            return true;
        }
        credits[place] = suspect ? 0 : CREDIT;
        return false;
    }
}
