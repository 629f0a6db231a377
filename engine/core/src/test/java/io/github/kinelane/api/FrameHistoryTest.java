package io.github.kinelane.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Backend;
import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.FrameLookup;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

class FrameHistoryTest {
    private static final long EPOCH = 1_700_000_000_000_000_000L;
    private static final long MILLI = 1_000_000;
    private final Kinelane engine = Kinelane.create();
    private final Random random = new Random(24);
    private final FrameHistory tree = new FrameHistory();
    private final Map<String, TreeMap<Long, Frame>> given = new HashMap<>();

    private Frame anyPose() {
        return new Frame()
                .setPosition(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .setQuaternionWxyz(
                        random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    private static Frame at(double x) {
        return new Frame().setPosition(x, 0, 0);
    }

    /** Samples for a second, in no order. */
    private void move(String child, String parent, int samples) {
        List<Long> times = new ArrayList<>(List.of(EPOCH, EPOCH + 1000 * MILLI));
        random.longs(samples, EPOCH, EPOCH + 1000 * MILLI).forEach(times::add);
        Collections.shuffle(times, random);
        for (long time : times) {
            // Some steps are slight, and others of any size.
            Frame pose = time / (100 * MILLI) % 2 == 0
                    ? anyPose()
                    : anyPose().setAxisAngle(1, 2, 3, 0.16 * random.nextDouble());
            assertTrue(tree.add(child, parent, time, pose));
            given.computeIfAbsent(child, name -> new TreeMap<>()).put(time, pose);
        }
    }

    private void fix(String child, String parent) {
        Frame pose = anyPose();
        tree.setStatic(child, parent, pose);
        given.put(child, new TreeMap<>(Map.of(0L, pose, Long.MAX_VALUE, pose)));
    }

    private void robot() {
        move("odom", "map", 3);
        move("base", "odom", 40);
        fix("mast", "base");
        fix("neck", "mast");
        move("head", "neck", 300);
        fix("lidar", "head");
        move("camera", "base", 10);
    }

    /** By JOML's slerp and matrices. */
    private Matrix4d expected(long time, String... edges) {
        Matrix4d product = new Matrix4d();
        for (String edge : edges) {
            Map.Entry<Long, Frame> before = given.get(edge).floorEntry(time);
            Map.Entry<Long, Frame> after = given.get(edge).ceilingEntry(time);
            double[] a = before.getValue().get(new double[7]);
            double[] b = after.getValue().get(new double[7]);
            double fraction = (time - before.getKey()) / Math.max(1.0, after.getKey() - before.getKey());
            product.translate(new Vector3d(a[0], a[1], a[2]).lerp(new Vector3d(b[0], b[1], b[2]), fraction))
                    .rotate(new Quaterniond(a[4], a[5], a[6], a[3])
                            .slerp(new Quaterniond(b[4], b[5], b[6], b[3]), fraction)
                            .normalize());
        }
        return product;
    }

    private FramePool sample(String frame, String base, Order order, long... times) {
        FramePool out = FramePool.allocate(times.length, order);
        tree.lookup(frame, base).sample(engine, times, out);
        return out;
    }

    private double x(String frame, String base, long time) {
        return sample(frame, base, Order.POSE, time).get(0, new Frame()).get(new double[7])[0];
    }

    @Test
    void agreesWithMatricesForTimesInAnyOrder() {
        robot();
        long[] times = random.longs(3000, EPOCH, EPOCH + 1000 * MILLI).toArray();
        times[0] = EPOCH;
        times[1] = EPOCH + 1000 * MILLI;
        Arrays.sort(times, 0, 2500);
        FramePool inMap = sample("lidar", "map", Order.POSE, times);
        FramePool inCamera = sample("lidar", "camera", Order.POSE, times);
        for (int k = 0; k < times.length; k++) {
            Matrix4d onBase = expected(times[k], "mast", "neck", "head", "lidar");
            assertArrayEquals(
                    expected(times[k], "odom", "base").mul(onBase).transpose().get(new double[16]),
                    inMap.get(k, new Frame()).getMatrixRowMajor(new double[16]),
                    1e-9);
            assertArrayEquals(
                    expected(times[k], "camera")
                            .invert()
                            .mul(onBase)
                            .transpose()
                            .get(new double[16]),
                    inCamera.get(k, new Frame()).getMatrixRowMajor(new double[16]),
                    1e-9);
        }
    }

    @Test
    void aResultDoesNotDependOnItsNeighboursOrTheBackEnd() {
        robot();
        long[] times = random.longs(2000, EPOCH, EPOCH + 100 * MILLI).sorted().toArray();
        FramePool together = sample("lidar", "camera", Order.ACCELERATION, times);
        FramePool alone = FramePool.allocate(times.length);
        FrameLookup lookup = tree.lookup("lidar", "camera");
        Kinelane scalar = Kinelane.builder().backend(Backend.SCALAR).build();
        for (int k = 0; k < times.length; k++) {
            lookup.sample(scalar, times, alone, k, k + 1);
            assertArrayEquals(
                    alone.get(k, new Frame()).get(new double[19]),
                    together.get(k, new Frame()).get(new double[19]));
        }
    }

    @Test
    void ratesAreThoseOfThePath() {
        move("base", "map", 0);
        move("head", "base", 0);
        fix("lidar", "head");
        move("camera", "map", 0);
        long time = EPOCH + 400 * MILLI;
        FramePool differenced = sample("lidar", "camera", Order.ACCELERATION, time);
        engine.recoverRates(
                sample("lidar", "camera", Order.POSE, time - 100_000),
                differenced,
                sample("lidar", "camera", Order.POSE, time + 100_000),
                1e-4);
        assertArrayEquals(
                differenced.get(0, new Frame()).get(new double[19]),
                sample("lidar", "camera", Order.ACCELERATION, time)
                        .get(0, new Frame())
                        .get(new double[19]),
                1e-4);
    }

    @Test
    void edgesAboveTheCommonAncestorDoNotCount() {
        tree.add("base", "map", 0, at(1e15));
        tree.setStatic("left", "base", at(0.25));
        tree.setStatic("right", "base", at(1.3));
        assertEquals(1.05, x("right", "left", 0));
        assertEquals(1.05, x("right", "left", Long.MIN_VALUE));
        assertEquals(0, x("left", "left", 5));
        assertEquals(List.of("right", "left"), tree.lookup("right", "left").edges());
    }

    @Test
    void nothingIsInterpolatedAcrossAChangeOfParent() {
        tree.setStatic("table", "map", at(100));
        tree.setStatic("hand", "map", at(200));
        for (int time = 0; time < 20_000; time += 10) {
            tree.add("cup", time < 10_000 ? "table" : "hand", time, at(time));
        }
        FramePool cup = sample("cup", "map", Order.POSE, 9985, 10_000, 9999, 10_005, 5);
        double[] found = IntStream.range(0, 5)
                .mapToDouble(k -> cup.get(k, new Frame()).get(new double[7])[0])
                .toArray();
        assertArrayEquals(new double[] {10_085, 10_200, 10_090, 10_205, 105}, found, 1e-9);
        assertEquals(List.of("cup", "table", "hand"), tree.lookup("cup", "map").edges());
        assertTrue(tree.lookup("cup", "map").covers(0, 19_990));
        assertFalse(tree.lookup("cup", "map").covers(0, 19_991));
    }

    private void assertRefused(String frame, String base, long time, String message) {
        String actual = assertThrows(IllegalArgumentException.class, () -> x(frame, base, time))
                .getMessage();
        assertTrue(actual.endsWith(message), actual);
    }

    @Test
    void errorsNameTheFramesAndTheTimes() {
        tree.add("base", "map", 1000 * MILLI, at(0));
        tree.add("base", "map", 2500 * MILLI, at(1));
        tree.setStatic("lidar", "base", at(0));
        tree.setStatic("moon", "earth", at(0));
        assertRefused("lidr", "map", 0, "there is no frame 'lidr'; the frames are base, earth, lidar, map, moon");
        assertRefused(
                "lidar",
                "map",
                1,
                "cannot find 'lidar' in 'map' at 0.000000001: 'base' in 'map' is known only from 1 to 2.5");
        assertRefused("map", "lidar", 2500 * MILLI + 1, "is known only from 1 to 2.5");
        assertRefused("lidar", "moon", 0, "two unconnected trees, under 'map' and 'earth'");
        tree.setStatic("map", "lidar", at(0));
        assertRefused("lidar", "map", 2000 * MILLI, "a loop: 'lidar' is in 'base' is in 'map' is in 'lidar'");
    }

    @Test
    void aLiveTreeKeepsItsWindowAndMakesNoGarbage() {
        FrameHistory live = FrameHistory.keeping(100);
        Frame pose = at(0);
        live.add("base", "map", 0, pose);
        FrameLookup lookup = live.lookup("base", "map");
        Kinelane scalar = Kinelane.builder().backend(Backend.SCALAR).build();
        FramePool out = FramePool.allocate(1, Order.POSE);
        long[] time = {0};
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int now = 20; now <= 100_000; now += 20) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int late = 0; late <= 10; late += 10) {
                live.add("base", "map", now - late, pose.setPosition(now - late, 0, 0));
            }
            time[0] = now - 15;
            lookup.sample(scalar, time, out);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertEquals(now - 15, out.get(0, pose).get(new double[7])[0], 1e-9);
        }
        assertEquals(0, least);
        assertEquals(List.of(new FrameHistory.Edge("base", "map", false, 11, 99_900, 100_000)), live.edges());
    }

    @Test
    void aRepeatedTimeReplacesAndSaysWhetherItDiffered() {
        assertTrue(tree.add("base", "map", 5, at(1)));
        assertTrue(tree.add("base", "map", 5, at(1)));
        assertFalse(tree.add("base", "map", 5, at(2)));
        assertEquals(2, x("base", "map", 5));
        assertFalse(tree.setStatic("base", "map", at(3)));
        assertEquals(3, x("base", "map", 99));
    }
}
