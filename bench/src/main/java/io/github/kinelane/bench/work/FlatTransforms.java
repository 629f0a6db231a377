package io.github.kinelane.bench.work;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The scalar baseline: 3×4 matrices one after another in a flat array, with fused multiply-adds and no calls. */
final class FlatTransforms {
    private FlatTransforms() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("compose/flat-ht", size -> {
            double[] children = flat(size, k -> Data.columns(Data.pose(Data.CHILDREN, k)));
            double[] parents = flat(size, k -> Data.columns(Data.pose(Data.PARENTS, k)));
            double[] out = new double[children.length];
            return new Workload(() -> compose(children, parents, out), items(out, 12));
        });
        all.put("invert/flat-ht", size -> {
            double[] transforms = flat(size, k -> Data.columns(Data.pose(Data.CHILDREN, k)));
            double[] out = new double[transforms.length];
            return new Workload(() -> invert(transforms, out), items(out, 12));
        });
        all.put("points/flat-ht", size -> {
            double[] transform = Data.columns(Data.pose(Data.PARENTS, 0));
            double[] points = flat(size, Data::point);
            double[] out = new double[points.length];
            return new Workload(() -> transform(transform, points, out), items(out, 3));
        });
    }

    private static double[] flat(int size, IntFunction<double[]> item) {
        int width = item.apply(0).length;
        double[] all = new double[size * width];
        IntStream.range(0, size).forEach(k -> System.arraycopy(item.apply(k), 0, all, k * width, width));
        return all;
    }

    private static IntFunction<double[]> items(double[] all, int width) {
        return k -> Arrays.copyOfRange(all, k * width, (k + 1) * width);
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

    private static void transform(double[] t, double[] points, double[] out) {
        double nx = t[0], ny = t[1], nz = t[2], ox = t[3], oy = t[4], oz = t[5];
        double ax = t[6], ay = t[7], az = t[8], px = t[9], py = t[10], pz = t[11];
        for (int at = 0; at < out.length - 2; at += 3) {
            double x = points[at], y = points[at + 1], z = points[at + 2];
            out[at] = Math.fma(ax, z, Math.fma(ox, y, Math.fma(nx, x, px)));
            out[at + 1] = Math.fma(ay, z, Math.fma(oy, y, Math.fma(ny, x, py)));
            out[at + 2] = Math.fma(az, z, Math.fma(oz, y, Math.fma(nz, x, pz)));
        }
    }
}
