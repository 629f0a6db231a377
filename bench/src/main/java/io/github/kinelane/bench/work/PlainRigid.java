package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.Chains.DT;
import static io.github.kinelane.bench.work.Chains.RADIUS;
import static io.github.kinelane.bench.work.Chains.WIDTH;
import static java.lang.Math.fma;

/** A step of the {@link Chains} in plain Java. Each body's matrix is made as it moves, and serves its joints too. */
final class PlainRigid {
    private final Chains chains;
    private final double[] bodies;

    /** Each body's rotation, by rows. */
    private final double[] matrices;

    /** Each body's force, and its torque in its own basis. */
    private final double[] loads;

    private PlainRigid(int size) {
        chains = new Chains(size);
        bodies = chains.bodies;
        matrices = new double[9 * size];
        loads = new double[6 * size];
        for (int at = 0, body = 0; body < size; body++, at += WIDTH) {
            setRotation(body, bodies[at + 3], bodies[at + 4], bodies[at + 5], bodies[at + 6]);
        }
    }

    static Workload workload(int size) {
        PlainRigid rigid = new PlainRigid(size);
        return new Workload(rigid::step, Data.items(rigid.bodies, WIDTH));
    }

    private void step() {
        for (int joint = 0; joint < chains.joints; joint++) {
            pull(joint);
        }
        for (int body = 0; body < chains.size; body++) {
            if (bodies[WIDTH * body + 2] < RADIUS) {
                touchGround(body);
            }
            slide(body);
            turn(body);
        }
    }

    private double row(int at, double x, double y, double z) {
        return fma(matrices[at], x, fma(matrices[at + 1], y, matrices[at + 2] * z));
    }

    private double column(int at, double x, double y, double z) {
        return fma(matrices[at], x, fma(matrices[at + 3], y, matrices[at + 6] * z));
    }

    private double dot(int at, double x, double y, double z) {
        return fma(bodies[at], x, fma(bodies[at + 1], y, bodies[at + 2] * z));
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
        int a = WIDTH * one;
        int b = WIDTH * two;
        double x = bodies[b] - bodies[a] + row(9 * two, bx, by, bz) - row(9 * one, ax, ay, az);
        double y = bodies[b + 1] - bodies[a + 1] + row(9 * two + 3, bx, by, bz) - row(9 * one + 3, ax, ay, az);
        double z = bodies[b + 2] - bodies[a + 2] + row(9 * two + 6, bx, by, bz) - row(9 * one + 6, ax, ay, az);
        // The line keeps its length until the end, so that nothing waits for the root.
        double inverse = 1 / Math.sqrt(fma(x, x, fma(y, y, z * z)));
        double ux = column(9 * one, x, y, z);
        double uy = column(9 * one + 1, x, y, z);
        double uz = column(9 * one + 2, x, y, z);
        double px = fma(ay, uz, -az * uy);
        double py = fma(az, ux, -ax * uz);
        double pz = fma(ax, uy, -ay * ux);
        double vx = column(9 * two, x, y, z);
        double vy = column(9 * two + 1, x, y, z);
        double vz = column(9 * two + 2, x, y, z);
        double qx = fma(by, vz, -bz * vy);
        double qy = fma(bz, vx, -bx * vz);
        double qz = fma(bx, vy, -by * vx);
        double parting = dot(b + 7, x, y, z) - dot(a + 7, x, y, z) + dot(b + 10, qx, qy, qz) - dot(a + 10, px, py, pz);
        double tension = fma(
                fma(Chains.JOINT_DAMPING * parting, inverse, -Chains.JOINT_STIFFNESS * Chains.JOINT_LENGTH),
                inverse,
                Chains.JOINT_STIFFNESS);
        load(6 * one, tension, x, y, z);
        load(6 * one + 3, tension, px, py, pz);
        load(6 * two, -tension, x, y, z);
        load(6 * two + 3, -tension, qx, qy, qz);
    }

    private void load(int at, double scale, double x, double y, double z) {
        loads[at] = fma(scale, x, loads[at]);
        loads[at + 1] = fma(scale, y, loads[at + 1]);
        loads[at + 2] = fma(scale, z, loads[at + 2]);
    }

