package io.github.kinelane;

/** The path that a frame takes between two others. Each turns along the shorter arc. */
public enum Interpolation {
    /** A straight line at constant speed, with slerp for the rotation. */
    LINEAR(Order.POSE),
    /** One screw motion at a constant rate: the same path whichever point of the body is its origin. */
    SCREW(Order.POSE),
    /** A cubic that meets the velocities at both ends, which must be known. */
    HERMITE(Order.VELOCITY);

    final Order needs;

    Interpolation(Order needs) {
        this.needs = needs;
    }
}
