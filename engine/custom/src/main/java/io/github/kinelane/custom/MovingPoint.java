package io.github.kinelane.custom;

import io.github.kinelane.Order;
import io.github.kinelane.compiler.graph.Expr;
import java.util.List;
import java.util.stream.Stream;

/** A position with its velocity and acceleration, in a formula. */
public final class MovingPoint extends Moving<MovingPoint> {
    final io.github.kinelane.formulas.frame.MovingPoint value;

    /** The highest rate that the user set, which a pool that it is written to must hold. */
    final Order given;

    MovingPoint(io.github.kinelane.formulas.frame.MovingPoint value, Order given) {
        this.value = value;
        this.given = given;
    }

    static MovingPoint ofLanes(List<Expr> lanes, Order given) {
        return new MovingPoint(io.github.kinelane.formulas.frame.MovingPoint.of(lanes), given);
    }

    /** A point at rest. */
    public static MovingPoint at(Vec3 position) {
        return of(position, Vec3.ZERO, Vec3.ZERO, Order.POSE);
    }

    private static MovingPoint of(Vec3 position, Vec3 velocity, Vec3 acceleration, Order given) {
        return ofLanes(
                Stream.of(position, velocity, acceleration)
                        .flatMap(part -> part.lanes().stream())
                        .toList(),
                given);
    }

    /** r. */
    public Vec3 position() {
        return new Vec3(value.r());
    }

    /** ṙ. */
    public Vec3 velocity() {
        return new Vec3(value.v());
    }

    /** r̈. */
    public Vec3 acceleration() {
        return new Vec3(value.a());
    }

    /** The same point with another position. */
    public MovingPoint withPosition(Vec3 position) {
        return of(position, velocity(), acceleration(), given);
    }

    /** The same point with another velocity. */
    public MovingPoint withVelocity(Vec3 velocity) {
        return of(position(), velocity, acceleration(), given.max(Order.VELOCITY));
    }

    /** The same point with another acceleration. */
    public MovingPoint withAcceleration(Vec3 acceleration) {
        return of(position(), velocity(), acceleration, Order.ACCELERATION);
    }

    @Override
    int coordinates() {
        return 3;
    }

    @Override
    int freedoms() {
        return 3;
    }

    @Override
    MovingPoint withLanes(List<Expr> lanes) {
        return ofLanes(lanes, given);
    }

    @Override
    List<Expr> lanes() {
        return value.lanes(io.github.kinelane.formulas.frame.Order.ACCELERATION);
    }
}
