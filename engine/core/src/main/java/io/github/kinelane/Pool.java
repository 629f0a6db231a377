package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.ArrayForm;
import io.github.kinelane.internal.copy.Item;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.Objects;

/**
 * A fixed number of items in one flat array, laid out for SIMD. The layout is private: numbers go in and out by copies.
 * A copy in checks all of its numbers before it writes any.
 *
 * <p>Threads may use disjoint ranges of a pool at once, and may read the same range at once.
 */
public abstract sealed class Pool permits FramePool, PointPool, JointPool, RotationPool, QuaternionWxyzPool {
    /** The most items in a pool. */
    public static final int MAX_SIZE = 1 << 26;

    final Lanes lanes;

    private final int size;
    private final int width;
    private final Order order;
    private final Precision precision;

    Pool(Lanes lanes, int size, int width, Order order, Precision precision) {
        this.lanes = lanes;
        this.size = size;
        this.width = width;
        this.order = order;
        this.precision = precision;
    }

    /** The number of items. */
    public final int size() {
        return size;
    }

    /** The numbers in one item. */
    public final int width() {
        return width;
    }

    /** The highest derivative held. An operation computes the order of the pool that it writes to. */
    public final Order order() {
        return order;
    }

    /** The type in which numbers are stored. */
    public final Precision precision() {
        return precision;
    }

    /** Sets one item from {@link #width} numbers. */
    public final void set(int index, double[] numbers) {
        copyFrom(numbers, 0, index, 1);
    }

    /** Fills the array with one item's {@link #width} numbers, and returns it. */
    public final double[] get(int index, double[] out) {
        copyTo(out, 0, index, 1);
        return out;
    }

    /** Sets {@code count} items, from item {@code first} on, from interleaved numbers that start at {@code offset}. */
    public final void copyFrom(double[] source, int offset, int first, int count) {
        checkCopy(source.length, offset, first, count, width);
        copyIn(ArrayForm.DOUBLES, source, offset, first, count);
    }

    /** Like {@link #copyFrom(double[], int, int, int)}, from floats. */
    public final void copyFrom(float[] source, int offset, int first, int count) {
        checkCopy(source.length, offset, first, count, width);
        copyIn(ArrayForm.FLOATS, source, offset, first, count);
    }

    /** Like {@link #copyFrom(double[], int, int, int)}, from one array for each of the {@link #width} columns. */
    public final void copyFrom(double[][] columns, int offset, int first, int count) {
        checkColumns(columns, offset, first, count);
        copyIn(ArrayForm.DOUBLE_COLUMNS, columns, offset, first, count);
    }

    /** Writes {@code count} items, from item {@code first} on, as interleaved numbers that start at {@code offset}. */
    public final void copyTo(double[] target, int offset, int first, int count) {
        checkCopy(target.length, offset, first, count, width);
        lanes.readInterleaved(width, first, count, target, offset);
    }

    /** Like {@link #copyTo(double[], int, int, int)}, to floats. */
    public final void copyTo(float[] target, int offset, int first, int count) {
        checkCopy(target.length, offset, first, count, width);
        for (int k = 0; k < count; k++) {
            for (int lane = 0; lane < width; lane++) {
                target[offset + k * width + lane] = (float) lanes.get(lane, first + k);
            }
        }
    }

    /** Like {@link #copyTo(double[], int, int, int)}, to one array for each of the {@link #width} columns. */
    public final void copyTo(double[][] columns, int offset, int first, int count) {
        checkColumns(columns, offset, first, count);
        for (int lane = 0; lane < width; lane++) {
            lanes.copyColumn(lane, first, count, columns[lane], offset, false);
        }
    }

    /** Whether all of an item's numbers are finite. An operation with no answer for an item leaves it invalid. */
    public final boolean isValid(int index) {
        Objects.checkIndex(index, size);
        for (int lane = 0; lane < width; lane++) {
            if (!Double.isFinite(lanes.get(lane, index))) {
                return false;
            }
        }
        return true;
    }

    /** Whether items must pass {@link #clean} as well as be finite. */
    abstract boolean isConstrained();

    /** Normalises an item of finite numbers in place, or throws if it is no valid item. */
    void clean(double[] item) {}

    /** Called after items were written. */
    void changed(int from, int to) {}

    /** Runs a task that writes a range of this pool. */
    final void write(Workspace space, Task task, int from, int to) {
        Checks.range(from, to, size);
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
        return precision == Precision.FLOAT;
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
        if (size != out.size) {
            throw new IllegalArgumentException(role + " has " + size + " items, but the output has " + out.size);
        }
        if (precision != out.precision) {
            throw new IllegalArgumentException(role + " is " + precision + ", but the output is " + out.precision);
        }
        checkHolds(role, needed);
    }

    final void checkHolds(String role, Order needed) {
        Checks.holds(role, order, needed);
    }

    final void checkDouble(String role) {
        if (floats()) {
            throw new IllegalArgumentException(role + " is FLOAT, but this operation needs DOUBLE");
        }
    }

    final void checkCopy(int length, int offset, int first, int count, int numbersEach) {
        Checks.range(first, first + count, size);
        Checks.length("the array", length, offset, (long) count * numbersEach);
    }

    final void checkNumber(double value, int index) {
        Checks.storable(value, index, floats());
    }

    private void checkColumns(double[][] columns, int offset, int first, int count) {
        if (columns.length != width) {
            throw new IllegalArgumentException("the pool has " + width + " columns, not " + columns.length);
        }
        for (double[] column : columns) {
            checkCopy(column.length, offset, first, count, 1);
        }
    }

    private <A> void copyIn(ArrayForm<A> form, A source, int offset, int first, int count) {
        if (isConstrained()) {
            try (Item room = Item.borrow()) {
                double[] item = room.numbers;
                // Item 0 needs no dry run: it is checked before it, or any other, is written.
                for (int k = 1; k < count; k++) {
                    readItem(form, source, offset, k, first + k, item);
                }
                for (int k = 0; k < count; k++) {
                    lanes.setItem(first + k, readItem(form, source, offset, k, first + k, item), width);
                }
            }
        } else if (source instanceof double[][] columns) {
            for (double[] column : columns) {
                for (int k = 0; k < count; k++) {
                    checkNumber(column[offset + k], first + k);
                }
            }
            for (int lane = 0; lane < width; lane++) {
                lanes.copyColumn(lane, first, count, columns[lane], offset, true);
            }
        } else {
            for (int lane = 0; lane < width; lane++) {
                for (int k = 0; k < count; k++) {
                    checkNumber(form.get(source, offset, width, k, lane), first + k);
                }
            }
            for (int lane = 0; lane < width; lane++) {
                for (int k = 0; k < count; k++) {
                    lanes.set(lane, first + k, form.get(source, offset, width, k, lane));
                }
            }
        }
        changed(first, first + count);
    }

    /** The source's item {@code k}, checked and cleaned. */
    private <A> double[] readItem(ArrayForm<A> form, A source, int offset, int k, int index, double[] item) {
        for (int lane = 0; lane < width; lane++) {
            item[lane] = form.get(source, offset, width, k, lane);
            checkNumber(item[lane], index);
        }

        try {
            clean(item);
        } catch (IllegalArgumentException e) {
            throw Checks.atItem(index, e);
        }
        return item;
    }
}
