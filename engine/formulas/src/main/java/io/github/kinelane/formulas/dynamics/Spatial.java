package io.github.kinelane.formulas.dynamics;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Vec3;

/** A velocity (ω, v), or a torque and a force, at a frame's origin and along its axes. */
public record Spatial(Vec3 angular, Vec3 linear) {
    public static final Spatial ZERO = new Spatial(Vec3.ZERO, Vec3.ZERO);

    public Spatial plus(Spatial other) {
        return new Spatial(angular.plus(other.angular), linear.plus(other.linear));
    }

    public Spatial times(Expr factor) {
        return new Spatial(angular.times(factor), linear.times(factor));
    }

    public Expr dot(Spatial other) {
        return angular.dot(other.angular).plus(linear.dot(other.linear));
    }

    /** The same force or momentum in the parent of a frame that has this pose. */
    public Spatial forceToParent(MatrixPose pose) {
        Vec3 force = pose.rotation().times(linear);
        return new Spatial(pose.rotation().times(angular).plus(pose.position().cross(force)), force);
    }
}
