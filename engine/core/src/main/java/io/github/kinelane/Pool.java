package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.Copier;
import io.github.kinelane.internal.copy.Indexed;
import io.github.kinelane.internal.copy.Item;
import io.github.kinelane.internal.copy.Moves;
import io.github.kinelane.internal.copy.PoolExchange;
import io.github.kinelane.internal.frame.MatrixCache;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Footprint;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of items in one flat array, laid out for SIMD. The layout is private: numbers go in and out by the
 * copies of {@link Items}. Everything here checks its ranges and indices before it writes, and allocates nothing.
 *
 * <p>Threads may use disjoint ranges of a pool at once, and may read the same range at once.
 */
public abstract sealed class Pool extends Items
        permits FramePool, PointPool, JointPool, RotationPool, RowPool, QuaternionWxyzPool {
    /** The most items in a pool. */
    public static final int MAX_SIZE = 1 << 26;

    private final PoolExchange exchange;
    private final Order order;

    Pool(PoolExchange exchange, Order order, @Nullable MatrixCache dependent) {
        super(exchange, dependent);
        this.exchange = exchange;
        this.order = order;
    }

    /** The highest derivative held. An operation computes the order of the pool that it writes to. */
    public final Order order() {
        return order;
    }

    /** The type in which numbers are stored. */
    public final Precision precision() {
        return floats() ? Precision.FLOAT : Precision.DOUBLE;
    }

    /** Whether all of an item's numbers are finite. An operation with no answer for an item leaves it invalid. */
    public final boolean isValid(int index) {
        Objects.checkIndex(index, size());
        if (lanes.detour == null) {
            return lanes.isFinite(index, width());
        }
        try (Item room = Item.borrow(width())) {
            lanes.getItem(index, room.numbers, width());
            return room.isFinite(width());
        }
    }

    /**
     * Sets {@code count} items, from item {@code first} on, to those of a pool of the same kind from
     * {@code sourceFirst} on. It may have any size and precision, and may be this pool, with ranges that overlap.
     *
     * @throws IllegalArgumentException if the source holds another kind of item
     */
    public final void copyFrom(Pool source, int sourceFirst, int first, int count) {
        checkKind(source);
        source.checkUndisturbed("the source", this);
        Checks.range(sourceFirst, sourceFirst + count, source.size());
        Checks.range(first, first + count, size());
        source.lanes.check(sourceFirst, sourceFirst + count);
        lanes.checkWritable();
        try (Copier copier = Copier.borrow()) {
            copier.between(source.exchange, sourceFirst, exchange, first, first + count);
        }
        changed(first, first + count);
    }

    /** Copies one item over another, as when the last body takes the place of one that has gone. */
    public final void move(int from, int to) {
        if (lanes.detour != null || lanes.readOnly) {
            copyFrom(this, from, to, 1);
        } else {
            lanes.copyItem(Objects.checkIndex(to, size()), lanes, Objects.checkIndex(from, size()), width());
            changed(to, to + 1);
        }
    }

    /**
     * Sets each item {@code i} below {@code count} to item {@code indices[i]} of another pool, of any size.
     *
     * @throws IndexOutOfBoundsException if an index is outside its pool
     * @throws IllegalArgumentException if the pools differ in kind or precision, or share memory
     */
    public final void gather(Pool source, int[] indices, int count) {
        checkIndexed(source, indices, count, this, source);
        try (Workspace space = Dispatcher.openForCopy()) {
            Moves.gather(space, source.lanes, indices, lanes, width(), 0, count);
        }
        changed(0, count);
    }

    /**
     * Sets item {@code indices[i]} to item {@code i} of another pool, for each {@code i} below {@code count} in turn.
     * It throws as {@link #gather} does.
     */
    public final void scatter(Pool source, int[] indices, int count) {
        scatter(source, indices, count, false);
    }

    /**
     * Like {@link #scatter}, but adds, always in the order of {@code i}. A sum of unit quaternions is no rotation, so
     * add to a {@linkplain FramePool#part(Part) part} of frames.
     *
     * @throws IllegalArgumentException also if the items have rotations
     */
    public final void scatterAdd(Pool source, int[] indices, int count) {
        if (exchange.holdsRotations()) {
            throw new IllegalArgumentException(
                    "a sum of these rotations would be no rotation; add to a part of the frames instead");
        }
        scatter(source, indices, count, true);
    }

    private void scatter(Pool source, int[] indices, int count, boolean adds) {
        checkIndexed(source, indices, count, source, this);
        try (Workspace space = Dispatcher.openForCopy()) {
            Moves.scatter(space, source.lanes, indices, lanes, width(), count, adds);
        }
        for (int k = 0; k < count && exchange.holdsRotations(); k++) {
            changed(indices[k], indices[k] + 1);
        }
    }

    private void checkIndexed(Pool source, int[] indices, int count, Pool inOrder, Pool byIndex) {
        inOrder.checkCopy(indices.length, 0, 0, count, 1);
        checkKind(source);
        if (source.overlaps(this) || source.floats() != floats()) {
            throw new IllegalArgumentException(
                    "the source must be another pool of precision " + precision() + ", or other columns");
        }
        lanes.checkWritable();
        inOrder.lanes.check(0, count);
        Indexed.check(indices, 0, count, byIndex.lanes);
    }

    /** What a pool must have in common with this one to be copied to it. Only called for messages. */
    abstract String kind();

    boolean isOfKind(Pool other) {
        return other.getClass() == getClass();
    }

    private void checkKind(Pool source) {
        if (!isOfKind(source)) {
            throw new IllegalArgumentException("the source holds " + source.kind() + ", but this pool holds " + kind());
        }
        source.checkHolds("the source", order);
    }

    /** Runs a task that writes a range of this pool. */
    final void write(Workspace space, Task task, int from, int to) {
        Checks.range(from, to, size());
        space.run(task, from, to);
        changed(from, to);
    }

    static int checkSize(int size) {
        if (size < 0 || size > MAX_SIZE) {
            throw new IllegalArgumentException("size must be from 0 to " + MAX_SIZE + ", not " + size);
        }
        return size;
    }

    final boolean floats() {
        return lanes.floats;
    }

    /** Checks that this pool can be an input of an operation that writes to {@code out}. */
    final void checkFeeds(String role, Pool out) {
        checkFeeds(role, out, out.order);
    }

    /** Checks that frames can be an input of an operation that writes to this pool. */
    final void checkTakes(String role, Frames frames) {
        if (frames instanceof FramePool pool) {
            pool.checkFeeds(role, this);
        }
    }

    final void checkFeeds(String role, Pool out, Order needed) {
        if (size() != out.size()) {
            throw new IllegalArgumentException(role + " has " + size() + " items, but the output has " + out.size());
        }
        if (floats() != out.floats()) {
            throw new IllegalArgumentException(role + " is " + precision() + ", but the output is " + out.precision());
        }
        checkHolds(role, needed);
        checkUndisturbed(role, out);
    }

    final void checkUndisturbed(String role, Pool out) {
        if (lanes.detour != null
                && !out.lanes.readOnly
                && lanes.overlap(width(), Footprint.ALL, out.lanes, out.width(), Footprint.ALL)
                        == Footprint.Overlap.OTHER_ITEMS) {
            throw new IllegalArgumentException(
                    role + " shares memory with other items of the output; write to another pool");
        }
    }

    /** Whether reading this pool can meet any number of another. */
    final boolean overlaps(Pool other) {
        return lanes.overlap(width(), Footprint.ALL, other.lanes, other.width(), Footprint.ALL)
                != Footprint.Overlap.NONE;
    }

    final void checkHolds(String role, Order needed) {
        Checks.holds(role, order, needed);
    }

    final void checkDouble(String role) {
        if (floats()) {
            throw new IllegalArgumentException(role + " is FLOAT, but this operation needs DOUBLE");
        }
    }
}
