package io.github.kinelane;

import static io.github.kinelane.internal.frame.FrameLayout.ACCELERATION;
import static io.github.kinelane.internal.frame.FrameLayout.ALPHA;
import static io.github.kinelane.internal.frame.FrameLayout.OMEGA;
import static io.github.kinelane.internal.frame.FrameLayout.POSE;
import static io.github.kinelane.internal.frame.FrameLayout.POSITION;
import static io.github.kinelane.internal.frame.FrameLayout.ROTATION;
import static io.github.kinelane.internal.frame.FrameLayout.VELOCITY;
import static io.github.kinelane.internal.frame.FrameLayout.WIDTH;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.frame.Matrices;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.generated.AngularRate;
import io.github.kinelane.internal.generated.FrameSingles;
import io.github.kinelane.internal.generated.MotionSingles;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * One moving frame χ, relative to its parent. It is mutable: operations change this frame and return it, never change
 * their arguments, and accept this frame as an argument. So χ₃₀ = χ₃₂ ≻ χ₂₁ ≻ χ₁₀ is
 * {@code x30.set(x32).compose(x21).compose(x10)}.
 *
 * <p>Rates that were never set are zero, and frames with none cost only their poses. Getters fill the array given and
 * return it.
 *
 * <p>A setter throws {@link IllegalArgumentException}, and changes nothing, for a number that is not finite, a
 * quaternion or an axis of length zero, or a matrix that reflects. An array that is too short raises
 * {@link IndexOutOfBoundsException}. A frame belongs to one thread at a time.
 */
public final class Frame implements Frames {

    /** The names of a frame's numbers, in the order that arrays and tables hold them. */
    public static final List<String> COLUMNS = List.of(
            "x", "y", "z", "qw", "qx", "qy", "qz", "vx", "vy", "vz", "wx", "wy", "wz", "ax", "ay", "az", "dwx", "dwy",
            "dwz");

    private static final Order[] ORDERS = Order.values();

    /** Zero beyond the order. */
    final double[] values = new double[WIDTH];

    private int order;

    /** Creates the identity, at rest. */
    public Frame() {
        values[ROTATION] = 1;
    }

    /** The highest derivative that has been set. An operation on frames with any rates gives all of them. */
    @Override
    public Order order() {
        return ORDERS[order];
    }

    /** Becomes the identity, at rest. */
    public Frame setIdentity() {
        Arrays.fill(values, 0);
        values[ROTATION] = 1;
        order = 0;
        return this;
    }

    /** Becomes a copy of the other frame. */
    public Frame set(Frame other) {
        System.arraycopy(other.values, 0, values, 0, (order | other.order) == 0 ? POSE : WIDTH);
        order = other.order;
        return this;
    }

    /**
     * Takes 7, 13 or 19 numbers in the order of {@link #COLUMNS}. Missing rates become zero.
     *
     * @throws IllegalArgumentException if there are not that many
     */
    public Frame set(double... numbers) {
        Order given = orderOf(numbers);
        Checks.finite("a frame's number", numbers, numbers.length);
        double norm = Checks.quaternionNorm(numbers[3], numbers[4], numbers[5], numbers[6]);
        System.arraycopy(numbers, 0, values, 0, numbers.length);
        for (int k = ROTATION; k < VELOCITY; k++) {
            values[k] /= norm;
        }
        return truncate(given);
    }

    /** Fills an array of 7, 13 or 19 numbers in the order of {@link #COLUMNS}. */
    public double[] get(double[] out) {
        System.arraycopy(values, 0, out, 0, orderOf(out).frameWidth());
        return out;
    }

    private static Order orderOf(double[] numbers) {
        for (Order candidate : ORDERS) {
            if (candidate.frameWidth() == numbers.length) {
                return candidate;
            }
        }
        throw new IllegalArgumentException("a frame has 7, 13 or 19 numbers, not " + numbers.length);
    }

    /** Writes this frame to an item, up to an order, unless the lanes' precision cannot hold it. */
    void store(Lanes lanes, int index, Order kept) {
        Checks.storable(values, kept.frameWidth(), index, lanes.floats);
        lanes.setItem(index, values, kept.frameWidth());
    }

    /** Becomes an item, up to an order. */
    Frame load(Lanes lanes, int index, Order held) {
        lanes.getItem(index, values, held.frameWidth());
        return truncate(held);
    }

    /** Takes the order given, and zeroes the rates beyond it. */
    Frame truncate(Order kept) {
        if (order > kept.derivatives()) {
            Arrays.fill(values, kept.frameWidth(), WIDTH, 0);
        }
        order = kept.derivatives();
        return this;
    }

    /** Sets the origin's position in the parent. */
    public Frame setPosition(double x, double y, double z) {
        return setVector("a position", POSITION, x, y, z);
    }

    /** The origin's position in the parent. */
    public double[] getPosition(double[] out) {
        return getPart(POSITION, 3, out);
    }

