package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/** Points or directions: {@code x y z}, then {@code vx vy vz} and {@code ax ay az} as far as the pool's order goes. */
public final class PointPool extends Pool {
    private final @Nullable PointPool lower;

    private PointPool(Lanes lanes, int size, Order order, Precision precision) {
        super(lanes, size, order.pointWidth(), order, precision);
        lower = order == Order.POSE ? null : new PointPool(lanes, size, Order.values()[order.ordinal() - 1], precision);
    }

    /** Double-precision points at the origin. */
    public static PointPool allocate(int size, Order order) {
        return allocate(size, order, Precision.DOUBLE);
    }

    /** Points at the origin. */
    public static PointPool allocate(int size, Order order, Precision precision) {
        return new PointPool(
                Lanes.allocate(checkSize(size), order.pointWidth(), precision == Precision.FLOAT),
                size,
                order,
                precision);
    }

    /** A view of the same points that neither reads nor writes rates beyond the order given. Allocates nothing. */
    public PointPool upTo(Order order) {
        checkHolds("the pool", order);
        return order == order() ? this : requireNonNull(lower).upTo(order);
    }

    @Override
    boolean isConstrained() {
        return false;
    }
}
