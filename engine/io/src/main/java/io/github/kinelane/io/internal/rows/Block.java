package io.github.kinelane.io.internal.rows;

import java.lang.reflect.Array;
import java.util.List;
import java.util.stream.IntStream;

/** Some rows, as one array a column. {@code lines} holds each row's line, and is empty for binary data. */
public record Block(int count, List<Column> columns, long[] lines) {
    /** The most rows in a block. */
    public static final int ROWS = 4096;

    public Block(int count, List<Column> columns) {
        this(count, columns, new long[0]);
    }

    /** Rows for a block of so many columns that keep it under a megabyte or so. */
    public static int rowsFor(int columns) {
        return Math.max(8, Math.min(ROWS, 32 * ROWS / Math.max(1, columns)));
    }

    public double[] reals(int column) {
        return columns.get(column).reals();
    }

    public long[] wholes(int column) {
        return columns.get(column).wholes();
    }

    public String[] texts(int column) {
        return columns.get(column).texts();
    }

    /** The row's line, or 0 if it has none. */
    public long line(int row) {
        return row < lines.length ? lines[row] : 0;
    }

    /** The rows at the indices given. */
    public Block select(int[] rows) {
        return new Block(
                rows.length,
                select(columns, rows),
                lines.length == 0
                        ? lines
                        : new Column.Wholes(lines).select(rows).wholes());
    }

    public static List<Column> select(List<Column> columns, int[] rows) {
        // A column that nobody wants has no room.
        return columns.stream()
                .map(column -> !(column instanceof Column.Lazy) && Array.getLength(column.array()) == 0
                        ? column
                        : column.select(rows))
                .toList();
    }

    /** These rows and then another block's, which has columns of the same kinds. */
    public Block followedBy(Block more) {
        if (count == 0 || more.count == 0) {
            return count == 0 ? more : this;
        }
        int[] rows = IntStream.range(0, count + more.count)
                .map(row -> row < count ? row : 0)
                .toArray();
        Block all = select(rows);
        for (int k = 0; k < columns.size(); k++) {
            System.arraycopy(more.columns.get(k).array(), 0, all.columns.get(k).array(), count, more.count);
        }
        System.arraycopy(
                more.lines, 0, all.lines, Math.min(count, all.lines.length), Math.min(more.count, more.lines.length));
        return all;
    }
}
