package io.github.kinelane.bench.work;

import static java.lang.Math.fma;

/**
 * The Panda's forward kinematics, written out by hand for this one arm. Its twists are quarter turns, which only swap
 * axes. Each row of a link's 3×4 matrix follows from the same row of the link before, so the three go one at a time and
 * each stays in registers.
 */
final class PlainPanda implements PlainPlanner.Arm {
    static final int JOINTS = 7;

    /** From the last joint to the flange. */
    static final double FLANGE = 0.107;

    private final double[] s = new double[JOINTS];
    private final double[] c = new double[JOINTS];

    /** Writes the flange's pose as the columns n, o, a and p. */
    void tip(double[] angles, int first, double[] out, int at) {
        Sines.of(angles, first, s, c);
        tipRow(c[0], -s[0], 0, 0, out, at);
        tipRow(s[0], c[0], 0, 0, out, at + 1);
        tipRow(0, 0, 1, 0.333, out, at + 2);
    }

    /** Takes one row of the first link's matrix. */
    private void tipRow(double x1, double y1, double z1, double p1, double[] out, int at) {
        double x2 = fma(c[1], x1, -s[1] * z1);
        double z3 = fma(c[1], z1, s[1] * x1);
        double x3 = fma(c[2], x2, s[2] * y1);
        double z4 = fma(s[2], x2, -c[2] * y1);
        double x4 = fma(c[3], x3, s[3] * z3);
        double z5 = fma(c[3], z3, -s[3] * x3);
        double x5 = fma(c[4], x4, -s[4] * z4);
        double z6 = fma(c[4], z4, s[4] * x4);
        double x6 = fma(c[5], x5, s[5] * z5);
        double z7 = fma(s[5], x5, -c[5] * z5);
        out[at] = fma(c[6], x6, s[6] * z6);
        out[at + 3] = fma(c[6], z6, -s[6] * x6);
        out[at + 6] = z7;
        out[at + 9] = fma(FLANGE, z7, fma(0.088, x6, fma(0.384, z5, fma(0.0825, x3 - x4, fma(0.316, z3, p1)))));
    }

    /** Writes the poses of all seven links, each as the columns n, o, a and p. */
    void links(double[] angles, int first, double flange, double[] out, int at) {
        Sines.of(angles, first, s, c);
        linksRow(c[0], -s[0], 0, 0, flange, out, at);
        linksRow(s[0], c[0], 0, 0, flange, out, at + 1);
        linksRow(0, 0, 1, 0.333, flange, out, at + 2);
    }

    private void linksRow(double x1, double y1, double z1, double p1, double flange, double[] out, int at) {
        put(out, at, x1, y1, z1, p1);
        double x2 = fma(c[1], x1, -s[1] * z1);
        double z3 = fma(c[1], z1, s[1] * x1);
        put(out, at + 12, x2, -z3, y1, p1);
        double x3 = fma(c[2], x2, s[2] * y1);
        double z4 = fma(s[2], x2, -c[2] * y1);
        double p3 = fma(0.316, z3, p1);
        put(out, at + 24, x3, -z4, z3, p3);
        double x4 = fma(c[3], x3, s[3] * z3);
        double z5 = fma(c[3], z3, -s[3] * x3);
        double p4 = fma(0.0825, x3, p3);
        put(out, at + 36, x4, z5, z4, p4);
        double x5 = fma(c[4], x4, -s[4] * z4);
        double z6 = fma(c[4], z4, s[4] * x4);
        double p5 = fma(0.384, z5, fma(-0.0825, x4, p4));
        put(out, at + 48, x5, -z6, z5, p5);
        double x6 = fma(c[5], x5, s[5] * z5);
        double z7 = fma(s[5], x5, -c[5] * z5);
        put(out, at + 60, x6, -z7, z6, p5);
        put(out, at + 72, fma(c[6], x6, s[6] * z6), fma(c[6], z6, -s[6] * x6), z7, fma(flange, z7, fma(0.088, x6, p5)));
    }

    private static void put(double[] out, int at, double n, double o, double a, double p) {
        out[at] = n;
        out[at + 3] = o;
        out[at + 6] = a;
        out[at + 9] = p;
    }

    @Override
    public void place(double[] angles, double[] points) {
        Sines.of(angles, 0, s, c);
        spheresRow(c[0], -s[0], 0, 0, 0, points);
        spheresRow(s[0], c[0], 0, 0, 1, points);
        spheresRow(0, 0, 1, 0.333, 2, points);
    }

    private void spheresRow(double x1, double y1, double z1, double p1, int axis, double[] points) {
        double x2 = fma(c[1], x1, -s[1] * z1);
        double z3 = fma(c[1], z1, s[1] * x1);
        double x3 = fma(c[2], x2, s[2] * y1);
        double z4 = fma(s[2], x2, -c[2] * y1);
        double x4 = fma(c[3], x3, s[3] * z3);
        double z5 = fma(c[3], z3, -s[3] * x3);
        double x5 = fma(c[4], x4, -s[4] * z4);
        double z6 = fma(c[4], z4, s[4] * x4);
        double x6 = fma(c[5], x5, s[5] * z5);
        double z7 = fma(s[5], x5, -c[5] * z5);
        double p3 = fma(0.316, z3, p1);
        double p4 = fma(0.0825, x3, p3);
        double p5 = fma(0.384, z5, fma(-0.0825, x4, p4));
        double p7 = fma(0.088, x6, p5);
        points[axis] = fma(0.1, z3, p1);
        points[axis + 3] = fma(-0.1, z3, p3);
        points[axis + 6] = fma(0.08, x3, p3);
        points[axis + 9] = fma(0.1, z5, fma(-0.08, x4, p4));
        points[axis + 12] = fma(-0.2, z5, p5);
        points[axis + 15] = fma(-0.05, z6, p5);
        points[axis + 18] = fma(0.08, x6, p5);
        points[axis + 21] = fma(0.1, z7, p7);
        points[axis + 24] = fma(FLANGE, z7, p7);
    }
}
