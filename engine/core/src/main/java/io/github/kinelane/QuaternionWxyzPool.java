package io.github.kinelane;

import io.github.kinelane.internal.kernel.Lanes;

/** Quaternions of any length, scalar first, in double precision: the operands of {@link Quaternions}. */
public final class QuaternionWxyzPool extends Pool {
    private QuaternionWxyzPool(int size) {
        super(Lanes.allocate(checkSize(size), 4, false), size, 4, Order.POSE, Precision.DOUBLE);
    }

    /** Zero quaternions. */
    public static QuaternionWxyzPool allocate(int size) {
        return new QuaternionWxyzPool(size);
    }

    @Override
    boolean isConstrained() {
        return false;
    }
}
