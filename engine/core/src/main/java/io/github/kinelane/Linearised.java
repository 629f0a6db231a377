package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.MotionSingles;

/**
 * The first-order change of a frame's ω and α when its rotation is varied by a small rotation vector θ(t), as implicit
 * integrators need it. {@code theta} holds θ and θ̇, and θ̈ for α: a material increment if its basis is local, and else
 * a spatial one.
 */
public final class Linearised {
    private Linearised() {}

    /** Fills {@code out} with δω in {@code basis}, from the 6 numbers of {@code theta}, and returns it. */
    public static double[] angularVelocity(Frame frame, Basis thetaBasis, double[] theta, Basis basis, double[] out) {
        Checks.finite("a variation", theta, 6);
        MotionSingles.omegaVariation(basis, thetaBasis, frame.values, theta, Checks.room(out, 3));
        return out;
    }

    /** Fills {@code out} with δα in {@code basis}, from the 9 numbers of {@code theta}, and returns it. */
    public static double[] angularAcceleration(
            Frame frame, Basis thetaBasis, double[] theta, Basis basis, double[] out) {
        Checks.finite("a variation", theta, 9);
        MotionSingles.alphaVariation(basis, thetaBasis, frame.values, theta, Checks.room(out, 3));
        return out;
    }
}
