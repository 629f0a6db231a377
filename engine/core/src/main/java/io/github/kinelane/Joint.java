package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.frame.Triples;
import io.github.kinelane.internal.robot.Model;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A joint between two links. It is immutable: each {@code with} method returns a changed copy. Those throw
 * {@link IllegalArgumentException} for a number that is not finite or a setting that the joint's type cannot have.
 */
public final class Joint {
    private final String name;
    private final JointType type;
    private final String parent;
    private final String child;

    // Written only while a copy is made.
    private Frame origin = new Frame();
    private Frame childOffset = new Frame();
    private Frame rest = new Frame();
    private double[] axis = {1, 0, 0};
    private double lower = Double.NEGATIVE_INFINITY;
    private double upper = Double.POSITIVE_INFINITY;
    private @Nullable String leader;
    private double multiplier = 1;
    private double offset;

    private double restPosition;
    private double armature;
    private double damping;
    private double effortLimit = Double.POSITIVE_INFINITY;

    private Joint(String name, JointType type, String parent, String child) {
        this.name = requireNonNull(name);
        this.type = requireNonNull(type);
        this.parent = requireNonNull(parent);
        this.child = requireNonNull(child);
    }

    /** A joint at the parent link's origin, with axis +X and no limits. */
    public static Joint of(String name, JointType type, String parentLink, String childLink) {
        return new Joint(name, type, parentLink, childLink);
    }

    private Joint copy() {
        Joint copy = new Joint(name, type, parent, child);
        copy.origin = origin;
        copy.childOffset = childOffset;
        copy.rest = rest;
        copy.restPosition = restPosition;
        copy.axis = axis;
        copy.lower = lower;
        copy.upper = upper;
        copy.leader = leader;
        copy.multiplier = multiplier;
        copy.offset = offset;
        copy.armature = armature;
        copy.damping = damping;
        copy.effortLimit = effortLimit;
        return copy;
    }

    /** With the pose of the joint's frame in the parent link when the joint is at zero. Rates are ignored. */
    public Joint withOrigin(Frame pose) {
        Joint copy = copy();
        copy.origin = poseOf(pose);
        return copy;
    }

    /** With the child link at a pose in the joint's frame, as standard DH rows need. By default the two coincide. */
    public Joint withChildOffset(Frame pose) {
        Joint copy = copy();
        copy.childOffset = poseOf(pose);
        return copy;
    }

    /**
     * With the position that this revolute or prismatic joint takes where a file gives it none. By default that is 0.
     */
    public Joint withRestPosition(double position) {
        if (!type.isScalar() || !Double.isFinite(position)) {
            throw new IllegalArgumentException(
                    "the " + type + " joint '" + name + "' cannot rest at the position " + position);
        }
        Joint copy = copy();
        copy.restPosition = position;
        return copy;
    }

    /**
     * With the state that this floating, planar or spherical joint has until it is set. By default that is the
     * identity.
     */
    public Joint withRest(Frame pose) {
        if (!type.isFrame()) {
            throw new IllegalArgumentException("joint '" + name + "' is " + type + ", so its state is no frame");
        }
        Joint copy = copy();
        copy.rest = poseOf(pose);
        checkState(copy.rest);
        return copy;
    }

    private static Frame poseOf(Frame frame) {
        return new Frame().set(frame.get(new double[Order.POSE.frameWidth()]));
    }

    /** With an axis of any length, in the joint's frame. */
    public Joint withAxis(double x, double y, double z) {
        Joint copy = copy();
        copy.axis = Checks.unitAxis("the axis of joint '" + name + "'", x, y, z);
        return copy;
    }

    /** With limits, which may be infinite. Inverse kinematics keeps to them; forward kinematics does not look. */
    public Joint withLimits(double lowest, double highest) {
        if (!(lowest <= highest) || lowest == Double.POSITIVE_INFINITY || highest == Double.NEGATIVE_INFINITY) {
            throw new IllegalArgumentException(
                    "joint '" + name + "' has no room between limits " + lowest + " and " + highest);
        }
        Joint copy = copy();
        copy.lower = lowest;
        copy.upper = highest;
        return copy;
    }

