package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.Indexed;
import io.github.kinelane.internal.copy.PoolExchange;
import io.github.kinelane.internal.copy.Wrapped;
import io.github.kinelane.internal.kernel.IndexList;
import io.github.kinelane.internal.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/** Points or directions: {@code x y z}, then {@code vx vy vz} and {@code ax ay az} as far as the pool's order goes. */
public final class PointPool extends Pool {
    private final @Nullable PointPool lower;

    private @Nullable IndexedViews<PointPool> indexed;

    PointPool(Lanes lanes, Order order) {
        super(new PoolExchange(lanes, order.pointWidth(), null), order, null);
        lower = order == Order.POSE ? null : new PointPool(lanes, Order.values()[order.derivatives() - 1]);
    }

    /** Double-precision points at the origin. */
    public static PointPool allocate(int size, Order order) {
        return allocate(size, order, Precision.DOUBLE);
    }

    /**
     * Points at the origin.
     *
     * @throws IllegalArgumentException if the size is not from 0 to {@link Pool#MAX_SIZE}
     */
    public static PointPool allocate(int size, Order order, Precision precision) {
        return new PointPool(Lanes.allocate(checkSize(size), order.pointWidth(), precision.isFloat()), order);
    }

    /**
     * A view of an array of {@code x y z x y z …}, which operations read and write where it lies, NaN included.
     *
     * @throws IllegalArgumentException if its length is no multiple of 3
     */
    public static PointPool wrap(double[] xyz) {
        return wrap(xyz, 0, 3, wholePoints(xyz.length));
    }

    /** Like {@link #wrap(double[])}, in single precision. */
    public static PointPool wrap(float[] xyz) {
        return wrap(xyz, 0, 3, wholePoints(xyz.length));
    }

    /**
     * A view of points that start at {@code offset} and lie {@code stride} numbers apart. Numbers between them stay.
     *
     * @throws IllegalArgumentException if the stride is below 3
     * @throws IndexOutOfBoundsException if a point lies outside the array
     */
    public static PointPool wrap(double[] array, int offset, int stride, int size) {
        return wrap(array, array.length, offset, stride, size);
    }

    /** Like {@link #wrap(double[], int, int, int)}, in single precision. */
    public static PointPool wrap(float[] array, int offset, int stride, int size) {
        return wrap(array, array.length, offset, stride, size);
    }

    private static PointPool wrap(Object array, int length, int offset, int stride, int size) {
        if (stride < 3) {
            throw new IllegalArgumentException("points must lie at least 3 numbers apart, not " + stride);
        }
        Checks.length("the array", length, offset, checkSize(size) == 0 ? 0 : (size - 1L) * stride + 3);
        return new PointPool(Wrapped.lanes(array, offset, stride, size, 3), Order.POSE);
    }

    private static int wholePoints(int length) {
        if (length % 3 != 0) {
            throw new IllegalArgumentException(
                    "the array has length " + length + ", which is no whole number of points");
        }
        return length / 3;
    }

    /** One point at rest, for each of many frames. It takes no memory for its size, and can only be read. */
    public static PointPool repeating(int size, Precision precision, double x, double y, double z) {
        double[] point = {x, y, z, 0, 0, 0, 0, 0, 0};
        Checks.storable(point, 3, 0, precision.isFloat());
        return new PointPool(Lanes.repeating(checkSize(size), point, precision.isFloat()), Order.ACCELERATION);
    }

    /**
     * A view that only formulas can write, whose point {@code i} is this pool's point {@code indices[i]}, as in
     * {@link FramePool#at}.
     */
    public PointPool at(int[] indices) {
        PointPool known = indexedViews().find(indices);
        return known != null ? known : at(IndexList.live(indices));
    }

    /** The same by indices that were checked beforehand. */
    public PointPool at(Indices indices) {
        PointPool known = indexedViews().find(indices.list.array);
        return known != null ? known : at(indices.list);
    }

    private PointPool at(IndexList list) {
        return indexedViews().keep(new PointPool(Indexed.lanes(lanes, list), order()));
    }

    private IndexedViews<PointPool> indexedViews() {
        IndexedViews<PointPool> views = indexed;
        if (views == null) {
            views = new IndexedViews<>();
            indexed = views;
        }
        return views;
    }

    /**
     * A view of the same points that neither reads nor writes rates beyond the order given. Allocates nothing.
     *
     * @throws IllegalArgumentException if the pool does not hold that order
     */
    public PointPool upTo(Order order) {
        checkHolds("the pool", order);
        return order == order() ? this : requireNonNull(lower).upTo(order);
    }

    @Override
    String kind() {
        return "points";
    }
}
