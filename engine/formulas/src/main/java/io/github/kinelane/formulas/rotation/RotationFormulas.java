package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.TimeDerivative;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Conversions, rates and products for every parametrisation. */
public final class RotationFormulas {
    private static final List<Form> FORMS = Stream.<Form>concat(
                    Arrays.stream(InvariantForm.values()), EulerForm.all().stream())
            .toList();

    /** The rate kernels: one for each invariant form, then intrinsic and extrinsic Euler angles about uniform axes. */
    private static final int RATE_FORMS = InvariantForm.values().length + 2;

    private RotationFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("RotationKernels")
                .add(
                        "TO_QUATERNION",
                        FORMS.size(),
                        (f, k) -> f.output(FORMS.get(k).toQuaternion(f.input()).lanes()))
                .add(
                        "FROM_QUATERNION",
                        FORMS.size(),
                        (f, k) -> f.output(FORMS.get(k).fromQuaternion(quat(f))))
                .add(
                        "OMEGA",
                        RATE_FORMS,
                        (f, k) -> f.output(
                                rateForm(f, k).omega(f.input(), f.input()).lanes()))
                .add("RATE", RATE_FORMS, (f, k) -> f.output(rateForm(f, k).rate(f.input(), vector(f))))
                .add("ALPHA", RATE_FORMS, (f, k) -> alpha(f, rateForm(f, k)))
                .add("ACCELERATION", RATE_FORMS, (f, k) -> acceleration(f, rateForm(f, k)))
                .add("COMPOSE", f -> f.output(then(quat(f), quat(f)).lanes()))
                .add(
                        "COMPOSE_RODRIGUES",
                        f -> f.output(InvariantForm.RODRIGUES.fromQuaternion(
                                then(new Quat(Expr.ONE, vector(f)), new Quat(Expr.ONE, vector(f))))))
                .add("COMPOSE_CRV", RotationFormulas::composeConformal)
                // These have a variant for the local basis, then one for the parent's.
                .add("INCREMENT", 2, (f, basis) -> increment(f, basis == 1))
                .add("BETWEEN", 2, (f, basis) -> between(f, basis == 1))
                .add(
                        "ANGLE",
                        f -> f.output(Magnitude.of(Exponential.between(quat(f), quat(f)))
                                .length()))
                .add(
                        "SLERP",
                        f -> f.output(
                                Exponential.slerp(quat(f), quat(f), f.scalar()).lanes()))
                .add("TO_PARENT", f -> f.output(quat(f).rotate(vector(f)).lanes()))
                .add("TO_LOCAL", f -> f.output(quat(f).unrotate(vector(f)).lanes()));
    }

    private static Quat quat(Formula f) {
        return Quat.of(f.input());
    }

    private static Vec3 vector(Formula f) {
        return Vec3.of(f.input());
    }

    private static Quat then(Quat child, Quat parent) {
        return parent.times(child);
    }

    private static Form rateForm(Formula f, int variant) {
        Mat3 axes = Mat3.of(f.uniforms(9));
        return variant < RATE_FORMS - 2
                ? FORMS.get(variant)
                : new EulerForm(axes.x(), axes.y(), axes.z(), variant == RATE_FORMS - 1);
    }

    /** The derivative of T(p) u, from p, ṗ, u and u̇. With u = ṗ it is α; with a constant u it is Ṫ u. */
    private static void alpha(Formula f, Form form) {
        List<Expr> p = f.input();
        TimeDerivative rate = new TimeDerivative().given(p, f.input());
        List<Expr> u = f.input();
        f.output(rate.given(u, f.input()).of(form.omega(p, u)).lanes());
    }

    /** p̈ from p, ṗ and α. */
    private static void acceleration(Formula f, Form form) {
        List<Expr> p = f.input();
        List<Expr> u = f.input();
        Vec3 omega = new Vec3(Expr.placeholder(0), Expr.placeholder(1), Expr.placeholder(2));
        TimeDerivative rate = new TimeDerivative().given(p, u).given(omega.lanes(), f.input());
        List<Expr> result = form.rate(p, omega).stream().map(rate::of).toList();
        f.output(Expr.substitute(result, omega.lanes(), form.omega(p, u).lanes()));
    }

    private static void composeConformal(Formula f) {
        Quat child = InvariantForm.conformal(f.input());
        Quat parent = InvariantForm.conformal(f.input());
        f.output(InvariantForm.toConformal(
                then(child, parent), InvariantForm.conformalNorm(child).times(InvariantForm.conformalNorm(parent))));
    }

    private static void increment(Formula f, boolean spatial) {
        Quat q = quat(f);
        Quat turn = Exponential.exp(vector(f));
        f.output((spatial ? turn.times(q) : q.times(turn)).lanes());
    }

    private static void between(Formula f, boolean spatial) {
        Quat from = quat(f);
        Quat to = quat(f);
        f.output((spatial ? Exponential.log(to.times(from.conjugate())) : Exponential.between(from, to)).lanes());
    }
}
