package io.github.kinelane;

import io.github.kinelane.internal.generated.Singles;

/**
 * The algebra of single quaternions of any length, as arrays with the scalar first. Each operation fills {@code out},
 * which may be an input, and returns it. One with no finite answer throws {@link IllegalArgumentException}.
 */
public final class QuaternionWxyz {
    private QuaternionWxyz() {}

    /** The sum a + b. */
    public static double[] add(double[] a, double[] b, double[] out) {
        double[] result = Scratch.current().item;
        Singles.add(checked(a), checked(b), result);
        return deliver(result, out);
    }

    /** The Hamilton product a b. */
    public static double[] multiply(double[] a, double[] b, double[] out) {
        double[] result = Scratch.current().item;
        Singles.multiply(checked(a), checked(b), result);
        return deliver(result, out);
    }

    /** The conjugate q*. */
    public static double[] conjugate(double[] q, double[] out) {
        double[] result = Scratch.current().item;
        Singles.conjugate(checked(q), result);
        return deliver(result, out);
    }

    /** The inverse q* / |q|². */
    public static double[] invert(double[] q, double[] out) {
        double[] result = Scratch.current().item;
        Singles.invert(checked(q), result);
        return deliver(result, out);
    }

    /** The exponential. */
    public static double[] exp(double[] q, double[] out) {
        double[] result = Scratch.current().item;
        Singles.exp(checked(q), result);
        return deliver(result, out);
    }

    /** The principal logarithm. That of a negative real number points along +x. */
    public static double[] log(double[] q, double[] out) {
        double[] result = Scratch.current().item;
        Singles.log(checked(q), result);
        return deliver(result, out);
    }

    /** The length |q|. */
    public static double norm(double[] q) {
        double[] result = Scratch.current().item;
        Singles.norm(checked(q), result);
        return result[0];
    }

    /** The power exp(exponent · log q). */
    public static double[] power(double[] q, double exponent, double[] out) {
        double[] result = Scratch.current().item;
        result[0] = Checks.finite("an exponent", exponent);
        Singles.power(checked(q), result, result);
        return deliver(result, out);
    }

    /** The 3×4 matrix G, row by row, for which the local ω is 2 G q̇. */
    public static double[] matrixG(double[] q, double[] out) {
        return rateMatrix(checked(q), -1, out);
    }

    /** The 3×4 matrix H, row by row, for which the parent's ω is 2 H q̇. The rotation matrix is H Gᵀ. */
    public static double[] matrixH(double[] q, double[] out) {
        return rateMatrix(checked(q), 1, out);
    }

    /** [−v, w I ± [v]]. */
    private static double[] rateMatrix(double[] quaternion, int sign, double[] out) {
        Checks.room(out, 12);
        double[] q = Scratch.current().item;
        System.arraycopy(quaternion, 0, q, 0, 4);
        for (int row = 0; row < 3; row++) {
            int next = 1 + (row + 1) % 3;
            int last = 1 + (row + 2) % 3;
            out[4 * row] = -q[1 + row];
            out[4 * row + 1 + row] = q[0];
            out[4 * row + next] = -sign * q[last];
            out[4 * row + last] = sign * q[next];
        }
        return out;
    }

    private static double[] checked(double[] q) {
        Checks.finite("a quaternion's part", q, 4);
        return q;
    }

    private static double[] deliver(double[] result, double[] out) {
        Checks.finite("the result", result, 4);
        System.arraycopy(result, 0, Checks.room(out, 4), 0, 4);
        return out;
    }
}
