package io.github.kinelane.tests;

import static io.github.kinelane.cli.Folder.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.Frame;
import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Robot;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Joints that are locked, joints that a posture leaves free, and gears. */
class IkHoldingTest {
    private static final String ARM =
            "<body pos='0 0 .5'><joint name='shoulder' axis='0 1 0' range='-120 120'/><body pos='.5 0 0'>"
                    + "<joint name='elbow' axis='0 1 0' range='-150 150'/><site name='hand' pos='.5 0 0'/></body></body>";

    private final Kinelane engine = Kinelane.create();
    private Folder in;

    @BeforeEach
    void begin(@TempDir Path folder) {
        in = new Folder(folder);
    }

    private void model(String base) {
        in.with("m", "<mujoco><worldbody><body pos='0 0 1'>" + base + ARM + "</body></worldbody></mujoco>");
    }

    private void assertSolution(String options, String columns, double... expected) {
        Cli run = in.run("ik m goal --link hand --position-only " + options);
        assertEquals("kinelane: 0 of 1 rows unsolved\n", run.err());
        assertArrayEquals(expected, run.table().numbers(0, columns), 1e-5);
    }

    @Test
    void aLockedRootStaysWhereTheModelPutsIt() {
        model("<freejoint name='root'/>");
        in.with("goal", "x,y,z|0.5,0,1");
        assertSolution("--lock root", "root.x root.y root.z root.qw", 0, 0, 1, 1);
        in.with("goal", "x,y,z|5,0,1");
        assertEquals(
                "not_converged",
                in.run("ik m goal --link hand --position-only --lock root")
                        .table()
                        .text(0, "status"));
        in.run("ik m goal --link hand --lock toot").fails(2, "toot");
    }

    @Test
    void lockedJointsKeepTheirNearPositionsAndTheOthersReach() {
        Robot arm = Arms.dh("ur5.dh.csv");
        double[] joints = new Random(30).doubles(600, -2, 2).toArray();
        IkBatch batch = arm.ikBatch(100, "link6")
                .lock(arm.inputs().get(0).name(), arm.inputs().get(3).name())
                .build();
        engine.copy(Arms.forward(arm, "link6", joints), batch.targets());
        batch.near()
                .copyFrom(
                        IntStream.range(0, 600)
                                .mapToDouble(k -> k % 3 == 0 ? joints[k] : 0)
                                .toArray(),
                        0,
                        0,
                        100);
        engine.solve(batch);
        for (int index = 0; index < 100; index++) {
            assertEquals(IkStatus.OK, batch.status(index));
            double[] found = batch.joints().get(index, new double[6]);
            assertArrayEquals(of(joints[6 * index], joints[6 * index + 3]), of(found[0], found[3]));
        }
    }

    @Test
    void jointsThatAPostureDoesNotNameAreFree() {
        model("<joint name='east' type='slide' axis='1 0 0'/><joint name='north' type='slide' axis='0 1 0'/>");
        in.with("goal", "x,y,z|8,1,1.5").with("posture", "shoulder,elbow|-1,2");
        assertSolution("--posture posture", "shoulder elbow east north", -1, 2, 8 - Math.cos(1), 1);
    }

    @Test
    void aPostureMayHoldAMobileBase() {
        model("<freejoint name='root'/>");
        in.with("goal", "x,y,z|2," + (1 + Math.cos(0.5)) + ",1.5")
                .with(
                        "posture",
                        "shoulder,elbow,root.x,root.y,root.z,root.qw,root.qx,root.qy,root.qz|-0.5,1,2,1,1,"
                                + Math.sqrt(0.5) + ",0,0," + Math.sqrt(0.5));
        assertSolution(
                "--posture posture", "shoulder elbow root.x root.y root.z root.qz", -0.5, 1, 2, 1, 1, Math.sqrt(0.5));
    }

    private static Joint hinge(String name, String parent, double x, int axis, double limit) {
        return Joint.of(name, JointType.REVOLUTE, parent, name)
                .withOrigin(new Frame().setPosition(x, 0, 0.1))
                .withAxis(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0)
                .withLimits(-limit, limit);
    }

    @ParameterizedTest
    @CsvSource({"-0.14, 21", "0.05, 60", "-0.3, 10", "2.5, 7"})
    void everyReachableTargetOfAGearedArmIsReached(double ratio, double limit) {
        Robot robot = Robot.of(
                "geared",
                List.of(
                        hinge("pan", "base", 0, 2, 3),
                        hinge("motor", "pan", 0, 1, limit),
                        hinge("gear", "motor", 0.5, 1, Double.POSITIVE_INFINITY).withMimic("motor", ratio, 0),
                        hinge("roll", "gear", 0.3, 0, 3)));
        Random random = new Random(30);
        double[] joints = IntStream.range(0, 1500)
                .mapToDouble(k -> random.nextDouble(-1, 1) * (k % 3 == 1 ? limit : 3))
                .toArray();
        IkBatch batch = robot.ikBatch(500, "roll").build();
        engine.copy(Arms.forward(robot, "roll", joints), batch.targets());
        engine.solve(batch);
        assertEquals(
                500,
                IntStream.range(0, 500)
                        .filter(index -> batch.status(index) == IkStatus.OK)
                        .count());
    }
}
