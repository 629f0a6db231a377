package io.github.kinelane;

import io.github.kinelane.internal.copy.PoolExchange;
import io.github.kinelane.internal.kernel.Lanes;

/**
 * Quaternions of any length, scalar first, in double precision: the operands of {@link Quaternions}.
 *
 * <p>For a rotation, use a {@link RotationPool}. This type is only for quaternions whose length is not 1.
 */
public final class QuaternionWxyzPool extends Pool {
    private QuaternionWxyzPool(int size) {
        super(new PoolExchange(Lanes.allocate(checkSize(size), 4, false), 4, null), Order.POSE, null);
    }

    /** Zero quaternions. */
    public static QuaternionWxyzPool allocate(int size) {
        return new QuaternionWxyzPool(size);
    }

    @Override
    String kind() {
        return "quaternions";
    }
}
