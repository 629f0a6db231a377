package io.github.kinelane.bench.work;

import io.github.kinelane.Frame;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Spheres with inertia, in chains of ten that spring joints hold together, dropped on a ground with friction. */
final class Chains {
    static final double DT = 1e-3;
    static final double GRAVITY = 9.81;
    static final double RADIUS = 0.1;
    static final double JOINT_LENGTH = 0.3;
    static final double JOINT_STIFFNESS = 500;
    static final double JOINT_DAMPING = 5;
    static final double GROUND_STIFFNESS = 2000;
    static final double GROUND_DAMPING = 20;
    static final double FRICTION = 0.5;

    /** Friction fades at slips whose square is below this. */
    static final double CREEP = 1e-2;

    /** A body's numbers: its pose and velocities. */
    static final int WIDTH = 13;

    private static final int LINKS = 10;

    final int size;
    final int joints;
    final double[] bodies;
    final double[] inverseMasses;

    /** Three principal moments a body. */
    final double[] moments;

    // For each joint: its two bodies, and where it holds each.
    final int[] first;
    final int[] second;
    final double[] firstAnchors;
    final double[] secondAnchors;

    Chains(int size) {
        SplittableRandom random = new SplittableRandom(10);
        this.size = size;
        joints = size / LINKS * (LINKS - 1);
        bodies = Data.flat(size, k -> {
            Frame body = Data.frame(Data.CHILDREN, k)
                    .setPosition(JOINT_LENGTH * (k % LINKS), Math.floorDiv(k, LINKS), random.nextDouble(0.09, 0.3));
            return Arrays.copyOf(body.get(new double[19]), WIDTH);
        });
        inverseMasses = random.doubles(size, 0.5, 1).toArray();
        moments = random.doubles(3L * size, 0.01, 0.02).toArray();
        first = new int[joints];
        second = new int[joints];
        Arrays.setAll(first, joint -> joint + joint / (LINKS - 1));
        Arrays.setAll(second, joint -> first[joint] + 1);
        firstAnchors = random.doubles(3L * joints, 0, 0.05).toArray();
        secondAnchors = random.doubles(3L * joints, -0.05, 0).toArray();
    }
}
