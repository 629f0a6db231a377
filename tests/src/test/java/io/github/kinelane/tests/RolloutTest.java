package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.example;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.parabola;
import static io.github.kinelane.testing.Fixtures.pool;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.Jacobian;
import io.github.kinelane.JointPool;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.MatrixOrder;
import io.github.kinelane.Order;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.Urdf;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Robots in bulk: joints that step, points on links, and results that come out whole. */
class RolloutTest {
    private static final int SIZE = 600;

    private final Random random = new Random(14);

    @ParameterizedTest
    @CsvSource({"POSE,DOUBLE,600", "POSE,FLOAT,600", "VELOCITY,DOUBLE,9", "ACCELERATION,DOUBLE,600"})
    void pointsOnLinksAreWhereTheLinksFramesPutThem(Order order, Precision precision, int size) throws IOException {
        Robot robot = Urdf.read(example("gripper-arm.urdf"));
        List<LinkPoint> points = new ArrayList<>();
        for (int k = 0; k < 12; k++) {
            String link = robot.links().get(random.nextInt(robot.links().size()));
            IntStream.rangeClosed(0, k % 7)
                    .forEach(n -> points.add(
                            new LinkPoint(link, random.nextDouble(), random.nextDouble(), random.nextDouble())));
        }
        points.add(new LinkPoint(robot.links().get(0), 1, 2, 3));
        RobotBatch links = robot.batch(size).precision(precision).movingBase().build();
        RobotBatch batch = robot.batch(size)
                .precision(precision)
                .movingBase()
                .points(points, order)
                .build();
        links.joints().copyFrom(gaussians(random, size * links.joints().width()), 0, 0, size);
        links.base().copyFrom(pool(random, size, Order.ACCELERATION), 0, 0, size);
        batch.joints().copyFrom(links.joints(), 0, 0, size);
        batch.base().copyFrom(links.base(), 0, 0, size);
        ENGINE.forward(links);
        ENGINE.forward(batch);

        int width = order.pointWidth();
        double[] all = new double[size * points.size() * width];
        batch.points().copyTo(all, 0, 0, size);
        for (int k = 0; k < size * points.size(); k++) {
            LinkPoint point = points.get(k % points.size());
            double[] local = Arrays.copyOf(new double[] {point.x(), point.y(), point.z()}, width);
            double[] actual = batch.point(k % points.size()).get(k / points.size(), new double[width]);
            assertClose(
                    at(links.link(point.link()), k / points.size()).pointToParent(local, local),
                    actual,
                    precision == Precision.FLOAT ? 1e-5 : 1e-12);
            assertArrayEquals(actual, Arrays.copyOfRange(all, k * width, (k + 1) * width));
        }
        assertRefused("built without link", () -> batch.link("palm"));
        assertRefused("no link 'wing'", () -> robot.batch(1).points(List.of(new LinkPoint("wing", 0, 0, 0))));
    }

    @Test
    void jointsStepAlongParabolas() {
        JointPool joints = JointPool.allocate(Arms.puma(), SIZE, Order.ACCELERATION, Precision.DOUBLE);
        double[] q = gaussians(random, 6 * SIZE);
        double[] rates = gaussians(random, 6 * SIZE);
        double[] accelerations = gaussians(random, 6 * SIZE);
        joints.positions().copyFrom(q, 0, 0, SIZE);
        joints.velocities().copyFrom(rates, 0, 0, SIZE);
        joints.accelerations().copyFrom(accelerations, 0, 0, SIZE);
        ENGINE.step(joints, 0.2);
        ENGINE.step(joints, 0.3);
        assertClose(parabola(q, rates, accelerations, 0.5), contents(joints.positions()), 1e-14);
        assertEquals(rates[6 * 17 + 2] + 0.5 * accelerations[6 * 17 + 2], joints.getVelocity(17, 2), 1e-14);
        assertEquals(accelerations[6 * 17 + 2], joints.getAcceleration(17, 2));
        assertRefused("has order POSE", () -> ENGINE.step(joints.positions(), 0.1));
    }

    @Test
    void jacobiansAndSolutionsComeOutInBulkAsOneByOne() {
        RobotBatch arms = Arms.puma().newBatch(SIZE);
        arms.joints().copyFrom(gaussians(random, 18 * SIZE), 0, 0, SIZE);
        Jacobian jacobian = arms.newJacobian("link6");
        IkBatch ik = Arms.puma().ikBatch(SIZE, "link6").build();
        ENGINE.forward(arms);
        ENGINE.jacobian(jacobian);
        ENGINE.biasAcceleration(jacobian);
        ENGINE.copy(arms.link("link6"), ik.targets());
        ENGINE.solve(ik);

        double[] rows = new double[36 * SIZE];
        double[] solutions = new double[48 * SIZE];
        double[] residuals = new double[SIZE];
        IkStatus[] statuses = new IkStatus[SIZE];
        IkStatus[] slots = new IkStatus[8 * SIZE];
        jacobian.matrices(MatrixOrder.ROW_MAJOR).copyTo(rows, 0, 3, SIZE - 3);
        ik.copySolutionsTo(solutions, slots, 3, SIZE - 3);
        ik.copyResidualsTo(residuals, 0, 3, SIZE - 3);
        ik.copyStatusesTo(statuses, 0, 3, SIZE - 3);
        for (int k = 0; k < SIZE - 3; k++) {
            double[] one = jacobian.getRowMajor(3 + k, new double[36]);
            assertArrayEquals(one, Arrays.copyOfRange(rows, 36 * k, 36 * k + 36));
            assertEquals(
                    one[6 * 4 + 1], jacobian.matrices(MatrixOrder.COLUMN_MAJOR).get(3 + k, new double[36])[6 + 4]);
            assertArrayEquals(
                    jacobian.getBias(3 + k, new double[6]), jacobian.biases().get(3 + k, new double[6]));
            double[] joints = new double[6];
            assertEquals(ik.getSolution(3 + k, 5, joints), slots[8 * k + 5]);
            assertArrayEquals(joints, Arrays.copyOfRange(solutions, 48 * k + 30, 48 * k + 36));
            assertEquals(List.of(ik.status(3 + k), ik.residual(3 + k)), List.of(statuses[k], residuals[k]));
        }
    }
}
