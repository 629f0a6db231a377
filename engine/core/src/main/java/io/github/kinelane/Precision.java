package io.github.kinelane;

/** The type in which a pool stores its numbers and kernels compute with them. One call never mixes the two. */
public enum Precision {
    /** 64-bit numbers. */
    DOUBLE,
    /** 32-bit numbers: half the memory, and twice the items in a vector. */
    FLOAT;

    boolean isFloat() {
        return this == FLOAT;
    }
}
