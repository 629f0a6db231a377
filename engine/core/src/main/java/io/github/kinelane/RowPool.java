package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.Buffered;
import io.github.kinelane.internal.copy.Indexed;
import io.github.kinelane.internal.copy.PoolExchange;
import io.github.kinelane.internal.copy.Wrapped;
import io.github.kinelane.internal.kernel.IndexList;
import io.github.kinelane.internal.kernel.Lanes;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;

/**
 * Rows of your own numbers, all of one width, for formulas to read and write: parameters, observations, matrices, or a
 * table to look up. The numbers mean nothing to Kinelane.
 *
 * <p>Rows from {@link #allocate} lie as SIMD code wants them, and cost a formula nothing to reach. Rows from
 * {@code wrap} stay in your array or buffer, are not checked, and cost about one load and one store a number.
 */
public final class RowPool extends Pool {
    /** The most numbers in a row. */
    public static final int MAX_WIDTH = 2048;

    private final IndexedViews<RowPool> indexed = new IndexedViews<>();

    private RowPool(Lanes lanes) {
        super(new PoolExchange(lanes, lanes.width, null), Order.POSE, null);
    }

    /**
     * Rows of zeros.
     *
     * @throws IllegalArgumentException if the width is not from 1 to {@link #MAX_WIDTH}, or the rows do not fit in one
     *     array
     */
    public static RowPool allocate(int size, int width, Precision precision) {
        return new RowPool(Lanes.allocate(checkSize(size), checkWidth(width), precision.isFloat()));
    }

    /**
     * A view of an array that is nothing but rows, one after another.
     *
     * @throws IllegalArgumentException if its length is no multiple of the width
     */
    public static RowPool wrap(double[] array, int width) {
        return wrap(array, 0, width, wholeRows(array.length, width), width);
    }

    /** Like {@link #wrap(double[], int)}, in single precision. */
    public static RowPool wrap(float[] array, int width) {
        return wrap(array, 0, width, wholeRows(array.length, width), width);
    }

    /**
     * A view whose row {@code i} is the {@code width} numbers from {@code array[offset + i * stride]} on. Numbers
     * between the rows stay as they are.
     *
     * @throws IllegalArgumentException if the stride is less than the width
     * @throws IndexOutOfBoundsException if a row lies outside the array
     */
    public static RowPool wrap(double[] array, int offset, int stride, int size, int width) {
        checkFit("the array", array.length, offset, stride, size, width);
        return new RowPool(Wrapped.lanes(array, offset, stride, size, width));
    }

    /** Like {@link #wrap(double[], int, int, int, int)}, in single precision. */
    public static RowPool wrap(float[] array, int offset, int stride, int size, int width) {
        checkFit("the array", array.length, offset, stride, size, width);
        return new RowPool(Wrapped.lanes(array, offset, stride, size, width));
    }

    /**
     * Like {@link #wrap(double[], int, int, int, int)}, in a buffer, whose position is neither used nor moved. A
     * formula can write the rows of a direct buffer in order, but not read them. It cannot tell that two direct buffers
     * share memory.
     *
     * @throws IllegalArgumentException also if the buffer is read-only
     */
    public static RowPool wrap(DoubleBuffer buffer, int offset, int stride, int size, int width) {
        return wrapBuffer(buffer, offset, stride, size, width);
    }

    /** Like {@link #wrap(DoubleBuffer, int, int, int, int)}, in single precision. */
    public static RowPool wrap(FloatBuffer buffer, int offset, int stride, int size, int width) {
        return wrapBuffer(buffer, offset, stride, size, width);
    }

    private static RowPool wrapBuffer(Buffer buffer, int offset, int stride, int size, int width) {
        if (buffer.isReadOnly()) {
            throw new IllegalArgumentException("the buffer is read-only; copy it into a pool instead");
        }
        checkFit("the buffer", buffer.limit(), offset, stride, size, width);
        return new RowPool(
                buffer.hasArray()
                        ? Wrapped.lanes(buffer.array(), buffer.arrayOffset() + offset, stride, size, width)
                        : Buffered.lanes(buffer, offset, stride, size, width));
    }

    /** A view whose row {@code i} is this pool's row {@code indices[i]}, as in {@link FramePool#at(int[])}. */
    public RowPool at(int[] indices) {
        RowPool known = indexed.find(indices);
        return known != null ? known : at(IndexList.live(indices));
    }

    /** The same by indices that were checked beforehand. */
    public RowPool at(Indices indices) {
        RowPool known = indexed.find(indices.list.array);
        return known != null ? known : at(indices.list);
    }

    private RowPool at(IndexList list) {
        return indexed.keep(new RowPool(Indexed.lanes(lanes, list)));
    }

    private static void checkFit(String what, int length, int offset, int stride, int size, int width) {
        if (stride < checkWidth(width)) {
            throw new IllegalArgumentException("rows of " + width + " numbers cannot lie only " + stride + " apart");
        }
        Checks.length(what, length, offset, checkSize(size) == 0 ? 0 : (size - 1L) * stride + width);
    }

    private static int checkWidth(int width) {
        if (width < 1 || width > MAX_WIDTH) {
            throw new IllegalArgumentException("a row must have from 1 to " + MAX_WIDTH + " numbers, not " + width);
        }
        return width;
    }

    private static int wholeRows(int length, int width) {
        if (length % checkWidth(width) != 0) {
            throw new IllegalArgumentException(
                    "the array has length " + length + ", which is no whole number of rows of " + width);
        }
        return length / width;
    }

    @Override
    String kind() {
        return "rows of " + width() + " numbers";
    }

    @Override
    boolean isOfKind(Pool other) {
        return other instanceof RowPool && other.width() == width();
    }
}
