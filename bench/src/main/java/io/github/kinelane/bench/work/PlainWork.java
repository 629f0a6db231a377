package io.github.kinelane.bench.work;

import static java.lang.Math.fma;

import io.github.kinelane.Basis;
import java.util.Map;
import java.util.function.IntFunction;

/** The loops that a user would write without the library: flat arrays, fused multiply-adds, and no checks. */
final class PlainWork {
    static final double DT = 1e-3;
    static final double STIFFNESS = 4;
    static final double DAMPING = 0.01;

    /** Below this square of a turn, short series are exact to rounding, and physics engines use those. */
    static final double SMALL_TURN = 1e-3;

    private PlainWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("poses-in/arraycopy", size -> {
            double[] source = Data.poses(Data.PARENTS, size);
            double[] target = new double[source.length];
            return new Workload(() -> System.arraycopy(source, 0, target, 0, source.length), Data.items(target, 7));
        });
        all.put("trip-springs/plain", size -> {
            double[] bodies = bodies(size);
            return new Workload(() -> springs(bodies), Data.items(bodies, 19));
        });
        all.put("trip-fk/plain", size -> {
            double[] joints = Data.flat(size, k -> Data.joints(Data.panda(), k));
            double[] tips = new double[12 * size];
            PlainPanda panda = new PlainPanda();
            return new Workload(
                    () -> {
                        for (int k = 0; k < size; k++) {
                            panda.tip(joints, PlainPanda.JOINTS * k, tips, 12 * k);
                        }
                    },
                    Data.items(tips, 12));
        });
        all.put("trip-compose/plain", size -> {
            double[] children = Data.poses(Data.CHILDREN, size);
            double[] parents = Data.poses(Data.PARENTS, size);
            double[] out = new double[7 * size];
            return new Workload(() -> compose(children, parents, out), Data.items(out, 7));
        });
        all.put("trip-points/plain", size -> {
            double[] transform = Data.columns(Data.pose(Data.PARENTS, 0));
            double[] points = Data.flat(size, Data::point);
            double[] out = new double[3 * size];
            return new Workload(() -> points(transform, points, out), Data.items(out, 3));
        });
    }

    /** Tumbling bodies, with so small an α that a long run leaves their spin about as it was. */
    static double[] bodies(int size) {
        return Data.flat(
                size,
                k -> Data.frame(Data.CHILDREN, k)
                        .setAngularAcceleration(Basis.LOCAL, 1e-4, -2e-4, 3e-4)
                        .get(new double[19]));
    }

    static double pull(double position, double velocity) {
        return -STIFFNESS * position - DAMPING * velocity;
    }

    private static void springs(double[] b) {
        for (int at = 0; at < b.length - 18; at += 19) {
            slide(b, at);
            slide(b, at + 1);
            slide(b, at + 2);
            turn(b, at);
        }
    }

    private static void slide(double[] b, int at) {
        double r = b[at];
        double v = b[at + 7];
        double a = pull(r, v);
        b[at] = fma(fma(a, DT / 2, v), DT, r);
        b[at + 7] = fma(a, DT, v);
        b[at + 13] = a;
    }

    /**
     * The library's own scheme: two terms of the Magnus series, the exponential map, and a step towards unit length.
     */
    private static void turn(double[] b, int at) {
        double wx = b[at + 10];
        double wy = b[at + 11];
        double wz = b[at + 12];
        double ax = b[at + 16];
        double ay = b[at + 17];
        double az = b[at + 18];
        double tx = fma(fma(wy, az, -wz * ay), DT * DT * DT / 12, fma(ax, DT / 2, wx) * DT);
        double ty = fma(fma(wz, ax, -wx * az), DT * DT * DT / 12, fma(ay, DT / 2, wy) * DT);
        double tz = fma(fma(wx, ay, -wy * ax), DT * DT * DT / 12, fma(az, DT / 2, wz) * DT);
        double squared = fma(tx, tx, fma(ty, ty, tz * tz));
        double c = fma(fma(fma(squared, -1.0 / 46080, 1.0 / 384), squared, -0.125), squared, 1);
        double scale = fma(fma(squared, 1.0 / 3840, -1.0 / 48), squared, 0.5);
        if (squared >= SMALL_TURN) {
            c = Math.cos(0.5 * Math.sqrt(squared));
            scale = Math.sin(0.5 * Math.sqrt(squared)) / Math.sqrt(squared);
        }
        double ex = tx * scale;
        double ey = ty * scale;
        double ez = tz * scale;
        double qw = b[at + 3];
        double qx = b[at + 4];
        double qy = b[at + 5];
        double qz = b[at + 6];
        double w = fma(qw, c, -fma(qx, ex, fma(qy, ey, qz * ez)));
        double x = fma(qw, ex, fma(qx, c, fma(qy, ez, -qz * ey)));
        double y = fma(qw, ey, fma(qy, c, fma(qz, ex, -qx * ez)));
        double z = fma(qw, ez, fma(qz, c, fma(qx, ey, -qy * ex)));
        double unit = fma(fma(w, w, fma(x, x, fma(y, y, z * z))), -0.5, 1.5);
        b[at + 3] = w * unit;
        b[at + 4] = x * unit;
        b[at + 5] = y * unit;
        b[at + 6] = z * unit;
        b[at + 10] = fma(ax, DT, wx);
        b[at + 11] = fma(ay, DT, wy);
        b[at + 12] = fma(az, DT, wz);
    }

    private static void compose(double[] child, double[] parent, double[] out) {
        for (int at = 0; at < out.length - 6; at += 7) {
            double qw = parent[at + 3];
            double qx = parent[at + 4];
            double qy = parent[at + 5];
            double qz = parent[at + 6];
            double x = child[at];
            double y = child[at + 1];
            double z = child[at + 2];
            double cw = child[at + 3];
            double cx = child[at + 4];
            double cy = child[at + 5];
            double cz = child[at + 6];
            double tx = 2 * fma(qy, z, -qz * y);
            double ty = 2 * fma(qz, x, -qx * z);
            double tz = 2 * fma(qx, y, -qy * x);
            out[at] = fma(qw, tx, fma(qy, tz, fma(-qz, ty, x + parent[at])));
            out[at + 1] = fma(qw, ty, fma(qz, tx, fma(-qx, tz, y + parent[at + 1])));
            out[at + 2] = fma(qw, tz, fma(qx, ty, fma(-qy, tx, z + parent[at + 2])));
            out[at + 3] = fma(qw, cw, -fma(qx, cx, fma(qy, cy, qz * cz)));
            out[at + 4] = fma(qw, cx, fma(qx, cw, fma(qy, cz, -qz * cy)));
            out[at + 5] = fma(qw, cy, fma(qy, cw, fma(qz, cx, -qx * cz)));
            out[at + 6] = fma(qw, cz, fma(qz, cw, fma(qx, cy, -qy * cx)));
        }
    }

    private static void points(double[] t, double[] points, double[] out) {
        double nx = t[0];
        double ny = t[1];
        double nz = t[2];
        double ox = t[3];
        double oy = t[4];
        double oz = t[5];
        double ax = t[6];
        double ay = t[7];
        double az = t[8];
        double px = t[9];
        double py = t[10];
        double pz = t[11];

        for (int at = 0; at < out.length - 2; at += 3) {
            double x = points[at];
            double y = points[at + 1];
            double z = points[at + 2];
            out[at] = fma(nx, x, fma(ox, y, fma(ax, z, px)));
            out[at + 1] = fma(ny, x, fma(oy, y, fma(ay, z, py)));
            out[at + 2] = fma(nz, x, fma(oz, y, fma(az, z, pz)));
        }
    }
}
