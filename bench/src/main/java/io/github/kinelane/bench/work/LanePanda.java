package io.github.kinelane.bench.work;

import java.util.Arrays;

/** {@link PlainPanda} for a tile of arms, with one array for each of its variables. */
final class LanePanda {
    static final int TILE = 512;

    final double[][] angles = new double[PlainPanda.JOINTS][TILE];
    private final double[][] s = new double[PlainPanda.JOINTS][TILE];
    private final double[][] c = new double[PlainPanda.JOINTS][TILE];
    private final double[] zeros = new double[TILE];
    private final double[] ones = filled(1);
    private final double[] shoulder = filled(0.333);
    private final double[] minusSine = new double[TILE];

    // One row of the links' x and z axes and positions, by the link's number.
    private final double[][] x = new double[8][TILE];
    private final double[][] z = new double[8][TILE];
    private final double[][] p = new double[8][TILE];

    private static double[] filled(double value) {
        double[] lane = new double[TILE];
        Arrays.fill(lane, value);
        return lane;
    }

    private void takeSines(int joints) {
        for (int joint = 0; joint < joints; joint++) {
            Loops.sines(angles[joint], s[joint], c[joint], minusSine);
        }
        Loops.addScaled(-1, s[0], zeros, minusSine);
    }

    private void row(int axis) {
        double[] x1 = axis == 0 ? c[0] : axis == 1 ? s[0] : zeros;
        double[] y1 = axis == 0 ? minusSine : axis == 1 ? c[0] : zeros;
        double[] z1 = axis == 2 ? ones : zeros;
        p[1] = axis == 2 ? shoulder : zeros;
        Loops.difference(c[1], x1, s[1], z1, x[2]);
        Loops.sum(c[1], z1, s[1], x1, z[3]);
        Loops.sum(c[2], x[2], s[2], y1, x[3]);
        Loops.difference(s[2], x[2], c[2], y1, z[4]);
        Loops.sum(c[3], x[3], s[3], z[3], x[4]);
        Loops.difference(c[3], z[3], s[3], x[3], z[5]);
        Loops.difference(c[4], x[4], s[4], z[4], x[5]);
        Loops.sum(c[4], z[4], s[4], x[4], z[6]);
        Loops.sum(c[5], x[5], s[5], z[5], x[6]);
        Loops.difference(s[5], x[5], c[5], z[5], z[7]);
        Loops.addScaled(0.316, z[3], p[1], p[3]);
        Loops.addScaled(0.0825, x[3], p[3], p[4]);
        Loops.addScaled(-0.0825, x[4], p[4], p[5]);
        Loops.addScaled(0.384, z[5], p[5], p[5]);
        Loops.addScaled(0.088, x[6], p[5], p[7]);
    }

    /** Writes the flange's poses as the twelve lanes of n, o, a and p. */
    void tips(double[][] out) {
        takeSines(PlainPanda.JOINTS);
        for (int axis = 0; axis < 3; axis++) {
            z[7] = out[axis + 6];
            row(axis);
            Loops.sum(c[6], x[6], s[6], z[6], out[axis]);
            Loops.difference(c[6], z[6], s[6], x[6], out[axis + 3]);
            Loops.addScaled(PlainPanda.FLANGE, z[7], p[7], out[axis + 9]);
        }
    }

    /** Writes the lanes of {@link PlainPlanner.Arm#place}. The last joint moves none of those points. */
    void place(double[][] points) {
        takeSines(PlainPanda.JOINTS - 1);
        for (int axis = 0; axis < 3; axis++) {
            row(axis);
            Loops.addScaled(0.1, z[3], p[1], points[axis]);
            Loops.addScaled(-0.1, z[3], p[3], points[axis + 3]);
            Loops.addScaled(0.08, x[3], p[3], points[axis + 6]);
            Loops.addScaled(-0.08, x[4], p[4], points[axis + 9]);
            Loops.addScaled(0.1, z[5], points[axis + 9], points[axis + 9]);
            Loops.addScaled(-0.2, z[5], p[5], points[axis + 12]);
            Loops.addScaled(-0.05, z[6], p[5], points[axis + 15]);
            Loops.addScaled(0.08, x[6], p[5], points[axis + 18]);
            Loops.addScaled(0.1, z[7], p[7], points[axis + 21]);
            Loops.addScaled(PlainPanda.FLANGE, z[7], p[7], points[axis + 24]);
        }
    }
}
