package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.contents;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What inverse kinematics must do on arms as they really are. {@code kinelane.targets} sets how many each arm gets. */
class IkLawsTest {
    private static final int TARGETS =
            Integer.getInteger("kinelane.targets", Boolean.getBoolean("kinelane.thorough") ? 10_000 : 300);
    private static final String TIP = "link6";
    private final Random random = new Random(25);

    /** A calibrated arm's axes lean by up to the number, and its lengths are off by a tenth of that. */
    static Stream<Arguments> arms() {
        return Stream.of("puma", "ur")
                .flatMap(family ->
                        Stream.of("ideal", "rounded", "0.002", "0.02").map(kind -> Arguments.of(family, kind)));
    }

    private static Robot arm(String family, String kind, double limit) {
        boolean ur = family.equals("ur");
        double[] a = ur ? new double[] {0, -0.425, -0.39225, 0, 0, 0} : new double[] {0, 0.4318, 0.0203, 0, 0, 0};
        double[] d = ur
                ? new double[] {0.089159, 0, 0, 0.10915, 0.09465, 0.0823}
                : new double[] {0.67, 0, 0.15005, 0.4318, 0, 0.056};
        int[] quarters = ur ? new int[] {1, 0, 0, 1, -1, 0} : new int[] {1, 0, -1, 1, -1, 0};
        double lean = kind.startsWith("0") ? Double.parseDouble(kind) : 0;
        Random faults = new Random(7);
        DhChain chain = DhChain.standard();
        for (int k = 0; k < 6; k++) {
            chain.add(
                    "joint" + k,
                    JointType.REVOLUTE,
                    a[k] + faults.nextDouble(-0.1, 0.1) * lean,
                    quarters[k] * (kind.equals("rounded") ? 1.571 : Math.PI / 2) + faults.nextDouble(-1, 1) * lean,
                    d[k] + faults.nextDouble(-0.1, 0.1) * lean,
                    0,
                    -limit,
                    limit);
        }
        return chain.build(family);
    }

    /** The same arm, with each joint's frame somewhere else on its axis. */
    private static Robot slid(Robot robot) {
        Random slides = new Random(8);
        return Robot.of(
                "twin",
                robot.joints().stream()
                        .map(joint -> {
                            double far = slides.nextDouble(-140, 140);
                            return joint.withOrigin(
                                            new Frame().setPosition(0, 0, far).compose(joint.origin()))
                                    .withChildOffset(joint.childOffset().compose(new Frame().setPosition(0, 0, -far)));
                        })
                        .toList());
    }

    private static IkBatch solved(Robot robot, double[] joints, double[] near) {
        int size = joints.length / 6;
        IkBatch batch = robot.ikBatch(size, TIP).build();
        ENGINE.copy(Arms.forward(robot, TIP, joints), batch.targets());
        batch.near().copyFrom(near, 0, 0, size);
        ENGINE.solve(batch);
        return batch;
    }

    private static double[] row(double[] joints, int index) {
        return Arrays.copyOfRange(joints, 6 * index, 6 * index + 6);
    }

    private static double apart(double[] a, double[] b) {
        return IntStream.range(0, 6)
                .mapToDouble(k -> Math.abs(Math.IEEEremainder(a[k] - b[k], 2 * Math.PI)))
                .max()
                .orElseThrow();
    }

