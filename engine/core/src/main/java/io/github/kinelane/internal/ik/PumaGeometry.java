package io.github.kinelane.internal.ik;

import static io.github.kinelane.internal.frame.Vectors.cross;
import static io.github.kinelane.internal.frame.Vectors.dot;
import static io.github.kinelane.internal.frame.Vectors.plus;

import io.github.kinelane.JointType;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.frame.Vectors;
import io.github.kinelane.internal.generated.InverseKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.robot.Model;
import io.github.kinelane.internal.robot.Model.Mechanism;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An arm of the Puma family, described by its six axes with all joints at zero. That makes it independent of how a
 * model places its link frames, and of any base and tool offsets.
 */
public final class PumaGeometry {
    /**
     * How exactly axes must be parallel or meet, and how far past its reach a target may lie; in metres and radians.
     */
    private static final double EXACT = 1e-10;
    /** Below this, two axes count as parallel, or a link as having no length, and the arm as degenerate. */
    private static final double DISTINCT = 1e-4;

    private final double[][] points;
    private final double[][] axes;
    private final Pose tip;
    private final double[] centre;

    private PumaGeometry(double[][] points, double[][] axes, Pose tip) {
        this.points = points;
        this.axes = axes;
        this.tip = tip;
        // The point of the fourth axis that is nearest the fifth.
        double[] normal = cross(axes[3], axes[4]);
        centre = plus(
                points[3], dot(cross(plus(points[4], -1, points[3]), axes[4]), normal) / dot(normal, normal), axes[3]);
    }

    /** The geometry of the chain from the root to a link, or null if it is not of the family. */
    public static @Nullable PumaGeometry recognise(Model robot, String link) {
        List<double[]> points = new ArrayList<>();
        List<double[]> axes = new ArrayList<>();
        Pose pose = Pose.IDENTITY;
        for (Mechanism joint : robot.pathTo(link)) {
            pose = joint.origin().compose(pose);
            if (joint.type() == JointType.REVOLUTE && !joint.drive().mimics()) {
                points.add(pose.position());
                axes.add(pose.directionToParent(joint.axis()));
            } else if (joint.type() != JointType.FIXED) {
                return null;
            }
            pose = joint.childOffset().compose(pose);
        }
        if (axes.size() != 6) {
            return null;
        }
        PumaGeometry geometry = new PumaGeometry(points.toArray(new double[0][]), axes.toArray(new double[0][]), pose);
        return geometry.fits() ? geometry : null;
    }

    private boolean fits() {
        return sine(1, 2) < EXACT
                && distance(centre, 4) < EXACT
                && distance(centre, 5) < EXACT
                && sine(0, 1) > DISTINCT
                && sine(3, 4) > DISTINCT
                && sine(4, 5) > DISTINCT
                && distance(points[2], 1) > DISTINCT
                && distance(centre, 2) > DISTINCT;
    }

    private double sine(int first, int second) {
        return Vectors.across(axes[first], 0, axes[second]);
    }

    private double angle(int first, int second) {
        return StrictMath.atan2(sine(first, second), dot(axes[first], axes[second]));
    }

    private double distance(double[] point, int axis) {
        return Vectors.across(plus(point, -1, points[axis]), 0, axes[axis]);
    }

    /** The frame at the origin given whose z is one axis, and whose y–z plane holds the next on the side of +y. */
    private Pose frameOn(int axis, double[] origin) {
        double[] z = axes[axis];
        double[] x = plus(new double[3], 1 / sine(axis, axis + 1), cross(axes[axis + 1], z));
        double[] y = cross(z, x);
        return Pose.withAxes(x, y, z, origin);
    }

    /** The call that writes both wrists' solutions for a shoulder and an elbow of ±1. */
    Call bothWrists(Lanes target, Lanes near, int shoulderSide, int elbowSide, Lanes plain, Lanes flipped) {
        Pose shoulder = frameOn(0, points[0]);
        double[] across = shoulder.directionToParent(Vectors.axis(0));
        double[] along = cross(axes[1], across);
        double[] toSecond = plus(points[1], -1, points[0]);
        double[] upperArm = plus(points[2], -1, points[1]);
        double[] forearm = plus(centre, -1, points[2]);
        double upperAngle = StrictMath.atan2(dot(upperArm, along), dot(upperArm, across));
        double foreAngle = StrictMath.atan2(dot(forearm, along), dot(forearm, across));

        // The fifth angle at which the sixth axis comes nearest the fourth.
        double[] fourthAcross = cross(axes[4], axes[3]);
        double[] sixthAcross = cross(axes[4], axes[5]);
        double straight =
                StrictMath.atan2(dot(cross(sixthAcross, fourthAcross), axes[4]), dot(sixthAcross, fourthAcross));
        double least = angle(3, 4) - angle(4, 5);
        double greatest = angle(3, 4) + angle(4, 5);
        Pose wrist = frameOn(3, new double[3]);
        Pose unbend = Pose.turn(axes[4], straight);
        Pose after = Pose.turn(Vectors.axis(0), -least)
                .compose(wrist)
                .relative(unbend)
                .relative(tip);

        return InverseKernels.puma(
                new Call(),
                near,
                target,
                /* afterWrist= */ after.quaternion(),
                /* beforeWrist= */ shoulder.relative(wrist).quaternion(),
                /* bendAtZero= */ foreAngle - upperAngle,
                /* centreInTip= */ tip.pointToLocal(centre),
                /* elbowSide= */ elbowSide,
                /* forearm= */ distance(centre, 2),
                /* halfGreatest= */ halfTurn(greatest),
                /* halfLeast= */ halfTurn(least),
                /* rootInShoulder= */ Pose.IDENTITY.relative(shoulder).numbers(),
                /* secondAcross= */ dot(toSecond, across),
                /* secondAlong= */ dot(toSecond, along),
                /* secondAxisY= */ sine(0, 1),
                /* secondAxisZ= */ dot(axes[0], axes[1]),
                /* shoulderSide= */ shoulderSide,
                /* sideOffset= */ dot(plus(centre, -1, points[0]), axes[1]),
                /* straightWrist= */ straight,
                /* thirdSense= */ Math.signum(dot(axes[1], axes[2])),
                /* tolerance= */ EXACT,
                /* upperArm= */ distance(points[2], 1),
                /* upperArmAtZero= */ upperAngle,
                flipped,
                plain);
    }

    private static double[] halfTurn(double angle) {
        return new double[] {StrictMath.cos(angle / 2), StrictMath.sin(angle / 2)};
    }
}
