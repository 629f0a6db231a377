package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.PoolExchange;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The states of a robot's {@link Robot#inputs} for many instances. An item holds every position, then every velocity,
 * then every acceleration, as far as the pool's order goes.
 */
public final class JointPool extends Pool {
    final int joints;

    private final @Nullable JointPool[] parts = new JointPool[Order.values().length];

    JointPool(int joints, int size, Order order, Precision precision) {
        this(joints, Lanes.allocate(checkSize(size), joints * (order.derivatives() + 1), precision.isFloat()), order);
    }

    private JointPool(int joints, Lanes lanes, Order order) {
        super(new PoolExchange(lanes, joints * (order.derivatives() + 1), null), order, null);
        this.joints = joints;
    }

    /** States of a robot that are all zero, to save a batch's in or to step apart from it. */
    public static JointPool allocate(Robot robot, int size, Order order, Precision precision) {
        return new JointPool(robot.inputs().size(), size, order, precision);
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
            view = new JointPool(joints, lanes.from(derivative.derivatives() * joints), Order.POSE);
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
