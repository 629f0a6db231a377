package io.github.kinelane.compiler.graph;

/** A floating-point type that kernels are generated for. */
public enum Real {
    DOUBLE("double", "Double", "long", 53, 1023, 20, 8),
    FLOAT("float", "Float", "int", 24, 127, 12, 16);

    public final String primitive;
    public final String title;
    /** The integer type of the same size. */
    public final String bitsType;

    public final int significandBits;
    public final int exponentBias;
    /** Sine and cosine reduce angles below 2 to this power themselves. */
    public final int angleBits;

    /** The most items in a vector. */
    public final int block;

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

    public double angleLimit() {
        return Math.scalb(1.0, angleBits);
    }

    /** The power of two from which numbers are one apart. */
    public double wholeUnit() {
        return Math.scalb(1.0, significandBits - 1);
    }

    /** Replaces the words in a template that stand for something of this precision. */
    public String spell(String template) {
        boolean floats = this == FLOAT;
        String wholeUnitBits = floats
                ? Integer.toString(Float.floatToRawIntBits((float) wholeUnit()))
                : Double.doubleToRawLongBits(wholeUnit()) + "L";
        return template.replace("$narrow ", floats ? "(float) " : "")
                .replace("$wide ", floats ? "(double) " : "")
                .replace("$toBits", floats ? "Float.floatToRawIntBits" : "Double.doubleToRawLongBits")
                .replace("$fromBits", floats ? "Float.intBitsToFloat" : "Double.longBitsToDouble")
                .replace("$fractionBits", Integer.toString(significandBits - 1))
                .replace("$fractionShift", (significandBits - 1) + (floats ? "" : "L"))
                .replace("$wholeUnitBits", wholeUnitBits)
                .replace("$broadcastBits", floats ? "IntVector.broadcast" : "LongVector.broadcast")
                .replace("$bitsSpecies", floats ? "Species.INTS" : "Species.LONGS");
    }

    public String literal(double value) {
        if (Double.isNaN(value)) {
            return title + ".NaN";
        }
        if (Double.isInfinite(this == FLOAT ? (float) value : value)) {
            return title + (value > 0 ? ".POSITIVE_INFINITY" : ".NEGATIVE_INFINITY");
        }
        return this == FLOAT ? (float) value + "f" : Double.toString(value);
    }

    public String boxedBits() {
        return this == FLOAT ? "Integer" : "Long";
    }
}
