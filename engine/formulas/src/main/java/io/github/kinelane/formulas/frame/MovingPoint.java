package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A position with its first two time derivatives. */
public record MovingPoint(Vec3 r, Vec3 v, Vec3 a) {
    public static final MovingPoint ORIGIN = at(Vec3.ZERO);

    public static MovingPoint at(Vec3 position) {
        return new MovingPoint(position, Vec3.ZERO, Vec3.ZERO);
    }

    public static MovingPoint of(List<Expr> lanes) {
        return new MovingPoint(Vec3.at(lanes, 0), Vec3.at(lanes, 3), Vec3.at(lanes, 6));
    }

    public List<Expr> lanes(Order order) {
        return Stream.of(r, v, a)
                .limit(order.levels())
                .flatMap(part -> part.lanes().stream())
                .toList();
    }

    public MovingPoint plus(MovingPoint b) {
        return new MovingPoint(r.plus(b.r), v.plus(b.v), a.plus(b.a));
    }

    public MovingPoint minus(MovingPoint b) {
        return plus(b.map(Vec3::negate));
    }

    public MovingPoint map(UnaryOperator<Vec3> linear) {
        return new MovingPoint(linear.apply(r), linear.apply(v), linear.apply(a));
    }
}
