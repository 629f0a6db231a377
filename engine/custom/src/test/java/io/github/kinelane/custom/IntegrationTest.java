package io.github.kinelane.custom;

import static io.github.kinelane.custom.Engines.SCALAR;
import static io.github.kinelane.custom.Engines.VECTOR;
import static io.github.kinelane.custom.Engines.assertNoGarbage;
import static io.github.kinelane.custom.Engines.assertRefused;
import static io.github.kinelane.custom.Engines.contents;
import static io.github.kinelane.custom.Engines.sameEverywhere;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Basis;
import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Inertia;
import io.github.kinelane.JointPool;
import io.github.kinelane.JointType;
import io.github.kinelane.Order;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.Scene;
import io.github.kinelane.Verlet;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each scheme against the laws of mechanics: what it must keep, and how fast its error must fall. */
class IntegrationTest {
    private static final Vec3 MOMENTS = Vec3.of(1, 2, 3);
    private static final Inertia FREE = Inertia.of(PointPool.repeating(1, Precision.DOUBLE, 1, 2, 3));
    private static final Frame TUMBLING = new Frame().setAngularVelocity(Basis.LOCAL, 0.1, 10, 0.1);

    private static final UnaryOperator<MovingFrame> DAMPED = body -> body.withAcceleration(
            body.position().times(-25).minus(body.velocity().times(2)));

    /** A top under its weight, which pulls at a point on its z axis, and under some drag. */
    private static final UnaryOperator<MovingFrame> TOP = body -> body.withTorque(
            Basis.PARENT,
            body.rotation()
                    .rotate(Vec3.of(0, 0, 1))
                    .cross(Vec3.of(0, 0, -10))
                    .minus(body.angularVelocity(Basis.PARENT).times(0.2)),
            MOMENTS);

    enum Scheme {
        STEP,
        VERLET,
        VERLET_IN_A_FORMULA,
        RUNGE_KUTTA
    }

    private static FramePool poolOf(Frame frame) {
        FramePool pool = FramePool.allocate(1);
        pool.fill(frame);
        return pool;
    }

    private static Binding bound(FramePool bodies, BiFunction<MovingFrame, Scalar, MovingFrame> change) {
        return Kernels.compile(f -> f.write("bodies", change.apply(f.frames("bodies"), f.uniform("dt"))))
                .bind()
                .set("bodies", bodies)
                .set("dt", 0);
    }

    private static Runnable stepper(
            Scheme scheme, FramePool body, UnaryOperator<MovingFrame> law, boolean rigid, double dt) {
        Binding binding = bound(body, (frame, time) -> switch (scheme) {
            case STEP -> law.apply(frame).step(time);
            case VERLET -> law.apply(frame);
            case VERLET_IN_A_FORMULA -> rigid ? frame.verlet(time, MOMENTS, law) : frame.verlet(time, law);
            case RUNGE_KUTTA -> frame.rungeKutta(time, law);
        });
        Runnable run = () -> binding.run(SCALAR);
        if (scheme == Scheme.VERLET) {
            Verlet verlet = rigid ? rigid(body, law) : Verlet.of(SCALAR, body, run);
            return () -> verlet.step(dt);
        }
        run.run();
        binding.set("dt", dt);
        return run;
    }

    /** The torque is the one that the law's α stands for. */
    private static Verlet rigid(FramePool body, UnaryOperator<MovingFrame> law) {
        PointPool torques = PointPool.allocate(1, Order.POSE);
        Binding binding = Kernels.compile(f -> {
                    MovingFrame free = f.frames("body").withTorque(Basis.LOCAL, Vec3.ZERO, MOMENTS);
                    Vec3 more = law.apply(free)
                            .angularAcceleration(Basis.LOCAL)
                            .minus(free.angularAcceleration(Basis.LOCAL));
                    f.write(
                            "torques",
                            free.rotation()
                                    .rotate(Vec3.of(
                                            more.x(),
                                            more.y().times(2),
                                            more.z().times(3))));
                })
                .bind()
                .set("body", body)
                .set("torques", torques);
        return Verlet.of(SCALAR, body, FREE.withTorques(torques, Basis.PARENT), () -> binding.run(SCALAR));
    }

