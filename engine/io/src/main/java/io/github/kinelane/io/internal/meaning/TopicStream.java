package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.RateCheck;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.StreamCheck;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives a topic's own rows the checks, and if asked the held joints, that a job's rows get. */
public final class TopicStream {
    private static final int TIME = 0;

    private final StreamCheck check;
    private final Placement.Columns naming;

    /** A pose's numbers and its twist, or the positions of joints. */
    private final int[] checked;

    /** The positions of joints and then their velocities, with −1 for one that has no column. */
    private final int[] states;

    private final @Nullable HeldJoints held;
    private final double[] latest;
    private final Frame turn = new Frame();
    private final boolean hasTwist;

    public TopicStream(Source source, Rows rows) {
        List<Field> fields = rows.schema().points().fields();
        naming = Placement.Columns.among(fields);
        List<String> names = fields.stream().map(Field::name).toList();
        Schema.Sparse joints = rows.schema().facts().own() instanceof Schema.Sparse sparse ? sparse : null;
        checked = IntStream.range(0, fields.size())
                .filter(k -> fields.get(k).type().isReal())
                .filter(k -> joints == null
                        || !(joints.blank().contains(names.get(k))
                                || names.get(k).endsWith(".vel")))
                .toArray();
        hasTwist = joints == null && checked.length == Order.VELOCITY.frameWidth();
        states = IntStream.concat(
                        Arrays.stream(checked), Arrays.stream(checked).map(k -> names.indexOf(names.get(k) + ".vel")))
                .toArray();
        held = joints != null && source.inputChoices().holdsJoints ? new HeldJoints(source, checked.length) : null;
        check = joints != null ? StreamCheck.ofJoints(source, rows.log()) : StreamCheck.ofPoses(source, rows.log());
        if (hasTwist) {
            check.checkRates(new RateCheck.Reading(RateCheck.Use.IN_ROWS, true, "use them as vx vy vz"));
        }
        latest = new double[checked.length];
        Arrays.fill(latest, Double.NaN);
    }

    /** Takes each block in turn, and the empty one at the end. */
    public void pass(Block block) throws IOException {
        if (block.count() == 0) {
            check.finish();
            return;
        }
        if (held != null) {
            held.fill(Results.pick(block, states, states.length), block);
        }
        for (int row = 0; row < block.count(); row++) {
            for (int k = 0; k < checked.length; k++) {
                double value = block.reals(checked[k])[row];
                latest[k] = Double.isFinite(value) ? value : latest[k];
            }
            Placement names = naming.of(block.columns(), row);
            check.add(
                    names.child(),
                    names.parent(),
                    block.wholes(TIME)[row],
                    hasTwist ? withParentVelocity() : latest,
                    block.line(row));
        }
    }

    private double[] withParentVelocity() {
        double[] frame = latest.clone();
        turn.setQuaternionWxyz(frame[3], frame[4], frame[5], frame[6]);
        double[] velocity = Arrays.copyOfRange(frame, 7, 10);
        System.arraycopy(turn.directionToParent(velocity, velocity), 0, frame, 7, 3);
        return frame;
    }
}
