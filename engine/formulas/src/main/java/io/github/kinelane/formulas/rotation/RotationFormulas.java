package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.TimeDerivative;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.List;
import java.util.function.Function;

/** Conversions, rates and products for every parametrisation. */
public final class RotationFormulas {
    /** The families of parametrisations. */
    enum Notation {
        QUATERNION,
        MATRIX,
        AXIS_ANGLE,
        ROTATION_VECTOR,
        RODRIGUES,
        CRV,
        LINEAR,
        INTRINSIC_EULER,
        EXTRINSIC_EULER
    }

    private RotationFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("RotationKernels")
                .summingAsIn(RotationFormulas::releasedSums)
                .add("toQuaternion", f -> f.output("out", form(f).toQuaternion(f.input("parameters"))))
                .add("fromQuaternion", f -> f.output("out", form(f).fromQuaternion(f.quaternion("q"))))
                .add("omega", f -> f.output("out", rateForm(f).omega(f.input("parameters"), f.input("rates"))))
                .add("rates", f -> f.output("out", rateForm(f).rate(f.input("parameters"), f.vector("omega"))))
                .add("alpha", f -> alpha(f, rateForm(f)))
                .add("accelerations", f -> accelerations(f, rateForm(f)))
                .add("compose", f -> f.output("out", then(f.quaternion("child"), f.quaternion("parent"))))
                .add("composeRodrigues", RotationFormulas::composeRodrigues)
                .add("composeCrv", RotationFormulas::composeConformal)
                .add("increment", RotationFormulas::increment)
                .add("difference", RotationFormulas::difference)
                .add(
                        "angle",
                        f -> f.outputNumber(
                                "out",
                                Magnitude.of(Exponential.between(f.quaternion("start"), f.quaternion("end")))
                                        .length()))
                .add(
                        "slerp",
                        f -> f.output(
                                "out",
                                Exponential.slerp(f.quaternion("start"), f.quaternion("end"), f.number("fractions"))))
                .add("rotate", RotationFormulas::rotate)
                .add("unrotate", f -> f.output("out", f.quaternion("q").unrotate(f.vector("vector"))));
    }

    public static Catalogue singles() {
        return new Catalogue("RotationSingles").add("rotate", RotationFormulas::rotate);
    }

    private static void rotate(Formula f) {
        f.output("out", f.quaternion("q").rotate(f.vector("vector")));
    }

    private static Quat then(Quat child, Quat parent) {
        return parent.times(child);
    }

    /** A kernel for each parametrisation. */
    private static Form form(Formula f) {
        return form(f, extrinsic -> EulerForm.of(f.variant("axes", EulerForm.EulerAxes.class), extrinsic));
    }

    /** A kernel for each notation, which takes the axes of Euler angles as uniforms in intrinsic order. */
    private static Form rateForm(Formula f) {
        Mat3 axes = Mat3.of(f.uniforms("axes", 9));
        return form(f, extrinsic -> new EulerForm(axes.x(), axes.y(), axes.z(), extrinsic));
    }

    private static Form form(Formula f, Function<Boolean, EulerForm> euler) {
        return switch (f.variant("notation", Notation.class)) {
            case QUATERNION -> InvariantForm.QUATERNION;
            case MATRIX -> InvariantForm.MATRIX;
            case AXIS_ANGLE -> InvariantForm.AXIS_ANGLE;
            case ROTATION_VECTOR -> InvariantForm.ROTATION_VECTOR;
            case RODRIGUES -> InvariantForm.RODRIGUES;
            case CRV -> InvariantForm.CRV;
            case LINEAR -> InvariantForm.LINEAR;
            case INTRINSIC_EULER -> euler.apply(false);
            case EXTRINSIC_EULER -> euler.apply(true);
        };
    }

    /** The derivative of T(p) u. With u = ṗ it is α; with a constant u it is Ṫ u. */
    private static void alpha(Formula f, Form form) {
        List<Expr> p = f.input("parameters");
        TimeDerivative rate = new TimeDerivative().given(p, f.input("rates"));
        List<Expr> u = f.input("u");
        f.output("out", rate.given(u, f.input("uRates")).of(form.omega(p, u)));
    }

    /** p̈ from p, ṗ and α. */
    private static void accelerations(Formula f, Form form) {
        List<Expr> p = f.input("parameters");
        List<Expr> u = f.input("rates");
        Vec3 omega = new Vec3(f.placeholder(0), f.placeholder(1), f.placeholder(2));
        TimeDerivative rate = new TimeDerivative().given(p, u).given(omega.lanes(), f.input("alpha"));
        List<Expr> result = form.rate(p, omega).stream().map(rate::of).toList();
        f.output("out", Expr.substitute(result, omega.lanes(), form.omega(p, u).lanes()));
    }

    private static void composeRodrigues(Formula f) {
        Quat child = new Quat(Expr.ONE, f.vector("child"));
        Quat parent = new Quat(Expr.ONE, f.vector("parent"));
        f.output("out", InvariantForm.RODRIGUES.fromQuaternion(then(child, parent)));
    }

    private static void composeConformal(Formula f) {
        Quat child = InvariantForm.conformal(f.input("child"));
        Quat parent = InvariantForm.conformal(f.input("parent"));
        f.output(
                "out",
                InvariantForm.toConformal(
                        then(child, parent),
                        InvariantForm.conformalNorm(child).times(InvariantForm.conformalNorm(parent))));
    }

    private static void increment(Formula f) {
        Quat q = f.quaternion("q");
        Quat turn = Exponential.exp(f.vector("turns"));
        f.output("out", f.variant("basis", Basis.class) == Basis.LOCAL ? q.times(turn) : turn.times(q));
    }

    private static void difference(Formula f) {
        Quat start = f.quaternion("start");
        Quat end = f.quaternion("end");
        f.output(
                "out",
                f.variant("basis", Basis.class) == Basis.LOCAL
                        ? Exponential.between(start, end)
                        : Exponential.log(end.times(start.conjugate())));
    }

    /** One sum in a matrix's angular velocity. */
    private static List<Expr> releasedSums(List<Expr> matrix, List<Expr> rates) {
        return List.of(
                matrix.get(5).negate().times(rates.get(3)).plus(matrix.get(3).times(rates.get(5))));
    }
}
