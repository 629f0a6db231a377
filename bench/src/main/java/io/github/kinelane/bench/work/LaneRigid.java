package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.Chains.DT;
import static io.github.kinelane.bench.work.Chains.RADIUS;
import static java.lang.Math.fma;

import java.util.Arrays;

/**
 * A step of the {@link Chains} with one array a lane. The bodies move in {@link Loops}. Joints go by index and contacts
 * branch, so those stay scalar.
 */
final class LaneRigid {
    private final Chains chains;
    private final double[][] b;
    private final double[][] moments;

    /** Each body's rotation, by rows. */
    private final double[][] m;

    /** Each body's force, and its torque in its own basis. */
    private final double[][] loads;

    private final double[][] spare;

    private LaneRigid(int size) {
        chains = new Chains(size);
        b = Loops.lanes(chains.bodies, Chains.WIDTH);
        moments = Loops.lanes(chains.moments, 3);
        m = new double[9][size];
        loads = new double[6][size];
        spare = new double[5][size];
        setMatrices();
    }

    static Workload workload(int size) {
        LaneRigid rigid = new LaneRigid(size);
        return new Workload(rigid::step, k -> Loops.item(rigid.b, k));
    }

    private void step() {
        for (int joint = 0; joint < chains.joints; joint++) {
            pull(joint);
        }
        double[] heights = b[2];
        for (int body = 0; body < heights.length; body++) {
            if (heights[body] < RADIUS) {
                touchGround(body);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            slide(loads[axis], chains.inverseMasses, axis == 2 ? -Chains.GRAVITY * DT : 0, b[7 + axis], b[axis]);
            addGyroscopic(moments[next], moments[last], b[10 + next], b[10 + last], loads[3 + axis]);
        }
        for (int axis = 0; axis < 3; axis++) {
            spin(loads[3 + axis], moments[axis], b[10 + axis]);
        }
        turn();
        setMatrices();
    }

    /** Adds half a step of qω to q, and renormalises it. */
    private void turn() {
        Loops.sum(b[4], b[10], b[5], b[11], spare[0]);
        turnScalarPart(b[6], b[12], b[3], spare[0]);
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            Loops.difference(b[4 + next], b[10 + last], b[4 + last], b[10 + next], spare[1 + axis]);
            turnVectorPart(b[3], b[10 + axis], b[4 + axis], spare[1 + axis]);
        }
        inverseLength(spare[0], spare[1], spare[2], spare[3], spare[4]);
        for (int part = 0; part < 4; part++) {
            Loops.times(spare[part], spare[4], b[3 + part]);
        }
    }