    private void touchGround(int body) {
        int at = WIDTH * body;
        int m = 9 * body;
        double slipX = fma(-RADIUS, row(m + 3, bodies[at + 10], bodies[at + 11], bodies[at + 12]), bodies[at + 7]);
        double slipY = fma(RADIUS, row(m, bodies[at + 10], bodies[at + 11], bodies[at + 12]), bodies[at + 8]);
        double push = Chains.GROUND_STIFFNESS * (RADIUS - bodies[at + 2]) - Chains.GROUND_DAMPING * bodies[at + 9];
        if (push > 0) {
            double drag = -Chains.FRICTION / Math.sqrt(fma(slipX, slipX, fma(slipY, slipY, Chains.CREEP)));
            load(6 * body, push, drag * slipX, drag * slipY, 1);
            load(
                    6 * body + 3,
                    push * drag * RADIUS,
                    fma(matrices[m], slipY, -matrices[m + 3] * slipX),
                    fma(matrices[m + 1], slipY, -matrices[m + 4] * slipX),
                    fma(matrices[m + 2], slipY, -matrices[m + 5] * slipX));
        }
    }

    private void slide(int body) {
        int at = WIDTH * body;
        double response = DT * chains.inverseMasses[body];
        double vx = fma(response, take(6 * body), bodies[at + 7]);
        double vy = fma(response, take(6 * body + 1), bodies[at + 8]);
        double vz = fma(response, take(6 * body + 2), bodies[at + 9] - Chains.GRAVITY * DT);
        bodies[at] = fma(DT, vx, bodies[at]);
        bodies[at + 1] = fma(DT, vy, bodies[at + 1]);
        bodies[at + 2] = fma(DT, vz, bodies[at + 2]);
        bodies[at + 7] = vx;
        bodies[at + 8] = vy;
        bodies[at + 9] = vz;
    }

    private double take(int at) {
        double load = loads[at];
        loads[at] = 0;
        return load;
    }

    private void turn(int body) {
        int at = WIDTH * body;
        double ix = chains.moments[3 * body];
        double iy = chains.moments[3 * body + 1];
        double iz = chains.moments[3 * body + 2];
        double wx = bodies[at + 10];
        double wy = bodies[at + 11];
        double wz = bodies[at + 12];
        bodies[at + 10] = fma(fma(iy - iz, wy * wz, take(6 * body + 3)), DT / ix, wx);
        bodies[at + 11] = fma(fma(iz - ix, wz * wx, take(6 * body + 4)), DT / iy, wy);
        bodies[at + 12] = fma(fma(ix - iy, wx * wy, take(6 * body + 5)), DT / iz, wz);
        double hx = DT / 2 * bodies[at + 10];
        double hy = DT / 2 * bodies[at + 11];
        double hz = DT / 2 * bodies[at + 12];
        double qw = bodies[at + 3];
        double qx = bodies[at + 4];
        double qy = bodies[at + 5];
        double qz = bodies[at + 6];
        double w = qw - fma(qx, hx, fma(qy, hy, qz * hz));
        double x = fma(qw, hx, fma(qy, hz, fma(-qz, hy, qx)));
        double y = fma(qw, hy, fma(qz, hx, fma(-qx, hz, qy)));
        double z = fma(qw, hz, fma(qx, hy, fma(-qy, hx, qz)));
        double unit = 1 / Math.sqrt(fma(w, w, fma(x, x, fma(y, y, z * z))));
        setRotation(body, w * unit, x * unit, y * unit, z * unit);
    }

    private void setRotation(int body, double w, double x, double y, double z) {
        int at = WIDTH * body;
        bodies[at + 3] = w;
        bodies[at + 4] = x;
        bodies[at + 5] = y;
        bodies[at + 6] = z;
        int m = 9 * body;
        matrices[m] = fma(-2, fma(y, y, z * z), 1);
        matrices[m + 1] = 2 * fma(x, y, -w * z);
        matrices[m + 2] = 2 * fma(x, z, w * y);
        matrices[m + 3] = 2 * fma(x, y, w * z);
        matrices[m + 4] = fma(-2, fma(x, x, z * z), 1);
        matrices[m + 5] = 2 * fma(y, z, -w * x);
        matrices[m + 6] = 2 * fma(x, z, -w * y);
        matrices[m + 7] = 2 * fma(y, z, w * x);
        matrices[m + 8] = fma(-2, fma(x, x, y * y), 1);
    }
}
