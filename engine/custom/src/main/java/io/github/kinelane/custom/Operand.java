package io.github.kinelane.custom;

import io.github.kinelane.Order;
import java.util.HashMap;
import java.util.Map;

/** Something that a formula takes or gives by name. */
final class Operand {
    enum Kind {
        FRAMES("a FramePool"),
        POINTS("a PointPool, which PointPool.wrap makes of an array"),
        ROTATIONS("a RotationPool of QUATERNION_WXYZ"),
        JOINTS("a JointPool"),
        SCALARS("a double[] or float[]"),
        ROWS("rows"),
        TABLE("a table with rows"),
        SHARED("shared values"),
        SEED("a whole number as the seed"),
        RESULT("nothing, as the result of a reduction");

        final String description;

        Kind(String description) {
            this.description = description;
        }

        /** Whether a pool or an array is bound to it. */
        boolean takesArgument() {
            return this != SHARED && this != SEED && this != RESULT;
        }
    }

    /** The most numbers of a row, or joints, that one port has. */
    static final int PART_WIDTH = io.github.kinelane.compiler.graph.Formula.LANES;

    final String name;
    final Kind kind;

    /** How many joints a robot has, how wide a row is, or how many shared numbers there are. */
    final int count;

    /** Where its numbers start among the shared ones. */
    final int first;

    /** Of joints: the operand for each one whose state is a frame. */
    final Map<String, Operand> jointFrames = new HashMap<>();

    /** Whether it is one of those. */
    boolean isJointFrames;

    private final Port[] ports;

    Operand(String name, Kind kind, int count, int first) {
        this.name = name;
        this.kind = kind;
        this.count = count;
        this.first = first;
        ports = new Port[2 * parts()];
        for (int k = 0; k < ports.length; k++) {
            ports[k] = new Port(this, k / 2, k % 2 == 1);
        }
    }

    boolean hasRows() {
        return kind == Kind.ROWS || kind == Kind.TABLE;
    }

    boolean takesArray() {
        return kind == Kind.SCALARS || hasRows();
    }

    int parts() {
        return partsAnOrder() * (kind == Kind.JOINTS ? Order.values().length : 1);
    }

    int partsAnOrder() {
        return kind == Kind.JOINTS || hasRows() ? Math.max(1, (count + PART_WIDTH - 1) / PART_WIDTH) : 1;
    }

    Port port(int part, boolean written) {
        return ports[2 * part + (written ? 1 : 0)];
    }

    /** What must be bound to it, in words. */
    String description() {
        return kind == Kind.SHARED
                ? (count == 1 ? "one number" : "a double[] of " + count + " numbers")
                : kind.description
                        + (kind == Kind.JOINTS
                                ? " of " + count + " joints"
                                : hasRows() ? " of " + count + " numbers" : "");
    }

    @Override
    public String toString() {
        return "'" + name + "'";
    }
}
