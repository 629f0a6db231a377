package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Expr;
import java.util.List;

/** A vector in a formula. */
public final class Vec3 extends Symbolic<Vec3> {
    /** The zero vector. */
    public static final Vec3 ZERO = of(0, 0, 0);

    final io.github.kinelane.compiler.graph.Vec3 value;

    Vec3(io.github.kinelane.compiler.graph.Vec3 value) {
        this.value = value;
    }

    static Vec3 ofLanes(List<Expr> lanes) {
        return new Vec3(io.github.kinelane.compiler.graph.Vec3.of(lanes));
    }

    /** A vector with these components. */
    public static Vec3 of(Scalar x, Scalar y, Scalar z) {
        return ofLanes(List.of(x.expr, y.expr, z.expr));
    }

    /** A constant. */
    public static Vec3 of(double x, double y, double z) {
        return of(Scalar.of(x), Scalar.of(y), Scalar.of(z));
    }

    /** The x component. */
    public Scalar x() {
        return new Scalar(value.x());
    }

    /** The y component. */
    public Scalar y() {
        return new Scalar(value.y());
    }

    /** The z component. */
    public Scalar z() {
        return new Scalar(value.z());
    }

    /** This + other. */
    public Vec3 plus(Vec3 other) {
        return of(x().plus(other.x()), y().plus(other.y()), z().plus(other.z()));
    }

    /** This − other. */
    public Vec3 minus(Vec3 other) {
        return plus(other.negate());
    }

    /** −this. */
    public Vec3 negate() {
        return of(x().negate(), y().negate(), z().negate());
    }

    /** This, scaled. */
    public Vec3 times(Scalar factor) {
        return new Vec3(value.times(factor.expr));
    }

    /** This, scaled by a constant. */
    public Vec3 times(double factor) {
        return times(Scalar.of(factor));
    }

    /** This, times the reciprocal of a number. */
    public Vec3 over(Scalar divisor) {
        return times(Scalar.of(1).over(divisor));
    }

    /** This · other. */
    public Scalar dot(Vec3 other) {
        return x().times(other.x()).plus(y().times(other.y())).plus(z().times(other.z()));
    }

    /** This × other. */
    public Vec3 cross(Vec3 other) {
        return new Vec3(value.cross(other.value));
    }

    /** The square of the length. */
    public Scalar normSquared() {
        return dot(this);
    }

    /** The length. */
    public Scalar norm() {
        return normSquared().sqrt();
    }

    /** The direction, which is NaN for a zero vector. */
    public Vec3 normalised() {
        return over(norm());
    }

    @Override
    Vec3 withLanes(List<Expr> lanes) {
        return ofLanes(lanes);
    }

    @Override
    List<Expr> lanes() {
        return value.lanes();
    }
}
