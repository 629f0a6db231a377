package io.github.kinelane.compiler.generator;

/** A floating-point type that kernels are generated for. */
enum Real {
    DOUBLE("double", "Double", "long", 53, 20, 8),
    FLOAT("float", "Float", "int", 24, 12, 16);

    final String primitive;
    final String title;
    /** The integer type of the same size. */
    final String bitsType;

    final int significandBits;
    /** Sine and cosine reduce angles below 2 to this power themselves. */
    final int angleBits;

    /** The most items in a vector. */
    final int block;

    Real(String primitive, String title, String bitsType, int significandBits, int angleBits, int block) {
        this.block = block;
        this.primitive = primitive;
        this.title = title;
        this.bitsType = bitsType;
        this.significandBits = significandBits;
        this.angleBits = angleBits;
    }

    double angleLimit() {
        return Math.scalb(1.0, angleBits);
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
        return this == FLOAT ? (float) value + "f" : Double.toString(value);
    }

    String boxedBits() {
        return this == FLOAT ? "Integer" : "Long";
    }
}
