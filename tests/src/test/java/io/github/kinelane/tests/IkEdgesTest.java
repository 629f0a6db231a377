package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.example;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Targets as real programs send them. Every claim is checked by forward kinematics in JOML's matrices. */
class IkEdgesTest {
    private static final double RIGHT = Math.PI / 2;

    // Rows of a, α and d.
    private static final double[][] PUMA = {
        {0, RIGHT, 0.67}, {0.43, 0, 0}, {0.02, -RIGHT, 0.15}, {0, RIGHT, 0.43}, {0, -RIGHT, 0}, {0, 0, 0.1}
    };
    private static final double[][] UPRIGHT = {
        {0, RIGHT, 0.3}, {0.4, 0, 0}, {0, -RIGHT, 0}, {0, RIGHT, 0.4}, {0, -RIGHT, 0}, {0, 0, 0.1}
    };
    private static final double[][] UR = {
        {0, RIGHT, 0.089}, {-0.425, 0, 0}, {-0.392, 0, 0}, {0, RIGHT, 0.109}, {0, -RIGHT, 0.095}, {0, 0, 0.082}
    };
    private static final Map<String, double[][]> ARMS = Map.of("puma", PUMA, "upright", UPRIGHT, "ur", UR);

    private final Random random = new Random(14);

    private static Robot arm(double[][] rows, double scale, double limit, DoubleUnaryOperator flaw) {
        DhChain chain = DhChain.standard();
        for (int k = 0; k < rows.length; k++) {
            chain.add(
                    "j" + k,
                    JointType.REVOLUTE,
                    scale * flaw.applyAsDouble(rows[k][0]),
                    flaw.applyAsDouble(rows[k][1]),
                    scale * flaw.applyAsDouble(rows[k][2]),
                    0,
                    -limit,
                    limit);
        }
        return chain.build("arm");
    }

    private static Matrix4d matrix(Frame pose) {
        return new Matrix4d().set(pose.getMatrixRowMajor(new double[16])).transpose();
    }

    /** The last link of a serial chain. */
    private static Matrix4d forward(Robot robot, double[] joints) {
        Matrix4d tip = new Matrix4d();
        for (Joint joint : robot.joints()) {
            double position = joints[robot.inputIndex(joint.name())];
            Vector3d axis = new Vector3d(joint.axis());
            tip.mul(matrix(joint.origin()));
            tip = joint.type() == JointType.REVOLUTE
                    ? tip.rotate(turn(axis, position))
                    : tip.translate(axis.mul(position));
            tip.mul(matrix(joint.childOffset()));
        }
        return tip;
    }

    /** JOML's own turns take the cosine from the sine, and lose half of their digits near a right angle. */
    private static Quaterniond turn(Vector3d axis, double angle) {
        double sine = Math.sin(angle / 2);
        return new Quaterniond(sine * axis.x, sine * axis.y, sine * axis.z, Math.cos(angle / 2));
    }

    private static Frame pose(Matrix4d matrix) {
        return new Frame().setMatrixRowMajor(matrix.transpose(new Matrix4d()).get(new double[16]));
    }

    private static double distance(Matrix4d a, Matrix4d b) {
        return a.getTranslation(new Vector3d()).distance(b.getTranslation(new Vector3d()));
    }

    private static double residual(Robot robot, double[] joints, Frame target) {
        Matrix4d reached = forward(robot, joints);
        Quaterniond turn = reached.getNormalizedRotation(new Quaterniond())
                .conjugate()
                .mul(matrix(target).getNormalizedRotation(new Quaterniond()));
        return Math.max(
                distance(reached, matrix(target)),
                2 * Math.atan2(new Vector3d(turn.x, turn.y, turn.z).length(), Math.abs(turn.w)));
    }

    private static String tip(Robot robot) {
        return robot.links().get(robot.links().size() - 1);
    }

    private static void assertTrulyOk(Robot robot, double[] joints, Frame target, double tolerance) {
        assertTrue(residual(robot, joints, target) <= tolerance * 1.001, () -> Arrays.toString(joints));
        for (int k = 0; k < joints.length; k++) {
            assertTrue(robot.inputs().get(k).lower() <= joints[k]
                    && joints[k] <= robot.inputs().get(k).upper());
        }
    }

