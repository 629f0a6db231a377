package io.github.kinelane.bench.work;

import io.github.kinelane.Robot;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The scalar baseline: 3×4 matrices one after another in a flat array, with fused multiply-adds and no calls. */
final class FlatTransforms {
    private FlatTransforms() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("compose/flat-ht", size -> {
            double[] children = Data.flat(size, k -> Data.columns(Data.pose(Data.CHILDREN, k)));
            double[] parents = Data.flat(size, k -> Data.columns(Data.pose(Data.PARENTS, k)));
            double[] out = new double[children.length];
            return new Workload(() -> compose(children, parents, out), Data.items(out, 12));
        });
        all.put("invert/flat-ht", size -> {
            double[] transforms = Data.flat(size, k -> Data.columns(Data.pose(Data.CHILDREN, k)));
            double[] out = new double[transforms.length];
            return new Workload(() -> invert(transforms, out), Data.items(out, 12));
        });
        all.put("points/flat-ht", size -> {
            double[] transform = Data.columns(Data.pose(Data.PARENTS, 0));
            double[] points = Data.flat(size, Data::point);
            double[] out = new double[points.length];
            return new Workload(() -> transform(transform, 0, points, out, 0, out.length), Data.items(out, 3));
        });
        all.put("point-runs/flat-ht", size -> onFewFrames(size, true));
        all.put("indexed-points/flat-ht", size -> onFewFrames(size, false));
        all.put("scene/flat-ht", FlatTransforms::scene);
        all.put("fk/flat-ht", size -> links(size, PlainPanda.FLANGE));
        // The URDF's last link lies at its joint.
        all.put("fk-urdf/flat-ht", size -> links(size, 0));
    }

    private static Workload links(int size, double flange) {
        Robot robot = flange == 0 ? Data.urdfPanda() : Data.panda();
        double[] joints = Data.flat(size, k -> Data.joints(robot, k));
        int inputs = robot.inputs().size();
        double[] out = new double[12 * PlainPanda.JOINTS * size];
        PlainPanda panda = new PlainPanda();
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        panda.links(joints, inputs * k, flange, out, 12 * PlainPanda.JOINTS * k);
                    }
                },
                Data.items(out, 12 * PlainPanda.JOINTS));
    }

    private static Workload onFewFrames(int size, boolean inRuns) {
        double[] transforms = Data.flat(Data.FEW_FRAMES, k -> Data.columns(Data.pose(Data.PARENTS, k)));
        int[] owners = Data.owners(size, inRuns);
        int[] starts = new int[Data.FEW_FRAMES + 1];
        IntStream.range(0, size).forEach(k -> starts[owners[k] + 1] = 3 * (k + 1));
        double[] points = Data.flat(size, Data::point);
        double[] out = new double[points.length];
        Runnable byRun = () -> {
            for (int run = 0; run < Data.FEW_FRAMES; run++) {
                transform(transforms, 12 * run, points, out, starts[run], starts[run + 1]);
            }
        };
        return new Workload(inRuns ? byRun : () -> transformEach(transforms, owners, points, out), Data.items(out, 3));
    }

    private static void transformEach(double[] t, int[] owners, double[] points, double[] out) {
        for (int k = 0; k < owners.length; k++) {
            int m = 12 * owners[k];
            double x = points[3 * k], y = points[3 * k + 1], z = points[3 * k + 2];
            out[3 * k] = Math.fma(t[m + 6], z, Math.fma(t[m + 3], y, Math.fma(t[m], x, t[m + 9])));
            out[3 * k + 1] = Math.fma(t[m + 7], z, Math.fma(t[m + 4], y, Math.fma(t[m + 1], x, t[m + 10])));
            out[3 * k + 2] = Math.fma(t[m + 8], z, Math.fma(t[m + 5], y, Math.fma(t[m + 2], x, t[m + 11])));
        }
    }

    private static Workload scene(int size) {
        int[] parents = Data.forest(size);
        double[] locals = Data.flat(size, k -> Data.columns(Data.pose(Data.CHILDREN, k)));
        double[] worlds = new double[locals.length];
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        if (parents[k] < 0) {
                            System.arraycopy(locals, 12 * k, worlds, 12 * k, 12);
                        } else {
                            composeRow(locals, 12 * k, worlds, 12 * parents[k], 0);
                            composeRow(locals, 12 * k, worlds, 12 * parents[k], 1);
                            composeRow(locals, 12 * k, worlds, 12 * parents[k], 2);
                        }
                    }
                },
                Data.items(worlds, 12));
    }

    private static void composeRow(double[] c, int at, double[] worlds, int parent, int row) {
        double n = worlds[parent + row],
                o = worlds[parent + row + 3],
                a = worlds[parent + row + 6],
                p = worlds[parent + row + 9];
        worlds[at + row] = Math.fma(a, c[at + 2], Math.fma(o, c[at + 1], n * c[at]));
        worlds[at + row + 3] = Math.fma(a, c[at + 5], Math.fma(o, c[at + 4], n * c[at + 3]));
        worlds[at + row + 6] = Math.fma(a, c[at + 8], Math.fma(o, c[at + 7], n * c[at + 6]));
        worlds[at + row + 9] = Math.fma(a, c[at + 11], Math.fma(o, c[at + 10], Math.fma(n, c[at + 9], p)));
    }

    private static void compose(double[] children, double[] parents, double[] out) {
        for (int at = 0; at < out.length - 11; at += 12) {
            double nx = parents[at], ny = parents[at + 1], nz = parents[at + 2];
            double ox = parents[at + 3], oy = parents[at + 4], oz = parents[at + 5];
            double ax = parents[at + 6], ay = parents[at + 7], az = parents[at + 8];
            double x = children[at], y = children[at + 1], z = children[at + 2];
            out[at] = Math.fma(ax, z, Math.fma(ox, y, nx * x));
            out[at + 1] = Math.fma(ay, z, Math.fma(oy, y, ny * x));
            out[at + 2] = Math.fma(az, z, Math.fma(oz, y, nz * x));
            x = children[at + 3];
            y = children[at + 4];
            z = children[at + 5];
            out[at + 3] = Math.fma(ax, z, Math.fma(ox, y, nx * x));
            out[at + 4] = Math.fma(ay, z, Math.fma(oy, y, ny * x));
            out[at + 5] = Math.fma(az, z, Math.fma(oz, y, nz * x));
            x = children[at + 6];
            y = children[at + 7];
            z = children[at + 8];
            out[at + 6] = Math.fma(ax, z, Math.fma(ox, y, nx * x));
            out[at + 7] = Math.fma(ay, z, Math.fma(oy, y, ny * x));
            out[at + 8] = Math.fma(az, z, Math.fma(oz, y, nz * x));
            x = children[at + 9];
            y = children[at + 10];
            z = children[at + 11];
            out[at + 9] = Math.fma(ax, z, Math.fma(ox, y, Math.fma(nx, x, parents[at + 9])));
            out[at + 10] = Math.fma(ay, z, Math.fma(oy, y, Math.fma(ny, x, parents[at + 10])));
            out[at + 11] = Math.fma(az, z, Math.fma(oz, y, Math.fma(nz, x, parents[at + 11])));
        }
    }

    private static void invert(double[] transforms, double[] out) {
        for (int at = 0; at < out.length - 11; at += 12) {
            double px = -transforms[at + 9], py = -transforms[at + 10], pz = -transforms[at + 11];
            double nx = transforms[at], ny = transforms[at + 1], nz = transforms[at + 2];
            double ox = transforms[at + 3], oy = transforms[at + 4], oz = transforms[at + 5];
            double ax = transforms[at + 6], ay = transforms[at + 7], az = transforms[at + 8];
            out[at] = nx;
            out[at + 1] = ox;
            out[at + 2] = ax;
            out[at + 3] = ny;
            out[at + 4] = oy;
            out[at + 5] = ay;
            out[at + 6] = nz;
            out[at + 7] = oz;
            out[at + 8] = az;
            out[at + 9] = Math.fma(nz, pz, Math.fma(ny, py, nx * px));
            out[at + 10] = Math.fma(oz, pz, Math.fma(oy, py, ox * px));
            out[at + 11] = Math.fma(az, pz, Math.fma(ay, py, ax * px));
        }
    }

    private static void transform(double[] t, int m, double[] points, double[] out, int from, int to) {
        double nx = t[m], ny = t[m + 1], nz = t[m + 2], ox = t[m + 3], oy = t[m + 4], oz = t[m + 5];
        double ax = t[m + 6], ay = t[m + 7], az = t[m + 8], px = t[m + 9], py = t[m + 10], pz = t[m + 11];
        for (int at = from; at < to - 2; at += 3) {
            double x = points[at], y = points[at + 1], z = points[at + 2];
            out[at] = Math.fma(ax, z, Math.fma(ox, y, Math.fma(nx, x, px)));
            out[at + 1] = Math.fma(ay, z, Math.fma(oy, y, Math.fma(ny, x, py)));
            out[at + 2] = Math.fma(az, z, Math.fma(oz, y, Math.fma(nz, x, pz)));
        }
    }
}
