package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;
import org.agrona.BitUtil;

/** Matrices that are stored column by column, shown row by row. They can only be read. */
public final class RowsExchange extends Exchange {
    private final int rows;

    public RowsExchange(Lanes lanes, int rows, int columns) {
        super(lanes, rows * columns);
        this.rows = rows;
    }

    @Override
    protected Verdict survey(Workspace space, CallerItems source, int from, int to) {
        throw readOnly();
    }

    @Override
    protected void take(Workspace space, CallerItems source, int from, int to, Verdict verdict) {
        throw readOnly();
    }

    private static IllegalStateException readOnly() {
        return new IllegalStateException("these lanes are read-only");
    }

    @Override
    protected void give(Workspace space, CallerItems target, int from, int to) {
        int columns = width / rows;
        // A few blocks at a time, so that the rows are still in L1 when their next column comes.
        for (int start = from; start < to; ) {
            int end = Math.min(to, BitUtil.align(start + 1, 2 * Lanes.FLOAT_BLOCK));
            for (int column = 0; column < columns; column++) {
                target.spread(start, end, lanes.from(rows * column), rows, column, columns);
            }
            start = end;
        }
    }
}
