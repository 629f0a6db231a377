package io.github.kinelane.io.internal.table;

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

    /** The values at the rows given. */
    Column select(int[] rows);

    static List<Column> of(double[][] columns) {
        return Arrays.stream(columns).<Column>map(Reals::new).toList();
    }

    /** The values of a column that is known to hold real numbers. */
    default double[] reals() {
        return ((Reals) this).values;
    }

    default long[] wholes() {
        return ((Wholes) this).values;
    }

    default String[] texts() {
        return ((Texts) this).values;
    }
}
