package io.github.kinelane.internal.kernel;

import java.util.concurrent.atomic.AtomicBoolean;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** The scalar and vector code of one kernel at one precision. They give the same bits, so any item may go to either. */
final class Twins {

    private static final int COLD_STEP = 16;

    final Kernel kernel;
    final boolean floats;

    private final Pass[] scalar;
    private final AtomicBoolean requested = new AtomicBoolean();
    private volatile boolean heated;
    /** Items in a vector; published by the write to {@link #vector}. */
    private int length;
    /** Null until C2 has compiled it. */
    private volatile Pass @Nullable [] vector;

    Twins(Kernel kernel, boolean floats) {
        this.kernel = kernel;
        this.floats = floats;
        scalar = kernel.load(floats, false);
        heated = kernel.vectors == Kernel.Vectors.NONE;
    }

    void run(Workspace space, Call call, int from, int to) {
        Mode mode = space.mode;
        Object scratch = space.scratch(floats, scalar.length > 1);
        Pass[] passes = mode == Mode.SCALAR || to - from < 2 ? null : vector(mode);
        if (passes == null) {
            // While the vector twin is heating, many short calls get the scalar one out of the interpreter sooner.
            int step = mode == Mode.AUTO && !heated ? COLD_STEP : to - from;
            for (int start = from; start < to; start += step) {
                execute(scalar, call, scratch, start, Math.min(to, start + step));
            }
            return;
        }
        int item = Math.min(to, BitUtil.align(from, length));
        int end = BitUtil.align(call.endsInPadding(to) && item < to ? to : to - length + 1, length);
        execute(scalar, call, scratch, from, item);
        while (item < end) {
            item = execute(passes, call, scratch, item, end);
            if (item < end) {
                item = execute(scalar, call, scratch, item, item + length);
            }
        }
        execute(scalar, call, scratch, item, to);
    }

    private Pass @Nullable [] vector(Mode mode) {
        if (!heated) {
            if (mode == Mode.VECTOR) {
                heat();
            } else if (!requested.get() && requested.compareAndSet(false, true)) {
                Heater.inBackground(this);
            }
        }
        return vector;
    }

    /** Heats the vector twin, and switches to it. */
    synchronized void heat() {
        if (heated) {
            return;
        }
        try {
            Pass[] passes = kernel.load(floats, true);
            if (canCompile() && new Heater(this, vectorLength()).heat(passes)) {
                switchTo(passes);
            }
        } finally {
            heated = true;
        }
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
        length = vectorLength();
        vector = passes;
    }

    boolean isVector() {
        return vector != null;
    }

    private static int execute(Pass[] passes, Call call, Object scratch, int from, int to) {
        if (from >= to) {
            return to;
        }

        if (passes.length == 1) {
            return passes[0].run(call, scratch, from, to);
        }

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
