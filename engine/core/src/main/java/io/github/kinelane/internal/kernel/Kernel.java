package io.github.kinelane.internal.kernel;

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

    private final long outputBits;

    private final Class<?> catalogue;
    private final String name;
    private final int doublePasses;
    private final int floatPasses;
    private volatile @Nullable Twins doubleTwins;
    private volatile @Nullable Twins floatTwins;

    public Kernel(
            Class<?> catalogue,
            String name,
            int[] widths,
            long outputBits,
            int uniforms,
            Vectors vectors,
            int operations,
            int doublePasses,
            int floatPasses) {
        this.catalogue = catalogue;
        this.name = name;
        this.operands = widths.length;
        this.widths = widths;
        this.outputBits = outputBits;
        this.uniforms = uniforms;
        this.vectors = vectors;
        this.operations = operations;
        this.doublePasses = doublePasses;
        this.floatPasses = floatPasses;
    }

    boolean writes(int operand) {
        return (outputBits >>> operand & 1) != 0;
    }

    boolean hasFloats() {
        return floatPasses > 0;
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
        if (floats && !hasFloats()) {
            throw new IllegalArgumentException(name + " has no single-precision form");
        }
        String prefix = catalogue.getPackageName() + "." + name + (floats ? "_Float" : "_Double")
                + (vector ? "Vector" : "Scalar");
        Pass[] passes = new Pass[floats ? floatPasses : doublePasses];
        try {
            for (int k = 0; k < passes.length; k++) {
                passes[k] = Class.forName(prefix + k, true, catalogue.getClassLoader())
                        .asSubclass(Pass.class)
                        .getConstructor()
                        .newInstance();
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load kernel " + prefix, e);
        }
        return passes;
    }

    @Override
    public String toString() {
        return name;
    }
}
