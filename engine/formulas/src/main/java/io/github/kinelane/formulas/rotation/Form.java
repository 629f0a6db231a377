package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.List;

/** A parametrisation of rotations. An item that it cannot hold becomes NaN. */
interface Form {
    /** A half turn or gimbal lock is recognised to within this much rounding. */
    double SINGULAR = 1e-15;

    int size();

    Quat toQuaternion(List<Expr> p);

    List<Expr> fromQuaternion(Quat q);

    /** T(p) u: the local ω when the parameters change at the rate u. */
    Vec3 omega(List<Expr> p, List<Expr> u);

    /** T(p)⁻¹ ω: the parameters' rate for a local ω. */
    List<Expr> rate(List<Expr> p, Vec3 omega);

    /** The value, or NaN if it is zero to within rounding of {@code scale}. */
    static Expr nonZero(Expr value, Expr scale) {
        return value.abs().below(scale.times(SINGULAR)).pick(Expr.NAN, value);
    }
}
