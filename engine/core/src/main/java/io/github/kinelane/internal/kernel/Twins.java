package io.github.kinelane.internal.kernel;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** The scalar and vector code of one pass at one precision. They give the same bits, so any item may go to either. */
public final class Twins {
    private static final int COLD_STEP = 16;

    /** So many empty calls have C1 compile the scalar twin at once, and not after some 2,000 interpreted items. */
    private static final int PRIMING_CALLS = 256;

    private static final long FIRST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int MOST_DOUBLINGS = 10;
    private static final AtomicInteger MADE = new AtomicInteger();

    final Kernel kernel;
    final boolean floats;
    final PassInfo.VectorKind vectors;
    final HeatingQueue.Ticket ticket = new HeatingQueue.Ticket(this);

    private final int pass;
    private final int operations;
    private final Pass scalar;
    private final int creditPlace = Math.floorMod(MADE.getAndIncrement(), CodeLossDetector.PLACES);

    /** Whether some thread is heating the vector twin, or has been asked to. */
    private final AtomicBoolean claimed = new AtomicBoolean();

    /** Items in a vector, as a power of two; published by the write to {@link #vector}. */
    private int lengthShift;

    /** Null while C2 has no code for it. */
    private volatile @Nullable Pass vector;

    /** The class that was compiled last, to be tried first after a loss. */
    private volatile @Nullable Pass earlier;

    /** Threads may race to set it, which only repeats the priming. */
    private boolean primed;

    private final AtomicInteger attempts = new AtomicInteger();
    private volatile int failures;
    private volatile long nextTryNanos;

    Twins(Kernel kernel, boolean floats, int pass, PassInfo info) {
        this.kernel = kernel;
        this.floats = floats;
        this.pass = pass;
        vectors = info.vectors();
        operations = info.operations();
        scalar = kernel.load(floats, false, pass, 0);
    }

    /** This thread's room for the pass's kernel. */
    public Scratch scratch(Workspace space) {
        return space.scratch(floats, kernel.spillLanes, kernel.uniforms);
    }

    public void run(Workspace space, Call call, int from, int to) {
        Scratch scratch = scratch(space);
        if (to - from < 2 || space.mode == Mode.SCALAR) {
            runScalar(call, scratch, from, to);
            return;
        }
        Pass compiled = vector;
        compiled = compiled != null ? compiled : request(space.mode);
        if (compiled != null) {
            runVectors(compiled, space, call, scratch, from, to);
        } else {
            runCold(call, scratch, from, to);
        }
    }

    /** Runs the scalar twin, for items on which the other would be no faster. */
    public void runScalar(Workspace space, Call call, int from, int to) {
        runScalar(call, scratch(space), from, to);
    }

    private void runScalar(Call call, Scratch scratch, int from, int to) {
        if (from < to) {
            scalar.run(call, scratch, from, to);
        }
    }

    private void runCold(Call call, Scratch scratch, int from, int to) {
        if (!primed && to - from >= Pass.SPILL_ITEMS) {
            primed = true;
            for (int k = 0; k < PRIMING_CALLS; k++) {
                scalar.run(call, scratch, from, from);
            }
        }
        // While the vector twin is heating, many short calls get the scalar one out of the interpreter sooner.
        int step = claimed.get() ? COLD_STEP : to - from;
        for (int start = from; start < to; start += step) {
            runScalar(call, scratch, start, Math.min(to, start + step));
        }
    }

    private void runVectors(Pass compiled, Workspace space, Call call, Scratch scratch, int from, int to) {
        int length = 1 << lengthShift;
        int item = Math.min(to, BitUtil.align(from, length));
        int end = BitUtil.align(call.endsInPadding(to) && item < to ? to : to - length + 1, length);
        runScalar(call, scratch, from, item);
        if (item < end && space.lossDetector.affords(creditPlace, (long) ((end - item) >> lengthShift) * operations)) {
            item = runGuarded(compiled, call, scratch, item, end);
        } else if (item < end) {
            item = runWatched(compiled, space, call, scratch, item, end);
        }
        runScalar(call, scratch, item, to);
    }

