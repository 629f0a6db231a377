package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.QuaternionSingles;
import io.github.kinelane.internal.kernel.Spares;

/**
 * The algebra of single quaternions of any length, as arrays with the scalar first. Each operation fills {@code out},
 * which may be an input, and returns it. One with no finite answer throws {@link IllegalArgumentException}.
 *
 * <p>For a rotation, use a {@link Frame}, or {@link Parametrisation#QUATERNION_WXYZ}. This type is only for quaternions
 * whose length is not 1.
 */
public final class QuaternionWxyz {
    private static final Spares<Result> RESULTS = new Spares<>(Result::new);

    /** Holds a result until it is known to be finite, so that a refusal writes nothing. */
    private static final class Result extends Spares.Spare {
        final double[] parts = new double[4];

        double[] deliver(double[] out) {
            Checks.finite("the result", parts, 4);
            System.arraycopy(parts, 0, Checks.room(out, 4), 0, 4);
            return out;
        }
    }

    private QuaternionWxyz() {}

    /** The sum a + b. */
    public static double[] add(double[] a, double[] b, double[] out) {
        try (Result result = RESULTS.borrow()) {
            QuaternionSingles.add(checked(a), checked(b), result.parts);
            return result.deliver(out);
        }
    }

    /** The Hamilton product a b. */
    public static double[] multiply(double[] a, double[] b, double[] out) {
        try (Result result = RESULTS.borrow()) {
            QuaternionSingles.multiply(checked(a), checked(b), result.parts);
            return result.deliver(out);
        }
    }

    /** The conjugate q*. */
    public static double[] conjugate(double[] q, double[] out) {
        try (Result result = RESULTS.borrow()) {
            QuaternionSingles.conjugate(checked(q), result.parts);
            return result.deliver(out);
        }
    }

    /** The inverse q* / |q|². */
    public static double[] invert(double[] q, double[] out) {
        try (Result result = RESULTS.borrow()) {
            QuaternionSingles.invert(checked(q), result.parts);
            return result.deliver(out);
        }
    }

    /** The exponential. */
    public static double[] exp(double[] q, double[] out) {
        try (Result result = RESULTS.borrow()) {
            QuaternionSingles.exp(checked(q), result.parts);
            return result.deliver(out);
        }
    }

    /** The principal logarithm. That of a negative real number points along +x. */
    public static double[] log(double[] q, double[] out) {
        try (Result result = RESULTS.borrow()) {
            QuaternionSingles.log(checked(q), result.parts);
            return result.deliver(out);
        }
    }

    /** The length |q|. */
    public static double norm(double[] q) {
        return QuaternionSingles.norm(checked(q));
    }

    /** The power exp(exponent · log q). */
    public static double[] power(double[] q, double exponent, double[] out) {
        try (Result result = RESULTS.borrow()) {
            QuaternionSingles.power(Checks.finite("an exponent", exponent), checked(q), result.parts);
            return result.deliver(out);
        }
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
        double w = quaternion[0];
        double x = quaternion[1];
        double y = quaternion[2];
        double z = quaternion[3];
        setRow(Checks.room(out, 12), 0, -x, w, -sign * z, sign * y);
        setRow(out, 1, -y, sign * z, w, -sign * x);
        setRow(out, 2, -z, -sign * y, sign * x, w);
        return out;
    }

    private static void setRow(double[] matrix, int row, double a, double b, double c, double d) {
        matrix[4 * row] = a;
        matrix[4 * row + 1] = b;
        matrix[4 * row + 2] = c;
        matrix[4 * row + 3] = d;
    }

    private static double[] checked(double[] q) {
        Checks.finite("a quaternion's part", q, 4);
        return q;
    }
}
