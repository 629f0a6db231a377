package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.List;
import java.util.stream.Stream;

/** The moving frame χ and its algebra. ω and α are in the frame's own basis, and all else in its parent's. */
public record MovingFrame(MovingPoint origin, Quat q, Vec3 omega, Vec3 alpha) {
    // The first lane of each part.
    public static final int POSITION = 0;
    public static final int ROTATION = 3;
    public static final int VELOCITY = 7;
    public static final int OMEGA = 10;
    public static final int ACCELERATION = 13;
    public static final int ALPHA = 16;

    public static final MovingFrame IDENTITY = pose(Vec3.ZERO, Quat.IDENTITY);

    public static MovingFrame pose(Vec3 position, Quat rotation) {
        return new MovingFrame(MovingPoint.at(position), rotation, Vec3.ZERO, Vec3.ZERO);
    }

    /** The pose in the first seven lanes, at rest. */
    public static MovingFrame pose(List<Expr> lanes) {
        return pose(Vec3.at(lanes, POSITION), Quat.at(lanes, ROTATION));
    }

    public static MovingFrame of(List<Expr> lanes) {
        MovingPoint origin =
                new MovingPoint(Vec3.at(lanes, POSITION), Vec3.at(lanes, VELOCITY), Vec3.at(lanes, ACCELERATION));
        return new MovingFrame(origin, Quat.at(lanes, ROTATION), Vec3.at(lanes, OMEGA), Vec3.at(lanes, ALPHA));
    }

    /** The 7, 13 or 19 lanes of an order. */
    public List<Expr> lanes(Order order) {
        return Stream.of(
                        origin.r().lanes(),
                        q.lanes(),
                        origin.v().lanes(),
                        omega.lanes(),
                        origin.a().lanes(),
                        alpha.lanes())
                .limit(2L * order.levels())
                .flatMap(List::stream)
                .toList();
    }

    public MovingFrame withOrigin(MovingPoint point) {
        return new MovingFrame(point, q, omega, alpha);
    }

    public MovingFrame withRotation(Quat rotation) {
        return new MovingFrame(origin, rotation, omega, alpha);
    }

    public MovingFrame withTurning(Vec3 newOmega, Vec3 newAlpha) {
        return new MovingFrame(origin, q, newOmega, newAlpha);
    }

    /** Adds what this frame's turning gives to the rates of a local vector: Coriolis, Euler and centripetal terms. */
    public MovingPoint carry(MovingPoint p) {
        Vec3 v = p.v().plus(omega.cross(p.r()));
        return new MovingPoint(p.r(), v, p.a().plus(alpha.cross(p.r())).plus(omega.cross(v.plus(p.v()))));
    }

    /** Undoes {@link #carry}. */
    public MovingPoint uncarry(MovingPoint p) {
        Vec3 v = p.v().minus(omega.cross(p.r()));
        return new MovingPoint(p.r(), v, p.a().minus(alpha.cross(p.r())).minus(omega.cross(v.plus(p.v()))));
    }

    public MovingPoint toParent(MovingPoint p) {
        return origin.plus(carry(p).map(q::rotate));
    }

    public MovingPoint toLocal(MovingPoint p) {
        return uncarry(p.minus(origin).map(q::unrotate));
    }

    /** This ≻ parent. */
    public MovingFrame compose(MovingFrame parent) {
        Vec3 inherited = q.unrotate(parent.omega);
        return new MovingFrame(
                parent.toParent(origin),
                parent.q.times(q),
                omega.plus(inherited),
                alpha.plus(q.unrotate(parent.alpha)).plus(inherited.cross(omega)));
    }

    /** This ≻ observer⁻¹: the X that solves X ≻ observer = this. */
    public MovingFrame relative(MovingFrame observer) {
        Quat turn = observer.q.conjugate().times(q);
        Vec3 inherited = turn.unrotate(observer.omega);
        return new MovingFrame(
                observer.toLocal(origin),
                turn,
                omega.minus(inherited),
                alpha.minus(turn.unrotate(observer.alpha)).minus(inherited.cross(omega)));
    }

    /** This⁻¹ ≻ whole: the X that solves this ≻ X = whole. */
    public MovingFrame inverseCompose(MovingFrame whole) {
        MovingFrame turning = new MovingFrame(
                MovingPoint.ORIGIN,
                whole.q.times(q.conjugate()),
                q.rotate(whole.omega.minus(omega)),
                q.rotate(whole.alpha.minus(alpha).minus(whole.omega.cross(omega))));
        return turning.withOrigin(whole.origin.minus(turning.toParent(origin)));
    }

    public MovingFrame invert() {
        Vec3 spin = q.rotate(omega);
        return new MovingFrame(
                toLocal(MovingPoint.ORIGIN),
                q.conjugate(),
                spin.negate(),
                q.rotate(alpha).negate());
    }

    /** This ≻ the translation of {@code offset}. */
    public MovingFrame translate(MovingFrame offset) {
        return withOrigin(origin.plus(offset.origin));
    }

    /** This ≻ the rotation of {@code turn}. */
    public MovingFrame rotate(MovingFrame turn) {
        return compose(turn.withOrigin(MovingPoint.ORIGIN));
    }

    public MovingFrame normalise() {
        return withRotation(q.normalised());
    }
}
