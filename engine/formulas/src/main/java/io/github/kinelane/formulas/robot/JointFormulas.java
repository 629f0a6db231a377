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
import io.github.kinelane.formulas.frame.Order;

/** A link's frame from its parent's. A joint moves by its multiplier times its input's state, plus its offset. */
public final class JointFormulas {
    public enum Motion {
        REVOLUTE,
        PRISMATIC
    }

    /** The revolute joints that most robots have, whose poses take less work. */
    public enum Shape {
        /** About ±x, with an unturned mount. */
        ABOUT_X,
        ABOUT_Y,
        ABOUT_Z,
        /** About ±z, with a mount that is turned about x, as in a DH row. */
        DH_TWIST,
        ANY,
        /** Any joint on a fixed base. */
        ON_BASE
    }

    /** Where a joint is mounted in its parent. */
    public enum Origin {
        COINCIDENT,
        SHIFTED
    }

    private JointFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("JointKernels")
                .withFloats()
                .add("movingRevolute", f -> joint(f, f.variant("order", Order.MOVING), Motion.REVOLUTE))
                .add("revolute", JointFormulas::revolutePose)
                .add("prismatic", f -> joint(f, FrameFormulas.order(f), Motion.PRISMATIC))
                .add(
                        "fixed",
                        f -> f.output(
                                "out",
                                MovingFrame.pose(f.uniforms("mount", 7))
                                        .compose(FrameFormulas.frame(f, "parent"))
                                        .lanes(FrameFormulas.order(f))));
    }

    /** What every moving joint's kernel is given. */
    private record Given(
            MovingFrame parent, MovingFrame mount, Vec3 axis, Expr multiplier, Expr offset, Expr position) {
        static Given of(Formula f) {
            return new Given(
                    FrameFormulas.frame(f, "parent"),
                    MovingFrame.pose(f.uniforms("mount", 7)),
                    Vec3.of(f.uniforms("axis", 3)),
                    f.uniform("multiplier"),
                    f.uniform("offset"),
                    f.lane("position"));
        }

        Complex halfTurn(Expr sense) {
            return Complex.unsignedTurn(position.times(multiplier.times(sense).times(0.5))
                    .plus(offset.times(sense).times(0.5)));
        }

        /** For an axis that is the one given or its opposite. */
        Quat turnAbout(Vec3 line) {
            Complex half = halfTurn(axis.dot(line));
            return new Quat(half.re(), line.times(half.im()));
        }

        /** mount · (cos, axis sin) is linear in cos and sin, so any axis costs the same. */
        Quat turned() {
            Complex half = halfTurn(Expr.ONE);
            return mount.q()
                    .times(half.re())
                    .plus(mount.q().times(Quat.pure(axis)).times(half.im()));
        }
    }

    /** The position alone is read, and the shape says which of the mount's and the axis's numbers are zero. */
    private static void revolutePose(Formula f) {
        Shape shape = f.variant("shape", Shape.class);
        boolean shifted = shape == Shape.ON_BASE || f.variant("origin", Origin.class) == Origin.SHIFTED;
        Given given = Given.of(f);
        MovingFrame parent = shape == Shape.ON_BASE ? MovingFrame.IDENTITY : given.parent;
        Quat mount = given.mount.q();
        Quat q = switch (shape) {
            case ABOUT_X -> parent.q().times(given.turnAbout(Vec3.axis(0)));
            case ABOUT_Y -> parent.q().times(given.turnAbout(Vec3.axis(1)));
            case ABOUT_Z -> parent.q().times(given.turnAbout(Vec3.axis(2)));
            case DH_TWIST ->
                parent.q()
                        .times(new Quat(mount.w(), Vec3.axis(0).times(mount.v().x())))
                        .times(given.turnAbout(Vec3.axis(2)));
            case ANY, ON_BASE -> parent.q().times(given.turned());
        };
        Vec3 r = parent.toParent(shifted ? given.mount.origin() : MovingPoint.ORIGIN)
                .r();
        f.output("out", MovingFrame.pose(r, q).lanes(Order.POSE));
    }

    private static void joint(Formula f, Order order, Motion motion) {
        boolean revolute = motion == Motion.REVOLUTE;
        Given given = Given.of(f);
        MovingFrame mount = given.mount;

        Vec3 direction = revolute ? given.axis : mount.q().rotate(given.axis);
        Vec3 velocity = direction.times(given.multiplier).times(f.lane("velocity"));
        Vec3 acceleration = direction.times(given.multiplier).times(f.lane("acceleration"));
        MovingFrame local;
        if (revolute) {
            local = new MovingFrame(mount.origin(), given.turned(), velocity, acceleration);
        } else {
            Vec3 travel = direction.times(given.position.times(given.multiplier).plus(given.offset));

            local = mount.withOrigin(mount.origin().plus(new MovingPoint(travel, velocity, acceleration)));
        }
        f.output("out", local.compose(given.parent).lanes(order));
    }
}
