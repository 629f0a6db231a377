package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Order;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Fills the gaps in a log whose rows each have only some joints: a joint keeps the state that it had last. */
final class HeldJoints {
    private final Source source;
    private final int joints;
    private final double[] last;

    HeldJoints(Source source, int joints) {
        this.source = source;
        this.joints = joints;
        last = new double[Order.values().length * joints];
        Arrays.fill(last, Double.NaN);
    }

    /**
     * The columns are the positions and then their rates, with NaN for a gap. Returns the rows in which some joint has
     * a position, from the first by which all have had one.
     */
    int[] fill(double[][] columns, Block block) {
        IntStream.Builder kept = IntStream.builder();
        for (int row = 0; row < block.count(); row++) {
            int given = 0;
            int known = 0;
            for (int joint = 0; joint < joints; joint++) {
                given += hold(columns, joint, row, block.line(row)) ? 1 : 0;
                known += Double.isNaN(last[joint]) ? 0 : 1;
            }
            if (given > 0 && known == joints) {
                kept.add(row);
            }
            if (given > 0 && given < joints) {
                source.warnOnce(
                        this,
                        block.line(row),
                        "some rows have only some of the joints; the others keep their last state, and rows before all have one are passed over");
            }
        }
        return kept.build().toArray();
    }

    /** Whether a joint, by its place among the columns, has had a position so far. */
    boolean knows(int joint) {
        return !Double.isNaN(last[joint]);
    }

    /** Says whether the row has the joint. */
    private boolean hold(double[][] columns, int joint, int row, long line) {
        boolean given = !Double.isNaN(columns[joint][row]);
        for (int k = joint; k < columns.length; k += joints) {
            if (given && Double.isNaN(columns[k][row])) {
                source.warnOnce(
                        last, line, "some rows have a joint's position but not its rate, which then counts as zero");
            }
            last[k] = !given ? last[k] : Double.isNaN(columns[k][row]) ? 0 : columns[k][row];
            columns[k][row] = last[k];
        }
        return given;
    }
}
