package io.github.kinelane.custom;

import io.github.kinelane.Order;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.internal.kernel.Bridge;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import java.lang.reflect.Array;

/** A pool or a plain array, and the name that it is bound to. */
record Argument(Operand operand, Object value) {
    int size() {
        return value instanceof Pool pool ? pool.size() : Array.getLength(value);
    }

    Precision precision() {
        return value instanceof Pool pool
                ? pool.precision()
                : value instanceof float[] ? Precision.FLOAT : Precision.DOUBLE;
    }

    Order order() {
        return value instanceof Pool pool ? pool.order() : Order.POSE;
    }

    void checkHolds(Order needed, String use) {
        if (order().compareTo(needed) < 0) {
            throw new IllegalArgumentException(
                    "the formula " + use + (needed == Order.VELOCITY ? " a velocity" : " an acceleration") + " of "
                            + operand + ", whose order is only " + order());
        }
    }

    void addTo(Call call, Order level) {
        if (value instanceof double[] doubles) {
            call.with(doubles);
        } else if (value instanceof float[] floats) {
            call.with(floats);
        } else {
            call.with(lanes().from(level.ordinal() * operand.count()));
        }
    }

    void checkWritable() {
        if (value instanceof Pool && lanes().readOnly) {
            throw new IllegalArgumentException(
                    "the formula writes " + operand + ", which is a view that can only be read");
        }
    }

    /** Whether this output lies across other lanes of an input. Throws if it lies across other items. */
    boolean overlaps(Argument input) {
        if (value == input.value || storage() != input.storage()) {
            return false;
        }
        if (!(value instanceof Pool && input.value instanceof Pool) || input.isDisturbedBy(this)) {
            throw new IllegalArgumentException(
                    input.operand + " shares memory with other items of the output " + operand);
        }
        return true;
    }

    /** Throws if another output has some of the same numbers. */
    void checkApartFrom(Argument output) {
        if (storage() == output.storage()
                && (value == output.value
                        || !(value instanceof Pool && output.value instanceof Pool)
                        || meets(output))) {
            throw new IllegalArgumentException("the outputs " + operand + " and " + output.operand + " share memory");
        }
    }

    private boolean meets(Argument other) {
        if (lanes().detour == null && other.lanes().detour == null) {
            return lanes().base < other.end() && other.lanes().base < end();
        }
        return !storage().getClass().isArray() || isDisturbedBy(other);
    }

    private int end() {
        return lanes().offset(((Pool) value).width(), 0);
    }

    private boolean isDisturbedBy(Argument output) {
        Lanes own = lanes();
        return own.detour != null && own.detour.isDisturbedBy(output.lanes());
    }

    private Object storage() {
        return value instanceof Pool ? lanes().storage : value;
    }

    private Lanes lanes() {
        return Bridge.get().lanes(value);
    }
}
