package io.github.kinelane.bench.work;

import static java.lang.Math.fma;

import java.util.Arrays;

/**
 * Plain Java over one array a lane. C2 vectorises a loop by itself only if it is about as small as these, and all its
 * arrays have one index.
 */
final class Loops {
    private Loops() {}

    /** Splits items that lie one after another. */
    static double[][] lanes(double[] items, int width) {
        double[][] lanes = new double[width][items.length / width];
        for (int k = 0; k < items.length; k++) {
            lanes[k % width][k / width] = items[k];
        }
        return lanes;
    }

    static double[] item(double[][] lanes, int item) {
        return Arrays.stream(lanes).mapToDouble(lane -> lane[item]).toArray();
    }

    /** ab. */
    static void times(double[] a, double[] b, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = a[k] * b[k];
        }
    }

    /** scale · a + b. */
    static void addScaled(double scale, double[] a, double[] b, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = fma(scale, a[k], b[k]);
        }
    }

    /** ab + cd. */
    static void sum(double[] a, double[] b, double[] c, double[] d, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = fma(a[k], b[k], c[k] * d[k]);
        }
    }

    /** ab − cd. */
    static void difference(double[] a, double[] b, double[] c, double[] d, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = a[k] * b[k] - c[k] * d[k];
        }
    }

    /** Adds ab + cd. */
    static void addSum(double[] a, double[] b, double[] c, double[] d, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = fma(a[k], b[k], fma(c[k], d[k], out[k]));
        }
    }

    /** Takes ab + cd away. */
    static void subtractSum(double[] a, double[] b, double[] c, double[] d, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] -= fma(a[k], b[k], c[k] * d[k]);
        }
    }

    /** x² + y² + z². */
    static void squaredLength(double[] x, double[] y, double[] z, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = fma(x[k], x[k], fma(y[k], y[k], z[k] * z[k]));
        }
    }

    /** The product of two quaternions, each in four lanes from the one given. The result shares none with them. */
    static void product(double[][] a, int atA, double[][] b, int atB, double[][] out, int at) {
        difference(a[atA], b[atB], a[atA + 1], b[atB + 1], out[at]);
        subtractSum(a[atA + 2], b[atB + 2], a[atA + 3], b[atB + 3], out[at]);
        for (int axis = 1; axis <= 3; axis++) {
            int next = axis % 3 + 1;
            int last = next % 3 + 1;
            difference(a[atA + next], b[atB + last], a[atA + last], b[atB + next], out[at + axis]);
            addSum(a[atA], b[atB + axis], a[atA + axis], b[atB], out[at + axis]);
        }
    }

    /** Composes poses of seven lanes, with three lanes to spare. */
    static void compose(double[][] child, double[][] parent, double[][] out, double[][] spare) {
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            difference(parent[4 + next], child[last], parent[4 + last], child[next], spare[axis]);
        }
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            difference(parent[4 + next], spare[last], parent[4 + last], spare[next], out[axis]);
            shift(parent[3], spare[axis], child[axis], parent[axis], out[axis]);
        }
        product(parent, 3, child, 3, out, 3);
    }

    private static void shift(double[] w, double[] t, double[] child, double[] parent, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = fma(2, fma(w[k], t[k], out[k]), child[k] + parent[k]);
        }
    }

    /** The series of {@link Sines}, with one lane to spare. */
    static void sines(double[] angles, double[] sines, double[] cosines, double[] x) {
        for (int k = 0; k < x.length; k++) {
            x[k] = fma(Math.rint(angles[k] * (0.5 / Math.PI)), -Math.PI / 2, 0.25 * angles[k]);
        }
        for (int k = 0; k < x.length; k++) {
            double z = x[k] * x[k];
            double tail = fma(fma(fma(z, 1 / 6227020800.0, -1 / 39916800.0), z, 1 / 362880.0), z, -1 / 5040.0);
            sines[k] = x[k] * fma(fma(fma(tail, z, 1 / 120.0), z, -1 / 6.0), z, 1);
        }
        for (int k = 0; k < x.length; k++) {
            double z = x[k] * x[k];
            double tail = fma(fma(fma(z, -1 / 87178291200.0, 1 / 479001600.0), z, -1 / 3628800.0), z, 1 / 40320.0);
            cosines[k] = fma(fma(fma(fma(tail, z, -1 / 720.0), z, 1 / 24.0), z, -0.5), z, 1);
        }
        for (int k = 0; k < x.length; k++) {
            double sine = sines[k];
            double halfSine = 2 * sine * cosines[k];
            sines[k] = halfSine * fma(-4 * sine, sine, 2);
            cosines[k] = fma(-2 * halfSine, halfSine, 1);
        }
    }
}
