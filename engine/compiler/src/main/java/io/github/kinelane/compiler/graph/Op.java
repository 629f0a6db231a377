package io.github.kinelane.compiler.graph;

/** What a node of the graph does. */
public enum Op {
    CONSTANT,
    /** One lane of one operand: a different value for each item. */
    INPUT,
    /** A value that all items of a call share. */
    UNIFORM,
    ADD,
    MUL,
    DIV,
    NEG,
    ABS,
    SQRT,
    /** The smaller of two; NaN if either is. */
    MIN,
    MAX,
    /** a·b + c, rounded once. */
    FMA,
    /** a &lt; b ? c : d. */
    IF_LESS,
    /** a == b ? c : d. */
    IF_EQUAL,
    /** The nearest whole number. */
    ROUND,
    SIN,
    COS,
    /**
     * The sine and cosine up to a sign that they share, and with an absolute error only: all that a quaternion needs.
     */
    UNSIGNED_SIN,
    UNSIGNED_COS,
    ATAN2,
    EXP,
    LOG,
    /** The number whose exponent field is the low bits of the argument's significand, and whose other bits are zero. */
    BITS_TO_EXPONENT,
    /**
     * The reverse: a positive number's exponent field, in the low bits of 2 to the power of the significand's length.
     */
    EXPONENT_TO_BITS,
    /** An equivalent angle that is small enough for the sine and cosine polynomials. */
    TAME;

    /** Whether the node picks one of two values by a comparison. */
    public boolean isChoice() {
        return this == IF_LESS || this == IF_EQUAL;
    }
}
