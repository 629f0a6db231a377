package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** A test that picks between two values for each item. Both are computed. Any comparison with NaN is false. */
public final class Condition {
    private final BinaryOperator<Expr> choice;

    private Condition(BinaryOperator<Expr> choice) {
        this.choice = choice;
    }

    static Condition comparing(Op op, Scalar left, Scalar right) {
        return new Condition(new io.github.kinelane.compiler.graph.Condition(op, left.expr, right.expr)::pick);
    }

    /** Whether both hold. */
    public Condition and(Condition other) {
        return indicator().times(other.indicator()).above(0);
    }

    /** Whether either holds. */
    public Condition or(Condition other) {
        return indicator().plus(other.indicator()).above(0);
    }

    /** Whether this does not hold. */
    public Condition not() {
        return indicator().equalTo(0);
    }

    /** The first value where this holds, and else the second. */
    public Scalar pick(Scalar yes, Scalar no) {
        return new Scalar(choice.apply(yes.expr, no.expr));
    }

    /** The same for constants. */
    public Scalar pick(double yes, double no) {
        return pick(Scalar.of(yes), Scalar.of(no));
    }

    /** The same for vectors. */
    public Vec3 pick(Vec3 yes, Vec3 no) {
        return Vec3.ofLanes(pick(yes.lanes(), no.lanes()));
    }

    /** The same for rotations. */
    public Quat pick(Quat yes, Quat no) {
        return Quat.ofLanes(pick(yes.lanes(), no.lanes()));
    }

    /** The same for moving points. */
    public MovingPoint pick(MovingPoint yes, MovingPoint no) {
        return MovingPoint.ofLanes(pick(yes.lanes(), no.lanes()), yes.given.max(no.given));
    }

    /** The same for frames. */
    public MovingFrame pick(MovingFrame yes, MovingFrame no) {
        return MovingFrame.ofLanes(pick(yes.lanes(), no.lanes()), yes.given.max(no.given));
    }

    /** The same for matrices. */
    public Mat3 pick(Mat3 yes, Mat3 no) {
        return yes.withLanes(pick(yes.lanes(), no.lanes()));
    }

    /**
     * The same for rows.
     *
     * @throws IllegalArgumentException if their widths differ
     */
    public Row pick(Row yes, Row no) {
        if (yes.width() != no.width()) {
            throw new IllegalArgumentException(
                    "the choice is between rows of " + yes.width() + " and of " + no.width() + " numbers");
        }
        return new Row(pick(yes.lanes(), no.lanes()));
    }

    /**
     * The same for a robot's joints, as to reset the copies that have finished.
     *
     * @throws IllegalArgumentException unless both have the same masses, origins and joint frames set. Making one from
     *     the other with {@code withPositions} and the like ensures that.
     */
    public Joints pick(Joints yes, Joints no) {
        if (!yes.build.equals(no.build) || !yes.jointFrames.keySet().equals(no.jointFrames.keySet())) {
            throw new IllegalArgumentException(
                    "the choice is between joints of different robots, masses, origins or joint frames; make one from the other, with withPositions and withVelocities");
        }
        return (yes.given.compareTo(no.given) > 0 ? yes : no).withLanes(pick(yes.lanes(), no.lanes()));
    }

    private List<Expr> pick(List<Expr> yes, List<Expr> no) {
        return IntStream.range(0, yes.size())
                .mapToObj(k -> choice.apply(yes.get(k), no.get(k)))
                .toList();
    }

    private Scalar indicator() {
        return pick(1, 0);
    }
}