    private static void assertAllSolved(Robot robot, IkBatch batch, double[][] joints, double tolerance) {
        ENGINE.solve(batch);
        double[] found = new double[robot.inputs().size()];
        for (int k = 0; k < batch.size(); k++) {
            Frame target = at(batch.targets(), k);
            assertEquals(IkStatus.OK, batch.status(k), Arrays.toString(joints[k]));
            assertTrulyOk(robot, batch.joints().get(k, found), target, tolerance);
            assertEquals(residual(robot, found, target), batch.residual(k), tolerance / 50);
            for (int slot = 0; slot < IkBatch.SLOTS && batch.isClosedForm(); slot++) {
                IkStatus status = batch.getSolution(k, slot, found);
                if (status == IkStatus.OK) {
                    assertTrulyOk(robot, found, target, tolerance);
                }
                assertTrue(status != IkStatus.OUT_OF_LIMITS || residual(robot, found, target) <= tolerance * 1.001);
            }
        }
    }

    /**
     * Joints of which about half are at a limit or a right angle, and some stretch the elbow or put the wrist over the
     * base.
     */
    private double[] awkward(double limit) {
        double[] special = {-limit, limit, 0, 0, RIGHT, -RIGHT};
        double[] joints = DoubleStream.generate(() -> random.nextBoolean()
                        ? special[random.nextInt(special.length)]
                        : random.nextDouble(-limit, limit))
                .limit(6)
                .toArray();
        if (random.nextInt(6) == 0) {
            joints[1] = random.nextDouble(0.2, 1.5);
            joints[2] = RIGHT - 2 * joints[1];
        }
        return joints;
    }

    @ParameterizedTest
    @CsvSource({
        "puma,1,6,1e-3",
        "puma,1,4,1e-3",
        "puma,1,9,1e-7",
        "puma,1000,6,1e-2",
        "upright,1,6,1e-3",
        "upright,1,15,1e-7",
        "ur,1,6,1e-3",
        "ur,1,6,1e-5",
        "ur,1,15,1e-7",
        "ur,1000,15,1e-7"
    })
    void roundedPosesAtLimitsAndSingularitiesAreSolvedBothWays(
            String name, double scale, int decimals, double tolerance) {
        Robot robot = arm(ARMS.get(name), scale, 1.75, value -> value);
        double[][] joints = Stream.generate(() -> awkward(1.75)).limit(3000).toArray(double[][]::new);
        for (boolean numerical : new boolean[] {false, true}) {
            IkBatch.Builder builder = robot.ikBatch(joints.length, "link6").tolerance(tolerance);
            IkBatch batch = (numerical ? builder.numerical() : builder).build();
            assertEquals(!numerical, batch.isClosedForm());
            for (int k = 0; k < joints.length; k++) {
                batch.targets()
                        .set(
                                k,
                                Arrays.stream(pose(forward(robot, joints[k])).get(new double[7]))
                                        .map(value ->
                                                Math.rint(value * Math.pow(10, decimals)) / Math.pow(10, decimals))
                                        .toArray());
            }
            assertAllSolved(robot, batch, joints, tolerance);
        }
    }

    private static IkBatch reaching(Robot robot, double[][] joints, UnaryOperator<IkBatch.Builder> choices) {
        IkBatch batch = choices.apply(robot.ikBatch(joints.length, tip(robot))).build();
        IntStream.range(0, joints.length).forEach(k -> batch.targets().set(k, pose(forward(robot, joints[k]))));
        return batch;
    }

