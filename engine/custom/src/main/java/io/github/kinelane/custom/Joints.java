package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.compiler.graph.Expr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The state of a robot's joints in a formula, and the frames of its links, with the robot's constants folded in. */
public final class Joints {
    /** Right angles leave crumbs of this size in a quaternion, which would keep its zeros from folding away. */
    private static final double CRUMB = 4e-16;

    final Robot robot;

    /** The positions, velocities and accelerations, each in the order of the robot's inputs. */
    final List<List<Expr>> levels;

    /** The highest rate that the user set, which a pool that it is written to must hold. */
    final Order given;

    private final Map<String, MovingFrame> jointFrames;
    private final Map<String, MovingFrame> links = new HashMap<>();

    Joints(Robot robot, List<List<Expr>> levels, Order given, Map<String, MovingFrame> jointFrames) {
        this.robot = robot;
        this.levels = levels;
        this.given = given;
        this.jointFrames = jointFrames;
        links.put(robot.links().get(0), MovingFrame.IDENTITY);
    }

    /** The position of one of the robot's inputs. */
    public Scalar position(String joint) {
        return get(Order.POSE, joint);
    }

    /** The same state with another position for one joint. */
    public Joints withPosition(String joint, Scalar position) {
        return with(Order.POSE, joint, position);
    }

    /** The velocity of one of the robot's inputs. */
    public Scalar velocity(String joint) {
        return get(Order.VELOCITY, joint);
    }

    /** The same state with another velocity for one joint. */
    public Joints withVelocity(String joint, Scalar velocity) {
        return with(Order.VELOCITY, joint, velocity);
    }

    /** The acceleration of one of the robot's inputs. */
    public Scalar acceleration(String joint) {
        return get(Order.ACCELERATION, joint);
    }

    /** The same state with another acceleration for one joint. */
    public Joints withAcceleration(String joint, Scalar acceleration) {
        return with(Order.ACCELERATION, joint, acceleration);
    }

    /** The same state with a floating, planar or spherical joint's frame, which is not checked against its freedom. */
    public Joints withJointFrame(String joint, MovingFrame state) {
        if (!find(joint).type().isFrame()) {
            throw new IllegalArgumentException(
                    "joint '" + joint + "' is " + find(joint).type() + ", so its state is no frame");
        }
        Map<String, MovingFrame> more = new HashMap<>(jointFrames);
        more.put(joint, requireNonNull(state));
        return new Joints(robot, levels, given, more);
    }

    /** A link's frame relative to the root link. */
    public MovingFrame link(String name) {
        Deque<Joint> below = new ArrayDeque<>();
        for (String link = name;
                !links.containsKey(link);
                link = below.element().parentLink()) {
            below.push(above(link));
        }
        for (Joint joint : below) {
            MovingFrame moved = constant(joint.childOffset()).compose(motion(joint));
            // The fixed turn comes first, since a joint's turn about one axis multiplies more cheaply than a general
            // one.
            links.put(
                    joint.childLink(),
                    moved.compose(constant(joint.origin()).compose(requireNonNull(links.get(joint.parentLink())))));
        }
        return requireNonNull(links.get(name));
    }

    /** Where a point that is fixed in a link is, relative to the root link. */
    public Vec3 point(LinkPoint point) {
        return link(point.link()).toParent(Vec3.of(point.x(), point.y(), point.z()));
    }

    private Scalar get(Order level, String joint) {
        return new Scalar(levels.get(level.ordinal()).get(robot.inputIndex(joint)));
    }

    private Joints with(Order level, String joint, Scalar value) {
        List<Expr> values = new ArrayList<>(levels.get(level.ordinal()));
        values.set(robot.inputIndex(joint), value.expr);
        List<List<Expr>> changed = new ArrayList<>(levels);
        changed.set(level.ordinal(), values);
        return new Joints(robot, changed, given.max(level), jointFrames);
    }

    private Joint find(String name) {
        return robot.joints().stream()
                .filter(joint -> joint.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the robot has no joint '" + name + "'"));
    }

    private Joint above(String link) {
        return robot.joints().stream()
                .filter(joint -> joint.childLink().equals(link))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the robot has no link '" + link + "'; it has "
                        + robot.links().stream().limit(30).toList()));
    }

    private static MovingFrame constant(Frame pose) {
        double[] numbers = pose.get(new double[Order.ACCELERATION.frameWidth()]);
        Arrays.setAll(numbers, k -> k >= 3 && Math.abs(numbers[k]) < CRUMB ? 0 : numbers[k]);
        return MovingFrame.of(new Frame().set(numbers));
    }

    private MovingFrame motion(Joint joint) {
        if (joint.type().isFrame()) {
            MovingFrame state = jointFrames.get(joint.name());
            if (state == null) {
                throw new IllegalArgumentException(
                        "joint '" + joint.name() + "' is " + joint.type() + "; give its state with withJointFrame");
            }
            return state;
        }
        if (joint.type() == JointType.FIXED) {
            return MovingFrame.IDENTITY;
        }
        Vec3 axis = Vec3.of(joint.axis()[0], joint.axis()[1], joint.axis()[2]);
        Scalar position = driven(Order.POSE, joint);
        Vec3 velocity = axis.times(driven(Order.VELOCITY, joint));
        Vec3 acceleration = axis.times(driven(Order.ACCELERATION, joint));
        return joint.type() == JointType.PRISMATIC
                ? MovingFrame.IDENTITY
                        .withPosition(axis.times(position))
                        .withVelocity(velocity)
                        .withAcceleration(acceleration)
                : MovingFrame.of(Vec3.ZERO, Quat.turn(axis, position))
                        .withAngularVelocity(Basis.LOCAL, velocity)
                        .withAngularAcceleration(Basis.LOCAL, acceleration);
    }

    /** A joint's own value, or what it takes from the one that it mimics. */
    private Scalar driven(Order level, Joint joint) {
        return joint.leader()
                .map(leader -> driven(level, find(leader))
                        .times(joint.multiplier())
                        .plus(level == Order.POSE ? joint.offset() : 0))
                .orElseGet(() -> get(level, joint.name()));
    }
}
