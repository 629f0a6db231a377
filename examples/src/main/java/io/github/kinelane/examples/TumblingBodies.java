package io.github.kinelane.examples;

import io.github.kinelane.Basis;
import io.github.kinelane.DhChain;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.JointType;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import java.util.Random;

/**
 * Bodies tumble through space. Each carries a camera and an arm, and wants its gripper's motion as a target sees it.
 */
public final class TumblingBodies {
    public static final double DT = 0.001;

    private static final int JOINTS = 3;

    private final Kinelane engine;
    private final RobotBatch arms;
    private final FramePool bodies;
    private final FramePool grippers;
    private final FramePool targets;
    private final FramePool cameras;
    private final FramePool grippersFromTargets;
    private final Frame cameraMount = new Frame().setPosition(0.2, 0, 0.1).setAxisAngle(0, 1, 0, Math.PI / 2);
    /** The controller's own arrays: every joint's positions, then velocities, then accelerations. */
    private final double[][] joints;

    public TumblingBodies(Kinelane engine, int count) {
        this.engine = engine;
        Robot arm = DhChain.standard()
                .add("slew", JointType.REVOLUTE, 0, Math.PI / 2, 0.3, 0)
                .add("shoulder", JointType.REVOLUTE, 0.8, 0, 0, 0)
                .add("elbow", JointType.REVOLUTE, 0.6, 0, 0, 0)
                .build("arm");
        arms = arm.batch(count).movingBase().links("link3").build();
        bodies = arms.base();
        grippers = arms.link("link3");
        targets = FramePool.allocate(count);
        cameras = FramePool.allocate(count, Order.POSE);
        grippersFromTargets = FramePool.allocate(count);
        joints = new double[3 * JOINTS][count];
        Random random = new Random(1);
        for (int i = 0; i < count; i++) {
            bodies.set(i, tumbling(random));
            targets.set(i, tumbling(random));
            for (int joint = 0; joint < JOINTS; joint++) {
                joints[joint][i] = random.nextGaussian();
            }
        }
    }

    private static Frame tumbling(Random random) {
        return new Frame()
                .setPosition(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .setVelocity(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .setAngularVelocity(Basis.LOCAL, random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    /** One step of the simulation. It allocates nothing. */
    public void step() {
        swingJoints();
        arms.joints().copyFrom(joints, 0, 0, arms.size());
        engine.step(bodies, DT);
        engine.step(targets, DT);
        engine.forward(arms);
        engine.compose(cameraMount, bodies, cameras);
        engine.relative(grippers, targets, grippersFromTargets);
    }

    /** Stands in for a controller: each joint is a spring. */
    private void swingJoints() {
        for (int joint = 0; joint < JOINTS; joint++) {
            double[] positions = joints[joint];
            double[] velocities = joints[JOINTS + joint];
            double[] accelerations = joints[2 * JOINTS + joint];
            for (int i = 0; i < positions.length; i++) {
                accelerations[i] = -4 * positions[i];
                velocities[i] += accelerations[i] * DT;
                positions[i] += velocities[i] * DT;
            }
        }
    }

    public Frame gripperFromTarget(int body, Frame out) {
        return grippersFromTargets.get(body, out);
    }

    public static void main(String[] args) {
        TumblingBodies world = new TumblingBodies(Kinelane.create(), 10_000);
        for (int second = 1; second <= 3; second++) {
            for (int step = 0; step < 1000; step++) {
                world.step();
            }
            System.out.println("t = " + second + " s: " + world.gripperFromTarget(0, new Frame()));
        }
    }
}
