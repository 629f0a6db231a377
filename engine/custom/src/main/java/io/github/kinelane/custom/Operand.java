package io.github.kinelane.custom;

import io.github.kinelane.Order;

/**
 * Something that a formula takes by name. For shared values, {@code count} says how many there are from place
 * {@code first} on; for joints, it says how many the robot has.
 */
record Operand(String name, Kind kind, int count, int first) {
    enum Kind {
        FRAMES("a FramePool"),
        POINTS("a PointPool"),
        ROTATIONS("a RotationPool of QUATERNION_WXYZ"),
        JOINTS("a JointPool"),
        SCALARS("a double[] or float[]"),
        SHARED("shared values");

        final String description;

        Kind(String description) {
            this.description = description;
        }
    }

    /** The lanes that it has at an order. Each order of joints is an operand of its own to a kernel. */
    int width(Order order) {
        return switch (kind) {
            case FRAMES -> order.frameWidth();
            case POINTS -> order.pointWidth();
            case ROTATIONS -> 4;
            case SCALARS -> 1;
            case JOINTS, SHARED -> count;
        };
    }

    /** What must be bound to it, in words. */
    String description() {
        return kind == Kind.SHARED
                ? (count == 1 ? "one number" : "a double[] of " + count + " numbers")
                : kind.description + (kind == Kind.JOINTS ? " of " + count + " joints" : "");
    }

    @Override
    public String toString() {
        return "'" + name + "'";
    }
}
