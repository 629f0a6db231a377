package io.github.kinelane.api;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.SCALAR;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.fastest;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.pool;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.FrameTree;
import io.github.kinelane.Frames;
import io.github.kinelane.Kinelane;
import io.github.kinelane.MatrixOrder;
import io.github.kinelane.Order;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Parts, indices and callers' arrays. The algebra of single frames, and plain pools, say what is right. */
class ViewTest {
    private static final int SIZE = 1300;

    private final Random random = new Random(13);

    private interface PointOperation {
        void apply(Kinelane engine, Frames frames, PointPool points, PointPool out);
    }

    private static final List<PointOperation> POINT_OPERATIONS = List.of(
            Kinelane::pointsToParent,
            Kinelane::pointsToLocal,
            Kinelane::directionsToParent,
            Kinelane::directionsToLocal);

    private PointPool points(int size, Order order, Precision precision) {
        PointPool points = PointPool.allocate(size, order, precision);
        points.copyFrom(gaussians(random, size * points.width()), 0, 0, size);
        return points;
    }

    @ParameterizedTest
    @CsvSource({"POSITION,0", "VELOCITY,7", "ANGULAR_VELOCITY,10", "ACCELERATION,13", "ANGULAR_ACCELERATION,16"})
    void aPartIsItsColumnsAndNoOthers(Part part, int column) {
        FramePool frames = pool(random, SIZE, Order.ACCELERATION);
        double[] expected = contents(frames);
        double[] values = gaussians(random, 3 * SIZE);
        frames.part(part).copyFrom(values, 0, 0, SIZE);
        IntStream.range(0, SIZE).forEach(k -> System.arraycopy(values, 3 * k, expected, 19 * k + column, 3));
        assertArrayEquals(expected, contents(frames));
        assertArrayEquals(values, contents(frames.part(part)));
    }

    @Test
    void aPartInTheOtherBasisIsWhatASingleFrameGives() {
        FramePool frames = pool(random, SIZE, Order.ACCELERATION);
        PointPool omega = frames.part(Part.ANGULAR_VELOCITY, Basis.PARENT);
        double[] values = gaussians(random, 3 * SIZE);
        omega.copyFrom(values, 0, 0, SIZE);
        assertClose(values, contents(omega), 1e-14);
        assertClose(
                Arrays.copyOfRange(values, 3 * 999, 3000),
                at(frames, 999).getAngularVelocity(Basis.PARENT, new double[3]),
                1e-14);

        omega.set(4, new double[] {1, 2, 3});
        omega.scatterAdd(PointPool.wrap(new double[] {1, 0, 0, 0, 1, 0}), new int[] {4, 4}, 2);
        assertClose(new double[] {2, 3, 3}, at(frames, 4).getAngularVelocity(Basis.PARENT, new double[3]), 1e-14);

        Frame frame = at(frames, 8);
        assertClose(
                frame.directionToLocal(frame.getVelocity(new double[3]), new double[3]),
                frames.at(new int[] {8}).part(Part.VELOCITY, Basis.LOCAL).get(0, new double[3]),
                1e-14);
        assertRefused("has order POSE", () -> frames.upTo(Order.POSE).part(Part.VELOCITY));
    }

    @Test
    void everyWayOfWritingARotationMakesItsMatrixStale() {
        FramePool frames = FramePool.allocate(20, Order.POSE);
        FramePool turned = pool(random, 20, Order.POSE);
        int[] same = IntStream.range(0, 20).toArray();
        List<Runnable> writes = List.of(
                () -> frames.rotations().copyFrom(contents(turned.rotations()), 0, 0, 20),
                () -> frames.rotations().scatter(turned.rotations(), same, 20),
                () -> frames.copyFrom(turned, 0, 0, 20),
                () -> frames.matrices(MatrixOrder.COLUMN_MAJOR)
                        .set(7, turned.matrices(MatrixOrder.COLUMN_MAJOR).get(7, new double[16])),
                () -> SCALAR.rotations().convert(turned.rotations(), frames.rotations()));
        for (Runnable write : writes) {
            frames.fill(new Frame());
            frames.getRotationMatrixRowMajor(7, new double[9]);
            write.run();
            assertClose(
                    turned.getRotationMatrixRowMajor(7, new double[9]),
                    frames.getRotationMatrixRowMajor(7, new double[9]),
                    1e-14);
        }
    }

