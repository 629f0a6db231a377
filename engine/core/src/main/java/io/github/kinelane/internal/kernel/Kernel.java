package io.github.kinelane.internal.kernel;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A formula's generated code. Its classes are loaded when it first runs. */
public final class Kernel {
    final int operands;

    /** The uniforms, and any numbers that its loops set for each step. */
    final int uniforms;

    /** For each operand, a bit for each lane that is used. */
    final long[] laneBits;

    /** The values for each item that its passes hand on at once. */
    final int spillLanes;

    /** When its scalar code was last loaded. */
    volatile long madeNanos;

    private final long outputBits;
    private final Code code;
    private volatile Twins @Nullable [] doublePasses;
    private volatile Twins @Nullable [] floatPasses;

    /** What runs in this kernel's place, once the JIT has refused one of its passes. */
    private volatile @Nullable Kernel finer;

    public Kernel(Code code, long[] laneBits, long outputBits, int uniforms, int spillLanes) {
        this.code = code;
        this.operands = laneBits.length;
        this.laneBits = laneBits;
        this.outputBits = outputBits;
        this.uniforms = uniforms;
        this.spillLanes = spillLanes;
    }

    boolean writes(int operand) {
        return (outputBits >>> operand & 1) != 0;
    }

    /** An operand's lanes up to the last one that is used. */
    int width(int operand) {
        return Lanes.width(laneBits[operand]);
    }

    boolean hasFloats() {
        return code.infos(true).length > 0;
    }

    void run(boolean floats, Workspace space, Call call, int from, int to) {
        Kernel successor = finer;
        if (successor == null) {
            code.run(passes(floats), space, call, from, to);
        } else {
            successor.run(floats, space, call, from, to);
        }
    }

    /** Hands over to the same kernel in smaller passes, and returns that; null if there is none. */
    synchronized @Nullable Kernel cutFiner() {
        if (finer == null) {
            finer = code.finer();
        }
        return finer;
    }

    boolean isSuperseded() {
        return finer != null;
    }

    Twins[] passes(boolean floats) {
        Twins[] passes = floats ? floatPasses : doublePasses;
        return passes != null ? passes : create(floats);
    }

    private synchronized Twins[] create(boolean floats) {
        Twins[] passes = floats ? floatPasses : doublePasses;
        if (passes != null) {
            return passes;
        }
        PassInfo[] infos = code.infos(floats);
        if (infos.length == 0) {
            throw new IllegalArgumentException(code + " has no single-precision form");
        }
        passes = new Twins[infos.length];
        for (int pass = 0; pass < passes.length; pass++) {
            passes[pass] = new Twins(this, floats, pass, infos[pass]);
        }
        madeNanos = System.nanoTime();
        if (floats) {
            floatPasses = passes;
        } else {
            doublePasses = passes;
        }
        return passes;
    }

    Pass load(boolean floats, boolean vector, int pass, int attempt) {
        try {
            return code.load(floats, vector, pass, attempt);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load " + code, e);
        }
    }

    @Override
    public String toString() {
        return code.toString();
    }
}
