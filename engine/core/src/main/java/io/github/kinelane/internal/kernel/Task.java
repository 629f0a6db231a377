package io.github.kinelane.internal.kernel;

/** Work on a range of independent items. */
public interface Task {
    /** Does the work for items {@code from} up to {@code to}. Threads may call this at once for disjoint ranges. */
    void run(Workspace space, int from, int to);

    /** Throws if the work could not be done for the whole range, before any of it is. */
    default void check(int from, int to) {}

    /** The fewest items that are worth handing to another thread. */
    int grain();

    /** Whether items must be done in order, because several may add to the same numbers. */
    default boolean isSerial() {
        return false;
    }
}
