package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.pool;
import static io.github.kinelane.testing.Fixtures.upTo;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.FrameTree;
import io.github.kinelane.Frames;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.RotationPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PoolTest {
    private final Random random = new Random(1);

    private interface Ranged {
        void run(Frames a, Frames b, FramePool out, int from, int to);
    }

    private static final Map<Ranged, BinaryOperator<Frame>> OPERATIONS = Map.of(
            ENGINE::compose,
            Frame::compose,
            ENGINE::relative,
            Frame::relative,
            ENGINE::inverseCompose,
            Frame::inverseCompose,
            ENGINE::translate,
            Frame::translate,
            ENGINE::rotate,
            Frame::rotate,
            (a, b, out, from, to) -> ENGINE.invert(a, out, from, to),
            (a, b) -> a.invert(),
            (a, b, out, from, to) -> ENGINE.normalise(a, out, from, to),
            (a, b) -> a.normalise(),
            (a, b, out, from, to) -> ENGINE.copy(a, out, from, to),
            (a, b) -> a);

    private static Frame item(Frames frames, int index, Order order) {
        return upTo(order, frames instanceof FramePool pool ? at(pool, index) : (Frame) frames);
    }

    @ParameterizedTest
    @EnumSource
    void operationsEqualSingleOnesInPlaceOverARangeAndAgainstOneFrame(Order order) {
        OPERATIONS.forEach((batch, single) -> {
            for (int shape = 0; shape < 6; shape++) {
                FramePool out = pool(random, 70, order);
                Frames a = shape == 1 || shape == 5
                        ? out
                        : shape == 3 ? frame(random) : pool(random, 70, Order.ACCELERATION);
                Frames b = shape == 2 || shape == 5 ? out : shape == 4 ? frame(random) : pool(random, 70, order);
                List<Frame> expected = IntStream.range(0, 70)
                        .mapToObj(k -> k < 3 || k >= 61
                                ? at(out, k)
                                : upTo(order, single.apply(item(a, k, order), item(b, k, order))))
                        .toList();
                batch.run(a, b, out, 3, 61);
                IntStream.range(0, 70).forEach(k -> assertClose(expected.get(k), at(out, k), 1e-13));
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void pointsMoveAsTheOriginsOfFramesDoByEveryRoute(Order order) {
        FramePool frames = pool(random, 40, order);
        for (Frames route : List.of(frames, frames.usingMatrix(), frame(random))) {
            for (boolean direction : new boolean[] {false, true}) {
                PointPool points = PointPool.allocate(40, order);
                double[] given = gaussians(random, 40 * points.width());
                points.copyFrom(given, 0, 0, 40);
                (direction
                                ? (Runnable) () -> ENGINE.directionsToParent(route, points, points)
                                : (Runnable) () -> ENGINE.pointsToParent(route, points, points))
                        .run();
                for (int k = 0; k < 40; k++) {
                    double[] p =
                            Arrays.copyOf(Arrays.copyOfRange(given, k * points.width(), (k + 1) * points.width()), 9);
                    Frame point = new Frame()
                            .setPosition(p[0], p[1], p[2])
                            .setVelocity(p[3], p[4], p[5])
                            .setAcceleration(p[6], p[7], p[8]);
                    double[] x = (direction
                                    ? point.rotate(item(route, k, order))
                                    : point.compose(item(route, k, order)))
                            .get(new double[19]);
                    double[] expected = {x[0], x[1], x[2], x[7], x[8], x[9], x[13], x[14], x[15]};
                    assertClose(
                            Arrays.copyOf(expected, points.width()), points.get(k, new double[points.width()]), 1e-13);
                }
                (direction
                                ? (Runnable) () -> ENGINE.directionsToLocal(route, points, points)
                                : (Runnable) () -> ENGINE.pointsToLocal(route, points, points))
                        .run();
                assertClose(given, contents(points), 1e-12);
            }
        }
    }

    @Test
    void theCachedMatrixIsNeverStale() {
        RobotBatch batch = Arms.puma().batch(50).movingBase().build();
        FramePool frames = batch.link("link6");
        FrameTree tree = new FrameTree();
        tree.add(FrameTree.ROOT, pool(random, 50, Order.ACCELERATION));
        List<Runnable> writes = List.of(
                () -> ENGINE.forward(batch),
                () -> frames.set(7, frame(random)),
                () -> frames.fill(frame(random)),
                () -> frames.copyFrom(gaussians(random, 19 * 20), 0, 11, 20),
                () -> ENGINE.compose(frames, frame(random), frames.upTo(Order.POSE), 5, 45),
                () -> ENGINE.step(frames, 0.1),
                () -> frames.gather(pool(random, 3, Order.ACCELERATION), new int[] {2, 0}, 2),
                () -> frames.copyFromMatricesRowMajor(frame(random).getMatrixRowMajor(new double[16]), 0, 49, 1),
                () -> ENGINE.rotations()
                        .convert(RotationPool.allocate(50, Parametrisation.CRV), frames.upTo(Order.POSE)),
                () -> ENGINE.forward(tree, new FramePool[] {frames}),
                () -> ENGINE.relative(tree, FrameTree.ROOT, 0, frames));
        PointPool x = PointPool.allocate(50, Order.POSE);
        IntStream.range(0, 50).forEach(k -> x.set(k, new double[] {1, 0, 0}));
        PointPool turned = PointPool.allocate(50, Order.POSE);
        for (Runnable write : writes) {
            write.run();
            ENGINE.directionsToParent(frames.usingMatrix(), x, turned);
            for (int k = 0; k < 50; k++) {
                double[] expected = at(frames, k).directionToParent(new double[] {1, 0, 0}, new double[3]);
                double[] m = frames.getRotationMatrixRowMajor(k, new double[9]);
                assertClose(expected, turned.get(k, new double[3]), 1e-14);
                assertClose(expected, new double[] {m[0], m[3], m[6]}, 1e-14);
            }
        }
    }

    @Test
    void bulkCopiesGoOutAndComeBack() {
        FramePool pool = pool(random, 37, Order.VELOCITY);
        double[][] columns = new double[13][40];
        pool.copyTo(columns, 2, 0, 37);
        assertEquals(at(pool, 9).getVelocity(new double[3])[1], columns[8][11]);
        FramePool other = FramePool.allocate(37, Order.VELOCITY);
        other.copyFrom(columns, 2, 0, 37);
        assertArrayEquals(contents(pool), contents(other));
        float[] floats = new float[37 * 13];
        pool.copyTo(floats, 0, 0, 37);
        other.copyFrom(floats, 0, 0, 37);
        assertClose(contents(pool), contents(other), 2e-7);
        double[] matrices = new double[37 * 16];
        pool.copyToMatricesRowMajor(matrices, 0, 0, 37);
        other.copyFromMatricesRowMajor(matrices, 0, 0, 37);
        IntStream.range(0, 37)
                .forEach(k -> assertClose(at(pool.upTo(Order.POSE), k), at(other.upTo(Order.POSE), k), 1e-14));
    }

    @Test
    void badArgumentsAreQuotedBeforeAnythingIsWritten() {
        FramePool pool = pool(random, 10, Order.POSE);
        double[] before = contents(pool);
        double[] numbers = gaussians(random, 70);
        numbers[69] = Double.NaN;
        assertRefused("item 9 holds NaN", () -> pool.copyFrom(numbers, 0, 0, 10));
        Arrays.fill(numbers, 66, 70, 0);
        assertRefused("item 9: a quaternion", () -> pool.copyFrom(numbers, 0, 0, 10));
        assertRefused("length 70", () -> pool.copyFrom(numbers, 1, 0, 10));
        assertRefused("11 items", () -> ENGINE.compose(pool, FramePool.allocate(11), pool));
        assertRefused("[4, 11)", () -> ENGINE.invert(pool, pool, 4, 11));
        assertRefused("FLOAT", () -> ENGINE.invert(FramePool.allocate(10, Order.POSE, Precision.FLOAT), pool));
        assertRefused("POSE", () -> ENGINE.invert(pool, FramePool.allocate(10)));
        assertRefused(
                "-1.0",
                () -> pool.copyFromMatricesRowMajor(
                        new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1}, 0, 0, 1));
        assertRefused("Infinity", () -> new Frame().setVelocity(0, Double.POSITIVE_INFINITY, 0));
        assertRefused("0.0", () -> new Frame().setQuaternionWxyz(0, 0, 0, 0));
        assertRefused("-3", () -> FramePool.allocate(-3));
        assertRefused(
                "1.0E300",
                () -> PointPool.allocate(1, Order.POSE, Precision.FLOAT).set(0, new double[] {1e300, 0, 0}));
        assertArrayEquals(before, contents(pool));
    }

    @Test
    void aLaneThatOverflowsSpoilsNoNeighbour() {
        FramePool clean = pool(new Random(5), 16, Order.VELOCITY);
        FramePool dirty = pool(new Random(5), 16, Order.VELOCITY);
        dirty.set(3, new Frame().setAngularVelocity(Basis.LOCAL, 1e300, 1e300, 0));
        ENGINE.step(clean, 0.1);
        ENGINE.step(dirty, 0.1);
        assertFalse(dirty.isValid(3));
        IntStream.range(0, 16).filter(k -> k != 3).forEach(k -> assertClose(at(clean, k), at(dirty, k), 0));
    }

    @Test
    void aGripperAndAMovingTargetAreSeenFromEachOther() {
        FrameTree tree = new FrameTree();
        List<Frames> locals = new ArrayList<>();
        int[] parents = {-1, 0, 1, 2, 3, 4, -1, 6, 2};
        for (int parent : parents) {
            locals.add(parent == 3 ? frame(random) : pool(random, 600, Order.ACCELERATION));
            tree.add(parent, locals.get(locals.size() - 1));
        }
        FramePool[] worlds = Stream.generate(() -> FramePool.allocate(600))
                .limit(parents.length)
                .toArray(FramePool[]::new);
        ENGINE.forward(tree, worlds);
        FramePool seen = FramePool.allocate(600);
        BiFunction<Integer, Integer, Frame> world = (node, k) -> {
            Frame frame = new Frame();
            for (int above = node; above >= 0; above = parents[above]) {
                frame.compose(item(locals.get(above), k, Order.ACCELERATION));
            }
            return frame;
        };
        for (int[] pair : new int[][] {{7, 5}, {5, 7}, {5, -1}, {-1, 5}, {8, 5}, {2, 5}, {5, 2}, {4, 4}}) {
            ENGINE.relative(tree, pair[0], pair[1], seen, 1, 600);
            for (int k = 1; k < 600; k += 13) {
                assertClose(
                        world.apply(pair[0], k).compose(world.apply(pair[1], k).invert()), at(seen, k), 1e-9);
                assertClose(world.apply(5, k), at(worlds[5], k), 1e-11);
            }
        }
        Frame expected = world.apply(7, 300).relative(world.apply(5, 300));
        ENGINE.relative(tree, 7, 5, (FramePool) locals.get(0));
        assertClose(expected, at((FramePool) locals.get(0), 300), 1e-9);
        worlds[1] = (FramePool) locals.get(2);
        assertRefused("node 2", () -> ENGINE.forward(tree, worlds));
    }

    @Test
    void floatsStayWithinTheDocumentedErrorOfDoubles() {
        List<double[]> results = new ArrayList<>();
        for (Precision precision : Precision.values()) {
            Random same = new Random(9);
            FramePool a = pool(same, 2000, Order.ACCELERATION, precision);
            ENGINE.compose(a, pool(same, 2000, Order.ACCELERATION, precision), a);
            ENGINE.step(a, 0.01);
            RobotBatch arm = Arms.puma()
                    .batch(2000)
                    .order(Order.POSE)
                    .precision(precision)
                    .build();
            arm.joints().copyFrom(same.doubles(2000 * 6, -Math.PI, Math.PI).toArray(), 0, 0, 2000);
            ENGINE.forward(arm);
            PointPool points = PointPool.allocate(2000, Order.POSE, precision);
            points.copyFrom(gaussians(same, 6000), 0, 0, 2000);
            ENGINE.pointsToParent(a.usingMatrix(), points, points);
            results.addAll(
                    List.of(contents(a), contents(a.upTo(Order.POSE)), contents(arm.link("link6")), contents(points)));
        }
        assertClose(results.get(0), results.get(4), 2e-5);
        IntStream.range(1, 4).forEach(k -> assertClose(results.get(k), results.get(4 + k), 3e-6));
    }
}
