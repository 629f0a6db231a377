package io.github.kinelane.internal.robot;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Order;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What forward kinematics starts from: the inputs' states up to an order, the frame-valued joints by name, and the base
 * if it moves.
 */
public record RobotState(
        Model model,
        Lanes joints,
        Order order,
        Map<String, Lanes> jointFrames,
        @Nullable Lanes base) {
    /** Positions alone, of a robot on a fixed base whose frame-valued joints are never asked for. */
    public static RobotState ofPositions(Model model, Lanes positions) {
        return new RobotState(model, positions, Order.POSE, Map.of(), null);
    }

    /** The lane of one derivative of an input joint, or zeros if that is not held. */
    Lanes joint(Order derivative, int input) {
        return order.includes(derivative)
                ? joints.from(derivative.derivatives() * model.inputs().size() + input)
                : Lanes.zeros(joints.floats);
    }

    Lanes jointFrame(String joint) {
        return requireNonNull(jointFrames.get(joint));
    }

    /** Zeroed lanes of the same size and precision. */
    Lanes allocate(int width) {
        return Lanes.allocate(joints.size, width, joints.floats);
    }
}
