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
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A tree that a controller keeps. */
class LiveHistoryTest {
    private static final long TENTH = 100_000_000;
    private final FrameHistory tree = FrameHistory.keeping(100 * TENTH);
    private final Kinelane engine = Kinelane.builder().backend(Backend.SCALAR).build();

    private boolean add(String child, long tenths) {
        return tree.add(child, "odom", tenths * TENTH, new Frame().setPosition((double) tenths, 0, 0));
    }

    private void drive(String child, long from, long to) {
        LongStream.rangeClosed(from, to).forEach(tenths -> assertTrue(add(child, tenths)));
    }

    private double x(FrameLookup lookup, long nanos) {
        FramePool out = FramePool.allocate(1, Order.POSE);
        lookup.sample(engine, new long[] {nanos}, out);
        return out.get(0, new double[7])[0];
    }

    @Test
    void afterAResetSamplesAreRefusedUntilTheTreeIsCleared() {
        tree.setStatic("lidar", "base", new Frame());
        drive("base", 0, 600);
        FrameLookup lookup = tree.lookup("lidar", "odom");
        assertFalse(add("base", 0) || add("base", 1));
        tree.clearSamples();
        assertFalse(lookup.covers(550 * TENTH));
        drive("base", 0, 50);
        assertEquals(20, x(lookup, 20 * TENTH));
        tree.clear();
        assertFalse(tree.has("lidar") || lookup.covers(20 * TENTH));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> lookup.check(0))
                .getMessage()
                .contains("no frame 'lidar'"));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 300})
    void oneStrayStampCostsNothing(int before) {
        drive("other", 250, 300);
        drive("base", 0, before);
        add("base", 1_000_000);
        assertFalse(add("base", 301));
        drive("base", 302, 320);
        assertEquals(310, x(tree.lookup("base", "odom"), 310 * TENTH));
        assertEquals(before > 0, tree.lookup("base", "other").covers(280 * TENTH));
        assertFalse(tree.lookup("base", "odom").covers(321 * TENTH));
    }

    @Test
    void afterALongPauseTheEdgeGoesOn() {
        drive("base", 0, 50);
        drive("base", 5000, 5200);
        assertEquals(
                List.of(new FrameHistory.Edge("base", "odom", false, 101, 5100 * TENTH, 5200 * TENTH)), tree.edges());
    }

    @Test
    void framesThatHaveEndedAreLetGoAndMayComeBack() {
        drive("car0", 0, 10);
        FrameLookup first = tree.lookup("car0", "odom");
        for (int car = 1; car < 1000; car++) {
            drive("car" + car, 10 * car, 10 * car + 10);
            assertTrue(tree.edges().size() <= 23 && tree.has("car" + Math.max(0, car - 10)));
        }
        assertFalse(tree.has("car0") || first.covers(0));
        drive("car0", 10_000, 10_001);
        assertEquals(10_001, x(first, 10_001 * TENTH));
        assertTrue(tree.remove("car0"));
        assertFalse(tree.remove("car0") || tree.remove("odom") || first.covers(10_001 * TENTH));
    }

    /** Moving all samples for each would take many minutes. */
    @Test
    void samplesMayComeInFallingOrder() {
        FrameHistory all = new FrameHistory();
        Frame pose = new Frame();
        for (int time = 500_000; time >= 0; time--) {
            all.add("base", "odom", time, pose.setPosition(time, 0, 0));
        }
        assertArrayEquals(LongStream.rangeClosed(0, 500_000).toArray(), all.times("base"));
        assertEquals(123_456, x(all.lookup("base", "odom"), 123_456));
    }

    @Test
    void aLoopAboveTheCommonAncestorIsNotOnTheWay() {
        drive("base", 0, 2);
        tree.setStatic("odom", "ned", new Frame());
        tree.setStatic("ned", "odom", new Frame());
        assertEquals(1, x(tree.lookup("base", "odom"), TENTH));
        assertEquals(-1, x(tree.lookup("odom", "base"), TENTH));
    }

    /** It counts look-ups and not time: each reader may end the one that it has begun, and one more that was ahead. */
    @Test
    void busyReadersDoNotStarveTheWriter() throws InterruptedException {
        drive("base", 0, 1);
        AtomicInteger lookUps = new AtomicInteger();
        AtomicBoolean done = new AtomicBoolean();
        List<Thread> readers = Stream.generate(() -> new Thread(() -> {
                    FrameLookup lookup = tree.lookup("base", "odom");
                    long[] times = new long[100_000];
                    FramePool out = FramePool.allocate(times.length, Order.POSE);
                    while (!done.get() && lookUps.incrementAndGet() < 5000) {
                        lookup.sample(engine, times, out);
                    }
                }))
                .limit(3)
                .toList();
        readers.forEach(Thread::start);
        while (lookUps.get() < 10) {
            Thread.sleep(1);
        }
        int[] waits = new int[21];
        for (int k = 0; k < waits.length; k++) {
            int before = lookUps.get();
            add("base", 2 + k);
            waits[k] = lookUps.get() - before;
            Thread.sleep(2);
        }
        done.set(true);
        for (Thread reader : readers) {
            reader.join();
        }
        assertTrue(lookUps.get() < 5000 && IntStream.of(waits).sorted().toArray()[10] <= 6, Arrays.toString(waits));
    }
}
