package io.github.kinelane.custom;

import io.github.kinelane.Order;

/** Something that a formula takes or gives by name. */
final class Operand {
    enum Kind {
        FRAMES("a FramePool"),
        POINTS("a PointPool"),
        ROTATIONS("a RotationPool of QUATERNION_WXYZ"),
        JOINTS("a JointPool"),
        SCALARS("a double[] or float[]"),
        SHARED("shared values"),
        SEED("a whole number as the seed"),
        RESULT("nothing, as the result of a reduction");

        final String description;

        Kind(String description) {
            this.description = description;
        }

        /** Whether it has something for each item. */
        boolean hasItems() {
            return this != SHARED && this != SEED && this != RESULT;
        }
    }

    final String name;
    final Kind kind;

    /** How many joints a robot has, or how many shared numbers there are. */
    final int count;

    /** Where its numbers start among the shared ones. */
    final int first;

    private final Port[] ports = new Port[2 * Order.values().length];

    Operand(String name, Kind kind, int count, int first) {
        this.name = name;
        this.kind = kind;
        this.count = count;
        this.first = first;
        for (int k = 0; k < ports.length; k++) {
            ports[k] = new Port(this, Order.values()[k / 2], k % 2 == 1);
        }
    }

    Port port(Order level, boolean written) {
        return ports[2 * level.derivatives() + (written ? 1 : 0)];
    }

    /** The lanes that it has at an order. Each order of joints is an operand of its own to a kernel. */
    int width(Order order) {
        return switch (kind) {
            case FRAMES -> order.frameWidth();
            case POINTS -> order.pointWidth();
            case ROTATIONS -> 4;
            case SCALARS -> 1;
            case JOINTS, SHARED, SEED, RESULT -> count;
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
