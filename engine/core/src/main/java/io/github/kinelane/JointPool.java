package io.github.kinelane;

import io.github.kinelane.internal.kernel.Lanes;
import java.util.Objects;

/**
 * The states of a robot's {@link Robot#inputs} for many instances. An item holds every position, then every velocity,
 * then every acceleration, as far as the pool's order goes.
 */
public final class JointPool extends Pool {
    private final int joints;

    JointPool(int joints, int size, Order order, Precision precision) {
        super(
                Lanes.allocate(checkSize(size), joints * (order.ordinal() + 1), precision == Precision.FLOAT),
                size,
                joints * (order.ordinal() + 1),
                order,
                precision);
        this.joints = joints;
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
        return lanes.get(lane(Order.POSE, joint), Objects.checkIndex(index, size()));
    }

    private void setNumber(int index, int lane, double value) {
        checkNumber(value, Objects.checkIndex(index, size()));
        lanes.set(lane, index, value);
    }

    private int lane(Order derivative, int joint) {
        checkHolds("the joint pool", derivative);
        return derivative.ordinal() * joints + Objects.checkIndex(joint, joints);
    }

    @Override
    boolean isConstrained() {
        return false;
    }
}
