package io.github.kinelane.internal.kernel;

/** Which twin of a kernel a call runs. */
public enum Mode {
    /** Scalar until the background thread has heated the vector twin. */
    AUTO,
    SCALAR,
    /** Vector, heated on the caller's thread at first use. */
    VECTOR
}
