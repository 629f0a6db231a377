package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Pool;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Takes results out of pools. */
public final class Results {
    private Results() {}

    /**
     * The first items as fresh columns. Numbers near the largest double can overflow, which is reported at their row.
     */
    public static double[][] columns(Pool pool, int count, Source source, Block rows) throws DataException {
        double[][] columns = new double[pool.width()][count];
        pool.copyTo(columns, 0, 0, count);
        for (double[] column : columns) {
            for (int row = 0; row < count; row++) {
                if (!Double.isFinite(column[row])) {
                    throw source.error(rows.line(row), "the result is too large for a double");
                }
            }
        }
        return columns;
    }

    /** The block's columns at the indices given, with zeros for −1. */
    public static double[][] pick(Block block, int[] columns, int count) {
        return IntStream.range(0, count)
                .mapToObj(k ->
                        k < columns.length && columns[k] >= 0 ? block.reals(columns[k]) : new double[block.count()])
                .toArray(double[][]::new);
    }

    public static List<Column> carry(Block block, int[] columns) {
        return Arrays.stream(columns).mapToObj(block.columns()::get).toList();
    }

    /** The largest finite magnitude in the first three columns. */
    public static double furthest(double[][] xyz, int count) {
        return Arrays.stream(xyz, 0, 3)
                .flatMapToDouble(column -> Arrays.stream(column, 0, count))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