    @ParameterizedTest
    @EnumSource(Precision.class)
    void framesByIndexComposeAsTheFramesThemselves(Precision precision) {
        FramePool bodies = pool(random, 90, Order.ACCELERATION, precision);
        int[] first = random.ints(SIZE, 0, 90).toArray();
        int[] second = random.ints(SIZE, 0, 90).toArray();
        FramePool out = FramePool.allocate(SIZE, Order.ACCELERATION, precision);
        first[SIZE - 1] = -1;
        ENGINE.relative(bodies.at(first), bodies.at(second), out, 3, SIZE - 1);
        for (int k = 3; k < SIZE - 1; k++) {
            assertClose(
                    at(bodies, first[k]).relative(at(bodies, second[k])),
                    at(out, k),
                    precision == Precision.FLOAT ? 1e-4 : 1e-12);
        }

        double[] before = contents(out);
        assertRefused("Index -1", () -> ENGINE.compose(bodies.at(second), bodies.at(first), out));
        FrameTree tree = new FrameTree();
        int node = tree.add(FrameTree.ROOT, bodies.at(first));
        assertRefused("place 1299", () -> ENGINE.relative(tree, node, FrameTree.ROOT, out));
        assertRefused("shares memory", () -> ENGINE.invert(out.at(second), out));
        assertRefused("can only be read", () -> ENGINE.invert(out, bodies.at(second)));
        assertRefused("can only be read", () -> bodies.at(second).set(0, new Frame()));
        assertArrayEquals(before, contents(out));
    }

    @ParameterizedTest
    @CsvSource({"POSE,DOUBLE", "POSE,FLOAT", "VELOCITY,FLOAT", "ACCELERATION,DOUBLE"})
    void pointsByIndexHaveTheSameBitsInRunsAndApart(Order order, Precision precision) {
        int size = 20_000;
        FramePool frames = pool(random, 30, order, precision);
        int[] owners = new int[size];
        for (int start = 0; start < size; ) {
            int end = Math.min(size, start + (random.nextBoolean() ? 1 : random.nextInt(200)));
            Arrays.fill(owners, start, end, random.nextInt(30));
            start = end;
        }
        FramePool gathered = FramePool.allocate(size, order, precision);
        gathered.gather(frames, owners, size);
        PointPool points = points(size, order, precision);
        PointPool expected = PointPool.allocate(size, order, precision);
        PointPool out = PointPool.allocate(size, order, precision);
        try (Kinelane threaded =
                Kinelane.builder().backend(fastest()).threads(2).build()) {
            for (PointOperation operation : POINT_OPERATIONS) {
                operation.apply(SCALAR, gathered.usingMatrix(), points, expected);
                for (Kinelane engine : List.of(SCALAR, threaded)) {
                    operation.apply(engine, frames.at(owners), points, out);
                    assertArrayEquals(contents(expected), contents(out));
                }
            }
        }
        Arrays.fill(owners, 0, 100, 30);
        assertRefused("Index 30", () -> ENGINE.pointsToParent(frames.at(owners), points, out));
    }

    @Test
    void pointsMoveInTheCallersArrayAsInAPool() {
        Frame frame = frame(random);
        for (PointOperation operation : POINT_OPERATIONS) {
            PointPool pool = points(SIZE, Order.POSE, Precision.DOUBLE);
            double[] xyz = contents(pool);
            double[] padded = new double[4 * SIZE];
            Arrays.setAll(padded, k -> k % 4 == 3 ? 9 : xyz[k / 4 * 3 + k % 4]);
            xyz[30] = Double.NaN;
            operation.apply(ENGINE, frame, pool, pool);
            operation.apply(ENGINE, frame, PointPool.wrap(xyz), PointPool.wrap(xyz));
            operation.apply(ENGINE, frame, PointPool.wrap(padded, 0, 4, SIZE), PointPool.wrap(padded, 0, 4, SIZE));

            double[] expected = contents(pool);
            assertArrayEquals(
                    IntStream.range(0, 4 * SIZE)
                            .mapToDouble(k -> k % 4 == 3 ? 9 : expected[k / 4 * 3 + k % 4])
                            .toArray(),
                    padded);
            Arrays.fill(expected, 30, 33, Double.NaN);
            assertArrayEquals(expected, xyz);
        }
        float[] cloud = new float[60];
        assertRefused(
                "shares memory",
                () -> ENGINE.pointsToParent(frame, PointPool.wrap(cloud, 0, 3, 19), PointPool.wrap(cloud, 3, 3, 19)));
        assertRefused("needs 61 numbers", () -> PointPool.wrap(cloud, 0, 29, 3));
        assertRefused("no whole number", () -> PointPool.wrap(new double[4]));
    }

    @Test
    void onePointServesManyFrames() {
        FramePool frames = pool(random, SIZE, Order.ACCELERATION);
        PointPool tip = PointPool.repeating(SIZE, Precision.DOUBLE, 1, 2, 3);
        PointPool out = PointPool.allocate(SIZE, Order.ACCELERATION);
        ENGINE.pointsToParent(frames, tip, out);
        assertClose(
                at(frames, 1234).pointToParent(new double[] {1, 2, 3, 0, 0, 0, 0, 0, 0}, new double[9]),
                out.get(1234, new double[9]),
                1e-13);
        assertRefused("can only be read", () -> ENGINE.pointsToParent(frames, out, tip));
    }
}
