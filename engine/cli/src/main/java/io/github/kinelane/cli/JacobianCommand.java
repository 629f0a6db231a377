package io.github.kinelane.cli;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Jacobian;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.JointReader;
import io.github.kinelane.io.internal.table.TableWriter;
import io.github.kinelane.io.internal.table.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "A link's velocity and angular velocity for a unit rate of each joint.",
        footer = "  kinelane jacobian examples/ur5.dh.csv examples/ur5.joints.csv --link link6")
final class JacobianCommand extends Job {
    private static final List<String> TWIST =
            Frame.COLUMNS.subList(Order.POSE.frameWidth(), Order.VELOCITY.frameWidth());

    @Parameters(index = "0", paramLabel = "ROBOT", description = RobotOptions.HELP)
    Path robotFile = Path.of("");

    @Parameters(index = "1", paramLabel = "JOINTS", description = "A table of joint states.")
    Path jointFile = Path.of("");

    @Option(names = "--link", required = true, paramLabel = "NAME", description = "The link.")
    String link = "";

    @Option(
            names = "--point",
            paramLabel = "X,Y,Z",
            split = ",",
            hideParamSyntax = true,
            description = "A point in the link; by default its origin.")
    double[] point = {0, 0, 0};

    @Option(names = "--local", description = "Use the link's basis instead of the root's.")
    boolean local;

    @Option(
            names = "--bias",
            description = "Add a line '(bias)' with the acceleration that the joint velocities alone give.")
    boolean bias;

    @Mixin
    RobotOptions robotOptions = new RobotOptions();

    @Override
    void run() throws IOException {
        if (point.length != 3 || !Arrays.stream(point).allMatch(Double::isFinite)) {
            throw badUsage("--point takes three finite numbers, not " + Arrays.toString(point));
        }
        Robot robot = robotOptions.read(this, robotFile);
        JointReader joints = new JointReader(open(jointFile), robot, warnings());
        RobotBatch batch = robot.batch(
                        Block.rowsFor(Frame.COLUMNS.size() * robot.joints().size()))
                .order(Order.VELOCITY)
                .links()
                .build();
        Jacobian jacobian = batch.newJacobian(
                checkLink(robot, link), local ? Basis.LOCAL : Basis.PARENT, point[0], point[1], point[2]);
        List<String> labels = Stream.concat(
                        jacobian.columns().stream(), Stream.of("(bias)").filter(label -> bias))
                .toList();
        TableWriter out = table(List.of(
                List.of(Repeats.ROW, new Field("joint", Type.TEXT)), Field.reals(TWIST), joints.carriedFields()));
        Repeats repeats = new Repeats();
        for (Block block = joints.read(batch); block.count() > 0; block = joints.read(batch)) {
            engine().jacobian(jacobian, 0, block.count());
            if (bias) {
                engine().biasAcceleration(jacobian, 0, block.count());
            }
            long[] numbers = repeats.next(block, labels.size());
            out.write(
                    numbers.length,
                    List.of(
                            List.of(numbers, repeats.labels(labels)),
                            lines(jacobian, block.count(), labels.size()),
                            repeats.spread(joints.carried(block))));
        }
        out.commit();
    }

    private static List<double[]> lines(Jacobian jacobian, int rows, int linesEach) {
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
        return List.of(lines);
    }
}
