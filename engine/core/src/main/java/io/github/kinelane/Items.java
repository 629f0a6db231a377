package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.Copier;
import io.github.kinelane.internal.copy.Exchange;
import io.github.kinelane.internal.copy.Indexed;
import io.github.kinelane.internal.frame.MatrixCache;
import io.github.kinelane.internal.kernel.Lanes;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of items, each of the same few numbers, which go in and out by copies: a {@link Pool}, or a view of
 * one in another shape. A copy in checks all of its numbers before it writes any.
 *
 * <p>Every method throws {@link IndexOutOfBoundsException} if an index or a range lies outside the items or the array.
 * A copy in throws {@link IllegalArgumentException} for a number that is not finite or does not fit a float, for a
 * rotation that is none, and for a view that can only be read.
 */
public class Items {
    final Lanes lanes;
    private final Exchange exchange;

    /** The matrices that a write makes stale. */
    private final @Nullable MatrixCache dependent;

    Items(Exchange exchange, @Nullable MatrixCache dependent) {
        this.lanes = exchange.lanes;
        this.exchange = exchange;
        this.dependent = dependent;
    }

    /** The number of items. */
    public final int size() {
        return lanes.size;
    }

    /** The numbers in one item. */
    public final int width() {
        return exchange.width;
    }

    /** Sets one item from {@link #width} numbers. */
    public final void set(int index, double[] numbers) {
        checkCopy(numbers.length, 0, index, 1, width());
        lanes.checkWritable();
        exchange.set(index, numbers);
        changed(index, index + 1);
    }

    /** Fills the array with one item's {@link #width} numbers, and returns it. */
    public final double[] get(int index, double[] out) {
        checkCopy(out.length, 0, index, 1, width());
        lanes.check(index, index + 1);
        exchange.get(index, out);
        return out;
    }

    /** Sets {@code count} items, from item {@code first} on, from interleaved numbers that start at {@code offset}. */
    public final void copyFrom(double[] source, int offset, int first, int count) {
        checkCopy(source.length, offset, first, count, width());
        arrayIn(source, offset, first, count);
    }

    /** Like {@link #copyFrom(double[], int, int, int)}, from floats. */
    public final void copyFrom(float[] source, int offset, int first, int count) {
        checkCopy(source.length, offset, first, count, width());
        arrayIn(source, offset, first, count);
    }

    /** Like {@link #copyFrom(double[], int, int, int)}, from one array for each of the {@link #width} columns. */
    public final void copyFrom(double[][] columns, int offset, int first, int count) {
        checkColumns(columns, offset, first, count);
        columnsIn(columns, offset, first, count);
    }

    /** Like {@link #copyFrom(double[], int, int, int)}, from columns of floats. */
    public final void copyFrom(float[][] columns, int offset, int first, int count) {
        checkColumns(columns, offset, first, count);
        columnsIn(columns, offset, first, count);
    }

    /** Like {@link #copyFrom(double[], int, int, int)}, from a buffer. Its position is neither used nor moved. */
    public final void copyFrom(DoubleBuffer source, int offset, int first, int count) {
        checkCopy(source.limit(), offset, first, count, width());
        bufferIn(source, offset, first, count);
    }

    /** Like {@link #copyFrom(double[], int, int, int)}, from a buffer of floats. */
    public final void copyFrom(FloatBuffer source, int offset, int first, int count) {
        checkCopy(source.limit(), offset, first, count, width());
        bufferIn(source, offset, first, count);
    }

    /** Writes {@code count} items, from item {@code first} on, as interleaved numbers that start at {@code offset}. */
    public final void copyTo(double[] target, int offset, int first, int count) {
        checkCopy(target.length, offset, first, count, width());
        arrayOut(target, offset, first, count);
    }

    /** Like {@link #copyTo(double[], int, int, int)}, to floats. */
    public final void copyTo(float[] target, int offset, int first, int count) {
        checkCopy(target.length, offset, first, count, width());
        arrayOut(target, offset, first, count);
    }

    /** Like {@link #copyTo(double[], int, int, int)}, to one array for each of the {@link #width} columns. */
    public final void copyTo(double[][] columns, int offset, int first, int count) {
        checkColumns(columns, offset, first, count);
        columnsOut(columns, offset, first, count);
    }

    /** Like {@link #copyTo(double[], int, int, int)}, to columns of floats. */
    public final void copyTo(float[][] columns, int offset, int first, int count) {
        checkColumns(columns, offset, first, count);
        columnsOut(columns, offset, first, count);
    }

    /** Like {@link #copyTo(double[], int, int, int)}, to a buffer. Its position is neither used nor moved. */
    public final void copyTo(DoubleBuffer target, int offset, int first, int count) {
        checkCopy(target.limit(), offset, first, count, width());
        bufferOut(target, offset, first, count);
    }

    /** Like {@link #copyTo(double[], int, int, int)}, to a buffer of floats. */
    public final void copyTo(FloatBuffer target, int offset, int first, int count) {
        checkCopy(target.limit(), offset, first, count, width());
        bufferOut(target, offset, first, count);
    }

    private void arrayIn(Object source, int offset, int first, int count) {
        lanes.checkWritable();
        try (Copier copier = Copier.borrow()) {
            copier.arrayIn(source, offset, exchange, first, first + count);
        }
        changed(first, first + count);
    }

    private void arrayOut(Object target, int offset, int first, int count) {
        lanes.check(first, first + count);
        try (Copier copier = Copier.borrow()) {
            copier.arrayOut(exchange, first, first + count, target, offset);
        }
    }

    private void columnsIn(Object[] source, int offset, int first, int count) {
        lanes.checkWritable();
        try (Copier copier = Copier.borrow()) {
            copier.columnsIn(source, offset, exchange, first, first + count);
        }
        changed(first, first + count);
    }

    private void columnsOut(Object[] target, int offset, int first, int count) {
        lanes.check(first, first + count);
        try (Copier copier = Copier.borrow()) {
            copier.columnsOut(exchange, first, first + count, target, offset);
        }
    }

    private void bufferIn(Buffer source, int offset, int first, int count) {
        lanes.checkWritable();
        try (Copier copier = Copier.borrow()) {
            copier.bufferIn(source, offset, exchange, first, first + count);
        }
        changed(first, first + count);
    }

    private void bufferOut(Buffer target, int offset, int first, int count) {
        lanes.check(first, first + count);
        try (Copier copier = Copier.borrow()) {
            copier.bufferOut(exchange, first, first + count, target, offset);
        }
    }

    /** Called after items were written. */
    final void changed(int from, int to) {
        if (dependent != null && lanes.detour instanceof Indexed view) {
            dependent.invalidate(view.indices, from, to);
        } else if (dependent != null) {
            dependent.invalidate(from, to);
        }
    }

    final void checkCopy(int length, int offset, int first, int count, int numbersEach) {
        Checks.range(first, first + count, size());
        Checks.length("the array", length, offset, (long) count * numbersEach);
    }

    private void checkColumns(Object[] columns, int offset, int first, int count) {
        if (Checks.given("the array of columns", columns).length != width()) {
            throw new IllegalArgumentException("the pool has " + width() + " columns, not " + columns.length);
        }
        Checks.range(first, first + count, size());
        for (int k = 0; k < columns.length; k++) {
            Object column = columns[k];
            if (column == null) {
                throw new NullPointerException("column " + k + " of the " + columns.length + " is null");
            }
            checkCopy(
                    column instanceof float[] floats ? floats.length : ((double[]) column).length,
                    offset,
                    first,
                    count,
                    1);
        }
    }
}
