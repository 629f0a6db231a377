package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Series;
import io.github.kinelane.compiler.graph.Vec3;

/** The exponential map between rotation vectors and unit quaternions, and its tangent operator T. */
public final class Exponential {
    private Exponential() {}

    public static Quat exp(Vec3 phi) {
        Expr squared = phi.normSquared();
        Expr angle = squared.sqrt();
        Expr half = angle.times(0.5);
        return new Quat(
                half.cos(),
                phi.times(squared.below(1e-17).pick(Expr.of(0.5), half.sin().over(angle))));
    }

    /**
     * q · exp(turn) for the turn of one step, with no root, division or reduction. Turns of over π take scalar code. A
     * Newton step towards unit length removes the last step's rounding before it can build up.
     */
    public static Quat advance(Quat q, Vec3 turn) {
        Expr squared = turn.normSquared();
        Expr unit = q.dot(q).times(-0.5).plus(1.5);
        return q.times(new Quat(
                Expr.node(Op.HALF_COS, squared).times(unit),
                turn.times(Expr.node(Op.HALF_SINC, squared).times(unit))));
    }

    /** exp(turn) in the same way. */
    public static Quat small(Vec3 turn) {
        Expr squared = turn.normSquared();
        return new Quat(Expr.node(Op.HALF_COS, squared), turn.times(Expr.node(Op.HALF_SINC, squared)));
    }

    /** The rotation vector of at most π. */
    public static Vec3 log(Quat q) {
        Expr squared = q.v().normSquared();
        Expr sine = squared.sqrt();
        Expr ratio = squared.below(1e-17)
                .pick(Expr.ONE, Expr.atan2(sine, q.w().abs()).over(sine));
        return q.v().times(ratio.times(q.w().below(0).pick(-2, 2)));
    }

    /** The local rotation vector that leads from one rotation to another, along the shorter arc. */
    public static Vec3 between(Quat from, Quat to) {
        return log(from.conjugate().times(to));
    }

    public static Quat slerp(Quat from, Quat to, Expr fraction) {
        Quat whole = from.conjugate().times(to);
        Expr sine = whole.v().normSquared().sqrt();
        Expr half = Expr.atan2(sine, whole.w().abs()).times(fraction);
        Expr ratio = sine.below(1e-9).pick(fraction, half.sin().over(sine));
        return from.times(new Quat(
                half.cos(), whole.v().times(whole.w().below(0).pick(ratio.negate(), ratio))));
    }

    /** T(φ) u: the local ω of a rotation vector that changes at the rate u. The parent's ω takes −φ. */
    public static Vec3 tangent(Vec3 phi, Vec3 u) {
        Expr z = phi.normSquared();
        Vec3 once = phi.cross(u);
        return u.minus(once.times(stumpff(2, z))).plus(phi.cross(once).times(stumpff(3, z)));
    }

    /** T(φ)⁻¹ ω. */
    public static Vec3 inverseTangent(Vec3 phi, Vec3 omega) {
        Expr z = phi.normSquared();
        Expr versine = stumpff(2, z);
        Expr factor = stumpff(3, z)
                .times(0.5)
                .minus(stumpff(4, z))
                .over(versine.below(1e-30).pick(Expr.NAN, versine));
        Vec3 once = phi.cross(omega);
        return omega.plus(once.times(0.5)).plus(phi.cross(once).times(factor));
    }

    /** Σ (−z)ᵏ / (2k + n)!, that is (1 − cos φ)/φ², (φ − sin φ)/φ³ and so on, free of cancellation near zero. */
    private static Expr stumpff(int n, Expr z) {
        Expr series = Series.truncated(z, 11, k -> Series.alternating(k, Series.inverseFactorial(2 * k + n)));
        Expr angle = z.sqrt();
        Expr sine = angle.times(0.5).sin();
        Expr versine = sine.squared().times(2).over(z);
        Expr numerator = n == 3
                ? Expr.ONE.minus(sine.times(angle.times(0.5).cos()).times(2).over(angle))
                : Expr.of(0.5).minus(versine);
        return z.below(2).pick(series, n == 2 ? versine : numerator.over(z));
    }
}
