package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.example;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.upTo;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.DhTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Robots for tests. */
final class Arms {
    private Arms() {}

    static Robot puma() {
        return dh("puma560.dh.csv");
    }

    static Robot dh(String example) {
        try {
            return DhTable.readStandard(example(example));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Frame pose(Random random) {
        return upTo(Order.POSE, frame(random));
    }

    static Joint tilted(Random random, String name, JointType type, String parent, String child) {
        return Joint.of(name, type, parent, child)
                .withOrigin(pose(random))
                .withAxis(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    /** A tree with every kind of joint. */
    static Robot everyKind(Random random) {
        return Robot.of(
                "all",
                List.of(
                        tilted(random, "free", JointType.FLOATING, "world", "a"),
                        tilted(random, "turn", JointType.REVOLUTE, "a", "b").withChildOffset(pose(random)),
                        tilted(random, "weld", JointType.FIXED, "b", "c"),
                        tilted(random, "slide", JointType.PRISMATIC, "c", "d"),
                        tilted(random, "echo", JointType.REVOLUTE, "d", "e").withMimic("turn", -1.5, 0.2),
                        tilted(random, "ball", JointType.SPHERICAL, "e", "f"),
                        tilted(random, "table", JointType.PLANAR, "f", "tip").withAxis(0, 0, 1),
                        tilted(random, "side", JointType.REVOLUTE, "c", "g")));
    }

    /** States for the three frame-valued joints of {@link #everyKind}. */
    static Map<String, Frame> jointFrames(Random random) {
        double[] g = gaussians(random, 9);
        return Map.of(
                "free", frame(random),
                "ball", frame(random).setPosition(0, 0, 0).setVelocity(0, 0, 0).setAcceleration(0, 0, 0),
                "table",
                        new Frame()
                                .setPosition(g[0], g[1], 0)
                                .setAxisAngle(0, 0, 1, g[2])
                                .setVelocity(g[3], g[4], 0)
                                .setAngularVelocity(Basis.LOCAL, 0, 0, g[5])
                                .setAcceleration(g[6], g[7], 0)
                                .setAngularAcceleration(Basis.LOCAL, 0, 0, g[8]));
    }

    /** A link's poses for rows of joint positions. */
    static FramePool forward(Robot robot, String link, double[] positions) {
        int size = positions.length / robot.inputs().size();
        RobotBatch batch = robot.batch(size).order(Order.POSE).links(link).build();
        batch.joints().copyFrom(positions, 0, 0, size);
        ENGINE.forward(batch);
        return batch.link(link);
    }
}
