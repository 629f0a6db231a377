package io.github.kinelane;

/** Which kernels an engine runs. All give the same bits. */
public enum Backend {
    /** Starts on scalar kernels, and moves each to vector code once a background thread has had it compiled. */
    AUTO,
    /** Scalar kernels only. No background thread. */
    SCALAR,
    /** Vector kernels. No background thread: the first call of each kernel blocks until it is compiled. */
    VECTOR
}
