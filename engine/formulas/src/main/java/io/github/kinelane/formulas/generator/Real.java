package io.github.kinelane.formulas.generator;

/** A floating-point type that kernels are generated for. */
enum Real {
    DOUBLE("double", "Double", 53, 20, 8),
    FLOAT("float", "Float", 24, 12, 16);

    final String primitive;
    final String title;
    final int significandBits;
    /** Sine and cosine reduce angles below 2 to this power themselves. */
    final int angleBits;
    /** Items in a block: one cache line a lane. */
    final int block;

    Real(String primitive, String title, int significandBits, int angleBits, int block) {
        this.primitive = primitive;
        this.title = title;
        this.significandBits = significandBits;
        this.angleBits = angleBits;
        this.block = block;
    }

    double angleLimit() {
        return Math.scalb(1.0, angleBits);
    }

    String literal(double value) {
        if (Double.isNaN(value)) {
            return title + ".NaN";
        }
        return this == FLOAT ? (float) value + "f" : Double.toString(value);
    }
}
