package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.formulas.rotation.Exponential;
import java.util.List;

/** A rotation in a formula, as a Hamilton quaternion of unit length. */
public final class Quat extends Symbolic<Quat> {
    /** No rotation. */
    public static final Quat IDENTITY = of(Scalar.of(1), Vec3.ZERO);

    final io.github.kinelane.compiler.graph.Quat value;

    Quat(io.github.kinelane.compiler.graph.Quat value) {
        this.value = value;
    }

    static Quat ofLanes(List<Expr> lanes) {
        return new Quat(io.github.kinelane.compiler.graph.Quat.of(lanes));
    }

    /** The quaternion with these scalar and vector parts, normalised. */
    public static Quat of(Scalar w, Vec3 xyz) {
        Scalar scale = Scalar.of(1).over(w.squared().plus(xyz.normSquared()).sqrt());
        return unit(w.times(scale), xyz.times(scale));
    }

    /** A turn about an axis of any length, in radians. */
    public static Quat turn(Vec3 axis, Scalar angle) {
        Scalar half = angle.times(0.5);
        return unit(half.cos(), axis.normalised().times(half.sin()));
    }

    /** A turn about a vector, by its length. */
    public static Quat ofRotationVector(Vec3 vector) {
        return new Quat(Exponential.exp(vector.value));
    }

    private static Quat unit(Scalar w, Vec3 xyz) {
        return ofLanes(List.of(w.expr, xyz.value.x(), xyz.value.y(), xyz.value.z()));
    }

    /** The scalar part. */
    public Scalar w() {
        return new Scalar(value.w());
    }

    /** The vector part. */
    public Vec3 xyz() {
        return new Vec3(value.v());
    }

    /** The axis times the angle, which is at most π. */
    public Vec3 rotationVector() {
        return new Vec3(Exponential.log(value));
    }

    /** This · other: the other rotation first, and then this. */
    public Quat times(Quat other) {
        return new Quat(value.times(other.value));
    }

    /** The opposite rotation. */
    public Quat invert() {
        return new Quat(value.conjugate());
    }

    /** The rotation at a fraction of the shorter arc from this to another. */
    public Quat slerp(Quat end, Scalar fraction) {
        return new Quat(Exponential.slerp(value, end.value, fraction.expr));
    }

    /**
     * Like {@link #slerp}, but along the chord, and then normalised. It takes far less time, and is exact at the ends
     * and halfway.
     */
    public Quat nlerp(Quat end, Scalar fraction) {
        Scalar signed = dot(end).below(0).pick(fraction.negate(), fraction);
        return Row.of(this)
                .times(Scalar.of(1).minus(fraction))
                .plus(Row.of(end).times(signed))
                .rotation(0)
                .normalised();
    }

    /** The sum of the four products: the cosine of half the angle between the rotations, up to its sign. */
    public Scalar dot(Quat other) {
        return new Scalar(value.dot(other.value));
    }

    /** Brought back to unit length, after many products or when read from a {@link Row}. Zero gives NaN. */
    public Quat normalised() {
        return of(w(), xyz());
    }

    /** The vector, turned. */
    public Vec3 rotate(Vec3 vector) {
        return new Vec3(value.rotate(vector.value));
    }

    /** The vector, turned back. */
    public Vec3 unrotate(Vec3 vector) {
        return new Vec3(value.unrotate(vector.value));
    }

    @Override
    Quat withLanes(List<Expr> lanes) {
        return ofLanes(lanes);
    }

    @Override
    List<Expr> lanes() {
        return value.lanes();
    }
}
