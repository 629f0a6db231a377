package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.differentiate;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.parabola;
import static io.github.kinelane.testing.Fixtures.poseAt;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.io.Urdf;
import io.github.kinelane.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RobotTest {
    private final Random random = new Random(1);

    @TempDir
    Path folder;

    @Test
    void publishedArmsHaveTheirPublishedTips() {
        assertClose(
                new double[] {0.4521, -0.15005, 1.10363},
                at(Arms.forward(Arms.puma(), "link6", new double[6]), 0).getPosition(new double[3]),
                1e-14);
        assertClose(
                new double[] {-0.81725, -0.19145, -0.005491},
                at(Arms.forward(Arms.dh("ur5.dh.csv"), "link6", new double[6]), 0)
                        .getPosition(new double[3]),
                1e-14);
        assertEquals(
                List.of("base", "link1", "link2", "link3", "link4", "link5", "link6"),
                Arms.puma().links());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void dhRowsMeanWhatTheirMatricesDo(boolean modified) {
        DhChain chain = modified ? DhChain.modified() : DhChain.standard();
        Matrix4d expected = new Matrix4d();
        double[] q = gaussians(random, 4);
        for (int k = 0; k < 4; k++) {
            double[] p = gaussians(random, 4);
            chain.add("j" + k, k == 2 ? JointType.PRISMATIC : JointType.REVOLUTE, p[0], p[1], p[2], p[3]);
            Matrix4d alongX = new Matrix4d().translate(p[0], 0, 0).rotateX(p[1]);
            Matrix4d alongZ =
                    new Matrix4d().translate(0, 0, p[2] + (k == 2 ? q[k] : 0)).rotateZ(p[3] + (k == 2 ? 0 : q[k]));
            expected.mul(modified ? alongX.mul(alongZ) : alongZ.mul(alongX));
        }
        assertClose(
                expected.transpose().get(new double[16]),
                at(Arms.forward(chain.build("arm"), "link4", q), 0).getMatrixRowMajor(new double[16]),
                1e-12);
    }

    @Test
    void everyKindOfJointGivesTheDerivativesOfItsPosesOnAMovingBase() {
        Robot robot = Arms.everyKind(random);
        Map<String, Frame> frames = Arms.jointFrames(random);
        Frame base = frame(random);
        double[][] q = {gaussians(random, 3), gaussians(random, 3), gaussians(random, 3)};
        RobotBatch batch = robot.batch(1).movingBase().build();
        batch.joints().set(0, Arrays.stream(q).flatMapToDouble(Arrays::stream).toArray());
        frames.forEach((name, frame) -> batch.setJointFrame(0, name, frame));
        batch.base().set(0, base);
        ENGINE.forward(batch);
        for (String link : robot.links()) {
            RobotBatch one =
                    robot.batch(1).order(Order.POSE).links(link).movingBase().build();
            assertClose(
                    differentiate(t -> {
                        one.joints().set(0, parabola(q[0], q[1], q[2], t));
                        frames.forEach((name, frame) -> one.setJointFrame(0, name, poseAt(frame, t)));
                        one.base().set(0, poseAt(base, t));
                        ENGINE.forward(one);
                        return at(one.link(link), 0);
                    }),
                    at(batch.link(link), 0),
                    1e-5);
        }
        assertRefused("ball", () -> batch.setJointFrame(0, "ball", new Frame().setPosition(1, 0, 0)));
        assertRefused("table", () -> batch.setJointFrame(0, "table", new Frame().setAxisAngle(1, 0, 0, 1)));
        assertRefused("'b'", () -> robot.batch(1).links("a").build().link("b"));
    }

    @Test
    void everyShapeOfRevoluteJointComposesItsOriginAndItsTurn() {
        for (int shape = 0; shape < 7 * 4 * 2; shape++) {
            double[] axis = shape % 7 == 6 ? gaussians(random, 3) : new double[3];
            axis[shape % 7 % 3] += shape % 7 < 3 ? 1 : -1;
            Frame origin = shape / 7 % 4 == 3
                    ? Arms.pose(random)
                    : new Frame().setAxisAngle(1, shape / 7 % 4 / 2, 0, shape / 7 % 4);
            origin.setPosition(0, 0, shape / 28);
            Joint first = Arms.tilted(random, "first", JointType.REVOLUTE, "a", "b");
            Joint second = Joint.of("second", JointType.REVOLUTE, "b", "c")
                    .withOrigin(origin)
                    .withAxis(axis[0], axis[1], axis[2])
                    .withMimic("first", 3, 0.4);
            double[] a = first.axis();
            Frame expected = new Frame()
                    .setAxisAngle(axis[0], axis[1], axis[2], 4)
                    .compose(origin)
                    .compose(new Frame().setAxisAngle(a[0], a[1], a[2], 1.2))
                    .compose(first.origin());
            assertClose(
                    expected,
                    at(Arms.forward(Robot.of("pair", List.of(first, second)), "c", new double[] {1.2}), 0),
                    1e-14);
        }
    }

    @Test
    void hugeJointAnglesAreReducedExactly() {
        Robot wheel = Robot.of("wheel", List.of(Joint.of("spin", JointType.REVOLUTE, "hub", "rim")));
        double[] angles = IntStream.range(0, 64)
                .mapToDouble(k -> Math.pow(k % 2 == 0 ? 7 : 1.1, 5.0 * k))
                .toArray();
        FramePool rims = Arms.forward(wheel, "rim", angles);
        for (int k = 0; k < angles.length; k++) {
            assertClose(
                    new Frame().set(0, 0, 0, StrictMath.cos(angles[k] / 2), StrictMath.sin(angles[k] / 2), 0, 0),
                    at(rims, k),
                    1e-15);
        }
    }

    private Path urdf(String links, String... joints) throws IOException {
        String declared = Arrays.stream(links.split(" "))
                .filter(name -> !name.isEmpty())
                .map(name -> "<link name='" + name + "'/>")
                .collect(Collectors.joining());
        return Files.writeString(
                folder.resolve("robot.urdf"),
                "<robot name='r'>" + declared + "\n" + String.join("\n", joints) + "\n</robot>");
    }

    private static String joint(String name, String type, String parent, String child, String more) {
        return "<joint name='%s' type='%s'><parent link='%s'/><child link='%s'/>%s</joint>"
                .formatted(name, type, parent, child, more);
    }

    private static double[] position(Path urdf, String link, double... q) throws IOException {
        return at(Arms.forward(Urdf.read(urdf), link, q), 0).getPosition(new double[3]);
    }

    @Test
    void urdfAxesAreNormalisedAndDefaultToX() throws IOException {
        Path file = urdf(
                "a b c",
                joint("j", "prismatic", "a", "b", "<axis xyz='0 0 2'/>"),
                joint("k", "prismatic", "b", "c", ""));
        assertClose(new double[] {0.25, 0, 0.5}, position(file, "c", 0.5, 0.25), 0);
    }

    @Test
    void aMimicMayMimicAMimic() throws IOException {
        Path file = urdf(
                "o a b c",
                joint("C", "prismatic", "o", "c", "<mimic joint='B' multiplier='3' offset='0.2'/>"),
                joint("B", "prismatic", "o", "b", "<mimic joint='A' multiplier='2' offset='0.1'/>"),
                joint("A", "prismatic", "o", "a", ""));
        assertClose(new double[] {3.5, 0, 0}, position(file, "c", 0.5), 1e-15);
    }

    @Test
    void jointsInsideOtherElementsAreNotJointsOfTheTree() throws IOException {
        Path file = urdf(
                "a b",
                joint("j", "continuous", "a", "b", ""),
                "<!-- a -- b ${x} -->",
                "<transmission><joint name='j'/></transmission><gazebo><joint name='x' type='ball'/><sensor:camera/></gazebo>");
        assertEquals(1, Urdf.read(file).joints().size());
    }

    @Test
    void brokenTreesAreNamedWithTheirLine() throws IOException {
        Cli.run("info", urdf("a", joint("j", "fixed", "a", "ghost", ""))).fails(1, "robot.urdf:2:", "ghost");
        Cli.run("info", urdf("a b", joint("j", "revolute", "a", "b", "<mimic joint='ghost'/>")))
                .fails(1, "robot.urdf:2:", "ghost");
        Cli.run("info", urdf("a b", joint("j", "revolute", "a", "b", "<mimic joint='j'/>")))
                .fails(1, "loop of mimic");
        Cli.run("info", urdf("a b", joint("j", "fixed", "a", "b", ""), joint("k", "fixed", "b", "a", "")))
                .fails(1, "loop", "'a'");
        Cli.run("info", urdf("a b")).fails(1, "second root", "'a'", "'b'");
        Cli.run("info", urdf("")).fails(1, "no links");
        Cli.run("info", urdf("a b", joint("j", "revolute", "a", "b", "<axis xyz='0 0 0'/>")))
                .fails(1, "robot.urdf:2:", "axis");
        Cli.run("info", urdf("a b", joint("j", "fixed", "a", "b", "\n<origin xyz='${x} 0 0'/>")))
                .fails(1, "robot.urdf:3:", "xacro");
        Cli.run("info", urdf("a", "<x>".repeat(200) + "</x>".repeat(200))).fails(1, "100 deep");
    }

    @Test
    void noExternalEntityIsRead() throws IOException {
        Path extra = Files.writeString(folder.resolve("extra.xml"), "<link name='smuggled'/>");
        Path file = Files.writeString(
                folder.resolve("entity.urdf"),
                "<!DOCTYPE robot [<!ENTITY e SYSTEM '" + extra.toUri() + "'>]><robot name='r'>&e;</robot>");
        Cli.run("info", file).fails(1, "external");
    }

    @Test
    void frameValuedJointsTakeFrameColumns() throws IOException {
        Path file = urdf(
                "a b c",
                joint("ball", "spherical", "a", "b", ""),
                joint("rod", "fixed", "b", "c", "<origin xyz='1 0 0'/>"));
        Csv result = Cli.piped("ball.qw,ball.qz,ball.wz\n0,1,2\n", "fk", file, "-", "--link", "c")
                .table();
        assertClose(new double[] {-1, 0, 0, 0, -2, 0}, result.numbers(0, "x y z vx vy vz"), 1e-15);
        Cli.piped("ball.x\n1\n", "fk", file, "-").fails(1, ":2:", "SPHERICAL");
    }

    @Test
    void linksAreSeenFromAnotherThroughTheirCommonAncestor() {
        Random seeded = new Random(3);
        Robot robot = Arms.everyKind(seeded);
        RobotBatch near = robot.newBatch(1);
        RobotBatch far = robot.batch(1).movingBase().relativeTo("g").build();
        double[] joints = Fixtures.gaussians(seeded, near.joints().width());
        for (RobotBatch batch : List.of(near, far)) {
            batch.joints().set(0, joints);
            Arms.jointFrames(new Random(4)).forEach((joint, state) -> batch.setJointFrame(0, joint, state));
        }
        far.base().set(0, new Frame().setPosition(1e13, 0, 0));
        far.setJointFrame(0, "free", new Frame().setPosition(0, 1e13, 0));
        Fixtures.ENGINE.forward(near);
        Fixtures.ENGINE.forward(far);
        for (String link : robot.links().subList(1, robot.links().size())) {
            Frame expected =
                    near.link(link).get(0, new Frame()).relative(near.link("g").get(0, new Frame()));
            assertClose(expected, far.link(link).get(0, new Frame()), 1e-11);
        }
    }
}
