package io.github.kinelane.internal.kernel;

/** What the runtime must know of a pass: its kind of vector code, and about how many operations that does a vector. */
public record PassInfo(Vectors vectors, int operations) {
    public enum Vectors {
        NONE,
        PLAIN,
        MASKED,
        /** It has masks too. */
        SHUFFLED
    }
}
