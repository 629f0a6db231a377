package io.github.kinelane.cli;

import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.Type;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The leading and carried columns of a table that has several lines for each row of its input. */
final class Repeats {
    static final Field ROW = new Field("row", Type.I64);

    private long rowsBefore;
    private int[] rows = new int[0];

    /** Starts a block in which each row gets the same number of lines. Returns the lines' row numbers. */
    long[] next(Block block, int linesEach) {
        return next(
                block,
                IntStream.range(0, block.count() * linesEach)
                        .map(line -> line / linesEach)
                        .toArray());
    }

    /** Starts a block, given the row of each line. Returns the lines' row numbers. */
    long[] next(Block block, int[] rowOfLine) {
        rows = rowOfLine;
        long first = rowsBefore;
        rowsBefore += block.count();
        return Arrays.stream(rows).mapToLong(row -> first + row).toArray();
    }

    /** The labels over and over, one for each line. */
    String[] labels(List<String> labels) {
        return IntStream.range(0, rows.length)
                .mapToObj(line -> labels.get(line % labels.size()))
                .toArray(String[]::new);
    }

    List<Object> spread(List<Object> carried) {
        return Block.select(carried, rows);
    }
}
