package io.github.kinelane.spark;

import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Robot;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A robot in a form that can be sent to executors. */
record PortableRobot(List<String> links, List<PortableJoint> parts) implements Serializable {
    /** {@code numbers} holds the limits, then the mimic's multiplier and offset. */
    record PortableJoint(
            String name,
            JointType type,
            String parent,
            String child,
            double[] origin,
            double[] childOffset,
            double[] axis,
            @Nullable String leader,
            double[] numbers)
            implements Serializable {
        Joint restore() {
            Joint joint = Joint.of(name, type, parent, child)
                    .withOrigin(new Frame().set(origin))
                    .withChildOffset(new Frame().set(childOffset))
                    .withAxis(axis[0], axis[1], axis[2])
                    .withLimits(numbers[0], numbers[1]);
            return leader == null ? joint : joint.withMimic(leader, numbers[2], numbers[3]);
        }
    }

    /** The inputs come first, so that they keep their order. */
    static PortableRobot of(Robot robot) {
        return new PortableRobot(
                robot.links(),
                Stream.concat(robot.inputs().stream(), robot.joints().stream())
                        .distinct()
                        .map(joint -> new PortableJoint(
                                joint.name(),
                                joint.type(),
                                joint.parentLink(),
                                joint.childLink(),
                                joint.origin().get(new double[7]),
                                joint.childOffset().get(new double[7]),
                                joint.axis(),
                                joint.leader().orElse(null),
                                new double[] {joint.lower(), joint.upper(), joint.multiplier(), joint.offset()}))
                        .toList());
    }

    Robot restore() {
        return Robot.of("", links, parts.stream().map(PortableJoint::restore).toList());
    }
}
