package io.github.kinelane.bench.work;

import static java.lang.Math.fma;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The scalar baseline with rates: frames of 19 numbers one after another in a flat array, with no garbage and no
 * checks.
 */
final class FlatFrames {
    private static final int WIDTH = 19;

    private FlatFrames() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("full/flat-frames", size -> {
            double[] children =
                    Data.flat(size, k -> Data.frame(Data.CHILDREN, k).get(new double[WIDTH]));
            double[] parents = Data.flat(size, k -> Data.frame(Data.PARENTS, k).get(new double[WIDTH]));
            double[] out = new double[children.length];
            return new Workload(
                    () -> compose(children, parents, out),
                    k -> Data.matrices(new Frame().set(Data.items(out, WIDTH).apply(k)), Order.ACCELERATION));
        });
    }

    private static void compose(double[] children, double[] parents, double[] out) {
        for (int at = 0; at <= out.length - WIDTH; at += WIDTH) {
            composeLinear(children, parents, out, at);
            composeAngular(children, parents, out, at);
        }
    }

    private static void composeLinear(double[] c, double[] p, double[] out, int at) {
        double rx = c[at], ry = c[at + 1], rz = c[at + 2];
        double wx = p[at + 10], wy = p[at + 11], wz = p[at + 12];
        double vx = fma(wy, rz, fma(-wz, ry, c[at + 7]));
        double vy = fma(wz, rx, fma(-wx, rz, c[at + 8]));
        double vz = fma(wx, ry, fma(-wy, rx, c[at + 9]));
        double sx = vx + c[at + 7], sy = vy + c[at + 8], sz = vz + c[at + 9];
        double ax = fma(p[at + 17], rz, fma(-p[at + 18], ry, fma(wy, sz, fma(-wz, sy, c[at + 13]))));
        double ay = fma(p[at + 18], rx, fma(-p[at + 16], rz, fma(wz, sx, fma(-wx, sz, c[at + 14]))));
        double az = fma(p[at + 16], ry, fma(-p[at + 17], rx, fma(wx, sy, fma(-wy, sx, c[at + 15]))));
        double qw = p[at + 3], qx = p[at + 4], qy = p[at + 5], qz = p[at + 6];
        addTurned(qw, qx, qy, qz, rx, ry, rz, p, out, at);
        addTurned(qw, qx, qy, qz, vx, vy, vz, p, out, at + 7);
        addTurned(qw, qx, qy, qz, ax, ay, az, p, out, at + 13);
    }

    private static void composeAngular(double[] c, double[] p, double[] out, int at) {
        double qw = p[at + 3], qx = p[at + 4], qy = p[at + 5], qz = p[at + 6];
        double cw = c[at + 3], cx = c[at + 4], cy = c[at + 5], cz = c[at + 6];
        out[at + 3] = fma(qw, cw, -fma(qx, cx, fma(qy, cy, qz * cz)));
        out[at + 4] = fma(qw, cx, fma(qx, cw, fma(qy, cz, -qz * cy)));
        out[at + 5] = fma(qw, cy, fma(qy, cw, fma(qz, cx, -qx * cz)));
        out[at + 6] = fma(qw, cz, fma(qz, cw, fma(qx, cy, -qy * cx)));
        addTurned(-cw, cx, cy, cz, p[at + 10], p[at + 11], p[at + 12], c, out, at + 10);
        addTurned(-cw, cx, cy, cz, p[at + 16], p[at + 17], p[at + 18], c, out, at + 16);
        // The inherited ω crossed with the child's own is their sum crossed with it.
        double wx = out[at + 10], wy = out[at + 11], wz = out[at + 12];
        out[at + 16] = fma(wy, c[at + 12], fma(-wz, c[at + 11], out[at + 16]));
        out[at + 17] = fma(wz, c[at + 10], fma(-wx, c[at + 12], out[at + 17]));
        out[at + 18] = fma(wx, c[at + 11], fma(-wy, c[at + 10], out[at + 18]));
    }

    /** Writes the vector at a place of {@code base}, plus (x, y, z) turned by the quaternion. */
    private static void addTurned(
            double qw,
            double qx,
            double qy,
            double qz,
            double x,
            double y,
            double z,
            double[] base,
            double[] out,
            int at) {
        double tx = 2 * fma(qy, z, -qz * y);
        double ty = 2 * fma(qz, x, -qx * z);
        double tz = 2 * fma(qx, y, -qy * x);
        out[at] = fma(qw, tx, fma(qy, tz, fma(-qz, ty, x + base[at])));
        out[at + 1] = fma(qw, ty, fma(qz, tx, fma(-qx, tz, y + base[at + 1])));
        out[at + 2] = fma(qw, tz, fma(qx, ty, fma(-qy, tx, z + base[at + 2])));
    }
}