    /** With a position that is always {@code factor} times the leader's, plus {@code shift}. */
    public Joint withMimic(String leaderJoint, double factor, double shift) {
        if (!type.isScalar()) {
            throw new IllegalArgumentException("joint '" + name + "' is " + type + ", so it cannot mimic another");
        }
        Joint copy = copy();
        copy.leader = leaderJoint;
        copy.multiplier = Checks.finite("a mimic multiplier", factor);
        copy.offset = Checks.finite("a mimic offset", shift);
        return copy;
    }

    /**
     * With a rotor's inertia as the joint feels it, in kg m² or kg. It adds to the mass matrix's diagonal.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Joint withArmature(double inertia) {
        Joint copy = copy();
        copy.armature = notNegative("armature", inertia);
        return copy;
    }

    /**
     * With viscous friction: an effort of −damping × velocity.
     *
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Joint withDamping(double coefficient) {
        Joint copy = copy();
        copy.damping = notNegative("damping", coefficient);
        return copy;
    }

    /**
     * With the greatest torque or force that its motor gives, which may be infinite.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    public Joint withEffortLimit(double effort) {
        if (!(effort > 0)) {
            throw new IllegalArgumentException(
                    "the effort limit of joint '" + name + "' must be positive, not " + effort);
        }
        Joint copy = copy();
        copy.effortLimit = effort;
        return copy;
    }

    private double notNegative(String what, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(
                    "the " + what + " of joint '" + name + "' must be finite and not negative, but is " + value);
        }
        return value;
    }

    /** The rotor's inertia, or 0. */
    public double armature() {
        return armature;
    }

    /** The coefficient of viscous friction, or 0. */
    public double damping() {
        return damping;
    }

    /** The greatest torque or force of its motor, or +∞. */
    public double effortLimit() {
        return effortLimit;
    }

    /** The joint's name. */
    public String name() {
        return name;
    }

    /** How the joint moves. */
    public JointType type() {
        return type;
    }

    /** The link nearer the root. */
    public String parentLink() {
        return parent;
    }

    /** The link that the joint moves. */
    public String childLink() {
        return child;
    }

    /** A copy of the pose of the joint's frame in the parent link when the joint is at zero. */
    public Frame origin() {
        return new Frame().set(origin);
    }

    /** A copy of the child link's pose in the joint's frame. */
    public Frame childOffset() {
        return new Frame().set(childOffset);
    }

    /** A copy of the state that a frame-valued joint has until it is set. */
    public Frame rest() {
        return new Frame().set(rest);
    }

    /** The position that a scalar joint takes where a file gives it none, such as MuJoCo's {@code ref}. */
    public double restPosition() {
        return restPosition;
    }

    /** A copy of the unit axis. */
    public double[] axis() {
        return axis.clone();
    }

    /** The lower limit, or −∞. */
    public double lower() {
        return lower;
    }

    /** The upper limit, or +∞. */
    public double upper() {
        return upper;
    }

    /** The joint that this one mimics, if any. */
    public Optional<String> leader() {
        return Optional.ofNullable(leader);
    }

    /** The factor on the leader's position; 1 if there is no leader. */
    public double multiplier() {
        return multiplier;
    }

    /** What is added to the scaled position of the leader; 0 if there is no leader. */
    public double offset() {
        return offset;
    }

    Model.Mechanism mechanism(Model.Drive drive) {
        return new Model.Mechanism(
                name,
                type,
                parent,
                child,
                Pose.of(origin.values),
                Pose.of(childOffset.values),
                axis,
                lower,
                upper,
                drive);
    }

    /** Refuses a state that this frame-valued joint cannot take. */
    void checkState(Frame state) {
        for (int order = 0; order < 3 && type != JointType.FLOATING; order++) {
            double[] v = state.values;
            int linear = order == 0 ? 0 : order == 1 ? FrameLayout.VELOCITY : FrameLayout.ACCELERATION;
            int angular = order == 0 ? FrameLayout.ROTATION + 1 : linear + 3;
            double stray = type == JointType.SPHERICAL
                    ? Math.sqrt(Triples.dot(v, linear, v, linear))
                    : Math.max(Math.abs(Triples.dot(v, linear, axis, 0)), Triples.across(v, angular, axis));
            if (!(stray <= 1e-6)) {
                throw new IllegalArgumentException(
                        "joint '" + name + "' is " + type + ", but its state leaves its freedom by " + stray);
            }
        }
    }

    @Override
    public String toString() {
        return name + " (" + type + ", " + parent + " to " + child + ")";
    }
}
