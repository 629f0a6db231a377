package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.List;

/** The algebra of quaternions of any length. */
public final class QuaternionFormulas {
    private QuaternionFormulas() {}

    /** The same formulas serve pools and single values. */
    public static Catalogue algebra(String className) {
        return new Catalogue(className)
                .summingAsIn(QuaternionFormulas::releasedSums)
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

    /** The sums in a product's vector part. */
    private static List<Expr> releasedSums(List<Expr> left, List<Expr> right) {
        Quat a = Quat.of(left.subList(0, 4));
        Quat b = Quat.of(right.subList(0, 4));
        Vec3 u = a.v();
        Vec3 v = b.v();
        Vec3 cross = new Vec3(
                u.z().negate().times(v.y()).plus(u.y().times(v.z())),
                u.x().negate().times(v.z()).plus(u.z().times(v.x())),
                Expr.ZERO);
        return u.times(b.w()).plus(v.times(a.w())).plus(cross).lanes();
    }
}
