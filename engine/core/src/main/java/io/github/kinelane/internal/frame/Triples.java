package io.github.kinelane.internal.frame;

/** Arithmetic on three numbers in an array, for checks and set-up outside the kernels. */
public final class Triples {
    private Triples() {}

    public static double dot(double[] a, int aAt, double[] b, int bAt) {
        return a[aAt] * b[bAt] + a[aAt + 1] * b[bAt + 1] + a[aAt + 2] * b[bAt + 2];
    }

    /** The length of the part of a vector that is normal to a unit axis. */
    public static double across(double[] a, int at, double[] axis) {
        double x = a[at + 1] * axis[2] - a[at + 2] * axis[1];
        double y = a[at + 2] * axis[0] - a[at] * axis[2];
        double z = a[at] * axis[1] - a[at + 1] * axis[0];
        return Math.sqrt(x * x + y * y + z * z);
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0);
    }

    public static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    /** a + factor · b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        return new double[] {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
    }

    public static double[] axis(int index) {
        double[] unit = new double[3];
        unit[index] = 1;
        return unit;
    }
}