    /** The worst relative change of a quantity, in each half of a run. */
    private static double[] changes(Runnable step, FramePool body, int steps, ToDoubleFunction<double[]> quantity) {
        double[] state = new double[19];
        double start = quantity.applyAsDouble(body.get(0, state));
        double[] worst = new double[2];
        for (int k = 0; k < steps; k++) {
            step.run();
            double change = Math.abs(quantity.applyAsDouble(body.get(0, state)) / start - 1);
            worst[2 * k / steps] = Math.max(worst[2 * k / steps], change);
        }
        return worst;
    }

    private static void assertKeptWithNoTrend(double tolerance, double[] changes) {
        assertTrue(changes[0] < tolerance && changes[1] < 1.05 * changes[0], Arrays.toString(changes));
    }

    @ParameterizedTest
    @EnumSource(names = {"VERLET", "VERLET_IN_A_FORMULA"})
    void aSpringKeepsItsEnergy(Scheme scheme) {
        double stiffness = 4 * Math.PI * Math.PI;
        FramePool body = poolOf(new Frame().setPosition(1, 0, 0));
        Runnable step =
                stepper(scheme, body, b -> b.withAcceleration(b.position().times(-stiffness)), false, 1.0 / 60);
        assertKeptWithNoTrend(0.005, changes(step, body, 1_000_000, s -> stiffness * s[0] * s[0] + s[7] * s[7]));
    }

