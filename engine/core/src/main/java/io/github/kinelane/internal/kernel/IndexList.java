package io.github.kinelane.internal.kernel;

import io.github.kinelane.internal.Checks;

/** Indices in an array: a caller's own, which is checked at each use, or a copy that was checked as it was made. */
public final class IndexList {
    private static final int UNCHECKED = -1;

    public final int[] array;

    /** Every index in use is below this. */
    private final int bound;

    private int count;

    private IndexList(int[] array, int bound) {
        this.array = array;
        this.bound = bound;
    }

    /** Whatever the array holds at the time. */
    public static IndexList live(int[] array) {
        return new IndexList(array, UNCHECKED);
    }

    /** Empty until it is filled. */
    public static IndexList checked(int capacity, int bound) {
        return new IndexList(new int[capacity], bound);
    }

    public int count() {
        return count;
    }

    public void fill(int[] indices, int newCount) {
        Checks.range(0, newCount, array.length);
        Checks.length("the array of indices", indices.length, 0, newCount);
        Checks.indices(indices, 0, newCount, bound);
        System.arraycopy(indices, 0, array, 0, newCount);
        count = newCount;
    }

    /** Throws unless some of the indices name items that exist. */
    public void check(int from, int to, int size) {
        if (bound != UNCHECKED && to > count && from < to) {
            throw new IndexOutOfBoundsException(
                    "the range ends at " + to + ", but there are only " + count + " indices");
        }
        if (bound == UNCHECKED || bound > size) {
            Checks.indices(array, from, to, size);
        }
    }
}