    @Test
    void aStraightWristSharesItsTurnWithinTheLimits() {
        Robot robot = arm(PUMA, 1, 1.75, value -> value);
        double[][] joints = {{0.3, 0.4, -0.5, 1.2, 0, 1.2}};
        IkBatch batch = reaching(robot, joints, builder -> builder);
        batch.near().set(0, new double[] {0.3, 0.4, -0.5, 0, 0, 0});
        assertAllSolved(robot, batch, joints, 1e-7);
        assertEquals(2.4, batch.joints().getPosition(0, 3) + batch.joints().getPosition(0, 5), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"puma,1.570796325", "puma,1.5708", "puma,0", "ur,1.5708", "ur,0"})
    void nearlyIdealArmsHaveEverySolution(String name, double rightAngle) {
        // With no right angle given, every number is as a calibration might leave it.
        Robot robot = arm(
                ARMS.get(name),
                1,
                7,
                value -> rightAngle == 0
                        ? value + 3e-4 * random.nextGaussian()
                        : Math.abs(value) == RIGHT ? Math.copySign(rightAngle, value) : value);
        double[][] joints = Stream.generate(() -> random.doubles(6, -3, 3).toArray())
                .limit(1000)
                .toArray(double[][]::new);
        IkBatch batch = reaching(robot, joints, builder -> builder);
        assertTrue(batch.isClosedForm());
        assertAllSolved(robot, batch, joints, 1e-7);
        double[] found = new double[6];
        long back = IntStream.range(0, joints.length)
                .filter(k -> IntStream.range(0, IkBatch.SLOTS)
                        .anyMatch(slot -> batch.getSolution(k, slot, found) == IkStatus.OK
                                && IntStream.range(0, 6)
                                        .allMatch(
                                                j -> Math.abs(Math.IEEEremainder(found[j] - joints[k][j], 2 * Math.PI))
                                                        < 1e-3)))
                .count();
        // Within the flaw of a singularity, an arm has more than eight solutions, or two that are hard to tell apart.
        assertTrue(back >= (rightAngle == 0 ? 970 : 997), back + " came back");
    }

    @ParameterizedTest
    @CsvSource({"1,30", "1,5000", "1000,30000", "0.001,0.03"})
    void slidesOfAnyLengthCarryAnArm(double scale, double travel) {
        List<Joint> slides = List.of(
                Joint.of("x", JointType.PRISMATIC, "floor", "bridge").withLimits(0, travel),
                Joint.of("y", JointType.PRISMATIC, "bridge", "base").withAxis(0, 1, 0));
        List<Joint> all = new ArrayList<>(slides);
        all.addAll(arm(UR, scale, 3, value -> value).joints());
        for (Robot robot : List.of(Robot.of("rail", slides.subList(0, 1)), Robot.of("gantry", all))) {
            double[][] joints = Stream.generate(
                            () -> IntStream.range(0, robot.inputs().size())
                                    .mapToDouble(k -> k < 2 ? travel * random.nextDouble() : random.nextDouble(-3, 3))
                                    .toArray())
                    .limit(300)
                    .toArray(double[][]::new);
            assertAllSolved(robot, reaching(robot, joints, builder -> builder), joints, 1e-7);
        }
    }

    @Test
    void nothingIsOkBeforeItIsSolvedAndHugeNearJointsDoNoHarm() {
        Robot robot = arm(PUMA, 1, Double.POSITIVE_INFINITY, value -> value);
        double[][] joints = {{0.3, 0.4, -0.5, 1.2, 0.7, 1.2}};
        assertEquals(
                IkStatus.NOT_CONVERGED,
                reaching(robot, joints, builder -> builder).getSolution(0, 0, new double[6]));
        for (IkBatch batch : List.of(
                reaching(robot, joints, builder -> builder), reaching(robot, joints, IkBatch.Builder::numerical))) {
            batch.near().set(0, new double[] {1e12, -1e18, 1e300, 3e9, 0, 0});
            assertAllSolved(robot, batch, joints, 1e-7);
        }
    }

    @Test
    void aFiveJointArmPlacesAToolThatMaySpin() {
        Robot robot = arm(Arrays.copyOf(UR, 5), 1, 3, value -> value);
        double[][] joints = Stream.generate(() -> random.doubles(5, -3, 3).toArray())
                .limit(500)
                .toArray(double[][]::new);
        IkBatch batch = reaching(robot, joints, builder -> builder.weights(1, 1, 1, 0));
        IntStream.range(0, 500)
                .forEach(k -> batch.targets()
                        .set(
                                k,
                                pose(forward(robot, joints[k])
                                        .rotate(turn(new Vector3d(0, 0, 1), k == 0 ? Math.PI : k)))));
        ENGINE.solve(batch);
        for (int k = 0; k < 500; k++) {
            Matrix4d reached = forward(robot, batch.joints().get(k, new double[5]));
            Matrix4d target = matrix(at(batch.targets(), k));
            assertEquals(IkStatus.OK, batch.status(k));
            assertEquals(
                    0,
                    distance(reached, target)
                            + reached.getColumn(2, new Vector3d()).distance(target.getColumn(2, new Vector3d())),
                    2e-7);
        }
        assertRefused("not all 0", () -> robot.ikBatch(1, "link5").weights(0, 0, 0, 0));
    }

