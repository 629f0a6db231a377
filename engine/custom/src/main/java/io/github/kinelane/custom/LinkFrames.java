package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.compiler.graph.Complex;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.formulas.dynamics.MatrixPose;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Forward kinematics for one state of the joints. Each link is worked out when it is first wanted. */
final class LinkFrames {
    /**
     * Right angles leave rounding errors of this size in a quaternion, which would keep its zeros from folding away.
     */
    private static final double ROUNDING = 4e-16;

    private final Joints joints;
    private final Robot robot;
    private final Map<String, MovingFrame> links = new HashMap<>();

    /** Positions come from these, since a point on a link needs the link's matrix anyway. */
    private final Map<String, MatrixPose> poses = new HashMap<>();

    LinkFrames(Joints joints) {
        this.joints = joints;
        robot = joints.robot;
        links.put(robot.links().get(0), MovingFrame.IDENTITY);
        poses.put(robot.links().get(0), MatrixPose.IDENTITY);
    }

    MovingFrame link(String name) {
        Deque<Joint> below = new ArrayDeque<>();
        for (String link = name;
                !links.containsKey(link);
                link = below.element().parentLink()) {
            below.push(above(link));
        }
        for (Joint joint : below) {
            MovingFrame motion = motion(joint);
            MovingFrame moved = constant(joint.childOffset()).compose(motion);
            MatrixPose placed = requireNonNull(poses.get(joint.parentLink())).then(joints.build.originPose(joint));
            MatrixPose pose = move(placed, joint, motion).then(Build.pose(joint.childOffset()));
            poses.put(joint.childLink(), pose);
            // The fixed turn comes first, since a turn about one axis multiplies more cheaply than a general one.
            MovingFrame origin = Objects.requireNonNullElse(joints.build.origin(joint), constant(joint.origin()));
            links.put(
                    joint.childLink(),
                    moved.compose(origin.compose(requireNonNull(links.get(joint.parentLink()))))
                            .withPosition(new Vec3(pose.position())));
        }
        return requireNonNull(links.get(name));
    }

    Vec3 point(LinkPoint point) {
        link(point.link());
        return new Vec3(requireNonNull(poses.get(point.link())).toParent(Build.place(point).value));
    }

    private MatrixPose move(MatrixPose pose, Joint joint, MovingFrame motion) {
        return joint.type() == JointType.REVOLUTE
                ? pose.turned(Build.constant(joint.axis()).value, Complex.unsignedTurn(halfAngle(joint)))
                : pose.then(Build.pose(motion));
    }

    private Expr halfAngle(Joint joint) {
        return joints.driven(Order.POSE, joint).expr.times(0.5);
    }

    /** From the sine and cosine that the link's matrix has too. */
    private Quat turn(Joint joint) {
        Complex half = Complex.unsignedTurn(halfAngle(joint));
        Expr sign = Expr.node(Op.DROPPED_SIGN, halfAngle(joint));
        return new Quat(new io.github.kinelane.compiler.graph.Quat(
                half.re().times(sign),
                Build.constant(joint.axis()).value.times(half.im().times(sign))));
    }

    private Joint above(String link) {
        return robot.joints().stream()
                .filter(joint -> joint.childLink().equals(link))
                .findFirst()
                .orElseThrow(() -> noLink(robot, link));
    }

    static IllegalArgumentException noLink(Robot robot, String link) {
        return new IllegalArgumentException("the robot has no link '" + link + "'; it has "
                + robot.links().stream().limit(30).toList());
    }

    private static MovingFrame constant(Frame pose) {
        double[] numbers = pose.get(new double[Order.ACCELERATION.frameWidth()]);
        Arrays.setAll(numbers, k -> k >= 3 && Math.abs(numbers[k]) < ROUNDING ? 0 : numbers[k]);
        return MovingFrame.of(new Frame().set(numbers));
    }

    private MovingFrame motion(Joint joint) {
        if (joint.type().isFrame()) {
            return joints.jointFrame(joint.name());
        }
        if (joint.type() == JointType.FIXED) {
            return MovingFrame.IDENTITY;
        }
        Vec3 axis = Build.constant(joint.axis());
        Scalar position = joints.driven(Order.POSE, joint);
        Vec3 velocity = axis.times(joints.driven(Order.VELOCITY, joint));
        Vec3 acceleration = axis.times(joints.driven(Order.ACCELERATION, joint));
        return joint.type() == JointType.PRISMATIC
                ? MovingFrame.IDENTITY
                        .withPosition(axis.times(position))
                        .withVelocity(velocity)
                        .withAcceleration(acceleration)
                : MovingFrame.of(Vec3.ZERO, turn(joint))
                        .withAngularVelocity(Basis.LOCAL, velocity)
                        .withAngularAcceleration(Basis.LOCAL, acceleration);
    }
}
