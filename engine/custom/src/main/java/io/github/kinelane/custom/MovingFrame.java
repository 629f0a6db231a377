package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.formulas.frame.MotionFormulas;
import io.github.kinelane.formulas.frame.Spinning;
import io.github.kinelane.formulas.rotation.Exponential;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** A moving frame in a formula, with the algebra of {@link Frame}. Only the rates that a result needs are computed. */
public final class MovingFrame extends Moving<MovingFrame> {
    /** The frame that coincides with its parent. */
    public static final MovingFrame IDENTITY = of(Vec3.ZERO, Quat.IDENTITY);

    final io.github.kinelane.formulas.frame.MovingFrame value;

    /** The highest rate that the user set, which a pool that it is written to must hold. */
    final Order given;

    private MovingFrame(io.github.kinelane.formulas.frame.MovingFrame value, Order given) {
        this.value = value;
        this.given = given;
    }

    static MovingFrame ofLanes(List<Expr> lanes, Order given) {
        return new MovingFrame(io.github.kinelane.formulas.frame.MovingFrame.of(lanes), given);
    }

    /** A pose at rest. */
    public static MovingFrame of(Vec3 position, Quat rotation) {
        return new MovingFrame(
                io.github.kinelane.formulas.frame.MovingFrame.pose(position.value, rotation.value), Order.POSE);
    }

    /** A constant. */
    public static MovingFrame of(Frame frame) {
        return ofLanes(
                Arrays.stream(frame.get(new double[Order.ACCELERATION.frameWidth()]))
                        .mapToObj(Expr::of)
                        .toList(),
                Order.POSE);
    }

    /** r, in the parent's basis. */
    public Vec3 position() {
        return new Vec3(value.origin().r());
    }

    /** The rotation from this frame's basis to its parent's. */
    public Quat rotation() {
        return new Quat(value.q());
    }

    /** ṙ, in the parent's basis. */
    public Vec3 velocity() {
        return new Vec3(value.origin().v());
    }

    /** r̈, in the parent's basis. */
    public Vec3 acceleration() {
        return new Vec3(value.origin().a());
    }

    /** ω, in either basis. */
    public Vec3 angularVelocity(Basis basis) {
        return fromLocal(basis, new Vec3(value.omega()));
    }

    /** α, in either basis. */
    public Vec3 angularAcceleration(Basis basis) {
        return fromLocal(basis, new Vec3(value.alpha()));
    }

    /** The same frame with another position. */
    public MovingFrame withPosition(Vec3 position) {
        return withOrigin(origin().withPosition(position));
    }

    /** The same frame with another rotation. ω and α stay as they are in its own basis. */
    public MovingFrame withRotation(Quat rotation) {
        return new MovingFrame(value.withRotation(rotation.value), given);
    }

    /** The same frame with another ṙ. */
    public MovingFrame withVelocity(Vec3 velocity) {
        return withOrigin(origin().withVelocity(velocity));
    }

    /** The same frame with another r̈. */
    public MovingFrame withAcceleration(Vec3 acceleration) {
        return withOrigin(origin().withAcceleration(acceleration));
    }

    /** The same frame with another ω. */
    public MovingFrame withAngularVelocity(Basis basis, Vec3 omega) {
        return new MovingFrame(
                value.withTurning(inLocal(basis, omega).value, value.alpha()), given.max(Order.VELOCITY));
    }

    /** The same frame with another α. */
    public MovingFrame withAngularAcceleration(Basis basis, Vec3 alpha) {
        return new MovingFrame(value.withTurning(value.omega(), inLocal(basis, alpha).value), Order.ACCELERATION);
    }

    /** This ≻ parent. */
    public MovingFrame compose(MovingFrame parent) {
        return new MovingFrame(value.compose(parent.value), Order.POSE);
    }

    /** This ≻ observer⁻¹: this frame as the observer sees it. */
    public MovingFrame relative(MovingFrame observer) {
        return new MovingFrame(value.relative(observer.value), Order.POSE);
    }

    /** This⁻¹ ≻ whole. */
    public MovingFrame inverseCompose(MovingFrame whole) {
        return new MovingFrame(value.inverseCompose(whole.value), Order.POSE);
    }

    /** This⁻¹. */
    public MovingFrame invert() {
        return new MovingFrame(value.invert(), Order.POSE);
    }

    /** The frame dt seconds later at constant r̈ and α, as the engine steps it. */
    public MovingFrame step(Scalar dt) {
        return new MovingFrame(MotionFormulas.step(value, dt.expr), Order.POSE);
    }

