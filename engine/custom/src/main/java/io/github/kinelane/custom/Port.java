package io.github.kinelane.custom;

import io.github.kinelane.Order;

/**
 * One of a generated kernel's operands: what it stands for, which part of that it is, and which way it goes. Joints
 * have a part for each order, and a wide row has one for each 64 numbers.
 */
final class Port {
    final Operand operand;
    final int part;
    final boolean written;

    /** Its operand makes each one once, so that ports are equal only if they are the same. */
    Port(Operand operand, int part, boolean written) {
        this.operand = operand;
        this.part = part;
        this.written = written;
    }

    /** The same numbers, as they are read. */
    Port reading() {
        return operand.port(part, false);
    }

    /** The lowest order of a pool that has any of this port's lanes. */
    Order level() {
        return operand.kind == Operand.Kind.JOINTS ? Order.values()[part / operand.partsAnOrder()] : Order.POSE;
    }

    /** Where its lanes begin among the pool's. */
    int firstLane() {
        return level().derivatives() * operand.count + firstOfOrder();
    }

    private int firstOfOrder() {
        return part % operand.partsAnOrder() * Operand.PART_WIDTH;
    }

    /** How many lanes it has in a pool of some order. */
    int width(Order order) {
        return switch (operand.kind) {
            case FRAMES -> order.frameWidth();
            case POINTS -> order.pointWidth();
            case ROTATIONS -> 4;
            case SCALARS -> 1;
            case ROWS, TABLE, JOINTS, SHARED, SEED, RESULT ->
                level().compareTo(order) > 0 ? 0 : Math.min(Operand.PART_WIDTH, operand.count - firstOfOrder());
        };
    }

    /** The lowest order of a pool that has so many of this port's lanes. */
    Order orderFor(int width) {
        for (Order order : Order.values()) {
            if (width(order) >= width) {
                return order;
            }
        }
        return Order.ACCELERATION;
    }
}
