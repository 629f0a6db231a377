package io.github.kinelane.custom;

import io.github.kinelane.Order;

/** One of a generated kernel's operands: what it stands for, which order of joints it is, and which way it goes. */
final class Port {
    final Operand operand;
    final Order level;
    final boolean written;

    /** Its operand makes each one once, so that ports are equal only if they are the same. */
    Port(Operand operand, Order level, boolean written) {
        this.operand = operand;
        this.level = level;
        this.written = written;
    }

    /** The lowest order of a pool that has so many of this port's lanes. */
    Order orderFor(int width) {
        for (Order order : Order.values()) {
            if (operand.width(order) >= width) {
                return order.max(level);
            }
        }
        return Order.ACCELERATION;
    }
}
