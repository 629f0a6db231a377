package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.SCALAR;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.fastest;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.pool;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.Backend;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.FrameTree;
import io.github.kinelane.Indices;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.RotationPool;
import io.github.kinelane.Scene;
import io.github.kinelane.testing.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsTest {
    private static List<double[]> work(Kinelane engine) {
        Random random = new Random(1);
        int size = 20_003;
        RobotBatch arms = Arms.puma().batch(size).movingBase().links("link6").build();
        arms.joints().copyFrom(gaussians(random, size * 18), 0, 0, size);
        engine.compose(frame(random), pool(random, size, Order.ACCELERATION), arms.base());
        engine.forward(arms);
        PointPool points = PointPool.allocate(size, Order.POSE);
        engine.pointsToLocal(arms.link("link6").usingMatrix(), points, points);
        RotationPool angles = RotationPool.allocate(size, Parametrisation.BRYANT_ZYX, Order.VELOCITY);
        engine.rotations().convert(arms.link("link6"), angles);
        FrameTree tree = new FrameTree();
        engine.relative(
                tree,
                tree.add(tree.add(FrameTree.ROOT, arms.link("link6")), frame(random)),
                tree.add(FrameTree.ROOT, arms.base()),
                arms.base());
        Scene scene = new Scene(size, Order.POSE);
        long[] handles = new long[size];
        Arrays.setAll(handles, k -> scene.add(k < 9000 ? Scene.ROOT : handles[random.nextInt(9000)], frame(random)));
        engine.update(scene);
        scene.getWorlds(handles, arms.link("link6").upTo(Order.POSE));
        return Stream.of(points, angles, arms.base(), arms.link("link6"))
                .map(Fixtures::contents)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void resultsHaveTheSameBitsForAnyThreadCountAndBackEnd(int threads) {
        try (Kinelane engine =
                Kinelane.builder().backend(fastest()).threads(threads).build()) {
            assertArrayEquals(work(SCALAR).toArray(), work(engine).toArray());
        }
    }

    private static long workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("kinelane-worker"))
                .count();
    }

    @Test
    void closeEndsTheWorkers() {
        Kinelane engine = Kinelane.builder().threads(4).build();
        assertEquals(3, workers());
        engine.close();
        assertEquals(0, workers());
    }

    @Test
    void callersMayWorkOnDisjointRangesThatShareBlocks() throws Exception {
        FramePool frames = pool(new Random(2), 200, Order.VELOCITY);
        FramePool alone = pool(new Random(2), 200, Order.VELOCITY);
        PointPool points = PointPool.allocate(200, Order.POSE);
        PointPool expected = PointPool.allocate(200, Order.POSE);
        int[] edges = {0, 3, 69, 70, 133, 200};
        ExecutorService threads = Executors.newFixedThreadPool(edges.length);
        List<Future<?>> done = IntStream.range(1, edges.length)
                .<Future<?>>mapToObj(k -> threads.submit(() -> tumble(frames, points, edges[k - 1], edges[k])))
                .toList();
        tumble(alone, expected, 0, 200);
        for (Future<?> part : done) {
            part.get();
        }
        threads.shutdown();
        assertArrayEquals(contents(expected), contents(points));
    }

    private static void tumble(FramePool frames, PointPool points, int from, int to) {
        for (int step = 0; step < 20_000; step++) {
            ENGINE.step(frames, 0.01, from, to);
            ENGINE.pointsToParent(frames.usingMatrix(), points, points, from, to);
        }
    }

    @Test
    void aReaderOfOneMatrixLeavesNoStaleOnesForAnother() throws Exception {
        FramePool frames = FramePool.allocate(4096, Order.POSE);
        PointPool along = PointPool.repeating(4096, Precision.DOUBLE, 1, 0, 0);
        PointPool out = PointPool.allocate(4096, Order.POSE);
        int rounds = 20_000;
        AtomicInteger written = new AtomicInteger();
        AtomicInteger read = new AtomicInteger();
        Thread other = new Thread(() -> {
            for (int round = 1; round <= rounds; round++) {
                await(written, round);
                frames.getRotationMatrixRowMajor(0, new double[9]);
                read.set(round);
            }
        });
        other.setDaemon(true);
        other.start();
        for (int round = 1; round <= rounds; round++) {
            frames.fill(new Frame().setAxisAngle(0, 0, 1, round));
            written.set(round);
            ENGINE.pointsToParent(frames.usingMatrix(), along, out);
            await(read, round);
            assertEquals(Math.sin(round), out.get(4095, new double[3])[1], 1e-12);
        }
        other.join();
    }

    private static void await(AtomicInteger counter, int value) {
        while (counter.get() < value) {
            Thread.yield();
        }
    }

    private static List<Thread> workersBeyond(Set<Thread> earlier) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !earlier.contains(thread) && thread.getName().startsWith("kinelane-worker"))
                .toList();
    }

    @Test
    void theWorkersOfADroppedEngineEnd() throws InterruptedException {
        Set<Thread> earlier = Thread.getAllStackTraces().keySet();
        List<Kinelane> engines =
                new ArrayList<>(List.of(Kinelane.builder().threads(3).build()));
        assertEquals(2, workersBeyond(earlier).size());
        engines.clear();
        for (int round = 0; round < 600 && !workersBeyond(earlier).isEmpty(); round++) {
            System.gc();
            Thread.sleep(100);
        }
        assertEquals(List.of(), workersBeyond(earlier));
    }

    @Test
    void aViewByIndexLeavesAloneTheMatricesOfFramesThatAnotherThreadWrites() throws InterruptedException {
        Kinelane scalar = Kinelane.builder().backend(Backend.SCALAR).build();
        FramePool frames = FramePool.allocate(64, Order.POSE);
        FramePool first = frames.at(Indices.of(new int[512], 512, 64));
        PointPool many = PointPool.allocate(512, Order.POSE);
        AtomicBoolean done = new AtomicBoolean();
        Thread reader = new Thread(() -> {
            while (!done.get()) {
                scalar.pointsToParent(first, many, many);
            }
        });
        reader.start();
        PointPool unit = PointPool.allocate(64, Order.POSE);
        unit.set(63, new double[] {1, 0, 0});
        PointPool out = PointPool.allocate(64, Order.POSE);
        Frame frame = new Frame();
        int stale = 0;
        for (int round = 0; round < 500_000; round++) {
            frames.set(63, frame.setAxisAngle(0, 0, 1, round));
            scalar.pointsToParent(frames.usingMatrix(), unit, out, 63, 64);
            stale += Math.abs(out.get(63, new double[3])[0] - Math.cos(round)) > 1e-9 ? 1 : 0;
        }
        done.set(true);
        reader.join();
        assertEquals(0, stale);
    }
}
