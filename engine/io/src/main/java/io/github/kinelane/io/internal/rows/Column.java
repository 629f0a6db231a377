package io.github.kinelane.io.internal.rows;

import java.util.Arrays;
import java.util.List;

/** One column of a {@link Block}. Its array may be longer than the block. */
public sealed interface Column {
    record Reals(double[] values) implements Column {
        @Override
        public Column select(int[] rows) {
            return new Reals(Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
        }
    }

    /** Integers, and times in nanoseconds. */
    record Wholes(long[] values) implements Column {
        @Override
        public Column select(int[] rows) {
            return new Wholes(Arrays.stream(rows).mapToLong(row -> values[row]).toArray());
        }
    }

    record Texts(String[] values) implements Column {
        @Override
        public Column select(int[] rows) {
            return new Texts(Arrays.stream(rows).mapToObj(row -> values[row]).toArray(String[]::new));
        }
    }

    /** Values that are still in a file's own form, and are worked out only if somebody asks. */
    non-sealed interface Lazy extends Column {}

    /** The column as reals, wholes or texts. */
    default Column resolved() {
        return this;
    }

    /** The values at the rows given. */
    Column select(int[] rows);

    static List<Column> of(double[][] columns) {
        return Arrays.stream(columns).<Column>map(Reals::new).toList();
    }

    /** The values of a column that is known to hold real numbers. */
    default double[] reals() {
        return ((Reals) resolved()).values;
    }

    default long[] wholes() {
        return ((Wholes) resolved()).values;
    }

    default String[] texts() {
        return ((Texts) this).values;
    }

    /** Any value as text. */
    default String text(int row) {
        return resolved() instanceof Reals reals
                ? Double.toString(reals.values[row])
                : resolved() instanceof Wholes wholes ? Long.toString(wholes.values[row]) : texts()[row];
    }

    default Object array() {
        return resolved() instanceof Reals reals
                ? reals.values
                : resolved() instanceof Wholes wholes ? wholes.values : texts();
    }

    /** Copies some values to the start of a column of the same kind. */
    default void copyTo(int from, Column target, int count) {
        System.arraycopy(array(), from, target.array(), 0, count);
    }
}
