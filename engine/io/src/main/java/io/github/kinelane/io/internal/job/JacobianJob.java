package io.github.kinelane.io.internal.job;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Jacobian;
import io.github.kinelane.MatrixOrder;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.internal.meaning.JointReader;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Writes the Jacobian of a point in a link, and perhaps its bias, for each row of a joint table. */
public record JacobianJob(Context context, Robot robot, String link, Basis basis, double[] point, boolean bias) {
    private static final List<String> TWIST =
            Frame.COLUMNS.subList(Order.POSE.frameWidth(), Order.VELOCITY.frameWidth());

    public void run(Path jointFile) throws IOException {
        JointReader joints = new JointReader(context.open(jointFile), robot, JointReader.Purpose.CARRIED_STATES);
        RobotBatch batch = robot.batch(
                        Block.rowsFor(Frame.COLUMNS.size() * robot.joints().size()))
                .order(Order.VELOCITY)
                .links()
                .build();
        Jacobian jacobian = batch.newJacobian(link, basis, point[0], point[1], point[2]);
        List<String> labels = Stream.concat(
                        jacobian.columns().stream(), Stream.of("(bias)").filter(label -> bias))
                .toList();
        TableWriter out = context.table(List.of(
                List.of(RepeatedRows.ROW, new Field("joint", Type.TEXT)), Field.reals(TWIST), joints.carriedFields()));
        RepeatedRows repeatedRows = new RepeatedRows();
        for (Block block = joints.read(batch.joints(), batch::setJointFrame, batch.size());
                block.count() > 0;
                block = joints.read(batch.joints(), batch::setJointFrame, batch.size())) {
            context.engine().jacobian(jacobian, 0, block.count());
            if (bias) {
                context.engine().biasAcceleration(jacobian, 0, block.count());
            }

            out.write(
                    block.count() * labels.size(),
                    List.of(
                            repeatedRows.next(block, labels),
                            lines(jacobian, block.count(), labels.size()),
                            repeatedRows.spread(joints.carried(block))));
        }
        out.commit();
    }

    private static List<Column> lines(Jacobian jacobian, int rows, int linesEach) {
        int columns = jacobian.columns().size();
        double[][] matrices = new double[TWIST.size() * columns][rows];
        double[][] biases = new double[TWIST.size()][rows];
        jacobian.matrices(MatrixOrder.ROW_MAJOR).copyTo(matrices, 0, 0, rows);
        jacobian.biases().copyTo(biases, 0, 0, rows);
        double[][] lines = new double[TWIST.size()][rows * linesEach];
        for (int k = 0; k < lines.length; k++) {
            for (int line = 0; line < linesEach; line++) {
                double[] values = line < columns ? matrices[k * columns + line] : biases[k];
                for (int row = 0; row < rows; row++) {
                    lines[k][row * linesEach + line] = values[row];
                }
            }
        }
        return Column.of(lines);
    }
}
