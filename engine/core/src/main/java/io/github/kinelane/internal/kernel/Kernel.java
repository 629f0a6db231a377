package io.github.kinelane.internal.kernel;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A formula's generated code. Its classes are loaded when it first runs. */
public final class Kernel {
    /** What kind of vector code a kernel has. */
    public enum Vectors {
        NONE,
        PLAIN,
        MASKED
    }

    final int operands;
    final int uniforms;
    final Vectors vectors;

    /** About how many operations the vector code does for one vector of items. */
    final int operations;

    /** For each operand, its lanes up to the last one that is used. */
    final int[] widths;

    /** The values for each item that its passes hand on at once. */
    final int spillLanes;

    private final long outputBits;
    private final Code code;
    private volatile @Nullable Twins doubleTwins;
    private volatile @Nullable Twins floatTwins;

    public Kernel(
            Code code, int[] widths, long outputBits, int uniforms, Vectors vectors, int operations, int spillLanes) {
        this.code = code;
        this.operands = widths.length;
        this.widths = widths;
        this.outputBits = outputBits;
        this.uniforms = uniforms;
        this.vectors = vectors;
        this.operations = operations;
        this.spillLanes = spillLanes;
    }

    boolean writes(int operand) {
        return (outputBits >>> operand & 1) != 0;
    }

    boolean hasFloats() {
        return code.passes(true) > 0;
    }

    Twins twins(boolean floats) {
        Twins twins = floats ? floatTwins : doubleTwins;
        return twins != null ? twins : create(floats);
    }

    private synchronized Twins create(boolean floats) {
        if (floats && floatTwins == null) {
            floatTwins = new Twins(this, true);
        } else if (!floats && doubleTwins == null) {
            doubleTwins = new Twins(this, false);
        }
        return twins(floats);
    }

    Pass[] load(boolean floats, boolean vector) {
        Pass[] passes = new Pass[code.passes(floats)];
        if (passes.length == 0) {
            throw new IllegalArgumentException(code + " has no single-precision form");
        }
        for (int k = 0; k < passes.length; k++) {
            passes[k] = load(floats, vector, k, 0);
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
