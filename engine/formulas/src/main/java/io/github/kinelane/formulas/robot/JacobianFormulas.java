package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.rotation.Basis;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Jacobians. A twist is six lanes: linear, then angular. */
public final class JacobianFormulas {
    private JacobianFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("JacobianKernels")
                .withFloats()
                .add("column", JacobianFormulas::column)
                .add("bias", JacobianFormulas::bias);
    }

    static List<Expr> twist(Vec3 linear, Vec3 angular) {
        return Stream.concat(linear.lanes().stream(), angular.lanes().stream()).toList();
    }

    /** One joint's effect on the tip. */
    static List<Expr> share(Formula f) {
        boolean slides = f.variant("motion", JointFormulas.Motion.class) == JointFormulas.Motion.PRISMATIC;
        boolean local = f.variant("basis", Basis.class) == Basis.LOCAL;
        MovingFrame joint = MovingFrame.pose(f.input("joint"));
        MovingFrame tip = MovingFrame.pose(f.input("tip"));
        Vec3 axis = joint.q().rotate(Vec3.of(f.uniforms("direction", 3)));
        Vec3 linear =
                slides ? axis : axis.cross(tip.origin().r().minus(joint.origin().r()));
        Vec3 angular = slides ? Vec3.ZERO : axis;
        UnaryOperator<Vec3> inBasis = local ? tip.q()::unrotate : vector -> vector;
        return twist(inBasis.apply(linear), inBasis.apply(angular));
    }

    /** Adds a joint's share to a column, which mimic joints have in common with their leader. */
    private static void column(Formula f) {
        List<Expr> share = share(f);
        List<Expr> sum = f.input("sum");
        f.output(
                "out",
                IntStream.range(0, 6)
                        .mapToObj(k -> sum.get(k).plus(share.get(k)))
                        .toList());
    }

    private static void bias(Formula f) {
        MovingFrame tip = MovingFrame.of(f.input("tip"));
        Vec3 a = tip.origin().a();
        f.output(
                "out",
                f.variant("basis", Basis.class) == Basis.LOCAL
                        ? twist(tip.q().unrotate(a), tip.alpha())
                        : twist(a, tip.q().rotate(tip.alpha())));
    }
}
