package io.github.kinelane.compiler.graph;

import java.util.List;
import java.util.function.UnaryOperator;

/** A symbolic vector. */
public record Vec3(Expr x, Expr y, Expr z) {
    public static final Vec3 ZERO = new Vec3(Expr.ZERO, Expr.ZERO, Expr.ZERO);

    /** The first three of the lanes. */
    public static Vec3 of(List<Expr> lanes) {
        return at(lanes, 0);
    }

    public static Vec3 at(List<Expr> lanes, int first) {
        return new Vec3(lanes.get(first), lanes.get(first + 1), lanes.get(first + 2));
    }

    /** The unit vector along x, y or z for 0, 1 or 2. */
    public static Vec3 axis(int index) {
        return new Vec3(Expr.of(index == 0 ? 1 : 0), Expr.of(index == 1 ? 1 : 0), Expr.of(index == 2 ? 1 : 0));
    }

    public List<Expr> lanes() {
        return List.of(x, y, z);
    }

    public Expr get(int index) {
        return index == 0 ? x : index == 1 ? y : z;
    }

    public Vec3 map(UnaryOperator<Expr> function) {
        return new Vec3(function.apply(x), function.apply(y), function.apply(z));
    }

    public Vec3 plus(Vec3 b) {
        return new Vec3(x.plus(b.x), y.plus(b.y), z.plus(b.z));
    }

    public Vec3 minus(Vec3 b) {
        return plus(b.negate());
    }

    public Vec3 negate() {
        return map(Expr::negate);
    }

    public Vec3 times(Expr factor) {
        return map(part -> part.times(factor));
    }

    public Vec3 times(double factor) {
        return times(Expr.of(factor));
    }

    /** This·factor + addend. */
    public Vec3 fma(Expr factor, Vec3 addend) {
        return new Vec3(x.fma(factor, addend.x), y.fma(factor, addend.y), z.fma(factor, addend.z));
    }

    public Expr dot(Vec3 b) {
        return x.times(b.x).plus(y.times(b.y)).plus(z.times(b.z));
    }

    public Vec3 cross(Vec3 b) {
        return new Vec3(
                y.times(b.z).minus(z.times(b.y)),
                z.times(b.x).minus(x.times(b.z)),
                x.times(b.y).minus(y.times(b.x)));
    }

    public Expr normSquared() {
        return dot(this);
    }

    public Vec3 normalised() {
        return times(normSquared().sqrt().reciprocal());
    }
}
