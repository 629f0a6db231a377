package io.github.kinelane.formulas.copy;

import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Condition;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.frame.Order;
import io.github.kinelane.formulas.rotation.InvariantForm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Checks and tidies numbers on their way into a pool. A check adds to a tally that all items share, which stays zero
 * while they pass.
 */
public final class IntakeFormulas {
    /** What the first lanes of a rotation's parameters must be. */
    public enum Constraint {
        UNIT_QUATERNION,
        UNIT_AXIS,
        ORTHONORMAL
    }

    /** How the 16 numbers of a 4×4 matrix follow each other. */
    public enum MatrixOrder {
        ROW_MAJOR,
        COLUMN_MAJOR;

        int place(int row, int column) {
            return this == ROW_MAJOR ? 4 * row + column : 4 * column + row;
        }
    }

    /** Whether some matrices are only nearly orthonormal. */
    public enum Polish {
        NONE,
        WHERE_NEEDED
    }

    /** The blocks of a plain array that the size check takes at a time. */
    private static final int SPAN = 16;

    private IntakeFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("IntakeKernels")
                .add("normalise", IntakeFormulas::normalise)
                .add("surveyMatrices", IntakeFormulas::surveyMatrices)
                .add("fromMatrices", IntakeFormulas::fromMatrices)
                .withFloats()
                .add("toMatrices", IntakeFormulas::toMatrices)
                .add("surveySizes", IntakeFormulas::surveySizes)
                .add("surveyRotations", IntakeFormulas::surveyRotations);
    }

    private static void tally(Formula f, Condition... passes) {
        List<Expr> before = f.input("before");
        f.output(
                "after",
                IntStream.range(0, passes.length)
                        .mapToObj(k -> before.get(k).plus(passes[k].pick(0, 1)))
                        .toList());
    }

    /** A bound on the largest magnitude, which is NaN if any number is. */
    private static Expr size(List<Expr> numbers) {
        int half = numbers.size() / 2;
        return half == 0
                ? numbers.get(0).abs()
                : size(numbers.subList(0, half)).plus(size(numbers.subList(half, numbers.size())));
    }

    private static void surveySizes(Formula f) {
        // Squares take one operation a number. They overflow early, which only has those numbers checked one by one.
        List<Expr> numbers = f.input("numbers", Access.WINDOW);
        Expr squares = IntStream.range(0, SPAN / 4)
                .mapToObj(group -> Quat.at(numbers, 4 * group))
                .map(four -> four.dot(four))
                .reduce(Expr.ZERO, (sum, group) -> group.fma(Expr.ONE, sum));
        tally(f, squares.below(f.uniform("limit")));
    }

    /** Rounded step by step, as plain Java does it for a single item. */
    private static Expr squaredLength(List<Expr> parts) {
        return parts.stream().map(part -> part.fma(part, Expr.ZERO)).reduce(Expr.ZERO, Expr::plus);
    }

    /** Tallies the rotations that need tidying, and those that are too far off for a kernel to do it. */
    private static void surveyRotations(Formula f) {
        List<Expr> p = f.input("rotations");
        Expr measure = switch (f.variant("constraint", Constraint.class)) {
            case UNIT_QUATERNION -> squaredLength(p.subList(0, 4));
            case UNIT_AXIS -> squaredLength(p.subList(0, 3));
            case ORTHONORMAL -> skew(Mat3.of(p)).plus(1);
        };
        tally(
                f,
                measure.plus(-1).abs().below(f.uniform("slack")),
                measure.below(1e-30).pick(Expr.NAN, measure).below(1e30));
    }

    private static void normalise(Formula f) {
        Quat q = f.quaternion("q");
        Expr squared = squaredLength(q.lanes());
        Expr length = squared.plus(-1).abs().below(f.uniform("slack")).pick(Expr.ONE, squared.sqrt());
        f.output("out", q.map(part -> part.over(length)));
    }

    /** In a fixed order, so that every kernel judges a matrix alike. */
    private static Expr dotPlus(Vec3 a, Vec3 b, double addend) {
        return a.x().fma(b.x(), a.y().fma(b.y(), a.z().fma(b.z(), Expr.of(addend))));
    }

    /** How far the rows are from orthonormal; NaN for a reflection. */
    private static Expr skew(Mat3 m) {
        Expr skew = size(List.of(
                dotPlus(m.x(), m.x(), -1),
                dotPlus(m.y(), m.y(), -1),
                dotPlus(m.z(), m.z(), -1),
                dotPlus(m.x(), m.y(), 0),
                dotPlus(m.y(), m.z(), 0),
                dotPlus(m.z(), m.x(), 0)));
        return m.x().cross(m.y()).dot(m.z()).above(0).pick(skew, Expr.NAN);
    }

    /** The four rows of each matrix, whichever order its numbers have. */
    private static List<Expr> rows(Formula f) {
        MatrixOrder order = f.variant("order", MatrixOrder.class);
        return IntStream.range(0, 16)
                .mapToObj(k -> f.input("matrices").get(order.place(k / 4, k % 4)))
                .toList();
    }

    private static Mat3 rotation(List<Expr> rows) {
        return new Mat3(Vec3.at(rows, 0), Vec3.at(rows, 4), Vec3.at(rows, 8));
    }

    private static Vec3 position(List<Expr> rows) {
        return new Vec3(rows.get(3), rows.get(7), rows.get(11));
    }

    /** Tallies like {@link #surveyRotations}, and says of each matrix whether it is too far off. */
    private static void surveyMatrices(Formula f) {
        List<Expr> rows = rows(f);
        Expr lastRow = size(
                List.of(rows.get(12), rows.get(13), rows.get(14), rows.get(15).plus(-1)));
        Expr skew = lastRow.below(f.uniform("lastRowSlack")).pick(skew(rotation(rows)), Expr.NAN);
        Condition near = size(position(rows).lanes())
                .below(f.uniform("limit"))
                .pick(skew, Expr.NAN)
                .below(f.uniform("reach"));
        tally(f, skew.below(f.uniform("slack")), near);
        f.output("astray", near.pick(0, 1));
    }

    private static void fromMatrices(Formula f) {
        List<Expr> rows = rows(f);
        Mat3 m = rotation(rows);
        Condition exact = skew(m).below(f.uniform("slack"));
        List<Expr> kept = f.variant("polish", Polish.class) == Polish.NONE
                ? m.lanes()
                : exact.pick(m.lanes(), polished(polished(m)).lanes());
        f.output(
                "out",
                MovingFrame.pose(position(rows), InvariantForm.MATRIX.toQuaternion(kept))
                        .lanes(Order.POSE));
    }

    /** A step of Newton and Schulz towards the nearest rotation, which squares the error. */
    private static Mat3 polished(Mat3 m) {
        List<Expr> cubed = m.times(m.transposed()).times(m).lanes();
        return Mat3.of(IntStream.range(0, 9)
                .mapToObj(k -> m.lanes().get(k).times(1.5).minus(cubed.get(k).times(0.5)))
                .toList());
    }

    private static void toMatrices(Formula f) {
        MatrixOrder order = f.variant("order", MatrixOrder.class);
        MovingFrame frame = MovingFrame.pose(f.input("frames"));
        Mat3 m = Mat3.of(frame.q());
        List<Expr> numbers = new ArrayList<>(Collections.nCopies(16, Expr.ZERO));
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                numbers.set(order.place(row, column), m.column(column).get(row));
            }
            numbers.set(order.place(row, 3), frame.origin().r().get(row));
        }
        numbers.set(order.place(3, 3), Expr.ONE);
        f.output("out", numbers);
    }
}
