package io.github.kinelane.io.internal.job;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Jacobian;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Column;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.JointReader;
import io.github.kinelane.io.internal.table.TableWriter;
import io.github.kinelane.io.internal.table.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Writes the Jacobian of a point in a link, and perhaps its bias, for each row of a joint table. */
public record JacobianJob(Context context, Robot robot, String link, Basis basis, double[] point, boolean bias) {
    private static final List<String> TWIST =
            Frame.COLUMNS.subList(Order.POSE.frameWidth(), Order.VELOCITY.frameWidth());

    public void run(Path jointFile) throws IOException {
        JointReader joints = new JointReader(context.open(jointFile), robot, context.warnings());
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
                List.of(Repeats.ROW, new Field("joint", Type.TEXT)), Field.reals(TWIST), joints.carriedFields()));
        Repeats repeats = new Repeats();
        for (Block block = joints.read(batch); block.count() > 0; block = joints.read(batch)) {
            context.engine().jacobian(jacobian, 0, block.count());
            if (bias) {
                context.engine().biasAcceleration(jacobian, 0, block.count());
            }

            out.write(
                    block.count() * labels.size(),
                    List.of(
                            repeats.next(block, labels),
                            lines(jacobian, block.count(), labels.size()),
                            repeats.spread(joints.carried(block))));
        }
        out.commit();
    }

    private static List<Column> lines(Jacobian jacobian, int rows, int linesEach) {
        int columns = jacobian.columns().size();
        double[][] lines = new double[TWIST.size()][rows * linesEach];
        double[] matrix = new double[TWIST.size() * columns];
        double[] drift = new double[TWIST.size()];
        for (int row = 0; row < rows; row++) {
            jacobian.getRowMajor(row, matrix);
            jacobian.getBias(row, drift);
            for (int k = 0; k < lines.length; k++) {
                System.arraycopy(matrix, k * columns, lines[k], row * linesEach, columns);
                Arrays.fill(lines[k], row * linesEach + columns, (row + 1) * linesEach, drift[k]);
            }
        }
        return Column.of(lines);
    }
}
