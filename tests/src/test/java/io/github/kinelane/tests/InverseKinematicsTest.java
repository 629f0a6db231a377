package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.example;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Backend;
import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.io.Urdf;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InverseKinematicsTest {
    private final Random random = new Random(1);

    private static IkBatch solve(IkBatch.Builder builder, FramePool targets) {
        IkBatch batch = builder.build();
        ENGINE.copy(targets, batch.targets());
        ENGINE.solve(batch);
        return batch;
    }

    private static double distance(double[] a, int at, double[] b) {
        return IntStream.range(0, b.length)
                .mapToDouble(k -> Math.abs(Math.IEEEremainder(a[at + k] - b[k], 2 * Math.PI)))
                .max()
                .orElseThrow();
    }

    /** Returns how many of the joint sets were among their own solutions. */
    private static int assertSolvedInClosedForm(Robot robot, String link, double[] joints) {
        int size = joints.length / 6;
        FramePool targets = Arms.forward(robot, link, joints);
        IkBatch batch = solve(robot.ikBatch(size, link), targets);
        assertTrue(batch.isClosedForm());
        boolean[] found = new boolean[size];
        double[] solution = new double[6];
        double[] solutions = new double[joints.length];
        for (int slot = 0; slot < IkBatch.SLOTS; slot++) {
            boolean[] valid = new boolean[size];
            for (int k = 0; k < size; k++) {
                valid[k] = batch.getSolution(k, slot, solution) != IkStatus.UNREACHABLE;
                found[k] |= valid[k] && distance(joints, 6 * k, solution) < 1e-6;
                System.arraycopy(solution, 0, solutions, 6 * k, 6);
            }
            FramePool reached = Arms.forward(robot, link, solutions);
            IntStream.range(0, size)
                    .filter(k -> valid[k])
                    .forEach(k -> assertClose(at(targets, k), at(reached, k), 5e-10));
        }
        IntStream.range(0, size)
                .forEach(k -> assertEquals(
                        IkStatus.OK,
                        batch.status(k),
                        () -> Arrays.toString(Arrays.copyOfRange(joints, 6 * k, 6 * k + 6))));
        return (int) IntStream.range(0, size).filter(k -> found[k]).count();
    }

    @Test
    void randomPumaPosesGiveBackTheirJoints() {
        double[] joints = random.doubles(600_000, -Math.PI, Math.PI).toArray();
        // The few that are missed lie within rounding of a singularity.
        assertEquals(100_000, assertSolvedInClosedForm(Arms.puma(), "link6", joints), 10);
    }

    @Test
    void everyCombinationOfRightAnglesIsSolved() {
        double[] joints = IntStream.range(0, 6 * 4096)
                .mapToDouble(k -> (((k / 6) >> (2 * (k % 6)) & 3) - 1) * Math.PI / 2)
                .toArray();
        // Half have a straight or folded wrist, where only a sum or difference of angles comes back.
        assertTrue(assertSolvedInClosedForm(Arms.puma(), "link6", joints) >= 2048);
    }

    @Test
    void theFamilyIncludesSkewedShouldersAndWristsWithAnyBaseAndTool() {
        for (int round = 0; round < 20; round++) {
            double[] g = gaussians(random, 14);
            List<Joint> joints = new ArrayList<>(DhChain.standard()
                    .add("j1", JointType.REVOLUTE, g[0], 1 + g[1] / 4, g[2], g[3])
                    .add("j2", JointType.REVOLUTE, 1 + g[4] / 4, round % 2 * Math.PI, g[5], g[6])
                    .add("j3", JointType.REVOLUTE, g[7], g[8], g[9], 0.3)
                    .add("j4", JointType.REVOLUTE, 0, 1.2 + g[10] / 5, 0.7, g[11])
                    .add("j5", JointType.REVOLUTE, 0, -1.4 + g[12] / 5, 0, g[13])
                    .add("j6", JointType.REVOLUTE, 0.1, 0.2, 0.3, 0.4)
                    .build("arm")
                    .joints());
            joints.add(Arms.tilted(random, "stand", JointType.FIXED, "floor", "base"));
            joints.add(Arms.tilted(random, "flange", JointType.FIXED, "link6", "tool"));
            assertEquals(
                    500,
                    assertSolvedInClosedForm(
                            Robot.of("arm", joints),
                            "tool",
                            random.doubles(3000, -3, 3).toArray()),
                    1);
        }
    }

    @Test
    void armsWithThreeParallelAxesGiveBackTheirJoints() {
        assertEquals(
                20_000,
                assertSolvedInClosedForm(
                        Arms.dh("ur5.dh.csv"),
                        "link6",
                        random.doubles(120_000, -3, 3).toArray()),
                3);
        for (int round = 0; round < 12; round++) {
            double[] g = gaussians(random, 14);
            List<Joint> joints = new ArrayList<>(DhChain.standard()
                    .add("j1", JointType.REVOLUTE, g[0], 1 + g[1] / 4, g[2], g[3])
                    .add("j2", JointType.REVOLUTE, 1 + g[4] / 4, round % 2 * Math.PI, g[5], g[6])
                    .add("j3", JointType.REVOLUTE, 0.8, round / 2 % 2 * Math.PI, g[7], g[8])
                    .add("j4", JointType.REVOLUTE, g[9] / 5, 1.2 + g[10] / 5, 0.3, g[11])
                    .add("j5", JointType.REVOLUTE, 0, -1.4 + g[12] / 5, 0.2, g[13])
                    .add("j6", JointType.REVOLUTE, 0.1, 0.2, 0.3, 0.4)
                    .build("arm")
                    .joints());
            joints.add(Arms.tilted(random, "stand", JointType.FIXED, "floor", "base"));
            assertEquals(
                    500,
                    assertSolvedInClosedForm(
                            Robot.of("arm", joints),
                            "link6",
                            random.doubles(3000, -3, 3).toArray()),
                    1);
        }
    }

    private static double[] nearest(Robot robot, double[] joints, double... near) {
        IkBatch batch = robot.ikBatch(1, "link6").build();
        ENGINE.copy(Arms.forward(robot, "link6", joints), batch.targets());
        batch.near().set(0, near);
        ENGINE.solve(batch);
        assertEquals(IkStatus.OK, batch.status(0));
        return batch.joints().get(0, new double[6]);
    }

    @Test
    void freeAnglesComeFromTheGivenJoints() {
        assertClose(
                new double[] {0, 0, 0, 0.25, 0, 0.45},
                nearest(Arms.puma(), new double[] {0, 0, 0, 0.3, 0, 0.4}, 0, 0, 0, 0.25, 0, 0),
                1e-12);
        assertClose(
                new double[] {0, 0, 0, 0.5, Math.PI, 0.6},
                nearest(Arms.puma(), new double[] {0, 0, 0, 0.3, Math.PI, 0.4}, 0, 0, 0, 0.5, 3, 0),
                1e-12);
        DhChain upright = DhChain.standard();
        double[][] rows = {{0, 1, 0.5}, {0.4, 0, 0}, {0, -1, 0}, {0, 1, 0.4}, {0, -1, 0}, {0, 0, 0.1}};
        IntStream.range(0, 6)
                .forEach(k ->
                        upright.add("j" + k, JointType.REVOLUTE, rows[k][0], rows[k][1] * Math.PI / 2, rows[k][2], 0));
        assertEquals(
                0.7,
                nearest(
                        upright.build("arm"),
                        new double[] {0, 1, -2 + Math.PI / 2, 0.1, 0.5, 0.2},
                        0.7,
                        1,
                        -0.4,
                        0,
                        0.5,
                        0)[0],
                0);
    }

    @Test
    void theNearestSolutionAllowsForWholeTurnsWithinLimits() {
        double[] joints = {0.2, 0.3, -0.4, 0.5, 0.6, 0.7};
        assertClose(
                new double[] {0.2, 0.3, -0.4, 0.5, 0.6, 0.7 + 4 * Math.PI},
                nearest(Arms.puma(), joints, 0.2, 0.3, -0.4, 0.5, 0.6, 13),
                1e-12);
        Robot limited = Robot.of(
                "puma",
                Arms.puma().joints().stream()
                        .map(joint -> joint.name().equals("flange") ? joint.withLimits(2, 8) : joint.withLimits(-1, 1))
                        .toList());
        assertClose(
                new double[] {0.2, 0.3, -0.4, 0.5, 0.6, 0.7 + 2 * Math.PI},
                nearest(limited, joints, 0, 0, 0, 0, 0, 2),
                1e-12);
        IkBatch beyond = solve(
                limited.ikBatch(1, "link6"),
                Arms.forward(limited, "link6", new double[] {1.5, 0.3, -0.4, 0.5, 0.6, 0.7}));
        assertEquals(IkStatus.OUT_OF_LIMITS, beyond.status(0));
    }

    @Test
    void anUnreachableTargetIsAStatusWithFiniteJoints() {
        FramePool targets = FramePool.allocate(3, Order.POSE);
        targets.set(0, new Frame().setPosition(3, 0, 0));
        targets.set(1, new Frame().setPosition(1e300, -1e300, 1e300));
        targets.set(2, new Frame().setPosition(0, 0, 0.9));
        IkBatch closed = solve(Arms.puma().ikBatch(3, "link6"), targets);
        IkBatch searched = solve(Arms.puma().ikBatch(3, "link6").numerical().restarts(5), targets);
        for (int k = 0; k < 3; k++) {
            assertEquals(IkStatus.UNREACHABLE, closed.status(k));
            assertEquals(IkStatus.NOT_CONVERGED, searched.status(k));
            assertTrue(closed.joints().isValid(k) && searched.joints().isValid(k) && searched.residual(k) > 0.01);
        }
    }

    private static double[] withinLimits(Robot robot, Random random, int size) {
        return IntStream.range(0, size)
                .boxed()
                .flatMap(k -> robot.inputs().stream())
                .mapToDouble(joint -> random.nextDouble(Math.max(joint.lower(), -7), Math.min(joint.upper(), 7)))
                .toArray();
    }

    static void assertNearlyAllSolved(Robot robot, String link) {
        FramePool targets = Arms.forward(robot, link, withinLimits(robot, new Random(2), 10_000));
        IkBatch batch = solve(robot.ikBatch(10_000, link).numerical(), targets);
        FramePool reached = Arms.forward(robot, link, contents(batch.joints()));
        int[] solved = IntStream.range(0, 10_000)
                .filter(k -> batch.status(k) == IkStatus.OK)
                .toArray();
        assertTrue(solved.length >= 9980, solved.length + " solved");
        for (int k : solved) {
            assertClose(at(targets, k), at(reached, k), 1e-6);
            for (int j = 0; j < robot.inputs().size(); j++) {
                double position = batch.joints().getPosition(k, j);
                assertTrue(robot.inputs().get(j).lower() <= position
                        && position <= robot.inputs().get(j).upper());
            }
        }
    }

    @Test
    void theSearchSolvesAnArmAndOneWithSlidesAndMimics() throws IOException {
        assertNearlyAllSolved(Arms.dh("ur5.dh.csv"), "link6");
        assertNearlyAllSolved(Urdf.read(example("gripper-arm.urdf")), "right_finger");
    }

    @Test
    void aResultDependsOnNeitherItsPlaceNorTheBackEndNorTheThreads() {
        Robot robot = Arms.dh("ur5.dh.csv");
        FramePool targets = Arms.forward(robot, "link6", withinLimits(robot, random, 1200));
        IkBatch forwards = solve(robot.ikBatch(1200, "link6").numerical(), targets);
        IkBatch backwards = robot.ikBatch(1200, "link6").numerical().build();
        backwards
                .targets()
                .gather(targets, IntStream.range(0, 1200).map(k -> 1199 - k).toArray(), 1200);
        try (Kinelane engine =
                Kinelane.builder().backend(Backend.SCALAR).threads(3).build()) {
            engine.solve(backwards);
        }
        IntStream.range(0, 1200)
                .forEach(k -> assertArrayEquals(
                        forwards.joints().get(k, new double[6]),
                        backwards.joints().get(1199 - k, new double[6])));
    }

    @Test
    void theCommandCountsUnsolvedRowsAndCanIgnoreRotations() {
        Cli all = Cli.run("ik", example("puma560.dh.csv"), example("targets.csv"), "--all");
        assertEquals(
                Map.of("ok", 16L, "unreachable", 1L),
                all.table().column("status").stream()
                        .collect(Collectors.groupingBy(status -> status, Collectors.counting())));
        assertTrue(all.err().contains("1 of 3 rows unsolved"), all.err());
        String joints = Cli.piped(
                        "x,y,z\n0.3,0.4,0.5\n",
                        "ik",
                        example("gripper-arm.urdf"),
                        "-",
                        "--link",
                        "palm",
                        "--position-only")
                .ok();
        assertClose(
                new double[] {0.3, 0.4, 0.5},
                Cli.piped(joints, "fk", example("gripper-arm.urdf"), "-", "--link", "palm")
                        .table()
                        .numbers(0, "x y z"),
                1e-7);
        Cli.run("ik", example("gripper-arm.urdf"), example("targets.csv")).fails(2, "left_finger, right_finger");
        Cli.run("ik", example("panda.urdf"), example("targets.csv"), "--link", "hand", "--all")
                .fails(2, "closed form");
        Csv near = Cli.piped(
                        "waist,flange\n0,12.5\n",
                        "ik",
                        example("puma560.dh.csv"),
                        example("targets.csv"),
                        "--near",
                        "-")
                .table();
        assertEquals(12.5, near.numbers(1, "flange")[0], Math.PI);
    }
}
