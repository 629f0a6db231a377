package io.github.kinelane.formulas.frame;

import java.util.List;

/** How many time derivatives a kernel computes. */
public enum Order {
    POSE,
    VELOCITY,
    ACCELERATION;

    /** The orders that have rates. */
    public static final List<Order> MOVING = List.of(VELOCITY, ACCELERATION);

    /** The number of values, rates and accelerations held: 1, 2 or 3. */
    public int levels() {
        return ordinal() + 1;
    }
}
