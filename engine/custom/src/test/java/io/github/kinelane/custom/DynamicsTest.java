package io.github.kinelane.custom;

import static io.github.kinelane.custom.Engines.SCALAR;
import static io.github.kinelane.custom.Engines.VECTOR;
import static io.github.kinelane.custom.Engines.assertNoGarbage;
import static io.github.kinelane.custom.Engines.assertRefused;
import static io.github.kinelane.custom.Engines.contents;
import static io.github.kinelane.custom.Engines.gaussians;
import static io.github.kinelane.custom.Engines.sameEverywhere;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.Basis;
import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointPool;
import io.github.kinelane.JointType;
import io.github.kinelane.Kinelane;
import io.github.kinelane.LinkMass;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The laws of mechanics, on random trees that have every kind of joint. */
class DynamicsTest {
    private static final int SIZE = 20;
    private static final List<JointType> KINDS = List.of(
            JointType.REVOLUTE,
            JointType.REVOLUTE,
            JointType.PRISMATIC,
            JointType.FIXED,
            JointType.SPHERICAL,
            JointType.PLANAR,
            JointType.FLOATING);

    private static Frame pose(Random random) {
        return new Frame().set(gaussians(random, 7));
    }

    /** Its links are l0, l1 and so on. The last joint mimics the first. */
    private static Robot tree(Random random, int links, boolean withRotors) {
        List<Joint> joints = new ArrayList<>();
        Map<String, LinkMass> masses = new HashMap<>();
        for (int k = 0; k < links; k++) {
            masses.put(
                    "l" + k,
                    LinkMass.of(random.nextDouble(0.5, 2))
                            .withInertia(0.3, 0.4, 0.5, 0, 0, 0)
                            .placed(pose(random)));
        }
        for (int k = 1; k < links; k++) {
            JointType type = k == 1 || k == links - 1 ? JointType.REVOLUTE : KINDS.get(random.nextInt(KINDS.size()));
            double[] axis = gaussians(random, 3);
            Joint joint = Joint.of("j" + k, type, "l" + random.nextInt(k), "l" + k)
                    .withOrigin(pose(random))
                    .withChildOffset(pose(random))
                    .withAxis(axis[0], axis[1], axis[2])
                    .withArmature(withRotors ? random.nextDouble() : 0)
                    .withDamping(random.nextDouble());
            joints.add(k == links - 1 ? joint.withMimic("j1", -0.7, 0.2) : joint);
        }
        return Robot.of("tree", joints).withMasses(masses).withGravity(1, -2, -3);
    }

    private static JointPool states(Robot robot, Random random) {
        JointPool pool = JointPool.allocate(robot, SIZE, Order.ACCELERATION, Precision.DOUBLE);
        pool.copyFrom(gaussians(random, SIZE * pool.width()), 0, 0, SIZE);
        for (Joint joint : robot.joints()) {
            for (int item = 0; joint.type().isFrame() && item < SIZE; item++) {
                pool.frames(joint.name()).set(item, state(joint, random));
            }
        }
        return pool;
    }

    private static double[] state(Joint joint, Random random) {
        double[] state = gaussians(random, 19);
        double[] axis = joint.axis();
        for (int linear : new int[] {0, 7, 13}) {
            double along = IntStream.range(0, 3)
                    .mapToDouble(k -> axis[k] * state[linear + k])
                    .sum();
            int angular = linear == 0 ? 4 : linear + 3;
            for (int k = 0; k < 3; k++) {
                if (joint.type() == JointType.PLANAR) {
                    state[linear + k] -= along * axis[k];
                    state[angular + k] = along * axis[k];
                } else if (joint.type() == JointType.SPHERICAL) {
                    state[linear + k] = 0;
                }
            }
        }
        return state;
    }

    private static Function<Kinelane, double[]> compute(
            Robot robot, JointPool states, BiFunction<Formula, Joints, Row> formula) {
        int[] width = new int[1];
        Kernel kernel = Kernels.compile(f -> {
            Row row = formula.apply(f, f.joints("joints", robot));
            width[0] = row.width();
            f.write("out", row);
        });
        double[] out = new double[SIZE * width[0]];
        Binding binding = kernel.bind().set("joints", states).set("out", out);
        return engine -> {
            binding.run(engine);
            return out;
        };
    }

