package io.github.kinelane.compiler.generator;

/** A floating-point type that kernels are generated for. */
enum Real {
    DOUBLE("double", "Double", "long", 53, 1023, 20, 8),
    FLOAT("float", "Float", "int", 24, 127, 12, 16);

    final String primitive;
    final String title;
    /** The integer type of the same size. */
    final String bitsType;

    final int significandBits;
    final int exponentBias;
    /** Sine and cosine reduce angles below 2 to this power themselves. */
    final int angleBits;

    /** The most items in a vector. */
    final int block;

    Real(
            String primitive,
            String title,
            String bitsType,
            int significandBits,
            int exponentBias,
            int angleBits,
            int block) {
        this.block = block;
        this.primitive = primitive;
        this.title = title;
        this.bitsType = bitsType;
        this.significandBits = significandBits;
        this.exponentBias = exponentBias;
        this.angleBits = angleBits;
    }

    double angleLimit() {
        return Math.scalb(1.0, angleBits);
    }

    /** The power of two from which numbers are one apart. */
    double wholeUnit() {
        return Math.scalb(1.0, significandBits - 1);
    }

    /** A literal of its bits. */
    String wholeUnitBits() {
        return this == FLOAT
                ? Integer.toString(Float.floatToRawIntBits((float) wholeUnit()))
                : Double.doubleToRawLongBits(wholeUnit()) + "L";
    }

    String toBits(String value) {
        return (this == FLOAT ? "Float.floatToRawIntBits(" : "Double.doubleToRawLongBits(") + value + ")";
    }

    String fromBits(String bits) {
        return title + "." + bitsType + "BitsTo" + title + "(" + bits + ")";
    }

    String literal(double value) {
        if (Double.isNaN(value)) {
            return title + ".NaN";
        }
        if (Double.isInfinite(this == FLOAT ? (float) value : value)) {
            return title + (value > 0 ? ".POSITIVE_INFINITY" : ".NEGATIVE_INFINITY");
        }
        return this == FLOAT ? (float) value + "f" : Double.toString(value);
    }

    String boxedBits() {
        return this == FLOAT ? "Integer" : "Long";
    }
}
