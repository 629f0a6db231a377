package io.github.kinelane.compiler.graph;

import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;

/** A floating-point type that kernels are generated for. */
public enum Real {
    DOUBLE(Type.DOUBLE, "Double", Type.LONG, 53, 1023, 20, 8),
    FLOAT(Type.FLOAT, "Float", Type.INT, 24, 127, 12, 16);

    public final Type type;
    public final String title;
    /** The integer type of the same size. */
    public final Type bitsType;

    public final int significandBits;
    public final int exponentBias;
    /** Sine and cosine reduce angles below 2 to this power themselves. */
    public final int angleBits;

    /** The most items in a vector. */
    public final int block;

    Real(Type type, String title, Type bitsType, int significandBits, int exponentBias, int angleBits, int block) {
        this.block = block;
        this.type = type;
        this.title = title;
        this.bitsType = bitsType;
        this.significandBits = significandBits;
        this.exponentBias = exponentBias;
        this.angleBits = angleBits;
    }

    public double angleLimit() {
        return Math.scalb(1.0, angleBits);
    }

    /** The power of two from which numbers are one apart. */
    public double wholeUnit() {
        return Math.scalb(1.0, significandBits - 1);
    }

    public Value literal(double value) {
        return new Value.Literal(type, this == FLOAT ? (Number) (float) value : (Number) value);
    }

    /** A number's bits, as a literal of {@link #bitsType}. */
    public Value bitsOf(double value) {
        return new Value.Literal(
                bitsType,
                this == FLOAT
                        ? (Number) Float.floatToRawIntBits((float) value)
                        : (Number) Double.doubleToRawLongBits(value));
    }
}
