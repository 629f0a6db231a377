package io.github.kinelane.internal.kernel;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** The scalar and vector code of one kernel at one precision. They give the same bits, so any item may go to either. */
final class Twins {
    private static final int COLD_STEP = 16;
    private static final long FIRST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int MOST_DOUBLINGS = 10;
    private static final AtomicInteger MADE = new AtomicInteger();

    final Kernel kernel;
    final boolean floats;
    private final Pass[] scalar;
    private final int watchPlace = Math.floorMod(MADE.getAndIncrement(), Watch.PLACES);

    /** Whether some thread is heating the vector twin, or has been asked to. */
    private final AtomicBoolean claimed = new AtomicBoolean();

    /** Items in a vector, as a power of two; published by the write to {@link #vector}. */
    private int lengthShift;

    /** Null while C2 has no code for it. */
    private volatile Pass @Nullable [] vector;

    /** The classes that were compiled last, to be tried first after a loss. */
    private volatile Pass @Nullable [] earlier;

    private final AtomicBoolean behind = new AtomicBoolean();
    private final AtomicInteger attempts = new AtomicInteger();
    private volatile boolean hopeless;
    private volatile int failures;
    private volatile long nextTryNanos;

    Twins(Kernel kernel, boolean floats) {
        this.kernel = kernel;
        this.floats = floats;
        scalar = kernel.load(floats, false);
        hopeless = kernel.vectors == Kernel.Vectors.NONE;
    }

    void run(Workspace space, Call call, int from, int to) {
        if (to - from < 2 || space.mode == Mode.SCALAR) {
            execute(scalar, space, call, from, to);
            return;
        }
        Pass[] passes = vector;
        passes = passes != null ? passes : request(space.mode);
        if (passes != null) {
            runVectors(passes, space, call, from, to);
            return;
        }
        runCold(space, call, from, to);
    }

    private void runCold(Workspace space, Call call, int from, int to) {
        // While the vector twin is heating, many short calls get the scalar one out of the interpreter sooner.
        int step = claimed.get() ? COLD_STEP : to - from;
        for (int start = from; start < to; start += step) {
            execute(scalar, space, call, start, Math.min(to, start + step));
        }
    }

    private void runVectors(Pass[] passes, Workspace space, Call call, int from, int to) {
        int length = 1 << lengthShift;
        int item = Math.min(to, BitUtil.align(from, length));
        int end = BitUtil.align(call.endsInPadding(to) && item < to ? to : to - length + 1, length);
        execute(scalar, space, call, from, item);
        if (item < end && space.watch.affords(watchPlace, (long) ((end - item) >> lengthShift) * kernel.operations)) {
            item = executeVectors(passes, space, call, item, end);
        } else if (item < end) {
            item = executeWatched(passes, space, call, item, end);
        }
        execute(scalar, space, call, item, to);
    }

    /** Returns the item reached, which is short of the end if the compiled code is lost. */
    private int executeWatched(Pass[] passes, Workspace space, Call call, int from, int end) {
        int item = from;
        while (true) {
            int vectors = space.watch.takeRest(watchPlace) / kernel.operations;
            if (vectors >= (end - item) >> lengthShift) {
                space.watch.refund(watchPlace, (vectors - ((end - item) >> lengthShift)) * kernel.operations);
                return executeVectors(passes, space, call, item, end);
            }
            item = executeVectors(passes, space, call, item, item + (vectors << lengthShift));
            Scratch scratch = scratch(space);
            space.watch.start();
            int reached = execute(passes, call, scratch, item, item + (1 << lengthShift));
            boolean lost = space.watch.showsLoss(watchPlace, kernel.operations);
            item = reached > item ? reached : execute(scalar, space, call, item, item + (1 << lengthShift));
            if (lost) {
                vector = null;
                request(space.mode);
                return item;
            }
        }
    }

    private int executeVectors(Pass[] passes, Workspace space, Call call, int from, int end) {
        int item = from;
        while (item < end) {
            item = execute(passes, space, call, item, end);
            if (item < end) {
                item = execute(scalar, space, call, item, item + (1 << lengthShift));
            }
        }
        return item;
    }

    /** Has the vector twin heated if it is time to, and returns it if the mode is to wait for that. */
    private Pass @Nullable [] request(Mode mode) {
        if (hopeless || (failures > 0 && System.nanoTime() - nextTryNanos < 0)) {
            return null;
        }
        boolean waits = mode == Mode.VECTOR && earlier == null && failures == 0;
        if (!claimed.get() && claimed.compareAndSet(false, true)) {
            setBehind(true);
            if (waits && Heater.allocatedBytes() >= 0) {
                heat();
            } else {
                Heater.inBackground(this);
            }
        }
        while (waits && claimed.get() && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
        return vector;
    }

    /** Heats the vector twin and switches to it. If that fails, a later call asks again, after ever longer pauses. */
    void heat() {
        try {
            hopeless = !canCompile();
            Pass[] known = earlier;
            Pass[] passes = known != null ? known.clone() : kernel.load(floats, true);
            if (!hopeless && new Heater(this, vectorLength()).heat(passes)) {
                switchTo(passes);
            }
        } finally {
            if (vector == null) {
                nextTryNanos = System.nanoTime() + (FIRST_PAUSE_NANOS << Math.min(failures, MOST_DOUBLINGS));
            }
            countOutcome();
            claimed.set(false);
        }
    }

    private synchronized void countOutcome() {
        failures = vector == null ? failures + 1 : 0;
    }

    private void setBehind(boolean now) {
        if (behind.compareAndSet(!now, now)) {
            Heater.BEHIND.addAndGet(now ? 1 : -1);
        }
    }

    /** A number for a fresh copy of a class, which no earlier one had. */
    int nextAttempt() {
        return attempts.incrementAndGet();
    }

    private int vectorLength() {
        return Platform.vectorBits() / (floats ? Float.SIZE : Double.SIZE);
    }

    /** On x86, C2 has no masks of two lanes. Only a flag makes vectors that short on a CPU with FMA. */
    boolean canCompile() {
        return vectorLength() > 2
                || !System.getProperty("os.arch").matches("amd64|x86_64")
                || kernel.vectors == Kernel.Vectors.PLAIN;
    }

    void switchTo(Pass[] passes) {
        lengthShift = Integer.numberOfTrailingZeros(vectorLength());
        earlier = passes;
        vector = passes;
        setBehind(false);
    }

    boolean isVector() {
        return vector != null;
    }

    private Scratch scratch(Workspace space) {
        return space.scratch(floats, kernel.spillLanes);
    }

    private int execute(Pass[] passes, Workspace space, Call call, int from, int to) {
        return from >= to ? to : execute(passes, call, scratch(space), from, to);
    }

    private static int execute(Pass[] passes, Call call, Scratch scratch, int from, int to) {
        return passes.length == 1
                ? passes[0].run(call, scratch, from, to)
                : executeInTurn(passes, call, scratch, from, to);
    }

    private static int executeInTurn(Pass[] passes, Call call, Scratch scratch, int from, int to) {
        for (int start = from; start < to; start += Pass.SPILL_ITEMS) {
            int end = Math.min(to, start + Pass.SPILL_ITEMS);
            for (Pass pass : passes) {
                int reached = pass.run(call, scratch, start, end);
                if (reached < end) {
                    return reached;
                }
            }
        }
        return to;
    }
}
