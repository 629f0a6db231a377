package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.rotation.Exponential;

/** A rigid body's rotation and ω, with its three principal moments of inertia. All vectors are along its own axes. */
public record Spinning(Quat q, Vec3 omega, Vec3 moments) {
    /** α under a torque, by Euler's equations. */
    public Vec3 acceleration(Vec3 torque) {
        return overMoments(torque.minus(omega.cross(timesMoments(omega))));
    }

    /** The torque that gives this α. */
    public Vec3 torque(Vec3 alpha) {
        return timesMoments(alpha).plus(omega.cross(timesMoments(omega)));
    }

    /** With the momentum that a torque gives in some time. */
    public Spinning kicked(Vec3 torque, Expr time) {
        return new Spinning(q, omega.plus(overMoments(torque.times(time))), moments);
    }

    /**
     * After some time with no torque. The energy is split into that of a ball with the middle moment, and what each
     * axis adds to that. Each part alone turns the body steadily and keeps its angular momentum in the parent, so the
     * parts in turn do too. That is exact if two moments are equal, and symplectic and of second order otherwise.
     */
    public Spinning coasted(Expr time) {
        Expr low = moments.x().clampedAbove(moments.y());
        Expr high = moments.x().clampedBelow(moments.y());
        Expr ball = moments.z().clampedBelow(low).clampedAbove(high).reciprocal();
        Quat turned = q;
        Vec3 momentum = timesMoments(omega);
        for (int axis : new int[] {0, 1, 2, 1, 0}) {
            Expr rate = momentum.get(axis).times(moments.get(axis).reciprocal().minus(ball));
            Quat turn = Exponential.small(Vec3.axis(axis).times(rate.times(axis == 2 ? time : time.times(0.5))));
            turned = turned.times(turn);
            momentum = turn.unrotate(momentum);
        }
        return new Spinning(
                Exponential.advance(turned, momentum.times(ball.times(time))), overMoments(momentum), moments);
    }

    private Vec3 timesMoments(Vec3 v) {
        return new Vec3(v.x().times(moments.x()), v.y().times(moments.y()), v.z().times(moments.z()));
    }

    private Vec3 overMoments(Vec3 v) {
        return new Vec3(
                v.x().times(moments.x().reciprocal()),
                v.y().times(moments.y().reciprocal()),
                v.z().times(moments.z().reciprocal()));
    }
}
