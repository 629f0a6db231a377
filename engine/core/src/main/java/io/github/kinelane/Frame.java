package io.github.kinelane;

import io.github.kinelane.internal.generated.Singles;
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
 */
public final class Frame implements Frames {
    static final int ROTATION = 3;
    static final int VELOCITY = 7;
    static final int OMEGA = 10;
    static final int ACCELERATION = 13;
    static final int ALPHA = 16;
    static final int WIDTH = 19;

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
        System.arraycopy(other.values, 0, values, 0, (order | other.order) == 0 ? VELOCITY : WIDTH);
        order = other.order;
        return this;
    }

    /** Takes 7, 13 or 19 numbers in the order of {@link #COLUMNS}. Missing rates become zero. */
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

    /** Takes the order given, and zeroes the rates beyond it. */
    Frame truncate(Order kept) {
        if (order > kept.ordinal()) {
            Arrays.fill(values, kept.frameWidth(), WIDTH, 0);
        }
        order = kept.ordinal();
        return this;
    }

    /** Sets the origin's position in the parent. */
    public Frame setPosition(double x, double y, double z) {
        return setVector("a position", 0, Basis.LOCAL, x, y, z);
    }

    /** The origin's position in the parent. */
    public double[] getPosition(double[] out) {
        return getPart(0, 3, out);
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
        double length = Checks.nonZeroLength("an axis", 0, x, y, z);
        double[] turn = scratch(x / length, y / length, z / length, Checks.finite("an angle", angle));
        Singles.fromAxisAngle(turn, turn);
        return setQuaternionWxyz(turn[0], turn[1], turn[2], turn[3]);
    }

    /** Sets the origin's velocity, in the parent's basis. */
    public Frame setVelocity(double x, double y, double z) {
        return setVector("a velocity", VELOCITY, Basis.LOCAL, x, y, z);
    }

    /** The origin's velocity, in the parent's basis. */
    public double[] getVelocity(double[] out) {
        return getPart(VELOCITY, 3, out);
    }

    /** Sets the origin's classical acceleration r̈, in the parent's basis. */
    public Frame setAcceleration(double x, double y, double z) {
        return setVector("an acceleration", ACCELERATION, Basis.LOCAL, x, y, z);
    }

    /** The origin's classical acceleration r̈, in the parent's basis. */
    public double[] getAcceleration(double[] out) {
        return getPart(ACCELERATION, 3, out);
    }

    /** Sets ω. For the parent's basis, set the rotation first. */
    public Frame setAngularVelocity(Basis basis, double x, double y, double z) {
        return setVector("an angular velocity", OMEGA, basis, x, y, z);
    }

    /** ω in the basis given. */
    public double[] getAngularVelocity(Basis basis, double[] out) {
        return inBasis(basis, getPart(OMEGA, 3, out));
    }

    /** Sets α. For the parent's basis, set the rotation first. */
    public Frame setAngularAcceleration(Basis basis, double x, double y, double z) {
        return setVector("an angular acceleration", ALPHA, basis, x, y, z);
    }

    /** α in the basis given. */
    public double[] getAngularAcceleration(Basis basis, double[] out) {
        return inBasis(basis, getPart(ALPHA, 3, out));
    }

    /** Sets ω from q̇ at the current rotation. */
    public Frame setQuaternionRateWxyz(double w, double x, double y, double z) {
        return setDerivative("a quaternion rate", OMEGA, w, x, y, z);
    }

    /** The quaternion's first derivative q̇. */
    public double[] getQuaternionRateWxyz(double[] out) {
        Singles.quaternionRate(values, Checks.room(out, 4));
        return out;
    }

    /** Sets α from q̈ at the current rotation. */
    public Frame setQuaternionAccelerationWxyz(double w, double x, double y, double z) {
        return setDerivative("a quaternion acceleration", ALPHA, w, x, y, z);
    }

    /** The quaternion's second derivative q̈. */
    public double[] getQuaternionAccelerationWxyz(double[] out) {
        Singles.quaternionAcceleration(values, Checks.room(out, 4));
        return out;
    }

    /** Sets the pose from a 4×4 homogeneous matrix, whose rotation is made orthonormal. The rates stay as they are. */
    public Frame setMatrixRowMajor(double[] matrix) {
        Matrices.toPose(Checks.room(matrix, 16), 0, values);
        return this;
    }

    /** The pose as a 4×4 homogeneous matrix. */
    public double[] getMatrixRowMajor(double[] out) {
        Matrices.fromPose(values, Checks.room(out, 16), 0);
        return out;
    }

    /** Becomes this ≻ parent: the same motion, seen from the parent's parent. */
    public Frame compose(Frame parent) {
        return setComposed(this, parent);
    }

    /** Becomes child ≻ parent, without the copy that {@code set(child).compose(parent)} makes. */
    public Frame setComposed(Frame child, Frame parent) {
        if ((order | child.order | parent.order) == 0) {
            Singles.compose0(child.values, parent.values, values);
        } else {
            Singles.compose1(child.values, parent.values, values);
            order = (child.order | parent.order) == 0 ? 0 : 2;
        }
        return this;
    }

    /** Becomes this ≻ observer⁻¹: the same motion, seen from a frame with the same parent. */
    public Frame relative(Frame observer) {
        if (moves(observer)) {
            Singles.relative1(values, observer.values, values);
        } else {
            Singles.relative0(values, observer.values, values);
        }

        return this;
    }

    /** Becomes this⁻¹ ≻ whole: the parent X for which this ≻ X = whole. */
    public Frame inverseCompose(Frame whole) {
        if (moves(whole)) {
            Singles.inverseCompose1(values, whole.values, values);
        } else {
            Singles.inverseCompose0(values, whole.values, values);
        }

        return this;
    }

    /** Becomes this⁻¹: the parent, seen from this frame. */
    public Frame invert() {
        if (moves(this)) {
            Singles.invert1(values, values);
        } else {
            Singles.invert0(values, values);
        }

        return this;
    }

    /** Moves in the parent's basis by the position, velocity and acceleration of {@code offset}. */
    public Frame translate(Frame offset) {
        moves(offset);
        Singles.translate(values, offset.values, values);
        return this;
    }

    /** Turns about the parent's origin by the rotation, ω and α of {@code turn}. */
    public Frame rotate(Frame turn) {
        moves(turn);
        Singles.rotate(values, turn.values, values);
        return this;
    }

    /** Restores the quaternion's unit length, which long runs of products wear away. */
    public Frame normalise() {
        Singles.normalise(values, values);
        return this;
    }

    /** Moves a fraction of the way to the pose of {@code end}, and comes to rest. Hermite paths take one second. */
    public Frame interpolate(Interpolation method, Frame end, double fraction) {
        double[] time = scratch(Checks.finite("a fraction", fraction), 0, 0, 0);
        switch (method) {
            case LINEAR -> Singles.interpolate0(values, end.values, time, values);
            case SCREW -> Singles.interpolate1(values, end.values, time, values);
            case HERMITE -> Singles.interpolate2(values, end.values, time, values);
        }
        return truncate(Order.POSE);
    }

    /**
     * Finds the instantaneous screw axis, in the parent: its point nearest this frame's origin, and its unit direction.
     * Returns the pitch in metres a radian. A pure translation has infinite pitch, along its velocity through the
     * origin; a frame at rest has zero pitch and direction.
     */
    public double getScrewAxis(double[] point, double[] direction) {
        double[] pitch = Scratch.current().item;
        Singles.screwAxis(values, Checks.room(point, 3), Checks.room(direction, 3), pitch);
        return pitch[0];
    }

    /** Moves a local point of 3, 6 or 9 numbers (position, velocity, acceleration) to the parent; may be in place. */
    public double[] pointToParent(double[] point, double[] out) {
        switch (pointOrder(point, out)) {
            case 0 -> Singles.toParent0(values, point, out);
            case 1 -> Singles.toParent1(values, point, out);
            default -> Singles.toParent2(values, point, out);
        }
        return out;
    }

    /** The reverse of {@link #pointToParent}. */
    public double[] pointToLocal(double[] point, double[] out) {
        switch (pointOrder(point, out)) {
            case 0 -> Singles.toLocal0(values, point, out);
            case 1 -> Singles.toLocal1(values, point, out);
            default -> Singles.toLocal2(values, point, out);
        }
        return out;
    }

    /** Turns a local direction of 3 numbers into the parent's basis; may be in place. */
    public double[] directionToParent(double[] direction, double[] out) {
        Checks.finite("a direction", direction, 3);
        Singles.vectorToParent(values, direction, Checks.room(out, 3));
        return out;
    }

    /** The reverse of {@link #directionToParent}. */
    public double[] directionToLocal(double[] direction, double[] out) {
        Checks.finite("a direction", direction, 3);
        Singles.vectorToLocal(values, direction, Checks.room(out, 3));
        return out;
    }

    private static int pointOrder(double[] point, double[] out) {
        if (point.length != 3 && point.length != 6 && point.length != 9) {
            throw new IllegalArgumentException("a point has 3, 6 or 9 numbers, not " + point.length);
        }
        Checks.finite("a point", point, point.length);
        Checks.room(out, point.length);
        return point.length / 3 - 1;
    }

    /** Whether either frame has rates. The result then has all of them, since velocities alone give accelerations. */
    private boolean moves(Frame other) {
        if ((order | other.order) == 0) {
            return false;
        }
        order = 2;
        return true;
    }

    private Frame setVector(String what, int at, Basis basis, double x, double y, double z) {
        Checks.finite(what, x, y, z);
        if (basis == Basis.PARENT) {
            double[] vector = scratch(x, y, z, 0);
            Singles.vectorToLocal(values, vector, vector);
            return setVector(what, at, Basis.LOCAL, vector[0], vector[1], vector[2]);
        }
        values[at] = x;
        values[at + 1] = y;
        values[at + 2] = z;
        order = Math.max(order, at >= ACCELERATION ? 2 : at >= VELOCITY ? 1 : 0);
        return this;
    }

    private Frame setDerivative(String what, int at, double w, double x, double y, double z) {
        double[] rate = scratch(w, x, y, z);
        Checks.finite(what, rate, 4);
        Singles.fromQuaternionDerivative(values, rate, rate);
        return setVector(what, at, Basis.LOCAL, rate[0], rate[1], rate[2]);
    }

    private static double[] scratch(double a, double b, double c, double d) {
        double[] item = Scratch.current().item;
        item[0] = a;
        item[1] = b;
        item[2] = c;
        item[3] = d;
        return item;
    }

    private double[] getPart(int at, int count, double[] out) {
        System.arraycopy(values, at, Checks.room(out, count), 0, count);
        return out;
    }

    private double[] inBasis(Basis basis, double[] local) {
        if (basis == Basis.PARENT) {
            Singles.vectorToParent(values, local, local);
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
