package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.RotationPool;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Refuses rows that hold no rotation, and warns once if one is far from normalised. */
public final class RotationCheck {
    private static final Pattern ITEM = Pattern.compile("item (\\d+):? (.*)");

    private final Source source;

    private boolean warned;

    public RotationCheck(Source source) {
        this.source = source;
    }

    /** Checks and normalises quaternions, whose parts are the columns. */
    public void checkUnit(String what, double[][] columns, Block block) throws DataException {
        for (int row = 0; row < block.count(); row++) {
            double squared = 0;
            for (double[] column : columns) {
                squared += column[row] * column[row];
            }
            if (!(squared > 1e-300 && squared < 1e300)) {
                throw source.error(
                        block.line(row),
                        "the " + what + " has length " + Math.sqrt(squared) + ", so it is no rotation");
            }
            if (Math.abs(Math.sqrt(squared) - 1) > 0.01) {
                warnOnce(block.line(row), "the " + what + " has length " + Math.sqrt(squared));
            }
            // Stricter than a pool, which lets more pass so that it can be restored.
            for (int k = 0; k < columns.length && Math.abs(squared - 1) >= 1e-15; k++) {
                columns[k][row] /= Math.sqrt(squared);
            }
        }
    }

    /** Loads a block's parameters into a pool. */
    public void load(double[][] columns, Block block, RotationPool pool) throws DataException {
        try {
            pool.copyFrom(columns, 0, 0, block.count());
        } catch (IllegalArgumentException e) {
            Matcher item = ITEM.matcher(String.valueOf(e.getMessage()));
            throw item.matches()
                    ? source.error(block.line(Integer.parseInt(item.group(1))), item.group(2))
                    : source.error(0, String.valueOf(e.getMessage()));
        }
        if (warned) {
            return;
        }
        double[][] stored = new double[columns.length][block.count()];
        pool.copyTo(stored, 0, 0, block.count());
        for (int row = 0; row < block.count(); row++) {
            double squaredChange = 0;
            double size = 0;
            for (int k = 0; k < columns.length; k++) {
                squaredChange += (columns[k][row] - stored[k][row]) * (columns[k][row] - stored[k][row]);
                size += Math.abs(columns[k][row]);
            }
            if (squaredChange > 1e-4 && size > 0) {
                warnOnce(block.line(row), "the rotation is off by " + (float) Math.sqrt(squaredChange));
            }
        }
    }

    private void warnOnce(long line, String what) {
        if (!warned) {
            warned = true;
            source.warn(line, what + ", over 1% from normalised; it and any like it are normalised");
        }
    }
}
