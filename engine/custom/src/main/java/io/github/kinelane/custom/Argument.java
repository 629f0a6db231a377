package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Indices;
import io.github.kinelane.Order;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.custom.Operand.Kind;
import io.github.kinelane.internal.kernel.Bridge;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Direct;
import io.github.kinelane.internal.kernel.IndexList;
import io.github.kinelane.internal.kernel.Lanes;
import java.lang.reflect.Array;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/** A pool, or a plain array with or without indices, and the name that it is bound to. */
final class Argument {
    /** Floats count exactly this far. */
    private static final int MOST_FLOAT_ROWS = 1 << 24;

    final Operand operand;
    final Object value;
    final @Nullable Indices indices;
    private final Lanes lanes;

    Argument(Operand operand, Object value, @Nullable Indices indices) {
        this.operand = operand;
        this.value = value;
        this.indices = indices;
        if (value instanceof Pool) {
            lanes = Bridge.get().lanes(value);
        } else {
            int width = operand.hasRows() ? operand.count : 1;
            int length = Array.getLength(value);
            if (length % width != 0) {
                throw new IllegalArgumentException(
                        operand + " needs " + operand.description() + ", not an array of length " + length);
            }
            lanes = Bridge.get().lanes(value, length / width, width, indices);
        }
        if (operand.hasRows()) {
            checkRows();
        }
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

    Lanes lanes(Port port) {
        return lanes.from(port.firstLane());
    }

    /** How a kernel reaches the items. What it cannot reach by itself, a call brings to it as {@link Access#LANES}. */
    Access access() {
        Direct direct = lanes.direct();
        if (direct == null) {
            return Access.LANES;
        } else if (operand.kind == Kind.TABLE) {
            return direct.inRows() ? Access.TABLE_ROWS : Access.TABLE;
        } else if (direct.indices() != null) {
            return direct.inRows() ? Access.INDEXED_ROWS : Access.INDEXED;
        } else if (operand.kind == Kind.SCALARS) {
            return Access.COLUMN;
        } else if (direct.array() instanceof Buffer) {
            return Access.BUFFER_ROWS;
        }
        // Vectors take points apart faster than a gather does, if nothing lies between them.
        boolean transposed = operand.kind == Kind.POINTS && direct.stride() == Order.POSE.pointWidth();
        return direct.inRows() && !transposed ? Access.ROWS : Access.LANES;
    }

    /** Null unless a kernel goes through them by itself. */
    @Nullable
    IndexList indexList() {
        Direct direct = lanes.direct();
        return direct == null ? null : direct.indices();
    }

    private void checkRows() {
        if (lanes.direct() == null) {
            throw new IllegalArgumentException(
                    operand + " can go through only one set of indices, and through none to a direct buffer");
        }
        if (operand.kind == Kind.TABLE && indexList() != null) {
            throw new IllegalArgumentException("the table " + operand + " cannot be a view by index");
        }
        int most = lanes.floats ? MOST_FLOAT_ROWS : Pool.MAX_SIZE;
        if (operand.kind == Kind.TABLE && (size() < 1 || size() > most)) {
            throw new IllegalArgumentException(
                    "the table " + operand + " has " + size() + " rows, but must have from 1 to " + most);
        }
    }

    void checkReadable() {
        Direct direct = lanes.direct();
        if (direct != null && direct.array() instanceof Buffer) {
            throw new IllegalArgumentException("the formula reads " + operand
                    + ", which is in a direct buffer and can only be written; copy it into a pool");
        }
    }

    void checkHolds(Order needed, String use) {
        if (order().compareTo(needed) < 0) {
            throw new IllegalArgumentException(
                    "the formula " + use + (needed == Order.VELOCITY ? " a velocity" : " an acceleration") + " of "
                            + operand + ", whose order is only " + order());
        }
    }

    void checkWritable(boolean adds) {
        Direct direct = lanes.direct();
        if (direct == null ? !lanes.readOnly : !direct.readOnly()) {
            return;
        }
        throw new IllegalArgumentException(
                direct == null
                        ? "the formula " + (adds ? "adds to " : "writes ") + operand
                                + ", but can do so through only one"
                                + " set of indices, and only to a part in the basis that it is stored in"
                        : "the formula writes " + operand + ", which is a view that can only be read");
    }

    void addTo(Call call, Port port) {
        Lanes own = lanes(port);
        if (access() == Access.LANES) {
            call.with(own);
        } else {
            call.with(own, requireNonNull(own.direct()));
        }
    }
}
