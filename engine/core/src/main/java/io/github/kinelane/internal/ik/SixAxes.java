package io.github.kinelane.internal.ik;

import static io.github.kinelane.internal.frame.Triples.cross;
import static io.github.kinelane.internal.frame.Triples.dot;
import static io.github.kinelane.internal.frame.Triples.plus;

import io.github.kinelane.JointType;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.frame.Triples;
import io.github.kinelane.internal.robot.Model.Mechanism;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An arm of six revolute joints, described by its axes with all joints at zero. That makes it independent of how a
 * model places its link frames, and of any base and tool offsets. Axes are numbered from 0.
 */
public final class SixAxes {
    /** The kinds of arm that have a closed form. */
    enum Family {
        /** The second and third axes are parallel, and the last three meet. */
        SPHERICAL_WRIST,
        /** The second, third and fourth axes are parallel, and the last two meet. */
        THREE_PARALLEL
    }

    /** How far an arm may be from its family's ideal, in radians and in its own length. */
    private static final double NEARLY = 0.06;

    /**
     * From this deviation on, the numerical search runs too, and its answer stands unless the closed form's is nearer.
     */
    private static final double ROUGH = 5e-3;

    /** Below this, two axes count as parallel, or a link as having no length, and the arm as degenerate. */
    private static final double DISTINCT = 1e-4;

    final double[][] points;
    final double[][] axes;
    final Pose tip;
    final double[] centre;
    final Family family;

    /** How far the arm is from its family's ideal. */
    final double deviation;

    /** The longest lever about any axis, wherever the model has its frames. */
    final double length;

    final boolean isRough;

    private SixAxes(double[][] points, double[][] axes, Pose tip, double modelLength) {
        this.points = points;
        this.axes = axes;
        this.tip = tip;
        double[] foot = tip.position();
        double lever = 0;
        for (int axis = points.length - 1; axis >= 0; axis--) {
            lever += distance(foot, axis);
            foot = foot(foot, axis);
        }
        length = Math.max(lever, 1e-9);
        double[] way = plus(points[0], -1, foot);
        points[0] = dot(way, way) > 4 * length * length ? foot : points[0];
        // A calibrated table may put the frame of a nearly parallel axis far along it, so each point is taken beside
        // the last.
        for (int axis = 1; axis < points.length; axis++) {
            points[axis] = foot(points[axis - 1], axis);
        }
        double[] normal = cross(axes[4], axes[5]);
        centre = plus(
                points[4], dot(cross(plus(points[5], -1, points[4]), axes[5]), normal) / dot(normal, normal), axes[4]);
        double spherical = distance(centre, 3) / length;
        family = spherical <= sine(1, 3) ? Family.SPHERICAL_WRIST : Family.THREE_PARALLEL;
        deviation = deviation(length);
        isRough = deviation(modelLength) >= ROUGH;
    }

    private double deviation(double size) {
        return Math.max(
                Math.min(distance(centre, 3) / size, sine(1, 3)), Math.max(sine(1, 2), distance(centre, 5) / size));
    }

    private double[] foot(double[] point, int axis) {
        return plus(points[axis], dot(plus(point, -1, points[axis]), axes[axis]), axes[axis]);
    }

    /** The axes of a chain, or null if it has no closed form for its goal. */
    public static @Nullable SixAxes recognise(Chain chain) {
        List<double[]> points = new ArrayList<>();
        List<double[]> axes = new ArrayList<>();
        Pose pose = Pose.IDENTITY;
        for (Mechanism joint : chain.robot.pathTo(chain.link)) {
            pose = joint.origin().compose(pose);
            if (joint.type() == JointType.REVOLUTE && !joint.drive().mimics()) {
                points.add(pose.position());
                axes.add(pose.directionToParent(joint.axis()));
            } else if (joint.type() != JointType.FIXED) {
                return null;
            }
            pose = joint.childOffset().compose(pose);
        }
        if (axes.size() != 6 || !chain.goal.isWholePose()) {
            return null;
        }
        SixAxes arm = new SixAxes(points.toArray(new double[0][]), axes.toArray(new double[0][]), pose, chain.length);
        return arm.fits() ? arm : null;
    }

    private boolean fits() {
        double least = Math.max(DISTINCT, 2 * deviation);
        return deviation < NEARLY
                && sine(0, 1) > least
                && sine(3, 4) > least
                && sine(4, 5) > least
                && distance(points[2], 1) > least * length
                && distance(endOfForearm(), 2) > least * length;
    }

    /** The point that the second and third joints place. */
    double[] endOfForearm() {
        return family == Family.SPHERICAL_WRIST ? centre : points[3];
    }

    double sine(int first, int second) {
        return Triples.across(axes[first], 0, axes[second]);
    }

    double angle(int first, int second) {
        return StrictMath.atan2(sine(first, second), dot(axes[first], axes[second]));
    }

    double distance(double[] point, int axis) {
        return Triples.across(plus(point, -1, points[axis]), 0, axes[axis]);
    }

    /** Whether a parallel axis points the way of the second, as 1 or −1. */
    double sense(int axis) {
        return Math.signum(dot(axes[1], axes[axis]));
    }

    /** The frame at the origin given whose z is one axis, and whose y–z plane holds the next on the side of +y. */
    Pose frameOn(int axis, double[] origin) {
        double[] z = axes[axis];
        double[] x = plus(new double[3], 1 / sine(axis, axis + 1), cross(axes[axis + 1], z));
        return Pose.withAxes(x, cross(z, x), z, origin);
    }

    /** The fifth angle at which the sixth axis comes nearest the fourth. */
    double straightWrist() {
        return turnBetween(axes[5], axes[3], 4);
    }

    /** The third angle at which the forearm lies back along the upper arm. */
    double foldedElbow() {
        return turnBetween(plus(endOfForearm(), -1, points[2]), plus(points[1], -1, points[2]), 2);
    }

    private double turnBetween(double[] from, double[] to, int axis) {
        double[] toAcross = cross(axes[axis], to);
        double[] fromAcross = cross(axes[axis], from);
        return StrictMath.atan2(dot(cross(fromAcross, toAcross), axes[axis]), dot(fromAcross, toAcross));
    }
}
