package io.github.kinelane.formulas.dynamics;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Vec3;

/** A body's mass m, and its first and second moments about a frame's origin: h = ∫r dm and Σ = ∫rrᵀ dm. */
public record Moments(Expr mass, Vec3 first, Mat3 second) {
    public static final Moments ZERO = ofPoint(Expr.ZERO, Vec3.ZERO);

    public static Moments ofPoint(Expr mass, Vec3 place) {
        Vec3 first = place.times(mass);
        return new Moments(mass, first, symmetric((i, j) -> first.get(i).times(place.get(j))));
    }

    /** From the inertia matrix about the centre of mass. */
    public static Moments of(Expr mass, Vec3 centre, Mat3 inertia) {
        Expr half = inertia.get(0, 0)
                .plus(inertia.get(1, 1))
                .plus(inertia.get(2, 2))
                .times(0.5);
        Mat3 second = symmetric((i, j) -> (i == j ? half : Expr.ZERO).minus(inertia.get(i, j)));
        return ofPoint(mass, centre).plus(new Moments(Expr.ZERO, Vec3.ZERO, second));
    }

    public Moments plus(Moments other) {
        return new Moments(
                mass.plus(other.mass),
                first.plus(other.first),
                symmetric((i, j) -> second.get(i, j).plus(other.second.get(i, j))));
    }

    public Moments times(Expr factor) {
        return new Moments(
                mass.times(factor),
                first.times(factor),
                symmetric((i, j) -> second.get(i, j).times(factor)));
    }

    /** The same body in the parent of a frame that has this pose. */
    public Moments toParent(MatrixPose pose) {
        Vec3 r = pose.position();
        Vec3 turned = pose.rotation().times(first);
        Vec3 shifted = turned.plus(r.times(mass));
        Mat3 spread = pose.rotation().times(second).times(pose.rotation().transposed());
        return new Moments(
                mass,
                shifted,
                symmetric((i, j) -> spread.get(i, j)
                        .plus(
                                i == j
                                        ? r.get(i).times(turned.get(i).plus(shifted.get(i)))
                                        : r.get(i)
                                                .times(turned.get(j))
                                                .plus(shifted.get(i).times(r.get(j))))));
    }

    /** The angular and linear momentum at a velocity: Iω + h × v, and mv + ω × h. */
    Spatial momentum(Spatial twist) {
        Mat3 inertia = symmetric((i, j) -> i == j
                ? second.get((i + 1) % 3, (i + 1) % 3).plus(second.get((i + 2) % 3, (i + 2) % 3))
                : second.get(i, j).negate());
        return new Spatial(
                inertia.times(twist.angular()).plus(first.cross(twist.linear())),
                twist.linear().times(mass).plus(twist.angular().cross(first)));
    }

    /**
     * Newton's and Euler's equations. A point r accelerates by a + Ur, so the force is ∫(a + Ur) dm, and the torque ∫r
     * × (a + Ur) dm.
     */
    Spatial forceFor(BodyMotion motion) {
        Mat3 turning = motion.turning();
        Vec3 torque = first.cross(motion.acceleration());
        for (int k = 0; k < 3; k++) {
            torque = torque.plus(Vec3.axis(k).cross(turning.times(second.column(k))));
        }
        return new Spatial(torque, motion.acceleration().times(mass).plus(turning.times(first)));
    }

    /** The part that lies on the z axis, which no turn about that axis moves. */
    Moments onAxis() {
        return new Moments(
                mass, Vec3.axis(2).times(first.z()), symmetric((i, j) -> i == 2 ? second.get(2, 2) : Expr.ZERO));
    }

    /** All the rest. */
    Moments offAxis() {
        return new Moments(
                Expr.ZERO,
                new Vec3(first.x(), first.y(), Expr.ZERO),
                symmetric((i, j) -> i == 2 ? Expr.ZERO : second.get(i, j)));
    }

    private interface Elements {
        /** The row is never past the column. */
        Expr get(int row, int column);
    }

    private static Mat3 symmetric(Elements elements) {
        Expr xy = elements.get(0, 1);
        Expr xz = elements.get(0, 2);
        Expr yz = elements.get(1, 2);
        return new Mat3(
                new Vec3(elements.get(0, 0), xy, xz),
                new Vec3(xy, elements.get(1, 1), yz),
                new Vec3(xz, yz, elements.get(2, 2)));
    }
}
