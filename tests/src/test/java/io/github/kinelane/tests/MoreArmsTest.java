package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.example;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.cli.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Inverse kinematics with gears, on mobile bases, and with a posture to hold. */
class MoreArmsTest {
    private final Random random = new Random(5);

    @ParameterizedTest
    @CsvSource({"0.1, 30", "0.5, 13", "-0.01, 400", "37.5, 3", "0.2, Infinity", "0, 30"})
    void aGearedLeaderIsFoundInAnyTurn(double multiplier, double limit) {
        Robot geared = Robot.of(
                "geared",
                List.of(
                        Joint.of("drive", JointType.REVOLUTE, "base", "upper")
                                .withAxis(0, 0, 1)
                                .withLimits(-limit, limit),
                        Joint.of("follower", JointType.REVOLUTE, "upper", "tip")
                                .withAxis(0, 0, 1)
                                .withMimic("drive", multiplier, 0.3)
                                .withOrigin(new Frame().setPosition(0.5, 0, 0))
                                .withChildOffset(new Frame().setPosition(0.4, 0, 0))));
        double[] drives = random.doubles(40, -Math.min(limit, 50 * Math.PI), Math.min(limit, 50 * Math.PI))
                .toArray();
        IkBatch batch = geared.ikBatch(drives.length, "tip").build();
        ENGINE.copy(Arms.forward(geared, "tip", drives), batch.targets());
        ENGINE.solve(batch);
        FramePool reached = Arms.forward(geared, "tip", contents(batch.joints()));
        for (int index = 0; index < drives.length; index++) {
            assertEquals(IkStatus.OK, batch.status(index));
            assertClose(at(batch.targets(), index), at(reached, index), 1e-7);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PLANAR", "FLOATING", "SPHERICAL"})
    void aFrameValuedJointIsSolvedForAndStaysIfItReachesAlready(JointType type) {
        Robot mobile = Robot.of(
                "mobile",
                List.of(
                        Arms.tilted(random, "base", type, "world", "cart").withChildOffset(Arms.pose(random)),
                        Arms.tilted(random, "lift", JointType.REVOLUTE, "cart", "tip")
                                .withChildOffset(Arms.pose(random))
                                .withLimits(-1.5, 1.5)));
        double[] axis = mobile.joints().get(0).axis();
        int size = 50;
        RobotBatch states = mobile.batch(size).order(Order.POSE).build();
        IkBatch batch = mobile.ikBatch(size, "tip").build();
        FramePool given = FramePool.allocate(size, Order.POSE);
        for (int index = 0; index < size; index++) {
            double[] r = gaussians(random, 3);
            Frame state = type == JointType.FLOATING
                    ? Arms.pose(random)
                    : type == JointType.SPHERICAL
                            ? Arms.pose(random).setPosition(0, 0, 0)
                            : new Frame()
                                    .setAxisAngle(axis[0], axis[1], axis[2], 3 * r[0])
                                    .setPosition(
                                            9 * (axis[1] * r[2] - axis[2] * r[1]),
                                            9 * (axis[2] * r[0] - axis[0] * r[2]),
                                            9 * (axis[0] * r[1] - axis[1] * r[0]));
            given.set(index, state);
            states.setJointFrame(index, "base", state);
            states.joints().setPosition(index, 0, random.nextDouble(-1.5, 1.5));
        }
        ENGINE.forward(states);
        ENGINE.copy(states.link("tip"), batch.targets());
        ENGINE.solve(batch);
        RobotBatch found = mobile.batch(size).order(Order.POSE).build();
        found.joints().copyFrom(contents(batch.joints()), 0, 0, size);
        IntStream.range(0, size)
                .forEach(index -> found.setJointFrame(index, "base", at(batch.jointFrames("base"), index)));
        ENGINE.forward(found);
        IntStream.range(0, size)
                .forEach(index -> assertClose(at(batch.targets(), index), at(found.link("tip"), index), 1e-7));

        batch.near().copyFrom(contents(states.joints()), 0, 0, size);
        ENGINE.copy(given, batch.nearJointFrames("base"));
        ENGINE.solve(batch);
        IntStream.range(0, size)
                .forEach(index -> assertClose(at(given, index), at(batch.jointFrames("base"), index), 1e-12));
    }

    @Test
    void theCommandsColumnsForAMobileBaseReadBackIntoFk(@TempDir Path folder) throws IOException {
        Folder in = new Folder(folder)
                .with(
                        "robot",
                        Files.readString(example("rover.xml"))
                                .replaceAll("<joint name=\"(east|north)\".*", "")
                                .replaceAll("<joint name=\"heading\".*", "<freejoint name=\"base\"/>"))
                .with("path", "x,y,z|3,2,0.6|3.1,2,0.6");
        in.run("ik robot path --link tool --position-only --follow -o joints").ok();
        in.expect("fk robot joints --link tool", "x y z", Folder.of(3.1, 2, 0.6));
        assertEquals(
                Csv.read(in.file("joints")).numbers(1, "base.x")[0],
                in.run("ik robot path --link tool --position-only --near joints")
                        .table()
                        .numbers(1, "base.x")[0],
                1e-12);
    }

    @Test
    void withAPostureEachLapOfAClosedPathRepeats() {
        DhChain chain = DhChain.standard();
        double[] d = {0.35, 0, 0.4, 0, 0.4, 0, 0.12};
        int[] quarters = {-1, 1, 1, -1, -1, 1, 0};
        IntStream.range(0, 7)
                .forEach(k ->
                        chain.add("joint" + k, JointType.REVOLUTE, 0, quarters[k] * Math.PI / 2, d[k], 0, -2.9, 2.9));
        Robot seven = chain.build("seven");
        double[] posture = {0.1, 0.7, 0.3, -1.3, 0.2, 0.9, 0};
        double[] centre = contents(Arms.forward(seven, "link7", posture));
        double[] drift = new double[2];
        for (int held = 0; held < 2; held++) {
            IkBatch batch = (held == 1 ? seven.ikBatch(1, "link7").holdPosture() : seven.ikBatch(1, "link7")).build();
            batch.near().set(0, posture);
            if (held == 1) {
                batch.posture().set(0, posture);
            }
            List<double[]> joints = new ArrayList<>();
            for (int step = 0; step < 100; step++) {
                double angle = step * Math.PI / 10;
                batch.targets()
                        .set(
                                0,
                                new Frame()
                                        .set(centre)
                                        .setPosition(
                                                centre[0] + 0.1 * Math.cos(angle) - 0.1,
                                                centre[1] + 0.1 * Math.sin(angle),
                                                centre[2]));
                ENGINE.follow(batch);
                assertTrue(batch.status(0) == IkStatus.OK && !batch.hasJumped(0));
                joints.add(contents(batch.joints()));
                for (int k = 0; k < 7; k++) {
                    drift[held] = Math.max(drift[held], Math.abs(joints.get(step)[k] - joints.get(step % 20)[k]));
                }
            }
        }
        assertTrue(drift[0] > 1e-2 && drift[1] < 1e-6, Arrays.toString(drift));
    }
}
