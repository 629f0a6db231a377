package io.github.kinelane.formulas;

import io.github.kinelane.formulas.graph.Catalogue;
import io.github.kinelane.formulas.graph.Expr;
import io.github.kinelane.formulas.graph.Formula;
import io.github.kinelane.formulas.graph.Quat;
import io.github.kinelane.formulas.graph.Vec3;
/**
 * A link's frame from its parent's. The operands are the parent, the joint's position, velocity and acceleration, and
 * the link. The uniforms are the joint's origin, its axis, and the multiplier and offset of a mimic joint.
 */
public final class JointFormulas {
    private JointFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("JointKernels")
                .withFloats()
                .addOrders("REVOLUTE", (f, order) -> joint(f, order, true))
                .addOrders("PRISMATIC", (f, order) -> joint(f, order, false))
                .addOrders("FIXED", (f, order) -> f.output(MovingFrame.pose(f.uniforms(7)).compose(FrameFormulas.frame(f)).lanes(order)));
    }

    private static void joint(Formula f, int order, boolean revolute) {
        MovingFrame parent = FrameFormulas.frame(f);
        MovingFrame mount = MovingFrame.pose(f.uniforms(7));
        Vec3 axis = Vec3.of(f.uniforms(3));
        Expr multiplier = f.uniform();
        Expr offset = f.uniform();
        Expr position = f.scalar();
        Vec3 direction = revolute ? axis : mount.q().rotate(axis);
        Vec3 velocity = direction.times(multiplier).times(f.scalar());
        Vec3 acceleration = direction.times(multiplier).times(f.scalar());
        MovingFrame local;
        if (revolute) {
            // mount · (cos, axis sin) is linear in cos and sin, so a tilted axis costs no more than a plain one.
            Expr half = position.times(multiplier.times(0.5)).plus(offset.times(0.5));
            Quat turned = mount.q().times(half.cos()).plus(mount.q().times(Quat.pure(axis)).times(half.sin()));
            local = new MovingFrame(mount.origin(), turned, velocity, acceleration);
        } else {
            Vec3 travel = direction.times(position.times(multiplier).plus(offset));
            local = mount.withOrigin(mount.origin().plus(new MovingPoint(travel, velocity, acceleration)));
        }
        f.output(local.compose(parent).lanes(order));
    }
}
