package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.MovingFrame;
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

    public static Catalogue kernels() {
        return new Catalogue("InverseKernels")
                .add("CLAMP", f -> f.output(f.scalar().atLeast(f.uniform()).atMost(f.uniform())))
                .add("ERROR", InverseFormulas::error)
                .add("ACCUMULATE", InverseFormulas::accumulate)
                .add("SOLVE", InverseFormulas::solve)
                .add("ADVANCE", InverseFormulas::advance)
                .add("PUMA", PumaFormulas::bothWrists)
                .add("NEAREST", PumaFormulas::nearest)
                .withFloats()
                // The variant is 1 for the root's basis, plus 2 for a sliding joint.
                .add("COLUMN", 4, (f, variant) -> column(f, variant % 2 == 0, variant >= 2))
                .add("BIAS", 2, (f, variant) -> bias(f, variant == 0));
    }

    private static List<Expr> twist(Vec3 linear, Vec3 angular) {
        return Stream.concat(linear.lanes().stream(), angular.lanes().stream()).toList();
    }

    private static Expr dot(List<Expr> a, List<Expr> b) {
        return IntStream.range(0, 6).mapToObj(k -> a.get(k).times(b.get(k))).reduce(Expr.ZERO, Expr::plus);
    }

    /** Adds one joint's effect on the tip to a column, which mimic joints share with their leader. */
    private static void column(Formula f, boolean local, boolean slides) {
        MovingFrame joint = MovingFrame.pose(f.input());
        MovingFrame tip = MovingFrame.pose(f.input());
        List<Expr> sum = f.input();
        Vec3 axis = joint.q().rotate(Vec3.of(f.uniforms(3)));
        Vec3 linear =
                slides ? axis : axis.cross(tip.origin().r().minus(joint.origin().r()));
        Vec3 angular = slides ? Vec3.ZERO : axis;
        UnaryOperator<Vec3> inBasis = local ? tip.q()::unrotate : vector -> vector;
        f.output(twist(
                Vec3.at(sum, 0).plus(inBasis.apply(linear)), Vec3.at(sum, 3).plus(inBasis.apply(angular))));
    }

    private static void bias(Formula f, boolean local) {
        MovingFrame tip = MovingFrame.of(f.input());
        Vec3 a = tip.origin().a();
        f.output(
                local
                        ? twist(tip.q().unrotate(a), tip.alpha())
                        : twist(a, tip.q().rotate(tip.alpha())));
    }

    private static List<Expr> weighted(List<Expr> twist, List<Expr> weights) {
        return twist(Vec3.at(twist, 0).times(weights.get(0)), Vec3.at(twist, 3).times(weights.get(1)));
    }

    /** The weighted twist from the tip to its target, its squared length, and the residual. */
    private static void error(Formula f) {
        MovingFrame tip = MovingFrame.pose(f.input());
        MovingFrame target = MovingFrame.pose(f.input());
        List<Expr> weights = f.uniforms(2);
        Vec3 shift = target.origin().r().minus(tip.origin().r());
        Vec3 turn = Exponential.log(target.q().times(tip.q().conjugate()));
        List<Expr> error = new ArrayList<>(weighted(twist(shift, turn), weights));
        error.add(dot(error, error));
        error.add(shift.normSquared()
                .atLeast(weights.get(1).isZero().pick(Expr.ZERO, turn.normSquared()))
                .sqrt());
        f.output(error);
    }

    /**
     * Weights a column, drops it if the error pushes its joint against a limit, and adds it to the lower half of J Jᵀ.
     */
    private static void accumulate(Formula f) {
        List<Expr> column = weighted(f.input(), f.uniforms(2));
        Expr position = f.scalar();
        Expr push = dot(column, f.input());
        List<Expr> sum = f.input();
        Expr roomBelow = position.minus(f.uniform());
        Expr roomAbove = f.uniform().minus(position);
        List<Expr> free =
                push.below(0).pick(roomBelow, roomAbove).above(0).pick(column, Collections.nCopies(6, Expr.ZERO));
        List<Expr> total = new ArrayList<>();
        for (int row = 0; row < 6; row++) {
            for (int col = 0; col <= row; col++) {
                total.add(sum.get(total.size()).plus(free.get(row).times(free.get(col))));
            }
        }
        f.output(free);
        f.output(total);
    }

    /** Solves (J Jᵀ + λ I) y = e by elimination. λ shrinks with the error, so the last steps are Newton's. */
    private static void solve(Formula f) {
        Iterator<Expr> lower = f.input().iterator();
        List<Expr> error = f.input();
        Expr damping = error.get(6).times(f.uniform()).plus(1e-12);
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
        f.output(y);
    }

    /** Moves a joint by its part of Jᵀ y, within its limits, and keeps the position that the error was measured at. */
    private static void advance(Formula f) {
        Expr position = f.scalar();
        f.output(position.plus(dot(f.input(), f.input())).atLeast(f.uniform()).atMost(f.uniform()));
        f.output(position);
    }
}
