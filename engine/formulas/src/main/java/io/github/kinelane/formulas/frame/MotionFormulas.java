package io.github.kinelane.formulas.frame;

import static io.github.kinelane.formulas.frame.FrameFormulas.frame;
import static io.github.kinelane.formulas.frame.FrameFormulas.order;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Condition;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.TimeDerivative;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.rotation.Basis;
import io.github.kinelane.formulas.rotation.Exponential;
import io.github.kinelane.formulas.rotation.Magnitude;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Frames through time: stepping, rates from poses, and interpolation. */
public final class MotionFormulas {
    public enum Interpolation {
        LINEAR,
        SCREW,
        HERMITE
    }

    private MotionFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("MotionKernels")
                .summingAsIn(MotionFormulas::releasedSums)
                .add(
                        "interpolate",
                        f -> f.output(
                                "out",
                                interpolate(
                                                f,
                                                frame(f, "start"),
                                                frame(f, "end"),
                                                f.number("fractions"),
                                                f.number("durations"))
                                        .lanes(order(f))))
                .add("screwAxis", MotionFormulas::screwAxis)
                .withFloats()
                .add("step", f -> {
                    // It works in place, where the accelerations stay as they are.
                    Order order = f.variant("order", Order.MOVING);
                    f.output(
                            "out",
                            step(upTo(order, frame(f, "frames")), f.uniform("dt"))
                                    .lanes(Order.VELOCITY));
                    f.inPlace("frames", "out");
                })
                .add(
                        "backwardRates",
                        f -> f.output(
                                "out",
                                backwardRates(frame(f, "before"), frame(f, "now"), f.uniform("dt"))
                                        .lanes(Order.VELOCITY)))
                .add(
                        "centralRates",
                        f -> f.output(
                                "out",
                                centralRates(frame(f, "before"), frame(f, "now"), frame(f, "after"), f.uniform("dt"))
                                        .lanes(f.variant("order", Order.MOVING))));
    }

    /**
     * Many poses on one line: the interpolation among those kernels, with what depends on its ends alone computed once
     * a call.
     */
    public static Catalogue paths(Catalogue kernels) {
        Formula general = kernels.formula("interpolate", Interpolation.LINEAR, Order.POSE);
        List<Expr> each = Stream.of(
                        frame(general, "start").lanes(Order.POSE),
                        frame(general, "end").lanes(Order.POSE),
                        List.of(general.number("fractions")))
                .flatMap(List::stream)
                .toList();
        return new Catalogue("PathKernels").add("line", f -> {
            List<Expr> shared = Stream.of(f.uniforms("start", 7), f.uniforms("end", 7), List.of(f.number("fractions")))
                    .flatMap(List::stream)
                    .toList();
            f.fuseShared();
            f.output("out", Expr.substitute(general.results(), each, shared));
        });
    }

    public static Catalogue singles() {
        return new Catalogue("MotionSingles")
                .summingAsIn(MotionFormulas::releasedSums)
                .add("omegaVariation", f -> variation(f, MovingFrame::omega))
                .add("alphaVariation", f -> variation(f, MovingFrame::alpha))
                .add(
                        "interpolate",
                        f -> f.output(
                                "out",
                                interpolate(f, frame(f, "start"), frame(f, "end"), f.number("fraction"), Expr.ONE)
                                        .lanes(Order.POSE)))
                .add("screwAxis", MotionFormulas::screwAxis);
    }

    private static MovingFrame upTo(Order order, MovingFrame frame) {
        return MovingFrame.of(Stream.concat(frame.lanes(order).stream(), Collections.nCopies(12, Expr.ZERO).stream())
                .toList());
    }

    public static MovingFrame step(MovingFrame frame, Expr dt) {
        MovingPoint p = frame.origin();
        Expr half = dt.times(0.5);
        // The first two terms of the Magnus series for an ω that changes at the rate α.
        Vec3 turn = frame.omega()
                .plus(frame.alpha().times(half))
                .times(dt)
                .plus(frame.omega()
                        .cross(frame.alpha())
                        .times(dt.squared().times(dt).times(1.0 / 12)));
        return new MovingFrame(
                new MovingPoint(
                        p.r().plus(p.v().plus(p.a().times(half)).times(dt)), p.v().plus(p.a().times(dt)), p.a()),
                Exponential.advance(frame.q(), turn),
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

    private static MovingFrame interpolate(Formula f, MovingFrame start, MovingFrame end, Expr t, Expr duration) {
        return switch (f.variant("method", Interpolation.class)) {
            case LINEAR -> linear(start, end, t, duration);
            case SCREW -> screw(start, end, t, duration);
            case HERMITE -> hermite(start, end, t, duration);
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
        MovingFrame frame = frame(f, "frame");
        MovingPoint origin = frame.origin();
        Magnitude spin = Magnitude.of(frame.q().rotate(frame.omega()));
        Magnitude speed = Magnitude.of(origin.v());
        Vec3 direction = spin.directionOr(speed.directionOr(Vec3.ZERO));
        Condition straight = spin.length().isZero();
        f.output(
                "point",
                straight.pick(
                                origin.r(),
                                origin.r().plus(direction.cross(origin.v()).map(part -> part.over(spin.length()))))
                        .lanes());
        f.output("direction", direction);
        f.outputNumber(
                "pitch",
                speed.length()
                        .isZero()
                        .pick(Expr.ZERO, direction.dot(origin.v()).over(spin.length())));
    }

    /**
     * The first-order change of ω or α under a small rotation θ(t). A local θ is a child frame, and a parent θ is a
     * parent frame, so this is the derivative of ≻ at the identity.
     */
    private static void variation(Formula f, Function<MovingFrame, Vec3> rate) {
        Basis basis = f.variant("basis", Basis.class);
        MovingFrame frame = frame(f, "frame");
        MovingPoint theta = MovingPoint.of(f.input("theta"));
        Expr size = f.placeholder(0);
        MovingPoint small = theta.map(part -> part.times(size));
        MovingFrame nudge =
                new MovingFrame(MovingPoint.ORIGIN, new Quat(Expr.ONE, small.r().times(0.5)), small.v(), small.a());
        MovingFrame varied =
                f.variant("thetaBasis", Basis.class) == Basis.LOCAL ? nudge.compose(frame) : frame.compose(nudge);
        Vec3 local = rate.apply(varied);
        Vec3 slope = new TimeDerivative()
                .given(List.of(size), List.of(Expr.ONE))
                .of(basis == Basis.LOCAL ? local : varied.q().rotate(local));
        f.output("out", Expr.substitute(slope.lanes(), List.of(size), List.of(Expr.ZERO)));
    }

    /** The sums in the turn from one frame to another. */
    private static List<Expr> releasedSums(List<Expr> from, List<Expr> to) {
        Quat a = Quat.of(from.subList(3, 7));
        Quat b = Quat.of(to.subList(3, 7));
        return b.times(a.conjugate()).v().plus(b.v().cross(a.v())).lanes();
    }
}
