package io.github.kinelane.tests;

import static io.github.kinelane.tests.Fixtures.assertClose;
import static io.github.kinelane.tests.Fixtures.example;
import static io.github.kinelane.tests.Fixtures.fastest;
import static io.github.kinelane.tests.Fixtures.frame;
import static io.github.kinelane.tests.Fixtures.gaussians;
import static io.github.kinelane.tests.Fixtures.pool;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import io.github.kinelane.Backend;
import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.FrameTree;
import io.github.kinelane.IkBatch;
import io.github.kinelane.Jacobian;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.PointPool;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.RotationPool;
import io.github.kinelane.Scene;
import io.github.kinelane.cli.Main;
import io.github.kinelane.examples.TumblingBodies;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a fresh JVM can show. */
class RuntimeTest {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Steps the example, and prints what the stepping thread allocated, whether it ended on vectors, and a result. */
    static final class Loop {
        private Loop() {}

        public static void main(String[] args) {
            Kinelane engine = Kinelane.create();
            Kinelane.create();
            TumblingBodies world = new TumblingBodies(engine, 100);
            if (args[0].equals("warm")) {
                engine.warmUp(world::step);
            } else {
                world.step();
            }
            boolean heater = Thread.getAllStackTraces().keySet().stream()
                    .anyMatch(thread -> thread.getName().equals("kinelane-heater"));
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int step = Integer.parseInt(args[1]);
                    step > 0 || (args[0].equals("cold") && !engine.isVectorised());
                    step--) {
                world.step();
            }
            long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
            System.out.println(
                    bytes + ";" + engine.isVectorised() + ";" + heater + ";" + world.gripperFromTarget(7, new Frame()));
        }
    }

    private static String[] loop(String start, int steps, String... options) throws Exception {
        String out = Cli.forked(List.of(options), Loop.class, start, steps).ok().strip();
        return out.substring(out.lastIndexOf('\n') + 1).split(";");
    }

    @Test
    void aHundredThousandStepsRunWithNoCollectorInASmallHeap() throws Exception {
        assumeTrue(fastest() == Backend.VECTOR);
        String[] result =
                loop("warm", 100_000, VECTORS, "-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC", "-Xmx512m");
        assertTrue(Long.parseLong(result[0]) < 100_000, result[0]);
        assertEquals("true", result[1]);
    }

    @Test
    @Timeout(200)
    void theCallerMakesNoGarbageAcrossTheSwitchToVectors() throws Exception {
        assumeTrue(fastest() == Backend.VECTOR);
        assertTrue(Long.parseLong(loop("cold", 5000, VECTORS)[0]) < 100_000);
    }

    @Test
    void forcedBackEndsUseNoThreadAndGiveTheSameBits() throws Exception {
        assumeTrue(fastest() == Backend.VECTOR);
        String[] scalar = loop("plain", 50, VECTORS, "-Dkinelane.backend=scalar");
        String[] vector = loop("plain", 50, VECTORS, "-Dkinelane.backend=vector");
        assertEquals(List.of("false", "false"), List.of(scalar[1], scalar[2]));
        assertEquals(List.of("true", "false", scalar[3]), List.of(vector[1], vector[2], vector[3]));
    }

    @ParameterizedTest
    @CsvSource({"-Dnothing=1,--add-modules jdk.incubator.vector", "-XX:TieredStopAtLevel=1,C2"})
    void whereVectorsCannotRunItSaysWhyOnce(String option, String reason) throws Exception {
        Cli run = Cli.forked(reason.equals("C2") ? List.of(VECTORS, option) : List.of(option), Loop.class, "warm", 50);
        assertEquals(1, run.err().lines().filter(line -> line.contains(reason)).count(), run.err());
        assertEquals(
                loop("plain", 50, "-Dkinelane.backend=scalar")[3],
                run.ok().strip().split(";")[3]);
    }

    @Test
    void withoutFusedMultiplyAddResultsAreCloseAndMakeNoGarbage() throws Exception {
        String[] unfused = loop("plain", 200, VECTORS, "-XX:-UseFMA");
        Function<String, double[]> numbers = frame -> Arrays.stream(frame.split("[a-zA-Z\\[, ]+=|]"))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertClose(numbers.apply(loop("plain", 200)[3]), numbers.apply(unfused[3]), 1e-11);
        assertTrue(Long.parseLong(unfused[0]) < 100_000, unfused[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"de", "tr"})
    void theLocaleChangesNothing(String language) throws Exception {
        Object[] args = {"ik", example("puma560.dh.csv"), example("targets.csv"), "--format", "kitti"};
        assertEquals(
                Cli.run(args).ok(),
                Cli.forked(List.of("-Duser.language=" + language, "-Duser.country=" + language), Main.class, args)
                        .ok());
    }

    @Test
    void theApiAllocatesNothingOnceWarm() {
        try (Kinelane threaded =
                Kinelane.builder().backend(fastest()).threads(2).build()) {
            everyKindOfCall(threaded).forEach((name, call) -> {
                long least = Long.MAX_VALUE;
                for (int round = 0; round < 5; round++) {
                    long before = THREADS.getCurrentThreadAllocatedBytes();
                    call.run();
                    least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
                }
                assertEquals(0, least, name);
            });
        }
    }

    private static Map<String, Runnable> everyKindOfCall(Kinelane engine) {
        Random random = new Random(1);
        int size = 9000;
        FramePool frames = pool(random, size, Order.ACCELERATION);
        PointPool points = PointPool.allocate(size, Order.POSE);
        Frame frame = frame(random);
        Frame other = frame(random);
        RobotBatch arms = Arms.puma().newBatch(size);
        Jacobian jacobian = arms.newJacobian("link6");
        IkBatch closed = Arms.puma().ikBatch(size, "link6").build();
        IkBatch searched =
                Arms.puma().ikBatch(50, "link6").numerical().restarts(1).build();
        RotationPool angles = RotationPool.allocate(size, Parametrisation.BRYANT_ZYX);
        FrameTree tree = new FrameTree();
        tree.add(tree.add(FrameTree.ROOT, frames), frame);
        Scene scene = new Scene(10, Order.ACCELERATION);
        double[] numbers = gaussians(random, 27);
        double[] matrix = frame.getMatrixRowMajor(new double[16]);
        Map<String, Runnable> calls = new LinkedHashMap<>();
        calls.put("compose", () -> engine.compose(frame, frames, frames.upTo(Order.POSE)));
        calls.put("points", () -> engine.pointsToParent(frames.usingMatrix(), points, points));
        calls.put("tree", () -> engine.relative(tree, 1, FrameTree.ROOT, frames));
        calls.put("forward", () -> engine.forward(arms));
        calls.put("jacobian", () -> engine.jacobian(jacobian));
        calls.put("closed form", () -> engine.solve(closed));
        calls.put("search", () -> engine.solve(searched));
        calls.put("rotations", () -> engine.rotations().invert(angles, angles));
        calls.put(
                "copies",
                () -> frames.copyFromMatricesRowMajor(frames.get(3, other).getMatrixRowMajor(matrix), 0, 1, 1));
        calls.put(
                "single frame",
                () -> other.set(frame)
                        .compose(frame)
                        .invert()
                        .setAxisAngle(1, 2, 3, 40)
                        .setAngularVelocity(Basis.PARENT, 1, 2, 3));
        calls.put("single rotation", () -> Parametrisation.CRV.tangentRate(numbers, numbers, Basis.PARENT, numbers));
        calls.put("scene", () -> {
            long top = scene.add(Scene.ROOT, frame, "top");
            scene.reparentKeepingWorld(scene.add(Scene.ROOT, frame), scene.add(top, frame));
            engine.update(scene);
            scene.remove(scene.find("top"));
        });
        return calls;
    }
}
