package io.github.kinelane.compiler.generator;

/** The kinds of source that a program is written in. */
enum Dialect {
    FUSED,
    /** Scalar, for CPUs without fused multiply-add. */
    UNFUSED,
    VECTOR
}
