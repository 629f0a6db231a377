package io.github.kinelane;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What forward kinematics starts from: the joints, the frame-valued joints by name, and the base if it moves. */
record RobotState(
        Robot robot,
        JointPool joints,
        Map<String, FramePool> jointFrames,
        @Nullable FramePool base) {
    static RobotState allocate(Robot robot, int size, Order order, Precision precision, boolean movingBase) {
        Map<String, FramePool> frames = new HashMap<>();
        for (Joint joint : robot.joints()) {
            if (joint.type().isFrame()) {
                frames.put(joint.name(), FramePool.allocate(size, order, precision));
            }
        }
        JointPool joints = new JointPool(robot.inputs().size(), size, order, precision);
        return new RobotState(robot, joints, frames, movingBase ? FramePool.allocate(size, order, precision) : null);
    }

    FramePool jointFrame(String joint) {
        FramePool frames = jointFrames.get(joint);
        if (frames == null) {
            throw new IllegalArgumentException("there is no floating, planar or spherical joint '" + joint + "'");
        }
        return frames;
    }
}
