package io.github.kinelane.internal.kernel;

import io.github.kinelane.internal.Checks;

/** Indices in an array: a caller's own, which is checked at each use, or a copy that was checked as it was made. */
public final class IndexList {
    private static final int UNCHECKED = -1;

    /** From this many items for each vector that is moved, vectors gather faster than scalar code does. */
    private static final int WORTHWHILE_SPAN = 3;

    public final int[] array;

    /**
     * For each place, over how many places from there on the indices count up by one or, if negative, stay the same. It
     * is valid only while the list {@link #hasRuns}.
     */
    final int[] spans;

    /** Every index in use is below this. */
    private final int bound;

    private int count;
    private long fillings;
    private boolean hasRuns;
    private boolean hasRepeats;

    private IndexList(int[] array, int bound) {
        this.array = array;
        this.bound = bound;
        spans = new int[bound == UNCHECKED ? 0 : array.length];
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

    /** Whether the indices may change at any time. */
    public boolean isLive() {
        return bound == UNCHECKED;
    }

    /** How often it has been filled, which tells whether what was found out about it still holds. */
    public long fillings() {
        return fillings;
    }

    /** Whether the indices come in runs and repeats long enough to gather by. Of rows, only repeats help. */
    public boolean hasRuns(boolean ofRows) {
        return ofRows ? hasRepeats : hasRuns;
    }

    public void fill(int[] indices, int newCount) {
        Checks.range(0, newCount, array.length);
        Checks.length("the array of indices", indices.length, 0, newCount);
        Checks.indices(indices, 0, newCount, bound);
        System.arraycopy(indices, 0, array, 0, newCount);
        count = newCount;
        fillings++;
        hasRuns = false;
        hasRepeats = false;
        if (isWorthwhile(1 + jumps())) {
            findSpans();
            hasRuns = isWorthwhile(vectors(false));
            hasRepeats = isWorthwhile(vectors(true));
        }
    }

    private boolean isWorthwhile(int vectors) {
        return vectors <= count / WORTHWHILE_SPAN;
    }

    /** How often an index is neither the last one nor one more. It has no branch, so scattered indices pay little. */
    private int jumps() {
        int jumps = 0;
        for (int k = 1; k < count; k++) {
            jumps += -((array[k] - array[k - 1]) >>> 1) >>> 31;
        }
        return jumps;
    }

    private void findSpans() {
        spans[count - 1] = 1;
        for (int k = count - 2; k >= 0; k--) {
            int step = array[k + 1] - array[k];
            spans[k] = step == 0 ? Math.min(spans[k + 1], -1) - 1 : step == 1 ? Math.max(spans[k + 1], 1) + 1 : 1;
        }
    }

    /** How many vectors a gather would move for each lane, if they were as long as a block of doubles. */
    private int vectors(boolean ofRows) {
        int vectors = 0;
        for (int k = 0; k < count; vectors++) {
            int leftInBlock = ofRows ? 1 : Lanes.DOUBLE_BLOCK - array[k] % Lanes.DOUBLE_BLOCK;
            k += spans[k] < 0 ? Math.min(-spans[k], Lanes.DOUBLE_BLOCK) : Math.min(spans[k], leftInBlock);
        }
        return vectors;
    }

    /** Throws unless some of the indices name items that exist. */
    public void check(int from, int to, int size) {
        if (!isLive() && to > count && from < to) {
            throw new IndexOutOfBoundsException(
                    "the range ends at " + to + ", but there are only " + count + " indices");
        }
        if (isLive() || bound > size) {
            Checks.indices(array, from, to, size);
        }
    }
}
