package io.github.kinelane.io.internal.job;

import io.github.kinelane.FrameHistory;
import io.github.kinelane.Order;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.TreeLoader;
import io.github.kinelane.io.internal.meaning.TreeMotion;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.rows.TypedTable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one frame of a tree as another sees it. */
public record LookupJob(Context context, Sampling sampling, boolean rates, FrameOutput output) {
    /** The frame to find, and the base to find it in. The base is by default the root above the frame. */
    public record Question(
            Source tree,
            FrameReader.Hints hints,
            String frame,
            @Nullable String base) {}

    /**
     * Returns the number of times dropped. With no table of times, they are those of the edge with the most samples
     * between the two frames.
     */
    public long run(Question question, @Nullable Source timeSource, String timeUnit) throws IOException {
        // The times take their topic first, so that it does not become the tree.
        Table given = timeSource == null ? null : FrameReader.timeTable(timeSource);
        FrameHistory tree = TreeLoader.load(question.tree, question.hints);
        if (tree.edges().isEmpty()) {
            throw question.tree.error(0, "has no transforms, so there is nothing to use");
        }
        TreeMotion motion;
        long[] own;
        try {
            motion = new TreeMotion(
                    tree,
                    question.frame,
                    question.base != null ? question.base : TreeMotion.rootAbove(tree, question.frame),
                    sampling);
            own = motion.ownTimes();
        } catch (IllegalArgumentException e) {
            throw question.tree.error(0, String.valueOf(e.getMessage()));
        }
        if (given == null) {
            motion.reportUncovered(question.tree);
        }
        Table times = given != null ? given : tableOf(question.tree, own);
        return new ResampleJob(context, motion, rates ? Order.VELOCITY : Order.POSE, output)
                .run(times, timeUnit, "--outside drop would leave it out");
    }

    private static Table tableOf(Source source, long[] times) throws IOException {
        java.nio.LongBuffer left = java.nio.LongBuffer.wrap(times);
        return new TypedTable(
                source, new Rows(Schema.ofRows(times.length, List.of(new Field("t", Type.TIME))), (fields, rows) -> {
                    long[] next = new long[rows];
                    left.get(next);
                    return new Block(rows, List.of(new Column.Wholes(next)));
                }));
    }
}