    /**
     * The same frame with the α that a torque gives a rigid body, which includes the gyroscopic term. The moments of
     * inertia are about the frame's own axes, which must be the body's principal ones.
     */
    public MovingFrame withTorque(Basis basis, Vec3 torque, Vec3 moments) {
        return withAngularAcceleration(
                Basis.LOCAL, new Vec3(spinning(moments).acceleration(inLocal(basis, torque).value)));
    }

    /**
     * {@link #verlet(Scalar, UnaryOperator)} for a rigid body with these moments of inertia. The law gives any torque
     * by {@link #withTorque}. With none, the body keeps its angular momentum.
     */
    public MovingFrame verlet(Scalar dt, Vec3 moments, UnaryOperator<MovingFrame> law) {
        Expr half = dt.expr.times(0.5);
        Vec3 torque = torque(moments);
        Spinning halfway = spinning(moments).kicked(torque.value, half).coasted(dt.expr);
        List<MovingFrame> forced = new ArrayList<>();
        MovingPoint origin = origin().verlet(dt, guess -> {
            forced.add(law.apply(withOrigin(guess).with(halfway.kicked(torque.value, half), Vec3.ZERO)));
            return forced.get(0).origin();
        });
        Vec3 newTorque = forced.get(0).torque(moments);
        return withOrigin(origin).with(halfway.kicked(newTorque.value, half), newTorque);
    }

    private Spinning spinning(Vec3 moments) {
        return new Spinning(value.q(), value.omega(), moments.value);
    }

    private Vec3 torque(Vec3 moments) {
        return new Vec3(spinning(moments).torque(value.alpha()));
    }

    private MovingFrame with(Spinning spin, Vec3 torque) {
        return new MovingFrame(
                value.withRotation(spin.q()).withTurning(spin.omega(), spin.acceleration(torque.value)), given);
    }

    /** A local position, in the parent. All of one frame's share its rotation matrix. */
    public Vec3 toParent(Vec3 position) {
        return position().plus(new Vec3(Mat3.of(value.q()).times(position.value)));
    }

    /** A position in the parent, in this frame. */
    public Vec3 toLocal(Vec3 position) {
        return rotation().unrotate(position.minus(position()));
    }

    /** A local point with its rates, in the parent. */
    public MovingPoint toParent(MovingPoint point) {
        return new MovingPoint(value.toParent(point.value), Order.POSE);
    }

    /** A point of the parent with its rates, in this frame. */
    public MovingPoint toLocal(MovingPoint point) {
        return new MovingPoint(value.toLocal(point.value), Order.POSE);
    }

    @Override
    int coordinates() {
        return Order.POSE.frameWidth();
    }

    @Override
    int freedoms() {
        return 6;
    }

    @Override
    List<Expr> coordinateRates(List<Expr> state) {
        MovingFrame frame = withLanes(state);
        List<Expr> rates = new ArrayList<>(frame.velocity().lanes());
        Vec3 half = frame.angularVelocity(Basis.LOCAL).times(0.5);
        rates.addAll(frame.value
                .q()
                .times(io.github.kinelane.compiler.graph.Quat.pure(half.value))
                .lanes());
        return rates;
    }

    @Override
    List<Expr> coasted(List<Expr> state, Expr time) {
        MovingFrame frame = withLanes(state);
        List<Expr> pose = advanced(frame.position().lanes(), frame.velocity().lanes(), time);
        pose.addAll(Exponential.advance(frame.value.q(), frame.value.omega().times(time))
                .lanes());
        return pose;
    }

    @Override
    MovingFrame restored(List<Expr> state) {
        return new MovingFrame(withLanes(state).value.normalise(), given);
    }

    @Override
    MovingFrame withLanes(List<Expr> lanes) {
        return ofLanes(lanes, given);
    }

    @Override
    List<Expr> lanes() {
        return value.lanes(io.github.kinelane.formulas.frame.Order.ACCELERATION);
    }

    private MovingPoint origin() {
        return new MovingPoint(value.origin(), given);
    }

    private MovingFrame withOrigin(MovingPoint origin) {
        return new MovingFrame(value.withOrigin(origin.value), origin.given);
    }

    private Vec3 fromLocal(Basis basis, Vec3 local) {
        return requireNonNull(basis) == Basis.LOCAL ? local : rotation().rotate(local);
    }

    private Vec3 inLocal(Basis basis, Vec3 vector) {
        return requireNonNull(basis) == Basis.LOCAL ? vector : rotation().unrotate(vector);
    }
}
