package io.github.kinelane.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * How scalar code can reach the items of a view where they lie.
 *
 * @param array a {@code double[]} or a {@code float[]}, or a buffer of either
 * @param inRows whether an item's numbers are side by side, with items a stride apart; else they lie in blocks
 * @param indices which item each one of the view is, or null if the one with its own number
 */
public record Direct(
        Object array,
        int base,
        int stride,
        boolean inRows,
        boolean readOnly,
        @Nullable IndexList indices) {
    public Direct by(IndexList items) {
        return new Direct(array, base, stride, inRows, readOnly, items);
    }
}
