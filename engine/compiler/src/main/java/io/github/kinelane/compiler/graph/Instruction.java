package io.github.kinelane.compiler.graph;

import io.github.kinelane.compiler.code.Operator;

/** How scalar and vector code do a primitive. {@code lanewise} names a constant of {@code VectorOperators}. */
public sealed interface Instruction {
    /** One of Java's operators. If it compares the first two arguments, it picks the third or else the fourth. */
    record Infix(Operator operator, String lanewise) implements Instruction {}

    /** A method of {@link Math}, which may have a form for floats. */
    record OfMath(String method, String lanewise, boolean takesFloats) implements Instruction {}

    /** The other sign. */
    record Negation() implements Instruction {}

    /** Moves bits from the low end of the significand to the exponent field, or back. */
    record ExponentShift(boolean toExponent) implements Instruction {}

    /**
     * An argument as it is, while the first is within the operation's limit. Past that, scalar code gives the first to
     * a method of {@code HugeAngles}, and vector code stops.
     */
    record Limited(int argument, String fallback) implements Instruction {}
}
