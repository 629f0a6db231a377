package io.github.kinelane.internal.kernel;

/** What the runtime must know of a pass: its kind of vector code, and about how many operations that does a vector. */
public record PassInfo(VectorKind vectors, int operations) {
    public enum VectorKind {
        NONE,
        PLAIN,
        MASKED,
        /** The code shuffles vectors, and uses masks too. */
        SHUFFLED
    }
}