    @Test
    void aScaraTakesTheHeadingOfATiltedTarget() {
        Robot robot = DhChain.standard()
                .add("a", JointType.REVOLUTE, 0.4, 0, 0.3, 0)
                .add("b", JointType.REVOLUTE, 0.3, Math.PI, 0, 0)
                .add("c", JointType.PRISMATIC, 0, 0, 0, 0, 0, 0.2)
                .add("d", JointType.REVOLUTE, 0, 0, 0.05, 0)
                .build("scara");
        double[][] joints = {{0.3, 1.1, 0.1, -2}};
        IkBatch batch = reaching(robot, joints, builder -> builder.weights(1, 0, 0, 1));
        batch.targets().set(0, pose(forward(robot, joints[0]).rotateX(0.2)));
        ENGINE.solve(batch);
        assertEquals(IkStatus.OK, batch.status(0));
        assertTrulyOk(robot, batch.joints().get(0, new double[4]), pose(forward(robot, joints[0])), 2e-7);
    }

    @Test
    void pathsRunSideBySideThroughWholeTurnsAndReportJumps() {
        Robot robot = arm(UR, 1, 20, value -> value);
        IntFunction<double[]> start = path -> new double[] {0.1 * path, -1, 1.2, 0.3, 1, 0};
        for (IkBatch paths : List.of(
                robot.ikBatch(20, "link6").build(),
                robot.ikBatch(20, "link6").numerical().build())) {
            IntStream.range(0, 20).forEach(path -> paths.near().set(path, start.apply(path)));
            for (int step = 1; step <= 100; step++) {
                for (int path = 0; path < 20; path++) {
                    double[] joints = start.apply(path);
                    joints[5] = 0.1 * step + (path == 7 && step >= 50 ? 1 : 0);
                    paths.targets().set(path, pose(forward(robot, joints)));
                }
                ENGINE.follow(paths);
                assertEquals(List.of(step == 50, false), List.of(paths.hasJumped(7), paths.hasJumped(8)));
                assertEquals(0.1, paths.jump(19), 1e-5);
            }
            assertEquals(10, paths.joints().getPosition(3, 5), 1e-5);
        }
    }

    @Test
    void theCommandFollowsAPathAcrossBlocks() {
        StringBuilder joints = new StringBuilder("pan,lift,elbow,wrist1,wrist2,wrist3\n");
        IntStream.range(0, 5000)
                .forEach(row ->
                        joints.append(0.001 * row + (row >= 4000 ? 0.3 : 0)).append(",-1,1.2,0.3,1,0\n"));
        String targets = Cli.piped(joints.toString(), "fk", example("ur5.dh.csv"), "-", "--link", "link6")
                .ok();
        Cli run = Cli.piped(targets, "ik", example("ur5.dh.csv"), "-", "--follow", "--max-jump", "0.2");
        Csv table = run.table();
        assertEquals(5.299, table.numbers(4999, "pan")[0] - table.numbers(0, "pan")[0], 1e-9);
        assertEquals(
                List.of(4000),
                IntStream.range(0, 5000)
                        .filter(row -> !table.column("status").get(row).equals("ok"))
                        .boxed()
                        .toList());
        assertEquals(0.301, table.numbers(4000, "jump")[0], 1e-9);
        assertTrue(run.err().contains("row 4000 jumps further than --max-jump"), run.err());
    }

    @Test
    void theCommandPrefersTool0AndHintsAtWhyRowsFail(@TempDir Path folder) throws IOException {
        Path robot = Files.writeString(folder.resolve("arm.urdf"), """
                <robot name="r"><link name="a"/><link name="b"/><link name="camera"/><link name="tool0"/>
                <joint name="stuck" type="revolute"><parent link="a"/><child link="b"/><limit lower="0" upper="0"/></joint>
                <joint name="c" type="fixed"><parent link="b"/><child link="camera"/></joint>
                <joint name="t" type="fixed"><parent link="b"/><child link="tool0"/></joint></robot>""");
        String said = Cli.piped("x,y,z,qw,qx,qy,qz\n0.1234,0,0,1,0,0,0\n", "ik", robot, "-")
                .err();
        for (String part : List.of(
                "placing link 'tool0'", "joint 'stuck' cannot move", "rounded to 1e-4", "try --tolerance 1e-3")) {
            assertTrue(said.contains(part), said);
        }
    }
}