    private static double largest(Robot robot, JointPool states, BiFunction<Formula, Joints, Row> errors) {
        return Arrays.stream(compute(robot, states, errors).apply(SCALAR))
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    static IntStream seeds() {
        return IntStream.range(0, 8);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void inverseDynamicsNeedsNothingMoreThanWhatForwardDynamicsWasGiven(int seed) {
        Random random = new Random(seed);
        Robot robot = tree(random, 8, true);
        assertEquals(
                0,
                largest(robot, states(robot, random), (f, joints) -> {
                    Loads loads = Loads.of(robot)
                            .efforts(Row.of(joints.accelerations()))
                            .servo("j1", Scalar.of(1), Scalar.of(9), Scalar.of(2))
                            .force(new LinkPoint("l5", 1, 2, 3), Vec3.of(3, -1, 2))
                            .torque("l7", Vec3.of(1, 4, -2));
                    return joints.accelerated(loads).efforts(loads);
                }),
                1e-9);
    }

    /** The links' frames come from the frame algebra, which shares no code with the dynamics. */
    @ParameterizedTest
    @MethodSource("seeds")
    void pointsMomentumAndPowerAgreeWithTheLinksFrames(int seed) {
        Random random = new Random(seed);
        Robot robot = tree(random, 6, false).withFloatingBase("base");
        assertEquals(
                0,
                largest(robot, states(robot, random), (f, joints) -> {
                    Loads loads = Loads.of(robot)
                            .withoutDamping()
                            .force(new LinkPoint("l4", 1, 2, 3), Vec3.of(3, -1, 2))
                            .torque("l3", Vec3.of(1, 4, -2));
                    MovingPoint pushed = joints.link("l4").toParent(MovingPoint.at(Vec3.of(1, 2, 3)));
                    Scalar power = pushed.velocity()
                            .dot(Vec3.of(3, -1, 2))
                            .plus(joints.link("l3")
                                    .angularVelocity(Basis.PARENT)
                                    .dot(Vec3.of(1, 4, -2)));
                    Row whole = Row.of(
                            joints.momentum(),
                            joints.angularMomentum(),
                            joints.kineticEnergy(),
                            joints.potentialEnergy(),
                            power.plus(power(robot, joints, joints.efforts(loads))));
                    for (String link : robot.links()) {
                        whole = whole.minus(share(robot.mass(link), joints.link(link), joints.centreOfMass()));
                    }
                    return Row.of(
                            whole, Row.of(pushed).minus(Row.of(joints.movingPoint(new LinkPoint("l4", 1, 2, 3)))));
                }),
                1e-9);
    }

    /** One link's momenta, its energies, and the rate at which those grow. */
    private static Row share(LinkMass mass, MovingFrame link, Vec3 centreOfAll) {
        double[] c = mass.centre();
        MovingPoint centre = link.toParent(MovingPoint.at(Vec3.of(c[0], c[1], c[2])));
        Mat3 inertia = Row.of(Arrays.stream(mass.inertia()).mapToObj(Scalar::of).toList())
                .matrix(0);
        Vec3 spin = inertia.times(link.angularVelocity(Basis.LOCAL));
        Vec3 momentum = centre.velocity().times(mass.kilograms());
        Vec3 gravity = Vec3.of(1, -2, -3);
        return Row.of(
                momentum,
                link.rotation()
                        .rotate(spin)
                        .plus(centre.position().minus(centreOfAll).cross(momentum)),
                momentum.dot(centre.velocity())
                        .plus(spin.dot(link.angularVelocity(Basis.LOCAL)))
                        .times(0.5),
                centre.position().dot(gravity).times(-mass.kilograms()),
                momentum.dot(centre.acceleration().minus(gravity))
                        .plus(spin.dot(link.angularAcceleration(Basis.LOCAL))));
    }

    private static Scalar power(Robot robot, Joints joints, Row efforts) {
        List<Scalar> velocities = new ArrayList<>(joints.velocities());
        for (Joint joint :
                robot.joints().stream().filter(each -> each.type().isFrame()).toList()) {
            MovingFrame state = joints.jointFrame(joint.name());
            velocities.addAll(Row.of(state.velocity(), state.angularVelocity(Basis.LOCAL))
                    .scalars()
                    .subList(joint.type() == JointType.SPHERICAL ? 3 : 0, 6));
        }
        return IntStream.range(0, efforts.width())
                .mapToObj(k -> efforts.get(k).times(velocities.get(k)))
                .reduce(Scalar::plus)
                .orElseThrow();
    }

    @Test
    void theMassMatrixIsTheSecondDerivativeOfTheKineticEnergy() {
        Random random = new Random(1);
        Robot robot = tree(random, 4, true);
        int inputs = robot.inputs().size();
        assertEquals(
                0,
                largest(robot, states(robot, random), (f, joints) -> {
                    List<Scalar> momenta = f.gradient(joints.kineticEnergy(), joints.velocities());
                    return Row.of(IntStream.range(0, inputs)
                            .mapToObj(k -> Row.of(f.gradient(momenta.get(k), joints.velocities()))
                                    .minus(joints.massMatrix().get(k).slice(0, inputs)))
                            .toList());
                }),
                1e-11);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "3, 4", "4, 4"})
    void aFreeRobotKeepsItsMomentumAndEnergyToTheSchemesOrder(int seed, int order) {
        Random random = new Random(seed);
        Robot robot = tree(random, 5, false).withFloatingBase("base").withGravity(0, 0, 0);
        JointPool states = states(robot, random);
        Loads loads = Loads.of(robot).withoutDamping();
        double[] errors = IntStream.of(32, 64)
                .mapToDouble(steps -> largest(robot, states, (f, start) -> {
                    Scalar dt = Scalar.of(0.1 / steps);
                    Joints end = f.repeat(
                            steps,
                            start,
                            (count, now) -> order == 1
                                    ? now.step(loads, dt)
                                    : now.rungeKutta(dt, state -> state.accelerated(loads)));
                    Quat q = end.jointFrame("base").rotation();
                    return Row.of(
                            end.momentum().minus(start.momentum()),
                            end.angularMomentum().minus(start.angularMomentum()),
                            end.kineticEnergy().minus(start.kineticEnergy()),
                            q.dot(q).minus(1));
                }))
                .toArray();

        assertEquals(order, Math.log(errors[0] / errors[1]) / Math.log(2), 0.2, Arrays.toString(errors));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aGradientThroughARolloutMatchesFiniteDifferences(int seed) {
        Random random = new Random(seed);
        Robot robot = tree(random, 4, true).withFloatingBase("base");
        assertEquals(
                0,
                largest(robot, states(robot, random), (f, start) -> {
                    UnaryOperator<Scalar> cost = target -> f.repeat(
                                    5,
                                    start.withPayload(new LinkPoint("l2", 1, 0, 0), target.squared()),
                                    (count, now) -> now.step(
                                            Loads.of(robot).servo("j1", target, Scalar.of(50), Scalar.of(1)),
                                            Scalar.of(0.01)))
                            .point(new LinkPoint("l3", 0, 1, 0))
                            .x();
                    Scalar target = start.acceleration("j1");
                    return Row.of(f.gradient(cost.apply(target), target)
                            .minus(cost.apply(target.plus(1e-5))
                                    .minus(cost.apply(target.minus(1e-5)))
                                    .over(2e-5)));
                }),
                1e-8);
    }

    private static Robot pendulum(UnaryOperator<Joint> drive) {
        return Robot.of(
                        "pendulum",
                        List.of(drive.apply(Joint.of("pivot", JointType.REVOLUTE, "stand", "rod")
                                .withAxis(0, 1, 0))))
                .withMass("rod", LinkMass.of(2).withCentre(0, 0, -0.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, Double.POSITIVE_INFINITY})
    void aVeryStiffServoSettlesAtALongStep(double limit) {
        Robot robot = pendulum(joint -> joint.withEffortLimit(limit).withDamping(1));
        assertEquals(
                0,
                largest(robot, states(robot, new Random(1)), (f, start) -> {
                    Loads loads = Loads.of(robot).servo("pivot", Scalar.of(1), Scalar.of(1e9), Scalar.of(1e3));
                    Joints end = f.repeat(500, start, (count, now) -> now.step(loads, Scalar.of(0.05)));
                    return Row.of(end.position("pivot").minus(1), end.velocity("pivot"));
                }),
                1e-6);
    }

    @Test
    void aServoKeepsToItsLimitAndHeavyDampingGivesTheTerminalSpeed() {
        Robot robot =
                pendulum(joint -> joint.withEffortLimit(3).withDamping(1000)).withGravity(0, 0, 0);
        assertEquals(
                0,
                largest(robot, states(robot, new Random(1)), (f, start) -> {
                    Loads loads = Loads.of(robot).servo("pivot", Scalar.of(1e6), Scalar.of(10), Scalar.of(0));
                    return Row.of(f.repeat(9, start, (count, now) -> now.step(loads, Scalar.of(0.1)))
                            .velocity("pivot")
                            .minus(0.003));
                }),
                1e-10);
    }

    @Test
    void aCopyThatDiffersMovesAsARobotThatWasBuiltSo() {
        Random random = new Random(5);
        Robot robot = tree(random, 6, true);
        Frame origin = pose(random);
        Robot other = robot.withJoint(robot.joint("j3").withOrigin(origin))
                .withMass("l5", robot.mass("l5").times(3).plus(LinkMass.of(2).withCentre(1, 2, 3)));
        JointPool states = states(robot, random);
        BiFunction<Joints, Robot, Row> motion =
                (joints, model) -> Row.of(joints.accelerated(Loads.of(model)), joints.link("l3"));

        double[] expected = compute(other, states, (f, joints) -> motion.apply(joints, other))
                .apply(SCALAR);
        double[] actual = compute(
                        robot,
                        states,
                        (f, joints) -> motion.apply(
                                joints.withOrigin("j3", MovingFrame.of(origin))
                                        .withMass(
                                                "l5",
                                                Scalar.of(3 * robot.mass("l5").kilograms()))
                                        .withPayload(new LinkPoint("l5", 1, 2, 3), Scalar.of(2)),
                                robot))
                .apply(SCALAR);

        assertArrayEquals(expected, actual, 1e-10);
    }

    @ParameterizedTest
    @EnumSource(Precision.class)
    void aFloatingRobotFallsOrIsResetWithTheSameBitsEverywhere(Precision precision) {
        Robot robot = pendulum(joint -> joint.withArmature(0.1))
                .withMass("stand", LinkMass.of(1).withInertia(1, 1, 1, 0, 0, 0))
                .withFloatingBase("base");
        JointPool pool = JointPool.allocate(robot, 100, Order.VELOCITY, precision);
        Binding step = Kernels.compile(f -> {
                    Joints next = f.joints("joints", robot).step(Loads.of(robot), Scalar.of(0.125));
                    Joints fresh =
                            next.withPosition("pivot", Scalar.of(1)).withJointFrame("base", MovingFrame.IDENTITY);
                    f.write(
                            "joints",
                            next.jointFrame("base").position().z().below(10).pick(fresh, next));
                })
                .bind()
                .set("joints", pool);

        double[] bases = sameEverywhere(engine -> {
            pool.copyFrom(new double[200], 0, 0, 100);
            IntStream.range(0, 100).forEach(k -> pool.frames("base").set(k, new Frame().setPosition(1e4, 0, k)));
            step.run(engine);
            return contents(pool.frames("base"));
        });

        assertEquals(0, bases[13 * 10 + 2]);
        assertEquals(1, pool.getPosition(10, 0));
        assertEquals(11 - 9.81 / 64, bases[13 * 11 + 2], 1e-5);
        assertEquals(0, pool.getPosition(11, 0), 1e-6);
        assertNoGarbage(() -> step.run(VECTOR));
    }

    @Test
    void aRobotMayHaveMoreJointsThanOneOperandHasLanes() {
        DhChain chain = DhChain.standard();
        IntStream.range(0, 70).forEach(k -> chain.add("j" + k, JointType.PRISMATIC, 0, 0, 0, 0));
        Robot lift = chain.build("lift").withMass("link70", LinkMass.of(2));
        JointPool states = states(lift, new Random(1));

        double[] efforts = compute(lift, states, (f, joints) -> joints.efforts(Loads.of(lift)))
                .apply(SCALAR);

        assertEquals(
                2
                        * (9.81
                                + Arrays.stream(states.accelerations().get(0, new double[70]))
                                        .sum()),
                efforts[69],
                1e-12);
    }

    @Test
    void whatHasNoKnownMassIsNamed() {
        Robot light = pendulum(joint -> joint).withMass("rod", LinkMass.NONE);
        Robot meshed = light.withMass("rod", LinkMass.unknown("it is a mesh"));

        assertRefused(
                "joint 'pivot' moves nothing that has mass",
                () -> Kernels.compile(f -> f.write("j", f.joints("j", light).accelerated(Loads.of(light)))));
        assertRefused(
                "link 'rod' has no known mass: it is a mesh",
                () -> Kernels.compile(f -> f.write("m", f.joints("j", meshed).mass())));
        assertRefused("no link 'foot'", () -> Loads.of(light).torque("foot", Vec3.ZERO));
    }
}
