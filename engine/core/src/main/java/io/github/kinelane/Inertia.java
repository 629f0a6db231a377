package io.github.kinelane;

import io.github.kinelane.internal.Checks;

/**
 * What {@link Verlet} needs to turn rigid bodies: their moments of inertia, and any torques on them. Each body's frame
 * must lie at its centre of mass, along its principal axes. The pools are kept, so each step sees what they hold then.
 * A robot's links have a {@link LinkMass} instead.
 */
public final class Inertia {
    final PointPool moments;
    final PointPool torques;
    final Basis basis;

    private Inertia(PointPool moments, PointPool torques, Basis basis) {
        this.moments = moments;
        this.torques = torques;
        this.basis = basis;
    }

    /** Free bodies, with these moments about their own x, y and z. The moments must be positive. */
    public static Inertia of(PointPool moments) {
        return new Inertia(moments, PointPool.repeating(moments.size(), moments.precision(), 0, 0, 0), Basis.LOCAL);
    }

    /** The same bodies under torques about their centres, which the law sets. */
    public Inertia withTorques(PointPool torques, Basis basis) {
        return new Inertia(moments, Checks.given("the pool of torques", torques), Checks.given("the basis", basis));
    }
}
