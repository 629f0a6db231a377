package io.github.kinelane;

import static io.github.kinelane.Vectors.cross;
import static io.github.kinelane.Vectors.dot;
import static io.github.kinelane.Vectors.plus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An arm of the Puma family, described by its six axes with all joints at zero. That makes it independent of how a
 * model places its link frames, and of any base and tool offsets.
 */
final class PumaGeometry {
    /**
     * How exactly axes must be parallel or meet, and how far past its reach a target may lie; in metres and radians.
     */
    private static final double EXACT = 1e-10;
    /** Below this, two axes count as parallel, or a link as having no length, and the arm as degenerate. */
    private static final double DISTINCT = 1e-4;

    private final double[][] points;
    private final double[][] axes;
    private final Frame tip;
    private final double[] centre;

    private PumaGeometry(double[][] points, double[][] axes, Frame tip) {
        this.points = points;
        this.axes = axes;
        this.tip = tip;
        // The point of the fourth axis that is nearest the fifth.
        double[] normal = cross(axes[3], axes[4]);
        centre = plus(
                points[3], dot(cross(plus(points[4], -1, points[3]), axes[4]), normal) / dot(normal, normal), axes[3]);
    }

    /** The geometry of the chain from the root to a link, or null if it is not of the family. */
    static @Nullable PumaGeometry recognise(Robot robot, String link) {
        List<double[]> points = new ArrayList<>();
        List<double[]> axes = new ArrayList<>();
        Frame pose = new Frame();
        for (Joint joint : robot.pathTo(link)) {
            pose = joint.origin().compose(pose);
            if (joint.type() == JointType.REVOLUTE && joint.leader().isEmpty()) {
                points.add(pose.getPosition(new double[3]));
                axes.add(pose.directionToParent(joint.axis(), new double[3]));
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
    private Frame frameOn(int axis, double[] origin) {
        double[] z = axes[axis];
        double[] x = plus(new double[3], 1 / sine(axis, axis + 1), cross(axes[axis + 1], z));
        double[] y = cross(z, x);
        return new Frame().setMatrixRowMajor(new double[] {
            x[0], y[0], z[0], origin[0], x[1], y[1], z[1], origin[1], x[2], y[2], z[2], origin[2], 0, 0, 0, 1
        });
    }

    /** The kernel's uniforms, in the order that its formula declares them, for a shoulder and an elbow of ±1. */
    double[] uniforms(int shoulderSide, int elbowSide) {
        Frame shoulder = frameOn(0, points[0]);
        double[] across = shoulder.directionToParent(Vectors.axis(0), new double[3]);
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
        Frame wrist = frameOn(3, new double[3]);
        Frame unbend = new Frame().setAxisAngle(axes[4][0], axes[4][1], axes[4][2], straight);
        Frame after = new Frame()
                .setAxisAngle(1, 0, 0, -least)
                .compose(wrist)
                .relative(unbend)
                .relative(tip);

        return Stream.of(
                        new Frame().relative(shoulder).get(new double[Order.POSE.frameWidth()]),
                        new double[] {EXACT, sine(0, 1), dot(axes[0], axes[1])},
                        tip.pointToLocal(centre, new double[3]),
                        new double[] {
                            dot(plus(centre, -1, points[0]), axes[1]),
                            shoulderSide,
                            dot(toSecond, across),
                            dot(toSecond, along)
                        },
                        new double[] {
                            distance(points[2], 1), distance(centre, 2), elbowSide, foreAngle - upperAngle, upperAngle
                        },
                        new double[] {Math.signum(dot(axes[1], axes[2]))},
                        new Frame().set(shoulder).relative(wrist).getQuaternionWxyz(new double[4]),
                        after.getQuaternionWxyz(new double[4]),
                        new double[] {StrictMath.cos(least / 2), StrictMath.sin(least / 2)},
                        new double[] {StrictMath.cos(greatest / 2), StrictMath.sin(greatest / 2), straight})
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
