package io.github.kinelane;

import io.github.kinelane.internal.generated.Singles;

/**
 * The first-order change of a frame's ω and α when its rotation is varied by a small rotation vector θ(t), as implicit
 * integrators need it. {@code theta} holds θ and θ̇, and θ̈ for α: a material increment if its basis is local, and else
 * a spatial one.
 */
public final class Linearised {
    private Linearised() {}

    /** Fills {@code out} with δω in {@code basis}, from the 6 numbers of {@code theta}, and returns it. */
    public static double[] angularVelocity(Frame frame, Basis thetaBasis, double[] theta, Basis basis, double[] out) {
        switch (variant(thetaBasis, theta, 6, basis, out)) {
            case 0 -> Singles.omegaVariation0(frame.values, theta, out);
            case 1 -> Singles.omegaVariation1(frame.values, theta, out);
            case 2 -> Singles.omegaVariation2(frame.values, theta, out);
            default -> Singles.omegaVariation3(frame.values, theta, out);
        }
        return out;
    }

    /** Fills {@code out} with δα in {@code basis}, from the 9 numbers of {@code theta}, and returns it. */
    public static double[] angularAcceleration(
            Frame frame, Basis thetaBasis, double[] theta, Basis basis, double[] out) {
        switch (variant(thetaBasis, theta, 9, basis, out)) {
            case 0 -> Singles.alphaVariation0(frame.values, theta, out);
            case 1 -> Singles.alphaVariation1(frame.values, theta, out);
            case 2 -> Singles.alphaVariation2(frame.values, theta, out);
            default -> Singles.alphaVariation3(frame.values, theta, out);
        }
        return out;
    }

    private static int variant(Basis thetaBasis, double[] theta, int count, Basis basis, double[] out) {
        Checks.finite("a variation", theta, count);
        Checks.room(out, 3);
        return 2 * basis.ordinal() + thetaBasis.ordinal();
    }
}
