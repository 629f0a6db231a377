package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Condition;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.TimeDerivative;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.rotation.Exponential;
import io.github.kinelane.formulas.rotation.Magnitude;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Frames through time: stepping, rates from poses, and interpolation. */
public final class MotionFormulas {
    private MotionFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("MotionKernels")
                // The variant is 3 × the method + the order.
                .add(
                        "INTERPOLATE",
                        9,
                        (f, variant) -> f.output(interpolate(variant / 3, frame(f), frame(f), f.scalar(), f.scalar())
                                .lanes(variant % 3)))
                .add("SCREW_AXIS", MotionFormulas::screwAxis)
                .withFloats()
                .add(
                        "STEP",
                        2,
                        (f, variant) -> f.output(
                                step(upTo(variant + 1, frame(f)), f.uniform()).lanes(variant + 1)))
                .add(
                        "BACKWARD_RATES",
                        f -> f.output(
                                backwardRates(frame(f), frame(f), f.uniform()).lanes(1)))
                .add(
                        "CENTRAL_RATES",
                        2,
                        (f, variant) -> f.output(centralRates(frame(f), frame(f), frame(f), f.uniform())
                                .lanes(variant + 1)));
    }

    public static Catalogue addSingles(Catalogue singles) {
        return singles.add(
                        "interpolate",
                        3,
                        (f, method) -> f.output(interpolate(method, frame(f), frame(f), f.scalar(), Expr.ONE)
                                .lanes(0)))
                .add("screwAxis", MotionFormulas::screwAxis);
    }

    private static MovingFrame frame(Formula f) {
        return MovingFrame.of(f.input());
    }

    private static MovingFrame upTo(int order, MovingFrame frame) {
        return MovingFrame.of(Stream.concat(frame.lanes(order).stream(), Collections.nCopies(12, Expr.ZERO).stream())
                .toList());
    }

    private static MovingFrame step(MovingFrame frame, Expr dt) {
        MovingPoint p = frame.origin();
        Expr half = dt.times(0.5);
        // The first two terms of the Magnus series for an ω that changes at the rate α.
        Vec3 turn = frame.omega()
                .plus(frame.alpha().times(half))
                .times(dt)
                .plus(frame.omega()
                        .cross(frame.alpha())
                        .times(dt.squared().times(dt).times(1.0 / 12)));
        Quat q = frame.q().times(Exponential.exp(turn));
        return new MovingFrame(
                new MovingPoint(
                        p.r().plus(p.v().plus(p.a().times(half)).times(dt)), p.v().plus(p.a().times(dt)), p.a()),
                // One Newton step towards unit length removes each step's rounding before it can build up.
                q.times(q.dot(q).times(-0.5).plus(1.5)),
                frame.omega().plus(frame.alpha().times(dt)),
                frame.alpha());
    }

    private static MovingFrame backwardRates(MovingFrame before, MovingFrame now, Expr dt) {
        Vec3 r = now.origin().r();
        Vec3 v = r.minus(before.origin().r()).times(dt.reciprocal());
        return new MovingFrame(
                new MovingPoint(r, v, Vec3.ZERO),
                now.q(),
                Exponential.between(before.q(), now.q()).times(dt.reciprocal()),
                Vec3.ZERO);
    }

    private static MovingFrame centralRates(MovingFrame before, MovingFrame now, MovingFrame after, Expr dt) {
        MovingFrame early = backwardRates(before, now, dt);
        MovingFrame late = backwardRates(now, after, dt);
        Vec3 v = early.origin().v().plus(late.origin().v()).times(0.5);
        Vec3 a = late.origin().v().minus(early.origin().v()).times(dt.reciprocal());
        return new MovingFrame(
                new MovingPoint(now.origin().r(), v, a),
                now.q(),
                early.omega().plus(late.omega()).times(0.5),
                late.omega().minus(early.omega()).times(dt.reciprocal()));
    }

    private static MovingFrame interpolate(int method, MovingFrame start, MovingFrame end, Expr t, Expr duration) {
        return switch (method) {
            case 0 -> linear(start, end, t, duration);
            case 1 -> screw(start, end, t, duration);
            default -> hermite(start, end, t, duration);
        };
    }

    private static MovingFrame linear(MovingFrame start, MovingFrame end, Expr t, Expr duration) {
        MovingFrame rates = backwardRates(start, end, duration);
        Vec3 r = start.origin()
                .r()
                .plus(end.origin().r().minus(start.origin().r()).times(t));
        return new MovingFrame(
                new MovingPoint(r, rates.origin().v(), Vec3.ZERO),
                Exponential.slerp(start.q(), end.q(), t),
                rates.omega(),
                Vec3.ZERO);
    }

    /** A constant twist (φ, ρ) in the moving frame. */
    private static MovingFrame screw(MovingFrame start, MovingFrame end, Expr t, Expr duration) {
        Vec3 phi = Exponential.between(start.q(), end.q());
        Vec3 rho = Exponential.inverseTangent(
                phi.negate(), start.toLocal(end.origin()).r());
        Vec3 r = start.origin()
                .r()
                .plus(start.q().rotate(Exponential.tangent(phi.times(t).negate(), rho.times(t))));
        Quat q = start.q().times(Exponential.exp(phi.times(t)));
        Vec3 omega = phi.times(duration.reciprocal());
        Vec3 speed = rho.times(duration.reciprocal());
        return new MovingFrame(new MovingPoint(r, q.rotate(speed), q.rotate(omega.cross(speed))), q, omega, Vec3.ZERO);
    }

    /** Cubics in the position, and in the rotation vector from the start, that meet both ends' velocities. */
    private static MovingFrame hermite(MovingFrame start, MovingFrame end, Expr t, Expr duration) {
        TimeDerivative rate = new TimeDerivative().given(List.of(t), List.of(duration.reciprocal()));
        MovingPoint a = start.origin();
        MovingPoint b = end.origin();
        Vec3 r = a.r().plus(cubic(b.r().minus(a.r()), a.v().times(duration), b.v().times(duration), t));
        Vec3 whole = Exponential.between(start.q(), end.q());
        Vec3 phi = cubic(
                whole,
                start.omega().times(duration),
                Exponential.inverseTangent(whole, end.omega().times(duration)),
                t);
        Vec3 omega = Exponential.tangent(phi, rate.of(phi));
        return new MovingFrame(
                new MovingPoint(r, rate.of(r), rate.of(rate.of(r))),
                start.q().times(Exponential.exp(phi)),
                omega,
                rate.of(omega));
    }

    private static Vec3 cubic(Vec3 change, Vec3 firstSlope, Vec3 lastSlope, Expr t) {
        Vec3 third = firstSlope.plus(lastSlope).minus(change.times(2));
        Vec3 second = change.minus(firstSlope).minus(third);
        return third.times(t).plus(second).times(t).plus(firstSlope).times(t);
    }

    /** The axis passes through r + ω × v / ω². */
    private static void screwAxis(Formula f) {
        MovingFrame frame = frame(f);
        MovingPoint origin = frame.origin();
        Magnitude spin = Magnitude.of(frame.q().rotate(frame.omega()));
        Magnitude speed = Magnitude.of(origin.v());
        Vec3 direction = spin.directionOr(speed.directionOr(Vec3.ZERO));
        Condition straight = spin.length().isZero();
        f.output(straight.pick(
                        origin.r(), origin.r().plus(direction.cross(origin.v()).map(part -> part.over(spin.length()))))
                .lanes());
        f.output(direction.lanes());
        f.output(speed.length()
                .isZero()
                .pick(Expr.ZERO, direction.dot(origin.v()).over(spin.length())));
    }
}
