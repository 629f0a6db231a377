package io.github.kinelane.bench.work;

import static java.lang.Math.fma;

/**
 * Sines and cosines from Taylor series for a quarter of the angle, doubled twice. They have no branch, and are good to
 * 1e-13.
 */
final class Sines {
    private Sines() {}

    /** Fills both arrays, from the angles that start at {@code first}. */
    static void of(double[] angles, int first, double[] sines, double[] cosines) {
        for (int k = 0; k < sines.length; k++) {
            double angle = angles[first + k];
            double x = fma(Math.rint(angle * (0.5 / Math.PI)), -Math.PI / 2, 0.25 * angle);
            double z = x * x;
            double z2 = z * z;
            double sineTail = fma(
                    fma(z2, 1 / 6227020800.0, fma(z, -1 / 39916800.0, 1 / 362880.0)),
                    z2,
                    fma(z, -1 / 5040.0, 1 / 120.0));
            double cosineTail =
                    fma(fma(z, -1 / 87178291200.0, 1 / 479001600.0), z2, fma(z, -1 / 3628800.0, 1 / 40320.0));
            double sine = x * fma(sineTail, z2, fma(z, -1 / 6.0, 1));
            double cosine = fma(fma(cosineTail, z2, fma(z, -1 / 720.0, 1 / 24.0)), z2, fma(z, -0.5, 1));
            double halfSine = 2 * sine * cosine;
            double halfCosine = fma(-2 * sine, sine, 1);
            sines[k] = 2 * halfSine * halfCosine;
            cosines[k] = fma(-2 * halfSine, halfSine, 1);
        }
    }
}
