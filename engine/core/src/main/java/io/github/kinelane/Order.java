package io.github.kinelane;

/** How many time derivatives a pool holds, and so how many an operation computes. */
public enum Order {
    /** Position and rotation: 7 numbers a frame. */
    POSE,
    /** With linear and angular velocity: 13 numbers a frame. */
    VELOCITY,
    /** With linear and angular acceleration too: 19 numbers a frame. */
    ACCELERATION;

    /** How many time derivatives this order has: 0, 1 or 2. */
    public int derivatives() {
        return ordinal();
    }

    /** The numbers in a frame of this order: 7, 13 or 19. */
    public int frameWidth() {
        return 7 + 6 * derivatives();
    }

    /** The numbers in a point of this order: 3, 6 or 9. */
    public int pointWidth() {
        return 3 + 3 * derivatives();
    }

    /** Whether this order has everything that the other has. */
    public boolean includes(Order other) {
        return compareTo(other) >= 0;
    }

    /** The higher of the two orders. */
    public Order max(Order other) {
        return includes(other) ? this : other;
    }
}
