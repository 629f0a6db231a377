package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.List;

/**
 * A number in a formula. Like every value there, it is immutable and stands for what each item will have.
 *
 * <p>Each operation means what Java's does, and sums keep their order. But a product may be fused with the sum that
 * takes it, and a product with the constant zero is zero whatever the other factor is.
 */
public final class Scalar extends Symbolic<Scalar> {
    final Expr expr;

    Scalar(Expr expr) {
        this.expr = expr;
    }

    /** A constant. */
    public static Scalar of(double value) {
        return new Scalar(Expr.exactly(value));
    }

    /** This + other. */
    public Scalar plus(Scalar other) {
        return new Scalar(expr.plusInOrder(other.expr));
    }

    /** {@link #plus(Scalar)} with a constant. */
    public Scalar plus(double other) {
        return plus(of(other));
    }

    /** This − other. */
    public Scalar minus(Scalar other) {
        return plus(other.negate());
    }

    /** {@link #minus(Scalar)} with a constant. */
    public Scalar minus(double other) {
        return minus(of(other));
    }

    /** This · other. */
    public Scalar times(Scalar other) {
        boolean constants = expr.op() == Op.CONSTANT && other.expr.op() == Op.CONSTANT;
        return new Scalar(constants ? Expr.node(Op.MUL, expr, other.expr) : expr.times(other.expr));
    }

    /** {@link #times(Scalar)} with a constant. */
    public Scalar times(double other) {
        return times(of(other));
    }

    /** This / other. */
    public Scalar over(Scalar other) {
        return new Scalar(expr.overExactly(other.expr));
    }

    /** {@link #over(Scalar)} with a constant. */
    public Scalar over(double other) {
        return over(of(other));
    }

    /** The smaller of the two, or NaN if either is. */
    public Scalar min(Scalar other) {
        return new Scalar(Expr.node(Op.MIN, expr, other.expr));
    }

    /** {@link #min(Scalar)} with a constant. */
    public Scalar min(double other) {
        return min(of(other));
    }

    /** The larger of the two, or NaN if either is. */
    public Scalar max(Scalar other) {
        return new Scalar(Expr.node(Op.MAX, expr, other.expr));
    }

    /** {@link #max(Scalar)} with a constant. */
    public Scalar max(double other) {
        return max(of(other));
    }

    /** This to a power, as {@link Math#pow} has it. The constant powers from −1 to 4 are much the fastest. */
    public Scalar pow(Scalar other) {
        return new Scalar(expr.pow(other.expr));
    }

    /** {@link #pow(Scalar)} with a constant. */
    public Scalar pow(double other) {
        return pow(of(other));
    }

    /** −this. */
    public Scalar negate() {
        return new Scalar(expr.negateExactly());
    }

    /** This · this. */
    public Scalar squared() {
        return times(this);
    }

    /** The magnitude. */
    public Scalar abs() {
        return new Scalar(expr.abs());
    }

    /** The greatest whole number that is not above this, as {@link Math#floor} has it. Its gradient is zero. */
    public Scalar floor() {
        return new Scalar(Expr.node(Op.FLOOR, expr));
    }

    /** The square root. */
    public Scalar sqrt() {
        return new Scalar(expr.sqrt());
    }

    /** The sine of an angle in radians. */
    public Scalar sin() {
        // The polynomial would lose the sign of zero.
        return new Scalar(expr.isZero().pick(expr, expr.sin()));
    }

    /** The cosine of an angle in radians. */
    public Scalar cos() {
        return new Scalar(expr.cos());
    }

    /** The tangent of an angle in radians. */
    public Scalar tan() {
        return sin().over(cos());
    }

    /** The angle in [−π/2, π/2] with this sine. */
    public Scalar asin() {
        return atan2(this, otherLeg());
    }

    /** The angle in [0, π] with this cosine. */
    public Scalar acos() {
        return atan2(otherLeg(), this);
    }

    /** The angle in [−π/2, π/2] with this tangent. */
    public Scalar atan() {
        return atan2(this, of(1));
    }

    /** The angle of the point (x, y), in [−π, π], as {@link Math#atan2} has it. */
    public static Scalar atan2(Scalar y, Scalar x) {
        return new Scalar(Expr.node(Op.FULL_ATAN2, y.expr, x.expr));
    }

    /** e to this power. */
    public Scalar exp() {
        return new Scalar(Expr.node(Op.EXP, expr));
    }

    /** The natural logarithm. */
    public Scalar log() {
        return new Scalar(Expr.node(Op.LOG, expr));
    }

    /** This &lt; other. */
    public Condition below(Scalar other) {
        return Condition.comparing(Op.IF_LESS, this, other);
    }

    /** {@link #below(Scalar)} with a constant. */
    public Condition below(double other) {
        return below(of(other));
    }

    /** This &gt; other. */
    public Condition above(Scalar other) {
        return other.below(this);
    }

    /** {@link #above(Scalar)} with a constant. */
    public Condition above(double other) {
        return above(of(other));
    }

    /** This = other. */
    public Condition equalTo(Scalar other) {
        return Condition.comparing(Op.IF_EQUAL, this, other);
    }

    /** {@link #equalTo(Scalar)} with a constant. */
    public Condition equalTo(double other) {
        return equalTo(of(other));
    }

    /** This ≤ other. */
    public Condition atMost(Scalar other) {
        return below(other).or(equalTo(other));
    }

    /** {@link #atMost(Scalar)} with a constant. */
    public Condition atMost(double other) {
        return atMost(of(other));
    }

    /** This ≥ other. */
    public Condition atLeast(Scalar other) {
        return other.atMost(this);
    }

    /** {@link #atLeast(Scalar)} with a constant. */
    public Condition atLeast(double other) {
        return atLeast(of(other));
    }

    @Override
    List<Expr> lanes() {
        return List.of(expr);
    }

    @Override
    Scalar withLanes(List<Expr> lanes) {
        return new Scalar(lanes.get(0));
    }

    static List<Scalar> wrap(List<Expr> values) {
        List<Scalar> scalars = new ArrayList<>();
        for (Expr value : values) {
            scalars.add(new Scalar(value));
        }
        return List.copyOf(scalars);
    }

    static List<Expr> unwrap(List<Scalar> scalars) {
        List<Expr> values = new ArrayList<>();
        for (Scalar scalar : scalars) {
            values.add(scalar.expr);
        }
        return values;
    }

    /** √(1 − this²), with no cancellation near ±1. */
    private Scalar otherLeg() {
        return of(1).minus(this).times(plus(1)).sqrt();
    }
}
