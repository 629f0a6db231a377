package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Complex;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.FrameFormulas;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.frame.MovingPoint;

/**
 * A link's frame from its parent's. The operands are the parent, the joint's position, velocity and acceleration, and
 * the link. The uniforms are the joint's origin, its axis, and the multiplier and offset of a mimic joint.
 */
public final class JointFormulas {
    private JointFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("JointKernels")
                .withFloats()
                .add("MOVING_REVOLUTE", 2, (f, variant) -> joint(f, variant + 1, true))
                .add("REVOLUTE", 10, (f, variant) -> revolutePose(f, variant / 2, variant % 2 == 1))
                .add("FIRST_REVOLUTE", f -> revolutePose(f, 5, true))
                .addOrders("PRISMATIC", (f, order) -> joint(f, order, false))
                .addOrders(
                        "FIXED",
                        (f, order) -> f.output(MovingFrame.pose(f.uniforms(7))
                                .compose(FrameFormulas.frame(f))
                                .lanes(order)));
    }

    /** What every moving joint's kernel is given. */
    private record Given(
            MovingFrame parent,
            MovingFrame mount,
            Vec3 axis,
            Expr multiplier,
            Expr offset,
            Expr position,
            Expr velocity,
            Expr acceleration) {
        static Given of(Formula f) {
            return new Given(
                    FrameFormulas.frame(f),
                    MovingFrame.pose(f.uniforms(7)),
                    Vec3.of(f.uniforms(3)),
                    f.uniform(),
                    f.uniform(),
                    f.scalar(),
                    f.scalar(),
                    f.scalar());
        }

        Complex halfTurn(Expr sense) {
            return Complex.unsignedTurn(position.times(multiplier.times(sense).times(0.5))
                    .plus(offset.times(sense).times(0.5)));
        }

        /** mount · (cos, axis sin) is linear in cos and sin, so any axis costs the same. */
        Quat turned() {
            Complex half = halfTurn(Expr.ONE);
            return mount.q()
                    .times(half.re())
                    .plus(mount.q().times(Quat.pure(axis)).times(half.im()));
        }
    }

    /**
     * Poses, with less work for the joints that most robots have. Shapes 0 to 2 turn about ±x, ±y or ±z with an
     * unturned origin; shape 3 about ±z with an origin turned about x, as DH rows do; shape 4 is any joint; and shape 5
     * is any on a fixed base.
     */
    private static void revolutePose(Formula f, int shape, boolean shifted) {
        Given given = Given.of(f);
        MovingFrame parent = shape == 5 ? MovingFrame.IDENTITY : given.parent;
        Quat q = parent.q().times(given.turned());
        if (shape < 4) {
            Vec3 axis = Vec3.axis(Math.min(shape, 2));
            Complex half = given.halfTurn(given.axis.dot(axis));
            Quat twist = shape < 3
                    ? Quat.IDENTITY
                    : new Quat(
                            given.mount.q().w(),
                            Vec3.axis(0).times(given.mount.q().v().x()));
            q = parent.q().times(twist).times(new Quat(half.re(), axis.times(half.im())));
        }
        f.output(MovingFrame.pose(
                        parent.toParent(shifted ? given.mount.origin() : MovingPoint.ORIGIN)
                                .r(),
                        q)
                .lanes(0));
    }

    private static void joint(Formula f, int order, boolean revolute) {
        Given given = Given.of(f);
        MovingFrame mount = given.mount;

        Vec3 direction = revolute ? given.axis : mount.q().rotate(given.axis);
        Vec3 velocity = direction.times(given.multiplier).times(given.velocity);
        Vec3 acceleration = direction.times(given.multiplier).times(given.acceleration);
        MovingFrame local;
        if (revolute) {
            local = new MovingFrame(mount.origin(), given.turned(), velocity, acceleration);
        } else {
            Vec3 travel = direction.times(given.position.times(given.multiplier).plus(given.offset));

            local = mount.withOrigin(mount.origin().plus(new MovingPoint(travel, velocity, acceleration)));
        }
        f.output(local.compose(given.parent).lanes(order));
    }
}
