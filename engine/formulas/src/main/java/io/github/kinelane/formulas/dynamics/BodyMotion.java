package io.github.kinelane.formulas.dynamics;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Vec3;

/** How a frame moves in the root, along its own axes: ω and α, and the velocity and acceleration of its origin. */
public record BodyMotion(Vec3 omega, Vec3 alpha, Vec3 velocity, Vec3 acceleration) {
    /** That of a frame which is fixed in this one. */
    public BodyMotion at(MatrixPose pose) {
        Mat3 back = pose.rotation().transposed();
        Vec3 r = pose.position();
        return new BodyMotion(
                back.times(omega),
                back.times(alpha),
                back.times(velocity.plus(omega.cross(r))),
                back.times(acceleration.plus(turning().times(r))));
    }

    /** With a joint's own rates added, and the Coriolis terms that they bring. */
    BodyMotion plus(Spatial rate, Spatial change) {
        return new BodyMotion(
                omega.plus(rate.angular()),
                alpha.plus(change.angular()).plus(omega.cross(rate.angular())),
                velocity.plus(rate.linear()),
                acceleration
                        .plus(change.linear())
                        .plus(omega.cross(rate.linear().times(2))));
    }

    Spatial twist() {
        return new Spatial(omega, velocity);
    }

    /** The matrix that takes r to α × r + ω × (ω × r). */
    Mat3 turning() {
        Expr xx = omega.x().squared();
        Expr yy = omega.y().squared();
        Expr zz = omega.z().squared();
        Expr xy = omega.x().times(omega.y());
        Expr xz = omega.x().times(omega.z());
        Expr yz = omega.y().times(omega.z());
        return new Mat3(
                new Vec3(yy.plus(zz).negate(), xy.minus(alpha.z()), xz.plus(alpha.y())),
                new Vec3(xy.plus(alpha.z()), xx.plus(zz).negate(), yz.minus(alpha.x())),
                new Vec3(xz.minus(alpha.y()), yz.plus(alpha.x()), xx.plus(yy).negate()));
    }
}
