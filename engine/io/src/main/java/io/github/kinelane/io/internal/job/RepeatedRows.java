package io.github.kinelane.io.internal.job;

import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Type;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The leading and carried columns of a table that has several lines for each row of its input. */
final class RepeatedRows {
    static final Field ROW = new Field("row", Type.I64);

    private long rowsBefore;
    private int[] rows = new int[0];

    /** Starts a block in which each row gets a line for each label. Returns the lines' row numbers and labels. */
    List<Column> next(Block block, List<String> labels) {
        Column numbers = next(
                block,
                IntStream.range(0, block.count() * labels.size())
                        .map(line -> line / labels.size())
                        .toArray());
        String[] repeated = IntStream.range(0, rows.length)
                .mapToObj(line -> labels.get(line % labels.size()))
                .toArray(String[]::new);
        return List.of(numbers, new Column.Texts(repeated));
    }

    /** Starts a block, given the row of each line. Returns the lines' row numbers. */
    Column next(Block block, int[] rowOfLine) {
        rows = rowOfLine;
        long first = rowsBefore;
        rowsBefore += block.count();
        return new Column.Wholes(
                Arrays.stream(rows).mapToLong(row -> first + row).toArray());
    }

    List<Column> spread(List<Column> carried) {
        return Block.select(carried, rows);
    }
}
