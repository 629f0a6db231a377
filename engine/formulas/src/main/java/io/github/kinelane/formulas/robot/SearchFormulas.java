package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.rotation.Exponential;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The steps of damped least squares. A twist is six lanes: linear, then angular. */
public final class SearchFormulas {
    /** Along which axes the error is measured, and which one the tool may spin about. */
    public enum Aim {
        ROOT_AXES,
        TOOL_AXES,
        SPIN_X,
        SPIN_Y,
        SPIN_Z
    }

    /** The columns that one call adds to J Jᵀ. */
    public enum Columns {
        ONE,
        TWO,
        THREE,
        FOUR
    }

    /** The error's lanes after its twist: its squared length, the residual, and the scale of a slide's steps. */
    private static final int COST = 6;

    private static final int SLIDE = 8;

    private SearchFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("SearchKernels")
                .add("error", SearchFormulas::error)
                .add("free", f -> free(f, f.input("column")))
                .add("freeOfJoint", f -> free(f, JacobianFormulas.share(f)))
                .add("normal", SearchFormulas::normal)
                .add("solve", SearchFormulas::solve)
                .add("advance", SearchFormulas::advance);
    }

    private static Expr dot(List<Expr> a, List<Expr> b) {
        return IntStream.range(0, 6).mapToObj(k -> a.get(k).times(b.get(k))).reduce(Expr.ZERO, Expr::plus);
    }

    private static Vec3 weightedTurn(Formula f, Vec3 turn) {
        Vec3 weights = Vec3.of(f.uniforms("turnWeights", 3));
        return new Vec3(
                turn.x().times(weights.x()),
                turn.y().times(weights.y()),
                turn.z().times(weights.z()));
    }

    /** The twist from the tip to its target, with lengths in the robot's own size, and what follows from it. */
    private static void error(Formula f) {
        Aim aim = f.variant("aim", Aim.class);
        MovingFrame tip = MovingFrame.pose(f.input("tip"));
        MovingFrame target = MovingFrame.pose(f.input("target"));
        Vec3 shift = target.origin().r().minus(tip.origin().r()).times(f.uniform("positionWeight"));
        Quat local = tip.q().conjugate().times(target.q());
        Vec3 turn = weightedTurn(
                f,
                Exponential.log(
                        switch (aim) {
                            case ROOT_AXES -> target.q().times(tip.q().conjugate());
                            case TOOL_AXES -> local;
                            case SPIN_X -> swing(local, Vec3.axis(0));
                            case SPIN_Y -> swing(local, Vec3.axis(1));
                            case SPIN_Z -> swing(local, Vec3.axis(2));
                        }));
        Expr perLength = f.uniform("perLength");
        List<Expr> error = new ArrayList<>(JacobianFormulas.twist(
                (aim == Aim.ROOT_AXES ? shift : tip.q().unrotate(shift)).times(perLength), turn));
        Expr cost = dot(error, error);
        error.addAll(List.of(
                cost,
                shift.normSquared().clampedBelow(turn.normSquared()).sqrt(),
                cost.plus(1).sqrt().times(perLength.reciprocal())));
        f.output("out", error);
    }

    /**
     * What is left of a rotation without its spin about an axis. An axis that is reversed leaves the rotation itself.
     */
    private static Quat swing(Quat q, Vec3 axis) {
        Quat spin = new Quat(q.w(), axis.times(q.v().dot(axis)));
        return spin.dot(spin).below(1e-30).pick(q, q.times(spin.normalised().conjugate()));
    }

    /**
     * What a joint moves for one unit of its column. Damping grows with the error, to keep turns small. A slide is
     * linear however far it goes, so its unit grows with the error too.
     */
    private static Expr unit(Formula f) {
        List<Expr> error = f.input("error");
        return f.variant("motion", JointFormulas.Motion.class) == JointFormulas.Motion.PRISMATIC
                ? error.get(SLIDE)
                : Expr.ONE;
    }

    /** Weights a column, and drops it if the error pushes its joint against a limit. */
    private static void free(Formula f, List<Expr> raw) {

        List<Expr> column = JacobianFormulas.twist(
                Vec3.at(raw, 0).times(f.uniform("linearWeight")), weightedTurn(f, Vec3.at(raw, 3)));
        Expr position = f.lane("position");
        Expr room = dot(column, f.input("error"))
                .below(0)
                .pick(position.minus(f.uniform("lower")), f.uniform("upper").minus(position));
        Expr factor = room.above(0).pick(unit(f), Expr.ZERO);
        f.output("out", column.stream().map(factor::times).toList());
    }

    /** Adds columns to the lower half of J Jᵀ. */
    private static void normal(Formula f) {
        int count = f.variant("count", Columns.class).ordinal() + 1;
        List<Expr> columns = f.input("columns");
        List<Expr> total = new ArrayList<>();
        for (int row = 0; row < 6; row++) {
            for (int col = 0; col <= row; col++) {
                Expr sum = f.input("sum").get(total.size());
                for (int first = 0; first < 6 * count; first += 6) {
                    sum = sum.plus(columns.get(first + row).times(columns.get(first + col)));
                }
                total.add(sum);
            }
        }
        f.output("total", total);
    }

    /** Solves (J Jᵀ + λ I) y = e by elimination. λ shrinks with the error, so the last steps are Newton's. */
    private static void solve(Formula f) {
        Iterator<Expr> lower = f.input("sum").iterator();
        List<Expr> error = f.input("error");
        Expr damping = error.get(COST).times(f.uniform("damping")).plus(1e-14);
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
        Expr step = dot(f.input("column"), f.input("solved")).times(unit(f));
        f.output("moved", position.plus(step).clampedBelow(f.uniform("lower")).clampedAbove(f.uniform("upper")));
        f.output("measured", position);
    }
}
