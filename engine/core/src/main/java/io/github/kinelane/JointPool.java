package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.PoolExchange;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The states of a robot's {@link Robot#inputs} for many instances. An item holds every position, then every velocity,
 * then every acceleration, as far as the pool's order goes.
 *
 * <p>Joints are addressed by {@link Robot#inputIndex}. A rate that the pool's order lacks raises
 * {@link IllegalArgumentException}, and a bad index {@link IndexOutOfBoundsException}.
 */
public final class JointPool extends Pool {
    final int joints;

    private final @Nullable JointPool[] parts = new JointPool[Order.values().length];

    private final Map<String, FramePool> frames;

    private JointPool(int joints, Lanes lanes, Order order, Map<String, FramePool> frames) {
        super(new PoolExchange(lanes, joints * (order.derivatives() + 1), null), order, null);
        this.joints = joints;
        this.frames = frames;
    }

    /**
     * States of a robot that are all zero, with its floating, planar and spherical joints at their {@link Joint#rest}.
     */
    public static JointPool allocate(Robot robot, int size, Order order, Precision precision) {
        Map<String, FramePool> frames = new HashMap<>();
        for (Joint joint : robot.joints()) {
            if (joint.type().isFrame()) {
                FramePool states = FramePool.allocate(size, order, precision);
                states.fill(joint.rest());
                frames.put(joint.name(), states);
            }
        }
        int joints = robot.inputs().size();
        Lanes lanes = Lanes.allocate(checkSize(size), joints * (order.derivatives() + 1), precision.isFloat());
        return new JointPool(joints, lanes, order, Map.copyOf(frames));
    }

    /** Positions alone, with no joint frames. */
    static JointPool ofPositions(int joints, int size) {
        return new JointPool(joints, Lanes.allocate(checkSize(size), joints, false), Order.POSE, Map.of());
    }

    /**
     * The names of the floating, planar and spherical joints whose states it has. The pools of an {@link IkBatch} have
     * none.
     */
    public Set<String> frameJoints() {
        return frames.keySet();
    }

    /**
     * The states of a floating, planar or spherical joint: the motion of its frame relative to its origin. Forward
     * kinematics and formulas take them along with this pool, but its copies do not, so copy them by themselves.
     * Nothing checks that they keep to the joint's freedom.
     *
     * @throws IllegalArgumentException if the robot has no such joint
     */
    public FramePool frames(String joint) {
        FramePool states = frames.get(joint);
        if (states == null) {
            throw new IllegalArgumentException("there is no floating, planar or spherical joint '" + joint + "'");
        }
        return states;
    }

    /** A view of the positions alone. */
    public JointPool positions() {
        return part(Order.POSE);
    }

    /** A view of the velocities alone, as a pool with one number a joint. */
    public JointPool velocities() {
        return part(Order.VELOCITY);
    }

    /** A view of the accelerations alone, as a pool with one number a joint. */
    public JointPool accelerations() {
        return part(Order.ACCELERATION);
    }

    private JointPool part(Order derivative) {
        checkHolds("the joint pool", derivative);
        JointPool view = parts[derivative.derivatives()];
        if (view == null) {
            view = new JointPool(joints, lanes.from(derivative.derivatives() * joints), Order.POSE, frames);
            parts[derivative.derivatives()] = view;
        }
        return view;
    }

    /** Sets one joint's position, in radians or metres. */
    public void setPosition(int index, int joint, double position) {
        setNumber(index, lane(Order.POSE, joint), position);
    }

    /** Sets one joint's velocity. */
    public void setVelocity(int index, int joint, double velocity) {
        setNumber(index, lane(Order.VELOCITY, joint), velocity);
    }

    /** Sets one joint's acceleration. */
    public void setAcceleration(int index, int joint, double acceleration) {
        setNumber(index, lane(Order.ACCELERATION, joint), acceleration);
    }

    /** One joint's position. */
    public double getPosition(int index, int joint) {
        return getNumber(index, lane(Order.POSE, joint));
    }

    /** One joint's velocity. */
    public double getVelocity(int index, int joint) {
        return getNumber(index, lane(Order.VELOCITY, joint));
    }

    /** One joint's acceleration. */
    public double getAcceleration(int index, int joint) {
        return getNumber(index, lane(Order.ACCELERATION, joint));
    }

    private double getNumber(int index, int lane) {
        return lanes.get(lane, Objects.checkIndex(index, size()));
    }

    private void setNumber(int index, int lane, double value) {
        Checks.storable(value, Objects.checkIndex(index, size()), floats());
        lanes.set(lane, index, value);
    }

    private int lane(Order derivative, int joint) {
        checkHolds("the joint pool", derivative);
        return derivative.derivatives() * joints + Objects.checkIndex(joint, joints);
    }

    @Override
    String kind() {
        return "states of " + joints + " joints";
    }

    @Override
    boolean isOfKind(Pool other) {
        return other instanceof JointPool pool && pool.joints == joints;
    }
}
