package io.github.kinelane.bench.work;

import static java.lang.Math.fma;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The scalar baseline for rotations: quaternions in a flat array, and polynomials in place of Math's functions. */
final class FlatRotations {
    private FlatRotations() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("slerp/flat", FlatRotations::slerp);
        all.put("euler/flat", FlatRotations::euler);
    }

    private static IntFunction<double[]> asMatrices(double[] q) {
        return k -> Data.rotation(q[4 * k], q[4 * k + 1], q[4 * k + 2], q[4 * k + 3]);
    }

    private static Workload slerp(int size) {
        double[] a = Data.flat(size, k -> Data.pose(Data.CHILDREN, k).getQuaternionWxyz(new double[4]));
        double[] b = Data.flat(size, k -> Data.pose(Data.PARENTS, k).getQuaternionWxyz(new double[4]));
        double[] fractions =
                IntStream.range(0, size).mapToDouble(Data::fraction).toArray();
        double[][] spare = new double[5][size];
        double[] out = new double[4 * size];
        return new Workload(
                () -> {
                    turns(a, b, fractions, spare[0], spare[1], spare[2]);
                    Sines.of(spare[2], 0, spare[3], spare[4]);
                    mix(a, b, spare[0], spare[1], spare[3], spare[4], out);
                },
                asMatrices(out));
    }

    /** The angle between two quaternions comes from the series for the arctangent of a quarter of it. */
    private static void turns(
            double[] a, double[] b, double[] fractions, double[] dots, double[] sines, double[] turns) {
        for (int k = 0, at = 0; k < turns.length; k++, at += 4) {
            dots[k] = fma(a[at], b[at], fma(a[at + 1], b[at + 1], fma(a[at + 2], b[at + 2], a[at + 3] * b[at + 3])));
            double cosine = Math.abs(dots[k]);
            sines[k] = Math.sqrt(Math.abs(fma(-cosine, cosine, 1))) + Double.MIN_NORMAL;
            double t = sines[k] / (1 + cosine + Math.sqrt(2 + 2 * cosine));
            double z = t * t;
            double z2 = z * z;
            double z4 = z2 * z2;
            double low = fma(fma(z, -1 / 7.0, 1 / 5.0), z2, fma(z, -1 / 3.0, 1));
            double middle = fma(fma(z, -1 / 15.0, 1 / 13.0), z2, fma(z, -1 / 11.0, 1 / 9.0));
            double high = fma(fma(z, -1 / 23.0, 1 / 21.0), z2, fma(z, -1 / 19.0, 1 / 17.0));
            turns[k] = 4 * fractions[k] * t * fma(fma(high, z4, middle), z4, low);
        }
    }

    private static void mix(
            double[] a, double[] b, double[] dots, double[] whole, double[] sines, double[] cosines, double[] out) {
        for (int k = 0, at = 0; k < dots.length; k++, at += 4) {
            double end = Math.copySign(sines[k] / whole[k], dots[k]);
            double start = fma(-dots[k], end, cosines[k]);
            out[at] = fma(start, a[at], end * b[at]);
            out[at + 1] = fma(start, a[at + 1], end * b[at + 1]);
            out[at + 2] = fma(start, a[at + 2], end * b[at + 2]);
            out[at + 3] = fma(start, a[at + 3], end * b[at + 3]);
        }
    }

    private static Workload euler(int size) {
        double[] angles = Data.flat(size, Data::angles);
        double[] halves = new double[3 * size];
        double[] s = new double[3 * size];
        double[] c = new double[3 * size];
        double[] out = new double[4 * size];
        return new Workload(
                () -> {
                    for (int k = 0; k < halves.length; k++) {
                        halves[k] = 0.5 * angles[k];
                    }
                    Sines.of(halves, 0, s, c);
                    quaternions(s, c, out);
                },
                asMatrices(out));
    }

    /** From the sines and cosines of half the turns about z, y and x. */
    private static void quaternions(double[] s, double[] c, double[] out) {
        for (int k = 0, at = 0; at < out.length; k += 3, at += 4) {
            double cc = c[k] * c[k + 1];
            double ss = s[k] * s[k + 1];
            double cs = c[k] * s[k + 1];
            double sc = s[k] * c[k + 1];
            out[at] = fma(cc, c[k + 2], ss * s[k + 2]);
            out[at + 1] = fma(cc, s[k + 2], -ss * c[k + 2]);
            out[at + 2] = fma(cs, c[k + 2], sc * s[k + 2]);
            out[at + 3] = fma(sc, c[k + 2], -cs * s[k + 2]);
        }
    }
}
