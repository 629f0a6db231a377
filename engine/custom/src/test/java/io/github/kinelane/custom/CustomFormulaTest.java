package io.github.kinelane.custom;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.SCALAR;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.example;
import static io.github.kinelane.testing.Fixtures.fastest;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.pool;
import static io.github.kinelane.testing.Fixtures.upTo;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.Robots;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Users' formulas against plain Java, against the engine's own operations, and between back ends. */
class CustomFormulaTest {
    private static final int SIZE = 301;

    private final Random random = new Random(11);

    /**
     * The same mathematics twice: as a formula, and on plain numbers. Every operation keeps its values near 1, so that
     * errors stay small.
     */
    private record Step(BinaryOperator<Scalar> symbolic, DoubleBinaryOperator plain) {}

    private static final List<Step> STEPS = List.of(
            new Step((a, b) -> a.plus(b).times(0.5), (a, b) -> (a + b) * 0.5),
            new Step((a, b) -> a.minus(b).over(3), (a, b) -> (a - b) / 3),
            new Step((a, b) -> a.times(b).over(b.squared().plus(1)), (a, b) -> a * b / (b * b + 1)),
            new Step((a, b) -> a.min(b).negate(), (a, b) -> -Math.min(a, b)),
            new Step((a, b) -> a.max(b).abs().plus(0.5).sqrt(), (a, b) -> Math.sqrt(Math.abs(Math.max(a, b)) + 0.5)),
            new Step((a, b) -> a.sin().times(b.cos()), (a, b) -> Math.sin(a) * Math.cos(b)),
            new Step((a, b) -> a.squared().negate().exp(), (a, b) -> Math.exp(-a * a)),
            new Step((a, b) -> a.squared().plus(1).log(), (a, b) -> Math.log(a * a + 1)),
            new Step((a, b) -> Scalar.atan2(a, b.abs().plus(1)), (a, b) -> Math.atan2(a, Math.abs(b) + 1)),
            new Step(
                    (a, b) -> a.atMost(b)
                            .and(a.above(0).not())
                            .pick(a.minus(b).times(a).sin(), Scalar.of(0)),
                    (a, b) -> a <= b && !(a > 0) ? Math.sin((a - b) * a) : 0));

    private static <T> T unfold(long seed, int length, List<T> inputs, Function<Step, BinaryOperator<T>> meaning) {
        Random choices = new Random(seed);
        List<T> values = new ArrayList<>(inputs);
        for (int k = 0; k < length; k++) {
            T earlier = values.get(choices.nextInt(values.size()));
            values.add(meaning.apply(STEPS.get(choices.nextInt(STEPS.size())))
                    .apply(values.get(values.size() - 1), earlier));
        }
        return values.stream().reduce(meaning.apply(STEPS.get(0))).orElseThrow();
    }

    private static double[] run(Kernel kernel, Kinelane engine, Precision precision, double[] x) {
        double[] out = new double[x.length];
        float[] narrow = new float[x.length];
        IntStream.range(0, x.length).forEach(k -> narrow[k] = (float) x[k]);
        Binding binding = kernel.bind().set("s", 0.25);
        if (precision == Precision.DOUBLE) {
            binding.set("x", x).set("out", out).run(engine);
        } else {
            binding.set("x", narrow).set("out", narrow).run(engine);
            Arrays.setAll(out, k -> narrow[k]);
        }
        return out;
    }

    @ParameterizedTest
    @CsvSource({"1, 5, DOUBLE", "2, 12, FLOAT", "3, 70, DOUBLE", "4, 50, FLOAT"})
    void randomFormulasAgreeWithPlainJavaAndBetweenBackEnds(long seed, int length, Precision precision) {
        Kernel kernel = Kernels.compile(f ->
                f.write("out", unfold(seed, length, List.of(f.uniform("s"), f.scalars("x")), Step::symbolic)));
        double[] x = random.doubles(20_001, -2, 2).toArray();
        double[] expected = Arrays.stream(x)
                .map(value -> unfold(seed, length, List.of(0.25, value), step -> step.plain::applyAsDouble))
                .toArray();
        assertClose(expected, run(kernel, SCALAR, precision, x), precision == Precision.DOUBLE ? 1e-13 : 1e-5);

        x[40] = 1e30;
        x[90] = Double.NaN;
        try (Kinelane threads = Kinelane.builder().backend(fastest()).threads(3).build()) {
            assertArrayEquals(run(kernel, SCALAR, precision, x), run(kernel, threads, precision, x));
        }
    }

