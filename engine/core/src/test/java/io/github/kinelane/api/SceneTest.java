package io.github.kinelane.api;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.copy;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.pool;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Order;
import io.github.kinelane.Precision;
import io.github.kinelane.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SceneTest {
    private final Random random = new Random(1);
    private final Map<Long, Long> parents = new LinkedHashMap<>();
    private final Map<Long, Frame> locals = new HashMap<>();
    private final Scene scene = new Scene(4, Order.ACCELERATION);

    private Frame world(long handle) {
        return handle == Scene.ROOT ? new Frame() : copy(locals.get(handle)).compose(world(parents.get(handle)));
    }

    private boolean isAtOrBelow(long handle, long ancestor) {
        return handle == ancestor || (handle != Scene.ROOT && isAtOrBelow(parents.get(handle), ancestor));
    }

    private long any() {
        return random.nextInt(8) == 0 || parents.isEmpty()
                ? Scene.ROOT
                : List.copyOf(parents.keySet()).get(random.nextInt(parents.size()));
    }

    @Test
    void randomEditsAgreeWithANaiveModel() {
        for (int round = 0; round < 4000; round++) {
            edit(any(), any(), round);
            if (random.nextInt(4) == 0) {
                ENGINE.update(scene);
            }
            long a = any();
            long b = any();
            assertEquals(parents.size(), scene.size());
            assertClose(world(a), scene.getWorld(a, new Frame()), 1e-6);
            assertClose(world(a).compose(world(b).invert()), scene.getRelative(a, b, new Frame()), 1e-6);
        }
        assertTrue(scene.size() > 100);
    }

    private void edit(long frame, long other, int round) {
        int kind = frame == Scene.ROOT ? 0 : random.nextInt(30);
        if (kind < 16) {
            Frame local = frame(random);
            long added = scene.add(other, local, "n" + round);
            parents.put(added, other);
            locals.put(added, local);
            assertEquals(added, scene.find("n" + round));
        } else if (kind == 16) {
            String name = scene.name(frame);
            List<Long> gone = parents.keySet().stream()
                    .filter(handle -> isAtOrBelow(handle, frame))
                    .toList();
            scene.remove(frame);
            gone.forEach(parents::remove);
            gone.forEach(handle -> assertRefused("stale", () -> scene.getLocal(handle, new Frame())));
            assertRefused(name, () -> scene.find(name));
        } else if (kind < 23) {
            locals.put(frame, frame(random));
            scene.setLocal(frame, locals.get(frame));
        } else if (isAtOrBelow(other, frame)) {
            assertRefused("cycle", () -> scene.reparentKeepingWorld(frame, other));
        } else if (kind < 28) {
            scene.reparentKeepingLocal(frame, other);
            parents.put(frame, other);
        } else {
            Frame before = world(frame);
            scene.reparentKeepingWorld(frame, other);
            parents.put(frame, scene.parent(frame));
            locals.put(frame, scene.getLocal(frame, new Frame()));
            assertClose(before, world(frame), 1e-6);
            assertEquals(other, scene.parent(frame));
        }
    }

    @ParameterizedTest
    @CsvSource({"POSE, DOUBLE, 1e-12", "ACCELERATION, DOUBLE, 1e-9", "POSE, FLOAT, 1e-4"})
    void wideLevelsAgreeWithANaiveModel(Order order, Precision precision, double tolerance) {
        Scene wide = new Scene(3000, order, precision);
        List<Long> handles = new ArrayList<>(List.of(Scene.ROOT));
        while (handles.size() <= 3000) {
            long parent = handles.get(random.nextInt(1 + handles.size() / 3));
            Frame local = frame(random);
            long added = wide.add(parent, local);
            handles.add(added);
            parents.put(added, parent);
            locals.put(added, local);
        }
        ENGINE.update(wide);
        int width = FramePool.allocate(0, order).width();
        for (long handle : handles) {
            assertClose(
                    world(handle).get(new double[width]),
                    wide.getWorld(handle, new Frame()).get(new double[width]),
                    tolerance);
        }
    }

    @Test
    void aStaleHandleStaysStaleWhenItsSlotIsReused() {
        long first = scene.add(Scene.ROOT, new Frame(), "a");
        assertRefused("'a'", () -> scene.add(Scene.ROOT, new Frame(), "a"));
        scene.remove(first);
        long second = scene.add(Scene.ROOT, new Frame(), "a");
        assertFalse(scene.contains(first));
        assertTrue(scene.contains(second));
        Scene other = new Scene(4, Order.POSE);
        other.add(Scene.ROOT, new Frame());
        assertRefused("another scene", () -> other.remove(second));
    }

    @Test
    void poolsGoInAndOutAndScenesStep() {
        long[] handles = new long[40];
        Arrays.setAll(handles, k -> scene.add(k < 20 ? Scene.ROOT : handles[k - 20], new Frame()));
        FramePool given = pool(random, 40, Order.ACCELERATION);
        scene.setLocals(handles, given);
        ENGINE.step(scene, 0.1);
        ENGINE.step(given, 0.1);
        ENGINE.update(scene);
        FramePool worlds = FramePool.allocate(40);
        scene.getWorlds(handles, worlds);
        IntStream.range(20, 40)
                .forEach(k -> assertClose(at(given, k).compose(at(given, k - 20)), at(worlds, k), 1e-13));
    }

    @Test
    void relativesUnderADistantParentLoseNothingToItsDistance() {
        Scene floats = new Scene(4, Order.POSE, Precision.FLOAT);
        long ship = floats.add(Scene.ROOT, new Frame().setPosition(6.4e6, 0, 0).setAxisAngle(0, 0, 1, 0.6));
        long seat = floats.add(ship, new Frame().setPosition(0.25, 0, 0));
        long lamp = floats.add(floats.add(ship, new Frame().setPosition(1, 0, 0)), new Frame().setPosition(0.3, 0, 0));
        Frame expected = new Frame().setPosition(1.05, 0, 0);
        assertClose(expected, floats.getRelative(lamp, seat, new Frame()), 1e-7);
        ENGINE.update(floats);
        assertClose(expected, floats.getRelative(lamp, seat, new Frame()), 1e-7);
        floats.reparentKeepingWorld(lamp, seat);
        assertClose(expected, floats.getLocal(lamp, new Frame()), 1e-7);
    }

    @Test
    void withTheOriginMovedAFloatBodyTravelsAgain() {
        Scene floats = new Scene(2, Order.VELOCITY, Precision.FLOAT);
        long body = floats.add(Scene.ROOT, new Frame().setPosition(40_000, 7, 0).setVelocity(0.1, 0, 0));
        long child = floats.add(body, new Frame().setPosition(0, 0, 2));
        ENGINE.update(floats);
        floats.moveOrigin(40_000, 4, 1);
        for (int step = 0; step < 600; step++) {
            ENGINE.step(floats, 1.0 / 60);
        }
        assertClose(new double[] {1, 3, 1}, floats.getWorld(child, new Frame()).getPosition(new double[3]), 1e-4);
    }
}