    /** Sets the rotation from a quaternion, which is normalised. The local ω and α stay as they are. */
    public Frame setQuaternionWxyz(double w, double x, double y, double z) {
        double norm = Checks.quaternionNorm(w, x, y, z);
        values[ROTATION] = w / norm;
        values[ROTATION + 1] = x / norm;
        values[ROTATION + 2] = y / norm;
        values[ROTATION + 3] = z / norm;
        return this;
    }

    /** The unit quaternion that turns local vectors into parent vectors. */
    public double[] getQuaternionWxyz(double[] out) {
        return getPart(ROTATION, 4, out);
    }

    /** Sets the rotation to a right-handed turn about an axis of any length. The local ω and α stay as they are. */
    public Frame setAxisAngle(double x, double y, double z, double angle) {
        Pose.setAxisAngle(values, x, y, z, angle);
        return this;
    }

    /** Sets the origin's velocity, in the parent's basis. */
    public Frame setVelocity(double x, double y, double z) {
        return setVector("a velocity", VELOCITY, x, y, z);
    }

    /** The origin's velocity, in the parent's basis. */
    public double[] getVelocity(double[] out) {
        return getPart(VELOCITY, 3, out);
    }

    /** Sets the origin's classical acceleration r̈, in the parent's basis. */
    public Frame setAcceleration(double x, double y, double z) {
        return setVector("an acceleration", ACCELERATION, x, y, z);
    }

    /** The origin's classical acceleration r̈, in the parent's basis. */
    public double[] getAcceleration(double[] out) {
        return getPart(ACCELERATION, 3, out);
    }

    /** Sets ω. For the parent's basis, set the rotation first. */
    public Frame setAngularVelocity(Basis basis, double x, double y, double z) {
        return setAngular("an angular velocity", AngularRate.OMEGA, basis, x, y, z);
    }

    /** ω in the basis given. */
    public double[] getAngularVelocity(Basis basis, double[] out) {
        return inBasis(basis, getPart(OMEGA, 3, out));
    }

    /** Sets α. For the parent's basis, set the rotation first. */
    public Frame setAngularAcceleration(Basis basis, double x, double y, double z) {
        return setAngular("an angular acceleration", AngularRate.ALPHA, basis, x, y, z);
    }

    /** α in the basis given. */
    public double[] getAngularAcceleration(Basis basis, double[] out) {
        return inBasis(basis, getPart(ALPHA, 3, out));
    }

    /** Sets ω from q̇ at the current rotation. */
    public Frame setQuaternionRateWxyz(double w, double x, double y, double z) {
        return setDerivative("a quaternion rate", AngularRate.OMEGA, w, x, y, z);
    }

    /** The quaternion's first derivative q̇. */
    public double[] getQuaternionRateWxyz(double[] out) {
        FrameSingles.quaternionRate(values, Checks.room(out, 4));
        return out;
    }

    /** Sets α from q̈ at the current rotation. */
    public Frame setQuaternionAccelerationWxyz(double w, double x, double y, double z) {
        return setDerivative("a quaternion acceleration", AngularRate.ALPHA, w, x, y, z);
    }

    /** The quaternion's second derivative q̈. */
    public double[] getQuaternionAccelerationWxyz(double[] out) {
        FrameSingles.quaternionAcceleration(values, Checks.room(out, 4));
        return out;
    }

    /** Sets the pose from a 4×4 homogeneous matrix, whose rotation is made orthonormal. The rates stay as they are. */
    public Frame setMatrixRowMajor(double[] matrix) {
        Matrices.toPose(Checks.room(matrix, 16), values);
        return this;
    }

    /** The pose as a 4×4 homogeneous matrix. */
    public double[] getMatrixRowMajor(double[] out) {
        FrameSingles.homogeneousMatrix(values, Checks.room(out, 16));
        return out;
    }

    /**
     * Becomes this ≻ parent: the same motion, seen from the parent's parent. As matrices, that is {@code parent ×
     * this}.
     */
    public Frame compose(Frame parent) {
        return setComposed(this, parent);
    }

    /** Becomes child ≻ parent, without the copy that {@code set(child).compose(parent)} makes. */
    public Frame setComposed(Frame child, Frame parent) {
        if ((order | child.order | parent.order) == 0) {
            FrameSingles.composePoses(child.values, parent.values, values);
        } else {
            FrameSingles.composeMoving(child.values, parent.values, values);
            order = (child.order | parent.order) == 0 ? 0 : 2;
        }
        return this;
    }

    /**
     * Becomes this ≻ observer⁻¹: the same motion, seen from a frame with the same parent. As matrices, that is
     * {@code observer⁻¹ × this}.
     */
    public Frame relative(Frame observer) {
        raiseOrder(observer);
        if (order > 0) {
            FrameSingles.relativeMoving(values, observer.values, values);
        } else {
            FrameSingles.relativePoses(values, observer.values, values);
        }
        return this;
    }

    /** Becomes this⁻¹ ≻ whole: the parent X for which this ≻ X = whole. As matrices, that is {@code whole × this⁻¹}. */
    public Frame inverseCompose(Frame whole) {
        raiseOrder(whole);
        if (order > 0) {
            FrameSingles.inverseComposeMoving(values, whole.values, values);
        } else {
            FrameSingles.inverseComposePoses(values, whole.values, values);
        }
        return this;
    }

