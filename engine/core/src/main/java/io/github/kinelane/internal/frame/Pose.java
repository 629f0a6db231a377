package io.github.kinelane.internal.frame;

import io.github.kinelane.Order;
import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.FrameSingles;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable pose, for planning. Each operation allocates its result. */
public final class Pose {
    public static final Pose IDENTITY = at(0, 0, 0);

    private final double[] values;

    private Pose(double[] values) {
        this.values = values;
    }

    /** The pose at the start of a frame's numbers. */
    public static Pose of(double[] frame) {
        return new Pose(Arrays.copyOf(frame, FrameLayout.POSE));
    }

    public static Pose at(double x, double y, double z) {
        return new Pose(new double[] {x, y, z, 1, 0, 0, 0});
    }

    /** A turn about an axis of any length. */
    public static Pose turn(double[] axis, double angle) {
        double[] values = new double[FrameLayout.POSE];
        setAxisAngle(values, axis[0], axis[1], axis[2], angle);
        return new Pose(values);
    }

    /** Sets the rotation among a frame's numbers to a turn about an axis of any length. */
    public static void setAxisAngle(double[] frame, double x, double y, double z, double angle) {
        double length = Checks.nonZeroLength("an axis", 0, x, y, z);
        FrameSingles.setAxisAngle(
                Checks.finite("an angle", angle), /* x= */ x / length, /* y= */ y / length, /* z= */ z / length, frame);
        Checks.normalise("a quaternion", frame, FrameLayout.ROTATION, 4, Checks.ROUNDING);
    }

    /** The pose with these axes and this origin. */
    public static Pose withAxes(double[] x, double[] y, double[] z, double[] origin) {
        double[] values = new double[FrameLayout.POSE];
        double[] matrix = {
            x[0], y[0], z[0], origin[0], x[1], y[1], z[1], origin[1], x[2], y[2], z[2], origin[2], 0, 0, 0, 1
        };
        Matrices.toPose(matrix, values);
        return new Pose(values);
    }

    /** This ≻ parent. */
    public Pose compose(Pose parent) {
        double[] result = new double[FrameLayout.POSE];
        FrameSingles.composePoses(values, parent.values, result);
        return new Pose(result);
    }

    /** This ≻ observer⁻¹. */
    public Pose relative(Pose observer) {
        double[] result = new double[FrameLayout.POSE];
        FrameSingles.relativePoses(values, observer.values, result);
        return new Pose(result);
    }

    public double[] directionToParent(double[] direction) {
        double[] result = new double[3];
        FrameSingles.vectorToParent(values, direction, result);
        return result;
    }

    public double[] pointToLocal(double[] point) {
        double[] result = new double[3];
        FrameSingles.toLocal(Order.POSE, values, point, result);
        return result;
    }

    public double[] numbers() {
        return values.clone();
    }

    public double[] position() {
        return Arrays.copyOf(values, 3);
    }

    public double[] quaternion() {
        return Arrays.copyOfRange(values, FrameLayout.ROTATION, FrameLayout.POSE);
    }

    public boolean isShifted() {
        return values[0] != 0 || values[1] != 0 || values[2] != 0;
    }

    public boolean isIdentity() {
        return IntStream.range(0, FrameLayout.POSE).allMatch(k -> values[k] == IDENTITY.values[k]);
    }
}
