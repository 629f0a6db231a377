package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Indices;
import io.github.kinelane.Order;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.internal.kernel.Bridge;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Direct;
import io.github.kinelane.internal.kernel.Lanes;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** A pool, or a plain array with or without indices, and the name that it is bound to. */
final class Argument {
    final Operand operand;
    final Object value;
    final @Nullable Indices indices;
    private final Lanes lanes;

    Argument(Operand operand, Object value, @Nullable Indices indices) {
        this.operand = operand;
        this.value = value;
        this.indices = indices;
        lanes = value instanceof Pool
                ? Bridge.get().lanes(value)
                : Bridge.get().lanes(value, Array.getLength(value), indices);
    }

    int size() {
        return lanes.size;
    }

    Precision precision() {
        return lanes.floats ? Precision.FLOAT : Precision.DOUBLE;
    }

    Order order() {
        return value instanceof Pool pool ? pool.order() : Order.POSE;
    }

    /** The lanes of one order of joints, or else all. */
    Lanes lanes(Order level) {
        return lanes.from(level.derivatives() * operand.count);
    }

    /** {@link Access#LANES}, unless a kernel can go through its indices by itself. */
    Access access() {
        Direct direct = lanes.direct();
        return direct == null || direct.indices() == null
                ? Access.LANES
                : direct.inRows() ? Access.INDEXED_ROWS : Access.INDEXED;
    }

    void checkHolds(Order needed, String use) {
        if (order().compareTo(needed) < 0) {
            throw new IllegalArgumentException(
                    "the formula " + use + (needed == Order.VELOCITY ? " a velocity" : " an acceleration") + " of "
                            + operand + ", whose order is only " + order());
        }
    }

    void checkWritable(boolean adds) {
        boolean byIndex =
                access().isIndexed() && !requireNonNull(lanes.direct()).readOnly();
        if (!lanes.readOnly || (adds && byIndex)) {
            return;
        }
        if (adds && lanes.direct() == null) {
            throw new IllegalArgumentException("the formula adds to " + operand + ", but can add through only one set"
                    + " of indices, and only to a part in the basis that it is stored in");
        }
        throw new IllegalArgumentException("the formula writes " + operand + ", which is a view that can only be read"
                + (byIndex ? "; to add through its indices, use f.add" : ""));
    }

    void addTo(Call call, Order level) {
        if (access().isIndexed()) {
            call.with(lanes, requireNonNull(lanes.direct()));
        } else if (value instanceof double[] doubles) {
            call.with(doubles);
        } else if (value instanceof float[] floats) {
            call.with(floats);
        } else {
            call.with(lanes(level));
        }
    }
}