    @Test
    void manyRandomFormulasAgreeWithPlainJava() {
        double[] x = random.doubles(50, -2, 2).toArray();
        for (int seed = 10; seed < 30; seed++) {
            int own = seed;
            int length = seed == 10 ? 600 : seed;
            Kernel kernel = Kernels.compile(f ->
                    f.write("out", unfold(own, length, List.of(f.uniform("s"), f.scalars("x")), Step::symbolic)));
            assertClose(
                    Arrays.stream(x)
                            .map(value -> unfold(own, length, List.of(0.25, value), step -> step.plain::applyAsDouble))
                            .toArray(),
                    run(kernel, SCALAR, Precision.DOUBLE, x),
                    1e-12);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theFunctionsAreWithinAFewUlpsOverTheirWholeRange(Precision precision) {
        boolean floats = precision == Precision.FLOAT;
        double[] x = DoubleStream.concat(
                        DoubleStream.of(
                                0,
                                1,
                                -1,
                                Double.MIN_VALUE,
                                Float.MIN_VALUE,
                                Double.MAX_VALUE,
                                Float.MAX_VALUE,
                                709.7,
                                -745,
                                88.7,
                                -103,
                                Double.NaN,
                                Double.POSITIVE_INFINITY,
                                Double.NEGATIVE_INFINITY),
                        IntStream.range(0, 40_000)
                                .mapToDouble(k -> Math.scalb(
                                        random.nextDouble(-1, 1),
                                        k % 2 == 0
                                                ? random.nextInt(-3, 11)
                                                : random.nextInt(-1070, 1020) / (floats ? 7 : 1))))
                .map(value -> floats ? (float) value : value)
                .toArray();
        List<Step> functions = List.of(
                new Step((a, b) -> a.exp(), (a, b) -> StrictMath.exp(a)),
                new Step((a, b) -> a.log(), (a, b) -> StrictMath.log(a)),
                new Step((a, b) -> a.asin(), (a, b) -> StrictMath.asin(a)),
                new Step((a, b) -> a.acos(), (a, b) -> StrictMath.acos(a)),
                new Step((a, b) -> a.atan(), (a, b) -> StrictMath.atan(a)),
                new Step((a, b) -> a.min(1).max(-1).tan(), (a, b) -> StrictMath.tan(Math.max(Math.min(a, 1), -1))));
        for (Step function : functions) {
            double[] out = run(
                    Kernels.compile(f -> f.write("out", function.symbolic.apply(f.scalars("x"), f.uniform("s")))),
                    SCALAR,
                    precision,
                    x);
            for (int k = 0; k < x.length; k++) {
                double exact = function.plain.applyAsDouble(x[k], 0);
                double expected = floats ? (float) exact : exact;
                double ulp = floats ? Math.ulp((float) exact) : Math.ulp(exact);
                assertEquals(
                        expected,
                        out[k],
                        Double.isFinite(expected) ? 4 * ulp : 0,
                        functions.indexOf(function) + " of " + x[k]);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theFrameAlgebraIsTheEngines(Order order) {
        FramePool first = pool(random, SIZE, order);
        FramePool second = pool(random, SIZE, order);
        Frame shared = frame(random);
        FramePool out = FramePool.allocate(SIZE, order);
        PointPool points = PointPool.allocate(SIZE, order);
        points.copyFrom(gaussians(random, SIZE * points.width()), 0, 0, SIZE);
        PointPool moved = PointPool.allocate(SIZE, order);
        Kernels.compile(f -> {
                    MovingFrame a = f.frames("a");
                    f.write(
                            "out",
                            a.compose(f.frames("b"))
                                    .relative(f.uniformFrame("c"))
                                    .invert()
                                    .inverseCompose(a));
                    f.write("moved", f.frames("b").toLocal(a.toParent(f.points("p"))));
                })
                .bind()
                .set("a", first)
                .set("b", second)
                .set("c", shared)
                .set("out", out)
                .set("p", points)
                .set("moved", moved)
                .run(SCALAR);

        SCALAR.pointsToParent(first, points, points);
        SCALAR.pointsToLocal(second, points, points);
        assertClose(contents(points), contents(moved), 1e-12);
        for (int k = 0; k < SIZE; k++) {
            assertClose(
                    upTo(
                            order,
                            at(first, k)
                                    .compose(at(second, k))
                                    .relative(shared)
                                    .invert()
                                    .inverseCompose(at(first, k))),
                    at(out, k),
                    1e-11);
        }
    }

    @Test
    void aStepInPlaceIsTheEnginesAndRefreshesTheMatrices() {
        FramePool bodies = pool(random, SIZE, Order.ACCELERATION);
        FramePool expected = FramePool.allocate(SIZE);
        SCALAR.copy(bodies, expected);
        bodies.getRotationMatrixRowMajor(5, new double[9]);
        Kernels.compile(f -> f.write(
                        "b",
                        f.frames("b")
                                .withAngularVelocity(Basis.PARENT, f.uniformVector("spin"))
                                .step(f.uniform("dt"))))
                .bind()
                .set("b", bodies)
                .set("dt", 0.1)
                .set("spin", new double[] {1, 2, 3})
                .run(ENGINE, 3, 290);

        expected.part(Part.ANGULAR_VELOCITY, Basis.PARENT)
                .copyFrom(PointPool.repeating(SIZE, Precision.DOUBLE, 1, 2, 3), 3, 3, 287);
        SCALAR.step(expected, 0.1, 3, 290);
        assertClose(contents(expected), contents(bodies), 1e-13);
        assertClose(
                expected.getRotationMatrixRowMajor(5, new double[9]),
                bodies.getRotationMatrixRowMajor(5, new double[9]),
                1e-13);
    }

    @Test
    void viewsAreReadBeforeAnyOfThemIsWritten() {
        FramePool bodies = pool(random, SIZE, Order.ACCELERATION);
        FramePool others = pool(random, 7, Order.POSE);
        int[] indices = random.ints(SIZE, 0, 7).toArray();
        double[] before = contents(bodies);
        double[] wrapped = new double[4 * SIZE];
        Kernels.compile(f -> {
                    MovingFrame body = f.frames("bodies");
                    f.write("r", body.velocity());
                    f.write("v", body.acceleration());
                    f.write("a", body.position());
                    f.write("q", f.frames("others").rotation().slerp(f.rotations("q"), Scalar.of(0)));
                    f.write("array", f.vectors("r"));
                })
                .bind()
                .set("bodies", bodies)
                .set("r", bodies.part(Part.POSITION))
                .set("v", bodies.part(Part.VELOCITY))
                .set("a", bodies.part(Part.ACCELERATION))
                .set("q", bodies.rotations())
                .set("others", others.at(indices))
                .set("array", PointPool.wrap(wrapped, 1, 4, SIZE))
                .run(ENGINE);
        double[] after = contents(bodies);
        for (int k = 0, at = 0; k < SIZE; k++, at += 19) {
            assertArrayEquals(
                    new double[] {before[at + 8], before[at + 14], before[at + 1], before[at + 1], 0},
                    new double[] {after[at + 1], after[at + 8], after[at + 14], wrapped[4 * k + 2], wrapped[4 * k]});
            assertEquals(others.get(indices[k], new double[7])[4], after[at + 4], 1e-15);
        }
    }

    @Test
    void aRobotsLinksAreThoseOfForwardKinematics() throws IOException {
        for (String file : List.of("gripper-arm.urdf", "ur5.dh.csv")) {
            Robot robot = Robots.read(example(file));
            RobotBatch batch = robot.newBatch(SIZE);
            batch.joints().copyFrom(gaussians(random, SIZE * batch.joints().width()), 0, 0, SIZE);
            SCALAR.forward(batch);
            String joint = robot.inputs().get(1).name();
            double velocity = batch.joints().getVelocity(9, 1);
            Binding binding = Kernels.compile(f -> {
                        Joints joints = f.joints("q", robot);
                        robot.links().forEach(link -> f.write(link, joints.link(link)));
                        f.write("q", joints.withPosition(joint, joints.velocity(joint)));
                    })
                    .bind()
                    .set("q", batch.joints());
            List<FramePool> links =
                    robot.links().stream().map(link -> FramePool.allocate(SIZE)).toList();
            IntStream.range(0, links.size())
                    .forEach(k -> binding.set(robot.links().get(k), links.get(k)));
            binding.run(SCALAR);
            assertEquals(velocity, batch.joints().getPosition(9, 1));
            for (int k = 0; k < links.size() * SIZE; k++) {
                assertClose(
                        at(batch.link(robot.links().get(k / SIZE)), k % SIZE),
                        at(links.get(k / SIZE), k % SIZE),
                        1e-12);
            }
        }
    }

    private static void refused(String message, Executable mistake) {
        String actual = assertThrows(IllegalArgumentException.class, mistake).getMessage();
        assertTrue(actual.contains(message), actual);
    }

    @Test
    void mistakesAreToldInTheUsersTermsBeforeAnythingIsWritten() {
        String odd = "k\"; } //";
        Kernel kernel = Kernels.compile(f -> {
            f.write("speed", f.frames("bodies").velocity().norm().times(f.uniform(odd)));
            f.write("copy", f.frames("bodies").withAcceleration(Vec3.ZERO));
        });
        FramePool bodies = pool(random, 4, Order.ACCELERATION);
        double[] speed = new double[4];
        Supplier<Binding> good = () -> kernel.bind()
                .set("bodies", bodies)
                .set("speed", speed)
                .set("copy", FramePool.allocate(4))
                .set(odd, 2);
        refused("no 'bodys'; its names are ['bodies'", () -> good.get().set("bodys", bodies));
        refused("is not set", () -> kernel.bind().set("speed", speed).run(SCALAR));
        refused("'bodies' needs a FramePool", () -> good.get().set("bodies", speed));
        refused("must be finite", () -> good.get().set(odd, Double.NaN));
        refused(
                "'bodies' has 5 items, but 'speed' has 4",
                () -> good.get().set("bodies", FramePool.allocate(5)).run(SCALAR));
        refused(
                "is DOUBLE, but 'speed' is FLOAT",
                () -> good.get().set("speed", new float[4]).run(SCALAR));
        refused(
                "of 'bodies', whose order is only POSE",
                () -> good.get().set("bodies", bodies.upTo(Order.POSE)).run(SCALAR));
        refused(
                "writes an acceleration of 'copy'",
                () -> good.get()
                        .set("copy", FramePool.allocate(4, Order.VELOCITY))
                        .run(SCALAR));
        refused(
                "'bodies' shares memory with other items",
                () -> good.get().set("copy", bodies.at(new int[4])).run(SCALAR));
        refused(
                "shares memory",
                () -> good.get()
                        .set("copy", bodies)
                        .set("bodies", bodies.at(new int[4]))
                        .run(SCALAR));
        assertThrows(
                IndexOutOfBoundsException.class,
                () -> good.get()
                        .set("bodies", bodies.at(new int[] {0, 1, 2, 4}))
                        .run(SCALAR));
        assertArrayEquals(new double[4], speed);
        good.get().run(SCALAR);
        assertTrue(speed[3] > 0);

        refused("writes nothing", () -> Kernels.compile(f -> f.frames("a")));
        refused(
                "used both as",
                () -> Kernels.compile(f -> f.write("a", f.frames("a").position())));
        refused(
                "another formula",
                () -> Kernels.compile(outer -> Kernels.compile(f -> f.write("a", outer.scalars("b")))));
        for (int length : new int[] {110_000, Integer.MAX_VALUE}) {
            refused(
                    "too large",
                    () -> Kernels.compile(f -> f.write(
                            "a",
                            Stream.iterate(f.scalars("a"), Scalar::sqrt)
                                    .skip(length)
                                    .findFirst()
                                    .orElseThrow())));
        }
    }
}
