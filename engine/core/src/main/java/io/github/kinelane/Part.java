package io.github.kinelane;

import io.github.kinelane.internal.frame.FrameLayout;

/** One of the vectors in a moving frame. {@link FramePool#rotations} has the rotation. */
public enum Part {
    /** r, stored in the parent's basis. */
    POSITION(FrameLayout.POSITION, Order.POSE, Basis.PARENT),
    /** ṙ, stored in the parent's basis. */
    VELOCITY(FrameLayout.VELOCITY, Order.VELOCITY, Basis.PARENT),
    /** ω, stored in the frame's own basis. */
    ANGULAR_VELOCITY(FrameLayout.OMEGA, Order.VELOCITY, Basis.LOCAL),
    /** r̈, stored in the parent's basis. */
    ACCELERATION(FrameLayout.ACCELERATION, Order.ACCELERATION, Basis.PARENT),
    /** α, stored in the frame's own basis. */
    ANGULAR_ACCELERATION(FrameLayout.ALPHA, Order.ACCELERATION, Basis.LOCAL);

    final int firstLane;
    final Order order;
    final Basis stored;

    Part(int firstLane, Order order, Basis stored) {
        this.firstLane = firstLane;
        this.order = order;
        this.stored = stored;
    }
}
