package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Graph;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;

/** The algebra of quaternions of any length. */
public final class QuaternionFormulas {
    private QuaternionFormulas() {}

    /** The same formulas serve pools and single values. */
    public static Catalogue algebra(String className, Graph graph) {
        return new Catalogue(className, graph)
                .add("add", f -> f.output("out", f.quaternion("a").plus(f.quaternion("b"))))
                .add("multiply", f -> f.output("out", f.quaternion("a").times(f.quaternion("b"))))
                .add("conjugate", f -> f.output("out", f.quaternion("q").conjugate()))
                .add(
                        "norm",
                        f -> f.outputNumber(
                                "out", Magnitude.of(f.quaternion("q").lanes()).length()))
                .add("invert", f -> f.output("out", invert(f.quaternion("q"))))
                .add("exp", f -> f.output("out", exp(f.quaternion("q"))))
                .add("log", f -> f.output("out", log(f.quaternion("q"))))
                .add("power", f -> f.output("out", exp(log(f.quaternion("q")).times(f.number("exponent")))));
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
}
