package io.github.kinelane.compiler.graph;

import java.util.List;
import java.util.function.UnaryOperator;

/** A symbolic Hamilton quaternion. */
public record Quat(Expr w, Vec3 v) {
    public static final Quat IDENTITY = new Quat(Expr.ONE, Vec3.ZERO);

    /** The first four of the lanes, scalar first. */
    public static Quat of(List<Expr> lanes) {
        return at(lanes, 0);
    }

    public static Quat at(List<Expr> lanes, int first) {
        return new Quat(lanes.get(first), Vec3.at(lanes, first + 1));
    }

    public static Quat pure(Vec3 v) {
        return new Quat(Expr.ZERO, v);
    }

    /** A turn about a unit axis. */
    public static Quat turn(Vec3 axis, Expr angle) {
        Expr half = angle.times(0.5);
        return new Quat(half.cos(), axis.times(half.sin()));
    }

    public List<Expr> lanes() {
        return List.of(w, v.x(), v.y(), v.z());
    }

    public Quat map(UnaryOperator<Expr> function) {
        return new Quat(function.apply(w), v.map(function));
    }

    public Quat plus(Quat b) {
        return new Quat(w.plus(b.w), v.plus(b.v));
    }

    public Quat times(Expr factor) {
        return map(part -> part.times(factor));
    }

    public Quat times(Quat b) {
        return new Quat(
                w.times(b.w).minus(v.dot(b.v)), b.v.times(w).plus(v.times(b.w)).plus(v.cross(b.v)));
    }

    public Quat conjugate() {
        return new Quat(w, v.negate());
    }

    public Expr dot(Quat b) {
        return w.times(b.w).plus(v.x().times(b.v.x())).plus(v.y().times(b.v.y()).plus(v.z().times(b.v.z())));
    }

    public Quat normalised() {
        return times(dot(this).sqrt().reciprocal());
    }

    /** The same rotation with w ≥ 0, which turns by at most π. */
    public Quat shorter() {
        return times(w.below(0).pick(-1, 1));
    }

    /** q p q* for a unit q (Funda and Paul, equation 20). */
    public Vec3 rotate(Vec3 p) {
        Vec3 twice = v.times(2).cross(p);
        return p.plus(twice.times(w)).plus(v.cross(twice));
    }

    /** q* p q for a unit q. */
    public Vec3 unrotate(Vec3 p) {
        return conjugate().rotate(p);
    }
}
