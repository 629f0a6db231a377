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
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The state of a robot's joints in a formula, and the frames of its links, with the robot's constants folded in. */
public final class Joints extends Moving<Joints> {
    /** Right angles leave crumbs of this size in a quaternion, which would keep its zeros from folding away. */
    private static final double CRUMB = 4e-16;

    final Robot robot;

    /** The positions, velocities and accelerations, each in the order of the robot's inputs. */
    final List<List<Expr>> levels;

    /** The highest rate that the user set, which a pool that it is written to must hold. */
    final Order given;

    private final Map<String, MovingFrame> jointFrames;
    private final Map<String, MovingFrame> links = new HashMap<>();
    private final Map<String, LinkPose> poses = new HashMap<>();

    Joints(Robot robot, List<List<Expr>> levels, Order given, Map<String, MovingFrame> jointFrames) {
        this.robot = robot;
        this.levels = levels;
        this.given = given;
        this.jointFrames = jointFrames;
        links.put(robot.links().get(0), MovingFrame.IDENTITY);
        poses.put(robot.links().get(0), LinkPose.ROOT);
    }

    /** Joints at rest, with these positions for all of the robot's inputs. */
    public static Joints of(Robot robot, List<Scalar> positions) {
        List<Expr> rest = Collections.nCopies(robot.inputs().size(), Expr.ZERO);
        return new Joints(robot, List.of(rest, rest, rest), Order.POSE, Map.of()).withPositions(positions);
    }

    /** The position of one of the robot's inputs. */
    public Scalar position(String joint) {
        return get(Order.POSE, joint);
    }

    /** The same state with another position for one joint. */
    public Joints withPosition(String joint, Scalar position) {
        return with(Order.POSE, joint, position);
    }

    /** The positions of all of the robot's inputs, in their order. */
    public List<Scalar> positions() {
        return Scalar.wrap(levels.get(0));
    }

    /** The same state with other positions for all of the robot's inputs. */
    public Joints withPositions(List<Scalar> positions) {
        return with(Order.POSE, positions);
    }

    /** The velocities of all of the robot's inputs, in their order. */
    public List<Scalar> velocities() {
        return Scalar.wrap(levels.get(1));
    }

    /** The same state with other velocities for all of the robot's inputs. */
    public Joints withVelocities(List<Scalar> velocities) {
        return with(Order.VELOCITY, velocities);
    }

    /** The same state with other accelerations for all of the robot's inputs. */
    public Joints withAccelerations(List<Scalar> accelerations) {
        return with(Order.ACCELERATION, accelerations);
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
        Map<String, MovingFrame> more = new TreeMap<>(jointFrames);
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
            MovingFrame motion = motion(joint);
            MovingFrame moved = constant(joint.childOffset()).compose(motion);
            LinkPose pose = move(requireNonNull(poses.get(joint.parentLink())).then(joint.origin()), joint, motion)
                    .then(joint.childOffset());
            poses.put(joint.childLink(), pose);
            // The fixed turn comes first, since a joint's turn about one axis multiplies more cheaply than a general
            // one.
            links.put(
                    joint.childLink(),
                    moved.compose(constant(joint.origin()).compose(requireNonNull(links.get(joint.parentLink()))))
                            .withPosition(new Vec3(pose.position())));
        }
        return requireNonNull(links.get(name));
    }

    /** Where a point that is fixed in a link is, relative to the root link. */
    public Vec3 point(LinkPoint point) {
        link(point.link());
        return new Vec3(requireNonNull(poses.get(point.link())).toRoot(Vec3.of(point.x(), point.y(), point.z()).value));
    }

    private LinkPose move(LinkPose pose, Joint joint, MovingFrame motion) {
        return joint.type().isFrame() || joint.type() == JointType.FIXED || joint.type() == JointType.PRISMATIC
                ? pose.then(motion.position().value, Mat3.of(motion.rotation().value))
                : pose.turned(axis(joint).value, Complex.unsignedTurn(halfAngle(joint)));
    }

    private static Vec3 axis(Joint joint) {
        return Vec3.of(joint.axis()[0], joint.axis()[1], joint.axis()[2]);
    }

    private Expr halfAngle(Joint joint) {
        return driven(Order.POSE, joint).expr.times(0.5);
    }

    /** From the sine and cosine that the link's matrix has too. */
    private Quat turn(Joint joint) {
        Complex half = Complex.unsignedTurn(halfAngle(joint));
        Expr sign = Expr.node(Op.DROPPED_SIGN, halfAngle(joint));
        return new Quat(new io.github.kinelane.compiler.graph.Quat(
                half.re().times(sign), axis(joint).value.times(half.im().times(sign))));
    }

    /** The levels, and then the joint frames in the order of their names. */
    @Override
    List<Expr> lanes() {
        List<Expr> lanes = new ArrayList<>();
        levels.forEach(lanes::addAll);
        jointFrames.values().forEach(frame -> lanes.addAll(frame.lanes()));
        return lanes;
    }

    @Override
    int coordinates() {
        return robot.inputs().size();
    }

    @Override
    int freedoms() {
        return coordinates();
    }

    @Override
    Joints withLanes(List<Expr> lanes) {
        int at = 0;
        List<List<Expr>> others = new ArrayList<>();
        for (List<Expr> level : levels) {
            others.add(lanes.subList(at, at + level.size()));
            at += level.size();
        }
        Map<String, MovingFrame> frames = new TreeMap<>();
        for (Map.Entry<String, MovingFrame> frame : jointFrames.entrySet()) {
            frames.put(frame.getKey(), frame.getValue().withLanes(lanes.subList(at, lanes.size())));
            at += Order.ACCELERATION.frameWidth();
        }
        return new Joints(robot, others, given, frames);
    }

    private Scalar get(Order level, String joint) {
        return new Scalar(levels.get(level.derivatives()).get(robot.inputIndex(joint)));
    }

    private Joints with(Order level, String joint, Scalar value) {
        List<Scalar> values = new ArrayList<>(Scalar.wrap(levels.get(level.derivatives())));
        values.set(robot.inputIndex(joint), value);
        return with(level, values);
    }

    private Joints with(Order level, List<Scalar> values) {
        if (values.size() != robot.inputs().size()) {
            throw new IllegalArgumentException(
                    "the robot has " + robot.inputs().size() + " inputs, but there are " + values.size() + " values");
        }
        List<List<Expr>> changed = new ArrayList<>(levels);
        changed.set(level.derivatives(), Scalar.unwrap(values));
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
        Vec3 axis = axis(joint);
        Scalar position = driven(Order.POSE, joint);
        Vec3 velocity = axis.times(driven(Order.VELOCITY, joint));
        Vec3 acceleration = axis.times(driven(Order.ACCELERATION, joint));
        return joint.type() == JointType.PRISMATIC
                ? MovingFrame.IDENTITY
                        .withPosition(axis.times(position))
                        .withVelocity(velocity)
                        .withAcceleration(acceleration)
                : MovingFrame.of(Vec3.ZERO, turn(joint))
                        .withAngularVelocity(Basis.LOCAL, velocity)
                        .withAngularAcceleration(Basis.LOCAL, acceleration);
    }

    /** A joint's own value, or what it takes from the one that it mimics. */
    private Scalar driven(Order level, Joint joint) {
        return joint.leader()
                .map(leader -> new Scalar(driven(level, find(leader))
                        .expr
                        .times(joint.multiplier())
                        .plus(level == Order.POSE ? joint.offset() : 0)))
                .orElseGet(() -> get(level, joint.name()));
    }
}
