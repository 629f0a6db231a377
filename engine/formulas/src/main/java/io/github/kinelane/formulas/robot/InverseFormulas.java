package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Graph;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.rotation.Basis;
import io.github.kinelane.formulas.rotation.Exponential;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Jacobians, and the steps of damped least squares. A twist is six lanes: linear, then angular. */
public final class InverseFormulas {
    private InverseFormulas() {}

    public static Catalogue kernels(Graph graph) {
        return new Catalogue("InverseKernels", graph)
                .add("clamp", f -> f.output("out", clamp(f, f.lane("position"))))
                .add("copy", f -> f.output("out", f.lane("source")))
                .add("error", InverseFormulas::error)
                .add("accumulate", InverseFormulas::accumulate)
                .add("solve", InverseFormulas::solve)
                .add("advance", InverseFormulas::advance)
                .add("puma", PumaFormulas::bothWrists)
                .add("nearest", PumaFormulas::nearest)
                .withFloats()
                .add("column", InverseFormulas::column)
                .add("bias", InverseFormulas::bias);
    }

    private static Expr clamp(Formula f, Expr position) {
        return position.atLeast(f.uniform("lower")).atMost(f.uniform("upper"));
    }

    private static List<Expr> twist(Vec3 linear, Vec3 angular) {
        return Stream.concat(linear.lanes().stream(), angular.lanes().stream()).toList();
    }

    private static Expr dot(List<Expr> a, List<Expr> b) {
        return IntStream.range(0, 6).mapToObj(k -> a.get(k).times(b.get(k))).reduce(Expr.ZERO, Expr::plus);
    }

    /** Adds one joint's effect on the tip to a column, which mimic joints share with their leader. */
    private static void column(Formula f) {
        boolean slides = f.variant("motion", JointFormulas.Motion.class) == JointFormulas.Motion.PRISMATIC;
        boolean local = f.variant("basis", Basis.class) == Basis.LOCAL;
        MovingFrame joint = MovingFrame.pose(f.input("joint"));
        MovingFrame tip = MovingFrame.pose(f.input("tip"));
        List<Expr> sum = f.input("sum");
        Vec3 axis = joint.q().rotate(Vec3.of(f.uniforms("direction", 3)));
        Vec3 linear =
                slides ? axis : axis.cross(tip.origin().r().minus(joint.origin().r()));
        Vec3 angular = slides ? Vec3.ZERO : axis;
        UnaryOperator<Vec3> inBasis = local ? tip.q()::unrotate : vector -> vector;
        f.output(
                "out",
                twist(
                        Vec3.at(sum, 0).plus(inBasis.apply(linear)),
                        Vec3.at(sum, 3).plus(inBasis.apply(angular))));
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

    private static List<Expr> weighted(List<Expr> twist, List<Expr> weights) {
        return twist(Vec3.at(twist, 0).times(weights.get(0)), Vec3.at(twist, 3).times(weights.get(1)));
    }

    /** The weighted twist from the tip to its target, its squared length, and the residual. */
    private static void error(Formula f) {
        MovingFrame tip = MovingFrame.pose(f.input("tip"));
        MovingFrame target = MovingFrame.pose(f.input("target"));
        List<Expr> weights = f.uniforms("weights", 2);
        Vec3 shift = target.origin().r().minus(tip.origin().r());
        Vec3 turn = Exponential.log(target.q().times(tip.q().conjugate()));
        List<Expr> error = new ArrayList<>(weighted(twist(shift, turn), weights));
        error.add(dot(error, error));
        error.add(shift.normSquared()
                .atLeast(weights.get(1).isZero().pick(Expr.ZERO, turn.normSquared()))
                .sqrt());
        f.output("out", error);
    }

    /**
     * Weights a column, drops it if the error pushes its joint against a limit, and adds it to the lower half of J Jᵀ.
     */
    private static void accumulate(Formula f) {
        List<Expr> column = weighted(f.input("column"), f.uniforms("weights", 2));
        Expr position = f.lane("position");
        Expr push = dot(column, f.input("error"));
        List<Expr> sum = f.input("sum");
        Expr roomBelow = position.minus(f.uniform("lower"));
        Expr roomAbove = f.uniform("upper").minus(position);
        List<Expr> free =
                push.below(0).pick(roomBelow, roomAbove).above(0).pick(column, Collections.nCopies(6, Expr.ZERO));
        List<Expr> total = new ArrayList<>();
        for (int row = 0; row < 6; row++) {
            for (int col = 0; col <= row; col++) {
                total.add(sum.get(total.size()).plus(free.get(row).times(free.get(col))));
            }
        }
        f.output("freeColumn", free);
        f.output("total", total);
    }

    /** Solves (J Jᵀ + λ I) y = e by elimination. λ shrinks with the error, so the last steps are Newton's. */
    private static void solve(Formula f) {
        Iterator<Expr> lower = f.input("sum").iterator();
        List<Expr> error = f.input("error");
        Expr damping = error.get(6).times(f.uniform("damping")).plus(1e-12);
        Expr[][] a = new Expr[6][6];
        Expr[] y = error.subList(0, 6).toArray(Expr[]::new);
        for (int row = 0; row < 6; row++) {
            for (int col = 0; col <= row; col++) {
                a[row][col] = lower.next().plus(row == col ? damping : Expr.ZERO);
            }
        }
        for (int pivot = 0; pivot < 6; pivot++) {
            for (int row = pivot + 1; row < 6; row++) {
                Expr factor = a[row][pivot].times(a[pivot][pivot].reciprocal());
                y[row] = y[row].minus(factor.times(y[pivot]));
                for (int col = pivot + 1; col <= row; col++) {
                    a[row][col] = a[row][col].minus(factor.times(a[col][pivot]));
                }
            }
        }
        for (int row = 5; row >= 0; row--) {
            for (int col = row + 1; col < 6; col++) {
                y[row] = y[row].minus(a[col][row].times(y[col]));
            }
            y[row] = y[row].times(a[row][row].reciprocal());
        }
        f.output("out", List.of(y));
    }

    /** Moves a joint by its part of Jᵀ y, within its limits, and keeps the position that the error was measured at. */
    private static void advance(Formula f) {
        Expr position = f.lane("position");
        f.output("moved", clamp(f, position.plus(dot(f.input("column"), f.input("solved")))));
        f.output("measured", position);
    }
}
