package io.github.kinelane.internal.frame;

import io.github.kinelane.Order;
import io.github.kinelane.internal.kernel.Lanes;

/** Where each part of a frame starts among its numbers. */
public final class FrameLayout {
    public static final int POSITION = 0;
    public static final int ROTATION = 3;
    public static final int VELOCITY = 7;
    public static final int OMEGA = 10;
    public static final int ACCELERATION = 13;
    public static final int ALPHA = 16;

    /** The numbers in a pose. */
    public static final int POSE = VELOCITY;
    /** The numbers in a whole frame. */
    public static final int WIDTH = 19;

    private FrameLayout() {}

    /** Lanes of identity frames. */
    public static Lanes identities(int size, Order order, boolean floats) {
        Lanes lanes = Lanes.allocate(size, order.frameWidth(), floats);
        if (size > 0) {
            lanes.fill(ROTATION, 1);
        }
        return lanes;
    }
}