    /** Takes the first two terms of the dot product of q's vector with ω in {@code out}. */
    private static void turnScalarPart(double[] z, double[] omegaZ, double[] w, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = fma(-DT / 2, fma(z[k], omegaZ[k], out[k]), w[k]);
        }
    }

    /** Takes the cross product of q's vector with ω in {@code out}. */
    private static void turnVectorPart(double[] w, double[] omega, double[] part, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = fma(DT / 2, fma(w[k], omega[k], out[k]), part[k]);
        }
    }

    private static void inverseLength(double[] w, double[] x, double[] y, double[] z, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = 1 / Math.sqrt(fma(w[k], w[k], fma(x[k], x[k], fma(y[k], y[k], z[k] * z[k]))));
        }
    }

    private static void slide(double[] forces, double[] inverseMasses, double fall, double[] v, double[] r) {
        for (int k = 0; k < r.length; k++) {
            double speed = fma(DT * inverseMasses[k], forces[k], v[k] + fall);
            v[k] = speed;
            r[k] = fma(DT, speed, r[k]);
        }
        Arrays.fill(forces, 0);
    }

    private static void addGyroscopic(
            double[] momentY, double[] momentZ, double[] omegaY, double[] omegaZ, double[] torques) {
        for (int k = 0; k < torques.length; k++) {
            torques[k] = fma(momentY[k] - momentZ[k], omegaY[k] * omegaZ[k], torques[k]);
        }
    }

    private static void spin(double[] torques, double[] moment, double[] omega) {
        for (int k = 0; k < omega.length; k++) {
            omega[k] = fma(torques[k], DT / moment[k], omega[k]);
        }
        Arrays.fill(torques, 0);
    }

    private void setMatrices() {
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            diagonal(b[4 + next], b[4 + last], m[4 * axis]);
            offDiagonal(b[4 + axis], b[4 + next], b[3], b[4 + last], m[3 * next + axis], m[3 * axis + next]);
        }
    }

    private static void diagonal(double[] y, double[] z, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = fma(-2, fma(y[k], y[k], z[k] * z[k]), 1);
        }
    }

    private static void offDiagonal(double[] x, double[] y, double[] w, double[] z, double[] plus, double[] minus) {
        for (int k = 0; k < plus.length; k++) {
            double even = 2 * x[k] * y[k];
            double odd = 2 * w[k] * z[k];
            plus[k] = even + odd;
            minus[k] = even - odd;
        }
    }

    /** The dot product of (x, y, z) with one body's numbers in three lanes that are {@code step} apart. */
    private static double dot(double[][] lanes, int at, int step, int body, double x, double y, double z) {
        return fma(lanes[at][body], x, fma(lanes[at + step][body], y, lanes[at + 2 * step][body] * z));
    }

    private void load(int at, int body, double scale, double x, double y, double z) {
        loads[at][body] = fma(scale, x, loads[at][body]);
        loads[at + 1][body] = fma(scale, y, loads[at + 1][body]);
        loads[at + 2][body] = fma(scale, z, loads[at + 2][body]);
    }

    private void pull(int joint) {
        int one = chains.first[joint];
        int two = chains.second[joint];
        double ax = chains.firstAnchors[3 * joint];
        double ay = chains.firstAnchors[3 * joint + 1];
        double az = chains.firstAnchors[3 * joint + 2];
        double bx = chains.secondAnchors[3 * joint];
        double by = chains.secondAnchors[3 * joint + 1];
        double bz = chains.secondAnchors[3 * joint + 2];
        double x = b[0][two] - b[0][one] + dot(m, 0, 1, two, bx, by, bz) - dot(m, 0, 1, one, ax, ay, az);
        double y = b[1][two] - b[1][one] + dot(m, 3, 1, two, bx, by, bz) - dot(m, 3, 1, one, ax, ay, az);
        double z = b[2][two] - b[2][one] + dot(m, 6, 1, two, bx, by, bz) - dot(m, 6, 1, one, ax, ay, az);
        double inverse = 1 / Math.sqrt(fma(x, x, fma(y, y, z * z)));
        double ux = dot(m, 0, 3, one, x, y, z);
        double uy = dot(m, 1, 3, one, x, y, z);
        double uz = dot(m, 2, 3, one, x, y, z);
        double px = fma(ay, uz, -az * uy);
        double py = fma(az, ux, -ax * uz);
        double pz = fma(ax, uy, -ay * ux);
        double vx = dot(m, 0, 3, two, x, y, z);
        double vy = dot(m, 1, 3, two, x, y, z);
        double vz = dot(m, 2, 3, two, x, y, z);
        double qx = fma(by, vz, -bz * vy);
        double qy = fma(bz, vx, -bx * vz);
        double qz = fma(bx, vy, -by * vx);
        double parting = dot(b, 7, 1, two, x, y, z)
                - dot(b, 7, 1, one, x, y, z)
                + dot(b, 10, 1, two, qx, qy, qz)
                - dot(b, 10, 1, one, px, py, pz);
        double tension = fma(
                fma(Chains.JOINT_DAMPING * parting, inverse, -Chains.JOINT_STIFFNESS * Chains.JOINT_LENGTH),
                inverse,
                Chains.JOINT_STIFFNESS);
        load(0, one, tension, x, y, z);
        load(3, one, tension, px, py, pz);
        load(0, two, -tension, x, y, z);
        load(3, two, -tension, qx, qy, qz);
    }

    private void touchGround(int k) {
        double slipX = fma(-RADIUS, dot(m, 3, 1, k, b[10][k], b[11][k], b[12][k]), b[7][k]);
        double slipY = fma(RADIUS, dot(m, 0, 1, k, b[10][k], b[11][k], b[12][k]), b[8][k]);
        double push = Chains.GROUND_STIFFNESS * (RADIUS - b[2][k]) - Chains.GROUND_DAMPING * b[9][k];
        if (push > 0) {
            double drag = -Chains.FRICTION / Math.sqrt(fma(slipX, slipX, fma(slipY, slipY, Chains.CREEP)));
            load(0, k, push, drag * slipX, drag * slipY, 1);
            load(
                    3,
                    k,
                    push * drag * RADIUS,
                    fma(m[0][k], slipY, -m[3][k] * slipX),
                    fma(m[1][k], slipY, -m[4][k] * slipX),
                    fma(m[2][k], slipY, -m[5][k] * slipX));
        }
    }
}
