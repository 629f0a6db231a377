package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.TimeDerivative;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.frame.MovingPoint;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** The algebra of quaternions of any length, and the single-value operators built on it. */
public final class QuaternionFormulas {
    private QuaternionFormulas() {}

    public static Catalogue kernels() {
        return addAlgebra(new Catalogue("QuaternionKernels"), name -> name.toUpperCase(Locale.ROOT));
    }

    public static Catalogue addSingles(Catalogue singles) {
        return addAlgebra(singles, name -> name)
                // The variant is 2 × the result's basis + the increment's, with 0 for local and 1 for parent.
                .add("omegaVariation", 4, (f, bases) -> variation(f, bases, false))
                .add("alphaVariation", 4, (f, bases) -> variation(f, bases, true));
    }

    private static Catalogue addAlgebra(Catalogue catalogue, UnaryOperator<String> name) {
        return catalogue
                .add(name.apply("add"), f -> f.output(quat(f).plus(quat(f)).lanes()))
                .add(
                        name.apply("multiply"),
                        f -> f.output(quat(f).times(quat(f)).lanes()))
                .add(name.apply("conjugate"), f -> f.output(quat(f).conjugate().lanes()))
                .add(
                        name.apply("norm"),
                        f -> f.output(Magnitude.of(quat(f).lanes()).length()))
                .add(name.apply("invert"), f -> f.output(invert(quat(f)).lanes()))
                .add(name.apply("exp"), f -> f.output(exp(quat(f)).lanes()))
                .add(name.apply("log"), f -> f.output(log(quat(f)).lanes()))
                .add(
                        name.apply("power"),
                        f -> f.output(exp(log(quat(f)).times(f.scalar())).lanes()));
    }

    private static Quat quat(Formula f) {
        return Quat.of(f.input());
    }

    private static Quat invert(Quat q) {
        Magnitude size = Magnitude.of(q.lanes());
        return Quat.of(size.unit()).conjugate().times(size.length().reciprocal());
    }

    private static Quat exp(Quat q) {
        return Exponential.exp(q.v().times(2)).times(Logarithms.exp(q.w()));
    }

    private static Quat log(Quat q) {
        Magnitude vector = Magnitude.of(q.v());
        Expr angle = Expr.atan2(vector.length(), q.w());
        return new Quat(
                Logarithms.log(Magnitude.of(q.lanes()).length()),
                vector.directionOr(Vec3.axis(0)).times(angle));
    }

    /**
     * The first-order change of ω or α under a small rotation θ(t). A local θ is a child frame, and a parent θ is a
     * parent frame, so this is the derivative of ≻ at the identity.
     */
    private static void variation(Formula f, int bases, boolean ofAlpha) {
        MovingFrame frame = MovingFrame.of(f.input());
        MovingPoint theta = MovingPoint.of(f.input());
        Expr size = Expr.placeholder(0);
        MovingPoint small = theta.map(part -> part.times(size));
        MovingFrame nudge =
                new MovingFrame(MovingPoint.ORIGIN, new Quat(Expr.ONE, small.r().times(0.5)), small.v(), small.a());
        MovingFrame varied = bases % 2 == 0 ? nudge.compose(frame) : frame.compose(nudge);
        Vec3 local = ofAlpha ? varied.alpha() : varied.omega();
        Vec3 slope = new TimeDerivative()
                .given(List.of(size), List.of(Expr.ONE))
                .of(bases / 2 == 0 ? local : varied.q().rotate(local));
        f.output(Expr.substitute(slope.lanes(), List.of(size), List.of(Expr.ZERO)));
    }
}