    private static double distance(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(k -> (a[k] - b[k]) * (a[k] - b[k]))
                .sum());
    }

    /** Those that are OK, each checked by forward kinematics. */
    private static List<double[]> all(Robot robot, IkBatch batch, int index) {
        List<double[]> found = new ArrayList<>();
        for (int slot = 0; slot < IkBatch.SLOTS; slot++) {
            double[] joints = new double[6];
            if (batch.getSolution(index, slot, joints) == IkStatus.OK) {
                found.add(joints);
            }
        }
        FramePool reached = Arms.forward(
                robot, TIP, found.stream().flatMapToDouble(Arrays::stream).toArray());
        for (int k = 0; k < found.size(); k++) {
            assertClose(at(batch.targets(), index), at(reached, k), 1.01e-7);
        }
        return found;
    }

    private static boolean isAmong(double[] joints, List<double[]> solutions, double tolerance) {
        return solutions.stream().anyMatch(solution -> apart(solution, joints) < tolerance);
    }

    @ParameterizedTest
    @MethodSource("arms")
    void nearJointsThatReachComeBackAlsoAtLimitsAndSingularities(String family, String kind) {
        Robot robot = arm(family, kind, 2.5);
        double[] joints = random.doubles(6L * TARGETS, -2.5, 2.5).toArray();
        for (int index = 0; index < TARGETS; index++) {
            if (index % 2 == 0) {
                joints[6 * index + 4] =
                        index % 4 == 0 ? 0 : random.nextGaussian() * Math.pow(10, -random.nextInt(1, 12));
            }
            if (index % 3 == 0) {
                joints[6 * index + random.nextInt(6)] = random.nextBoolean() ? 2.5 : -2.5;
            }
        }
        IkBatch batch = solved(robot, joints, joints);
        for (int index = 0; index < TARGETS; index++) {
            assertEquals(IkStatus.OK, batch.status(index));
            assertArrayEquals(row(joints, index), batch.joints().get(index, new double[6]), 1e-9);
            assertTrue(isAmong(row(joints, index), all(robot, batch, index), 1e-9));
        }
    }

    /** Half of the paths take the wrist through straight, between two of their points. */
    @ParameterizedTest
    @MethodSource("arms")
    void aPathGivesBackItsSmoothJoints(String family, String kind) {
        Robot robot = arm(family, kind, 2 * Math.PI);
        int paths = TARGETS / 50;
        double[] joints = random.doubles(6L * paths, -3, 3).toArray();
        double[] rates = random.doubles(6L * paths, -2e-3, 2e-3).toArray();
        for (int path = 0; path < paths; path++) {
            joints[6 * path + 1] = random.nextDouble(-0.7, -0.3);
            joints[6 * path + 2] = family.equals("ur") ? random.nextDouble(0.6, 1.2) : random.nextDouble(-1, -0.6);
            joints[6 * path + 4] = path % 2 == 0 ? -0.245 : 0.7;
            rates[6 * path + 4] = 0.01;
        }
        IkBatch batch = solved(robot, joints, joints);
        int lost = 0;
        for (int step = 0; step < 50; step++) {
            double[] last = contents(batch.joints());
            Arrays.setAll(joints, k -> joints[k] + rates[k]);
            ENGINE.copy(Arms.forward(robot, TIP, joints), batch.targets());
            ENGINE.follow(batch);
            for (int path = 0; path < paths; path++) {
                assertEquals(IkStatus.OK, batch.status(path));
                double[] found = batch.joints().get(path, new double[6]);
                // Where two solutions pass each other, the other one can be the shorter step.
                boolean shorter = distance(row(last, path), found) < distance(row(last, path), row(joints, path));
                lost += distance(row(joints, path), found) > 1e-3 && !shorter ? 1 : 0;
            }
        }
        assertEquals(0, lost);
    }

    @ParameterizedTest
    @MethodSource("arms")
    void allSolutionsAreFoundWhereverTheFramesLieOnTheAxes(String family, String kind) {
        Robot robot = arm(family, kind, 2 * Math.PI);
        double[] joints = random.doubles(6L * TARGETS, -Math.PI, Math.PI).toArray();
        IkBatch batch = solved(robot, joints, new double[joints.length]);
        IkBatch twin = solved(slid(robot), joints, new double[joints.length]);
        int missing = 0;
        int missingWithRoom = 0;
        int repeated = 0;
        int unlike = 0;
        for (int index = 0; index < TARGETS; index++) {
            List<double[]> own = all(robot, batch, index);
            List<double[]> twins = all(robot, twin, index);
            boolean lacks = !isAmong(row(joints, index), own, 1e-3);
            missing += lacks ? 1 : 0;
            missingWithRoom += lacks && own.size() < IkBatch.SLOTS ? 1 : 0;
            repeated +=
                    IntStream.range(0, own.size()).anyMatch(k -> isAmong(own.get(k), own.subList(0, k), 1e-6)) ? 1 : 0;
            unlike += own.size() == twins.size() && own.stream().allMatch(solution -> isAmong(solution, twins, 1e-3))
                    ? 0
                    : 1;
        }
        // Close by a singularity a leaning arm can have a dozen solutions, and the search may miss one on a Puma.
        int leaning = kind.startsWith("0") ? TARGETS : 0;
        int leaningPuma = family.equals("puma") ? leaning : 0;
        assertEquals(0, repeated);
        assertTrue(missing <= (leaning + 499) / 500, missing + " missing");
        assertTrue(missingWithRoom <= leaningPuma / 5000, missingWithRoom + " missing from free slots");
        assertTrue(unlike <= (leaningPuma + 999) / 1000, unlike + " unlike");
    }

    @ParameterizedTest
    @MethodSource("arms")
    void theSolutionIsAtLeastAsNearAsTheJointsThatMadeTheTarget(String family, String kind) {
        Robot robot = arm(family, kind, 2.8);
        double[] joints = random.doubles(6L * TARGETS, -2.8, 2.8).toArray();
        double[] near = Arrays.stream(joints)
                .map(angle -> Math.max(-2.8, Math.min(2.8, angle + 0.5 * random.nextGaussian())))
                .toArray();
        IkBatch batch = solved(robot, joints, near);
        // Close by a singularity, joints may differ by much and still be one solution within the tolerance.
        double slack = 0.05;
        int further = 0;
        for (int index = 0; index < TARGETS; index++) {
            assertEquals(IkStatus.OK, batch.status(index));
            double found = distance(row(near, index), batch.joints().get(index, new double[6]));
            further += found > distance(row(near, index), row(joints, index)) + slack ? 1 : 0;
        }
        assertTrue(further <= (kind.equals("0.02") ? TARGETS / 5000 : 0), further + " further");
    }
}
