package io.github.kinelane.io.internal.job;

import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Order;
import io.github.kinelane.Pool;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.RowPool;
import io.github.kinelane.io.internal.meaning.JointReader;
import io.github.kinelane.io.internal.meaning.Results;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.text.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes the torques and forces that each row of a joint table needs. */
public record EffortsJob(Context context, Robot robot, Solver solver) {
    /** Inverse dynamics, which is a formula, and so lies outside this module. */
    public interface Solver {
        /**
         * A state is a row of a joint pool with accelerations, and then all numbers of each {@linkplain #frameJoints
         * joint frame}. A row of efforts is in the order of {@link #columns}.
         */
        void solve(double[] states, double[] efforts, int count);
    }

    public static List<Joint> frameJoints(Robot robot) {
        return robot.joints().stream().filter(joint -> joint.type().isFrame()).toList();
    }

    public static int stateWidth(Robot robot) {
        return 3 * robot.inputs().size()
                + Frame.COLUMNS.size() * frameJoints(robot).size();
    }

    public static List<String> columns(Robot robot) {
        List<String> names = new ArrayList<>();
        for (Joint joint : frameJoints(robot)) {
            for (String part : List.of("fx", "fy", "fz", "tx", "ty", "tz")
                    .subList(joint.type() == JointType.SPHERICAL ? 3 : 0, 6)) {
                names.add(joint.name() + "." + part);
            }
        }
        robot.inputs().forEach(joint -> names.add(joint.name() + ".effort"));
        return names;
    }

    public void run(Path jointFile) throws IOException {
        JointReader joints = new JointReader(context.open(jointFile), robot, JointReader.Purpose.CARRIED_STATES);
        if (joints.order() != Order.ACCELERATION) {
            joints.source()
                    .warn(
                            0,
                            joints.order() == Order.POSE
                                    ? "it has no velocities or accelerations, so the efforts only hold the robot still; columns NAME.vel and NAME.acc give those"
                                    : "it has no accelerations, so they count as zero; columns NAME.acc give those");
        }
        List<String> names = columns(robot);
        int width = stateWidth(robot);
        int rows = Block.rowsFor(width + names.size());
        RobotBatch batch = robot.batch(rows).links().build();
        List<Pool> parts = new ArrayList<>(List.of(batch.joints()));
        frameJoints(robot).forEach(joint -> parts.add(batch.joints().frames(joint.name())));
        double[] states = new double[rows * width];
        double[] efforts = new double[rows * names.size()];
        TableWriter out = context.table(List.of(Field.reals(names), joints.carriedFields()));
        while (true) {
            Block block = joints.read(batch.joints(), batch::setJointFrame, rows);
            if (block.count() == 0) {
                break;
            }
            joinRows(parts, states, width, block.count());
            solver.solve(states, efforts, block.count());
            double[][] columns =
                    Results.columns(RowPool.wrap(efforts, names.size()), block.count(), joints.source(), block);
            out.write(block.count(), List.of(Column.of(columns), joints.carried(block)));
        }
        out.commit();
    }

    private static void joinRows(List<Pool> parts, double[] rows, int width, int count) {
        int first = 0;
        for (Pool part : parts) {
            double[] own = new double[count * part.width()];
            part.copyTo(own, 0, 0, count);
            for (int row = 0; row < count; row++) {
                System.arraycopy(own, row * part.width(), rows, row * width + first, part.width());
            }
            first += part.width();
        }
    }
}
