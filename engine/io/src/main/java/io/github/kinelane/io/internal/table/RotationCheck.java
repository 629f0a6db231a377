package io.github.kinelane.io.internal.table;

import io.github.kinelane.RotationPool;
import io.github.kinelane.io.DataException;
import java.util.function.Consumer;

/** Refuses rows that hold no rotation, and warns once if one is far from normalised. */
public final class RotationCheck {
    private final Source source;
    private final Consumer<String> warnings;
    private boolean warned;

    public RotationCheck(Source source, Consumer<String> warnings) {
        this.source = source;
        this.warnings = warnings;
    }

    /** For quaternions, axes and the like, whose parts are the columns. */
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
        }
    }

    /** Loads a block's parameters into a pool. */
    public void load(double[][] columns, Block block, RotationPool pool) throws DataException {
        double[] given = new double[columns.length];
        double[] stored = new double[columns.length];
        for (int row = 0; row < block.count(); row++) {
            for (int k = 0; k < given.length; k++) {
                given[k] = columns[k][row];
            }
            try {
                pool.set(row, given);
            } catch (IllegalArgumentException e) {
                throw source.error(
                        block.line(row), String.valueOf(e.getMessage()).replaceFirst("^item \\d+: ", ""));
            }
            pool.get(row, stored);
            double change = 0;
            double size = 0;
            for (int k = 0; k < given.length; k++) {
                change = Math.hypot(change, given[k] - stored[k]);
                size += Math.abs(given[k]);
            }
            if (change > 0.01 && size > 0) {
                warnOnce(block.line(row), "the rotation is off by " + (float) change);
            }
        }
    }

    private void warnOnce(long line, String what) {
        if (!warned) {
            warned = true;
            warnings.accept(
                    source.warning(line, what + ", over 1% from normalised; it and any like it are normalised"));
        }
    }
}
