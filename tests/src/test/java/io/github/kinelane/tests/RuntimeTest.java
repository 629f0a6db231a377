package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.example;
import static io.github.kinelane.testing.Fixtures.fastest;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.pool;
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
import io.github.kinelane.LinkPoint;
import io.github.kinelane.MatrixOrder;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.RotationPool;
import io.github.kinelane.Scene;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Main;
import io.github.kinelane.examples.Swarm;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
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
            Swarm world = new Swarm(engine, 100);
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
            System.out.println(bytes + ";" + engine.isVectorised() + ";" + heater + ";" + world.body(7, new Frame()));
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
    @CsvSource({
        "-Dnothing=1,--add-modules jdk.incubator.vector",
        "-XX:TieredStopAtLevel=1,C2",
        "-XX:CompilationMode=quick-only,C2"
    })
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

    private static void addRealArmCalls(Kinelane engine, Map<String, Runnable> calls) {
        Random random = new Random(3);
        Robot leaning = Robot.of(
                "leaning",
                Arms.puma().joints().stream()
                        .map(joint -> joint.withOrigin(
                                new Frame().setAxisAngle(1, 0, 0, 0.01).compose(joint.origin())))
                        .toList());
        Map.of(
                        "a leaning arm",
                        leaning.ikBatch(50, "link6"),
                        "a posture",
                        leaning.ikBatch(50, "link6").weights(1, 0, 0, 0).holdPosture(),
                        "a mobile base",
                        Arms.everyKind(random).ikBatch(50, "tip"))
                .forEach((name, builder) -> {
                    IkBatch batch = builder.build();
                    engine.copy(
                            Arms.forward(
                                    leaning,
                                    "link6",
                                    random.doubles(6 * 50, -1, 1).toArray()),
                            batch.targets());
                    calls.put(name, () -> engine.follow(batch));
                });
    }

    private static void addViewCalls(Kinelane engine, FramePool frames, Map<String, Runnable> calls) {
        int size = frames.size();
        int[] indices = new Random(2).ints(size, 0, 50).toArray();
        int[] runs = Arrays.stream(indices).sorted().toArray();
        FramePool few = FramePool.allocate(50);
        FramePool floats = FramePool.allocate(size, Order.POSE, Precision.FLOAT);
        double[] numbers = new double[42 * size];
        float[][] columns = new float[19][size];
        FloatBuffer buffer = ByteBuffer.allocateDirect(64 * size).asFloatBuffer();
        PointPool wrapped = PointPool.wrap(new double[3 * size]);
        PointPool moving = PointPool.allocate(size, Order.ACCELERATION);
        RobotBatch arms = Arms.puma()
                .batch(size)
                .points(List.of(new LinkPoint("link4", 1, 2, 3)))
                .build();
        Jacobian jacobian = arms.newJacobian("link6");
        Frame frame = new Frame();
        calls.put("arrays", () -> {
            frames.copyTo(numbers, 0, 0, size);
            frames.copyFrom(numbers, 0, 0, size);
        });
        calls.put("columns", () -> {
            frames.copyTo(columns, 0, 0, size);
            frames.copyFrom(columns, 0, 0, size);
        });
        calls.put("buffers", () -> {
            frames.matrices(MatrixOrder.COLUMN_MAJOR).copyTo(buffer, 0, 0, size);
            frames.matrices(MatrixOrder.COLUMN_MAJOR).copyFrom(buffer, 0, 0, size);
        });
        calls.put("pools", () -> floats.copyFrom(frames, 1, 0, size - 1));
        calls.put(
                "parts", () -> frames.part(Part.ANGULAR_VELOCITY, Basis.PARENT).copyFrom(numbers, 0, 0, size));
        calls.put("by index", () -> engine.relative(few.at(indices), few.at(runs), frames));
        calls.put("indexed points", () -> engine.pointsToParent(few.at(indices), wrapped, wrapped));
        calls.put("runs", () -> engine.pointsToLocal(few.at(runs), moving, moving));
        calls.put("wrapped", () -> engine.pointsToParent(frame, wrapped, wrapped));
        calls.put("scatter", () -> few.part(Part.VELOCITY).scatterAdd(wrapped, indices, size));
        calls.put("rollout", () -> {
            engine.step(arms.joints(), 0.1);
            engine.forward(arms);
        });
        calls.put(
                "Jacobians out", () -> jacobian.matrices(MatrixOrder.ROW_MAJOR).copyTo(numbers, 0, 0, size));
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
        addViewCalls(engine, frames, calls);
        calls.put("tree", () -> engine.relative(tree, 1, FrameTree.ROOT, frames));
        calls.put("forward", () -> engine.forward(arms));
        calls.put("jacobian", () -> engine.jacobian(jacobian));
        calls.put("closed form", () -> engine.solve(closed));
        calls.put("search", () -> engine.solve(searched));
        addRealArmCalls(engine, calls);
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
        calls.put(
                "look-ups",
                () -> assertEquals(
                        Parametrisation.BRYANT_ZYX.size(),
                        jacobian.columns().size() - Parametrisation.euler("zxz").size()));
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