    /** Returns the item reached, which is short of the end if the compiled code is lost. */
    private int runWatched(Pass compiled, Workspace space, Call call, Scratch scratch, int from, int end) {
        int item = from;
        while (true) {
            int affordable = space.lossDetector.takeRest(creditPlace) / operations;
            if (affordable >= (end - item) >> lengthShift) {
                space.lossDetector.refund(creditPlace, (affordable - ((end - item) >> lengthShift)) * operations);
                return runGuarded(compiled, call, scratch, item, end);
            }
            item = runGuarded(compiled, call, scratch, item, item + (affordable << lengthShift));
            int next = item + (1 << lengthShift);
            space.lossDetector.start();
            int reached = compiled.run(call, scratch, item, next);
            boolean lost = space.lossDetector.showsLoss(creditPlace, operations);
            runScalar(call, scratch, reached, next);
            item = next;
            if (lost) {
                vector = null;
                request(space.mode);
                return item;
            }
        }
    }

    /** Gives the scalar twin each vector that the other stops at. */
    private int runGuarded(Pass compiled, Call call, Scratch scratch, int from, int end) {
        int item = from;
        while (item < end) {
            item = compiled.run(call, scratch, item, end);
            if (item < end) {
                item = scalar.run(call, scratch, item, item + (1 << lengthShift));
            }
        }
        return item;
    }

    /** Has the vector twin heated if it is time to, and returns it if the mode is to wait for that. */
    @Nullable
    Pass request(Mode mode) {
        if (!canCompile() || kernel.isSuperseded() || (failures > 0 && System.nanoTime() - nextTryNanos < 0)) {
            return null;
        }
        ticket.renew();
        boolean waits = mode == Mode.VECTOR && earlier == null && failures == 0;
        if (!claimed.get() && claimed.compareAndSet(false, true)) {
            heat(waits && Management.allocatedBytes() >= 0);
        }
        while (waits && claimed.get() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
        return vector;
    }

    private void heat(boolean here) {
        try {
            HeatingQueue.add(ticket, !here);
            if (here) {
                new Heater(this, Mode.VECTOR).finish();
            }
        } catch (OutOfMemoryError e) {
            // There is no room for another thread, and the scalar code does as well without.
            heated(null);
            Platform.warnOnce(Heater.warning(kernel, e.toString()));
        }
    }

    /** The vector code to try first. */
    Pass firstCandidate() {
        Pass known = earlier;
        return known != null ? known : kernel.load(floats, true, pass, 0);
    }

    /** A fresh copy of the vector code's class, unlike any before it. */
    Pass nextCandidate() {
        return kernel.load(floats, true, pass, attempts.incrementAndGet());
    }

    /** Ends a heating. If it failed, a later call asks again, after ever longer pauses. */
    synchronized void heated(@Nullable Pass compiled) {
        if (compiled == null) {
            nextTryNanos = System.nanoTime() + (FIRST_PAUSE_NANOS << Math.min(failures, MOST_DOUBLINGS));
        } else {
            lengthShift = Integer.numberOfTrailingZeros(vectorLength());
            earlier = compiled;
            vector = compiled;
        }
        failures = compiled == null ? failures + 1 : 0;
        HeatingQueue.settle(ticket, compiled != null || kernel.isSuperseded());
        claimed.set(false);
    }

    int vectorLength() {
        return Platform.vectorBits() / (floats ? Float.SIZE : Double.SIZE);
    }

    /**
     * Whether the pass has vector code that C2 can compile. One that has none is never heated, and does not count as
     * behind: its scalar code is the best that there is.
     */
    boolean canCompile() {
        return vectors != PassInfo.VectorKind.NONE && (vectorLength() > 2 || Platform.compilesTwoLanes(vectors));
    }

    /** Has the kernel cut into smaller passes, and those heated if callers do not wait. Returns whether it could be. */
    boolean cutFiner(Mode mode) {
        Kernel finer = kernel.cutFiner();
        if (finer == null) {
            return false;
        }
        if (mode == Mode.AUTO) {
            for (Twins successor : finer.passes(floats)) {
                successor.request(mode);
            }
        }
        for (Twins sibling : kernel.passes(floats)) {
            HeatingQueue.dropFailure(sibling.ticket);
        }
        return true;
    }

    boolean isVector() {
        return vector != null;
    }
}