    /** Becomes this⁻¹: the parent, seen from this frame. */
    public Frame invert() {
        raiseOrder(this);
        if (order > 0) {
            FrameSingles.invertMoving(values, values);
        } else {
            FrameSingles.invertPose(values, values);
        }
        return this;
    }

    /** Moves in the parent's basis by the position, velocity and acceleration of {@code offset}. */
    public Frame translate(Frame offset) {
        raiseOrder(offset);
        FrameSingles.translate(values, offset.values, values);
        return this;
    }

    /** Turns about the parent's origin by the rotation, ω and α of {@code turn}. */
    public Frame rotate(Frame turn) {
        raiseOrder(turn);
        FrameSingles.rotate(values, turn.values, values);
        return this;
    }

    /** Restores the quaternion's unit length, which long runs of products wear away. */
    public Frame normalise() {
        FrameSingles.normalise(values, values);
        return this;
    }

    /** Moves a fraction of the way to the pose of {@code end}, and comes to rest. Hermite paths take one second. */
    public Frame interpolate(Interpolation method, Frame end, double fraction) {
        Checks.finite("a fraction", fraction);
        MotionSingles.interpolate(method, /* end= */ end.values, fraction, /* start= */ values, values);
        return truncate(Order.POSE);
    }

    /**
     * Finds the instantaneous screw axis, in the parent: its point nearest this frame's origin, and its unit direction.
     * Returns the pitch in metres a radian. A pure translation has infinite pitch, along its velocity through the
     * origin; a frame at rest has zero pitch and direction.
     */
    public double getScrewAxis(double[] point, double[] direction) {
        return MotionSingles.screwAxis(
                values, /* direction= */ Checks.room(direction, 3), /* point= */ Checks.room(point, 3));
    }

    /** Moves a local point of 3, 6 or 9 numbers (position, velocity, acceleration) to the parent; may be in place. */
    public double[] pointToParent(double[] point, double[] out) {
        FrameSingles.toParent(pointOrder(point, out), values, point, out);
        return out;
    }

    /** The reverse of {@link #pointToParent}. */
    public double[] pointToLocal(double[] point, double[] out) {
        FrameSingles.toLocal(pointOrder(point, out), values, point, out);
        return out;
    }

    /** Turns a local direction of 3 numbers into the parent's basis; may be in place. */
    public double[] directionToParent(double[] direction, double[] out) {
        Checks.finite("a direction", direction, 3);
        FrameSingles.vectorToParent(values, direction, Checks.room(out, 3));
        return out;
    }

    /** The reverse of {@link #directionToParent}. */
    public double[] directionToLocal(double[] direction, double[] out) {
        Checks.finite("a direction", direction, 3);
        FrameSingles.vectorToLocal(values, direction, Checks.room(out, 3));
        return out;
    }

    private static Order pointOrder(double[] point, double[] out) {
        if (point.length != 3 && point.length != 6 && point.length != 9) {
            throw new IllegalArgumentException("a point has 3, 6 or 9 numbers, not " + point.length);
        }
        Checks.finite("a point", point, point.length);
        Checks.room(out, point.length);
        return ORDERS[point.length / 3 - 1];
    }

    /** If either frame has rates, the result has all of them, since velocities alone give accelerations. */
    private void raiseOrder(Frame other) {
        order = (order | other.order) == 0 ? 0 : 2;
    }

    private Frame setVector(String what, int at, double x, double y, double z) {
        Checks.finite(what, x, y, z);
        values[at] = x;
        values[at + 1] = y;
        values[at + 2] = z;
        return holding(at);
    }

    private Frame setAngular(String what, AngularRate rate, Basis basis, double x, double y, double z) {
        if (!Checks.isParent(basis)) {
            return setVector(what, start(rate), x, y, z);
        }
        Checks.turnable(what, 0, x, y, z);
        FrameSingles.setFromParent(rate, values, x, y, z, values);
        return holding(start(rate));
    }

    private Frame setDerivative(String what, AngularRate rate, double w, double x, double y, double z) {
        Checks.turnable(what, w, x, y, z);
        FrameSingles.setFromQuaternionDerivative(rate, values, w, x, y, z, values);
        return holding(start(rate));
    }

    private static int start(AngularRate rate) {
        return rate == AngularRate.OMEGA ? OMEGA : ALPHA;
    }

    /** Raises the order to include the part that starts at the place given. */
    private Frame holding(int at) {
        order = Math.max(order, at >= ACCELERATION ? 2 : at >= VELOCITY ? 1 : 0);
        return this;
    }

    private double[] getPart(int at, int count, double[] out) {
        System.arraycopy(values, at, Checks.room(out, count), 0, count);
        return out;
    }

    private double[] inBasis(Basis basis, double[] local) {
        if (Checks.isParent(basis)) {
            FrameSingles.vectorToParent(values, local, local);
        }
        return local;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "Frame[", "]");
        for (int k = 0; k < order().frameWidth(); k++) {
            text.add(COLUMNS.get(k) + "=" + values[k]);
        }
        return text.toString();
    }
}
