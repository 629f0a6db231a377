package io.github.kinelane;

import io.github.kinelane.internal.kernel.IndexList;

/**
 * A checked copy of some indices, such as one end of each joint. A view by a plain {@code int[]} checks every index at
 * every call, and one by these does not. Threads may read them at once while nobody refills them.
 */
public final class Indices {
    final IndexList list;

    private Indices(IndexList list) {
        this.list = list;
    }

    /**
     * The first {@code count} of the indices, for a pool of {@code poolSize} items. There is room for as many as the
     * array has, and that is the size of a view by them.
     *
     * @throws IndexOutOfBoundsException if one is negative, or not below the pool's size
     */
    public static Indices of(int[] indices, int count, int poolSize) {
        return new Indices(IndexList.checked(Pool.checkSize(indices.length), Pool.checkSize(poolSize)))
                .refill(indices, count);
    }

    /**
     * Checks and takes other indices, which views see at once. Allocates nothing, and changes nothing if it throws.
     *
     * @throws IndexOutOfBoundsException if one is outside the pool, or there is no room for so many
     */
    public Indices refill(int[] indices, int count) {
        list.fill(indices, count);
        return this;
    }

    /** How many there are now. The range of an operation on a view by them must end here or before. */
    public int count() {
        return list.count();
    }
}