    @ParameterizedTest
    @EnumSource(names = {"VERLET", "VERLET_IN_A_FORMULA"})
    void anOrbitKeepsItsEnergyAndAngularMomentum(Scheme scheme) {
        FramePool body = poolOf(new Frame().setPosition(0.5, 0, 0).setVelocity(0, Math.sqrt(3), 0));
        UnaryOperator<MovingFrame> gravity = b ->
                b.withAcceleration(b.position().over(b.position().norm().pow(3)).negate());
        Runnable step = stepper(scheme, body, gravity, false, 2 * Math.PI / 500);
        assertKeptWithNoTrend(0.002, changes(step, body, 500_000, s -> {
            assertEquals(Math.sqrt(0.75), s[0] * s[8] - s[1] * s[7], 1e-10);
            return (s[7] * s[7] + s[8] * s[8]) / 2 - 1 / Math.hypot(s[0], s[1]);
        }));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTumblingBodyKeepsItsAngularMomentumAndEnergy(boolean inFormula) {
        FramePool body = poolOf(TUMBLING);
        Verlet verlet = Verlet.of(SCALAR, body, FREE, () -> {});
        Runnable step = inFormula
                ? stepper(Scheme.VERLET_IN_A_FORMULA, body, b -> b, true, 1.0 / 60)
                : () -> verlet.step(1.0 / 60);
        PointPool momentum = PointPool.allocate(1, Order.POSE);
        double[] lowest = {10};
        assertKeptWithNoTrend(0.01, changes(step, body, 36_000, s -> {
            momentum.set(0, new double[] {s[10], 2 * s[11], 3 * s[12]});
            SCALAR.directionsToParent(body, momentum, momentum);
            assertArrayEquals(new double[] {0.1, 20, 0.3}, contents(momentum), 1e-10);
            lowest[0] = Math.min(lowest[0], s[11]);
            return s[10] * s[10] + 2 * s[11] * s[11] + 3 * s[12] * s[12];
        }));
        assertTrue(lowest[0] < -9, "it flips over");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aThinRodAlongAnyAxisPrecessesExactly(int axis) {
        double[] moments = {1, 1, 1};
        moments[axis] = 1e-4;
        double[] omega = new double[3];
        omega[axis] = 5;
        omega[(axis + 1) % 3] = 3;
        FramePool rod = FramePool.allocate(1);
        rod.part(Part.ANGULAR_VELOCITY).set(0, omega);
        Verlet.of(SCALAR, rod, Inertia.of(PointPool.wrap(moments)), () -> {}).step(1);
        omega[(axis + 1) % 3] = 3 * Math.cos(5 * (1 - 1e-4));
        omega[(axis + 2) % 3] = -3 * Math.sin(5 * (1 - 1e-4));
        assertArrayEquals(omega, contents(rod.part(Part.ANGULAR_VELOCITY)), 1e-11);
    }

    private static double[] after(Scheme scheme, boolean top, int steps) {
        FramePool body = poolOf(
                new Frame().setPosition(1, 0, 0).setAxisAngle(1, 0, 0, 0.5).setAngularVelocity(Basis.LOCAL, 1, 0.5, 4));
        Runnable step = stepper(scheme, body, top ? TOP : DAMPED, top, 1.0 / steps);
        IntStream.range(0, steps).forEach(k -> step.run());
        return Arrays.copyOf(contents(body), 13);
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(k -> (a[k] - b[k]) * (a[k] - b[k]))
                .sum());
    }

    /** Each is compared with a far finer run of another scheme. */
    @ParameterizedTest
    @CsvSource({"STEP, 2, 400", "VERLET, 4, 100", "VERLET_IN_A_FORMULA, 4, 100", "RUNGE_KUTTA, 16, 40"})
    void halvingTheStepCutsTheErrorAsTheOrderSays(Scheme scheme, double factor, int steps) {
        for (boolean top : new boolean[] {false, true}) {
            double[] fine = scheme == Scheme.RUNGE_KUTTA
                    ? after(Scheme.VERLET, top, 200_000)
                    : after(Scheme.RUNGE_KUTTA, top, 4000);
            double fall = distance(fine, after(scheme, top, steps)) / distance(fine, after(scheme, top, 2 * steps));
            assertEquals(factor, fall, factor / 16);
        }
    }

    @Test
    void aLawMayFollowTheTime() {
        PointPool point = PointPool.allocate(1, Order.ACCELERATION);
        Kernels.compile(f -> f.write(
                        "point",
                        f.repeat(
                                100,
                                f.points("point"),
                                (step, p) -> p.rungeKutta(
                                        step.index().times(0.01),
                                        Scalar.of(0.01),
                                        (time, at) -> at.withAcceleration(
                                                Vec3.of(1, 0, 0).times(time.cos()))))))
                .bind()
                .set("point", point)
                .run(SCALAR);
        assertArrayEquals(
                new double[] {1 - Math.cos(1), 0, 0, Math.sin(1), 0, 0, Math.cos(1), 0, 0}, contents(point), 1e-10);
    }

    @ParameterizedTest
    @EnumSource
    void jointsAndPointsSwingAsASpringDoes(Precision precision) {
        Robot robot = DhChain.standard()
                .add("a", JointType.REVOLUTE, 1, 0, 0, 0)
                .add("b", JointType.PRISMATIC, 1, 0, 0, 0)
                .build("arm");
        UnaryOperator<Joints> spring = arm -> arm.withAccelerations(
                arm.positions().stream().map(Scalar::negate).toList());
        JointPool joints = JointPool.allocate(robot, 33, Order.ACCELERATION, precision);
        JointPool twins = JointPool.allocate(robot, 33, Order.ACCELERATION, precision);
        PointPool points = PointPool.allocate(33, Order.ACCELERATION, precision);
        joints.setVelocity(32, 1, 1);
        twins.setVelocity(32, 1, 1);
        points.set(32, new double[] {0, 0, 0, 0, 0, 1, 0, 0, 0});
        Binding onJoints = Kernels.compile(f -> f.write("j", spring.apply(f.joints("j", robot))))
                .bind()
                .set("j", joints);
        Binding onPoints = Kernels.compile(f -> f.write(
                        "p", f.points("p").withAcceleration(f.vectors("p").negate())))
                .bind()
                .set("p", points);
        Binding whole = Kernels.compile(f -> f.write("j", f.joints("j", robot).verlet(Scalar.of(0.01), spring)))
                .bind()
                .set("j", twins);
        List<Verlet> loops = List.of(
                Verlet.of(VECTOR, joints, () -> onJoints.run(SCALAR)),
                Verlet.of(VECTOR, points, () -> onPoints.run(SCALAR)));
        for (int step = 0; step < 100; step++) {
            loops.forEach(loop -> loop.step(0.01));
            whole.run(SCALAR);
        }
        assertArrayEquals(
                new double[] {0, Math.sin(1), 0, Math.cos(1), 0, -Math.sin(1)}, joints.get(32, new double[6]), 2e-5);
        assertArrayEquals(contents(joints), contents(twins), 1e-6);
        assertEquals(Math.sin(1), points.get(32, new double[9])[2], 2e-5);
    }

    @ParameterizedTest
    @EnumSource
    void aSceneStepsAsPoolsDoOnEveryBackEnd(Precision precision) {
        Frame swinging = new Frame().set(TUMBLING).setPosition(1, 0, 0);
        Inertia inertia = Inertia.of(PointPool.repeating(1, precision, 1, 2, 3));
        FramePool rigid = FramePool.allocate(1, Order.ACCELERATION, precision);
        FramePool plain = FramePool.allocate(1, Order.ACCELERATION, precision);
        rigid.fill(swinging);
        plain.fill(swinging);
        for (FramePool body : List.of(rigid, plain)) {
            Binding law = bound(body, (b, dt) -> DAMPED.apply(b));
            Runnable run = () -> law.run(SCALAR);
            Verlet verlet = body == rigid ? Verlet.of(SCALAR, body, inertia, run) : Verlet.of(SCALAR, body, run);
            IntStream.range(0, 20).forEach(k -> verlet.step(0.02));
        }
        FramePool locals = FramePool.allocate(40, Order.ACCELERATION, precision);
        Binding law = bound(locals, (b, dt) -> DAMPED.apply(b));
        double[] all = sameEverywhere(engine -> {
            Scene scene = new Scene(2, Order.ACCELERATION, precision);
            long[] frames = new long[40];
            Arrays.setAll(frames, k -> scene.add(k % 2 == 0 ? Scene.ROOT : frames[k - 1], swinging));
            Verlet verlet = Verlet.of(engine, scene, new long[] {frames[2]}, inertia, () -> {
                engine.update(scene);
                scene.getLocals(frames, locals);
                law.run(SCALAR);
                scene.setLocals(frames, locals);
            });
            IntStream.range(0, 15).forEach(k -> verlet.step(0.02));
            assertNoGarbage(() -> verlet.step(0.02));
            scene.getLocals(frames, locals);
            return contents(locals);
        });
        assertArrayEquals(contents(rigid), Arrays.copyOfRange(all, 2 * 19, 3 * 19), 1e-4);
        assertArrayEquals(contents(plain), Arrays.copyOfRange(all, 39 * 19, 40 * 19), 1e-4);
    }

    @Test
    void mistakesAreRefused() {
        FramePool body = poolOf(TUMBLING);
        assertRefused("ACCELERATION", () -> Verlet.of(SCALAR, body.upTo(Order.VELOCITY), () -> {}));
        assertRefused(
                "shares memory",
                () -> Verlet.of(
                        SCALAR, body, FREE.withTorques(body.part(Part.ANGULAR_ACCELERATION), Basis.LOCAL), () -> {}));
        assertRefused(
                "must be positive",
                () -> Verlet.of(SCALAR, body, Inertia.of(PointPool.wrap(new double[] {1, 0, 1})), () -> {})
                        .step(1));
        assertArrayEquals(TUMBLING.get(new double[19]), contents(body));
        Scene scene = new Scene(1, Order.ACCELERATION);
        assertThrows(
                IllegalStateException.class,
                () -> Verlet.of(SCALAR, scene, () -> scene.add(Scene.ROOT, TUMBLING))
                        .step(1));
    }
}
