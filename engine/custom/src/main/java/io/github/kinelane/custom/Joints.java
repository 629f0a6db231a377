package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Basis;
import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.formulas.dynamics.BodyMotion;
import io.github.kinelane.formulas.dynamics.BodyTree;
import io.github.kinelane.formulas.dynamics.MassMatrix;
import io.github.kinelane.formulas.dynamics.MatrixPose;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a robot's joints in a formula, with its kinematics and dynamics. The robot's constants are folded in.
 *
 * <p>The <b>coordinates</b> are the robot's {@linkplain Robot#inputs inputs}, and then the freedoms of each joint whose
 * state is a frame, in the order of {@link Robot#joints}. A floating joint slides along its origin's three axes, and
 * then turns about its own. A spherical one only turns. A planar one slides in two directions, which are x and y if its
 * axis is z, and then turns.
 *
 * <p>Methods throw {@link IllegalArgumentException} for a name that the robot lacks, or a list of the wrong length.
 * Those that need masses also throw it if a link that moves has an {@linkplain io.github.kinelane.LinkMass#unknown
 * unknown} one.
 */
public final class Joints extends Moving<Joints> {
    private static final int FRAME_FREEDOMS = 6;

    final Robot robot;
    final Build build;

    /** The positions, velocities and accelerations, each in the order of the robot's inputs. */
    final List<List<Expr>> levels;

    /** The highest rate that the user set, which a pool that it is written to must hold. */
    final Order given;

    /** In the order of their names. */
    final Map<String, MovingFrame> jointFrames;

    private @Nullable LinkFrames linkFrames;
    private @Nullable Linkage linkage;
    private @Nullable Dynamics dynamics;

    Joints(Build build, List<List<Expr>> levels, Order given, Map<String, MovingFrame> jointFrames) {
        robot = build.robot();
        this.build = build;
        this.levels = levels;
        this.given = given;
        this.jointFrames = jointFrames;
    }

    /** Joints at rest, with these positions for all of the robot's inputs. */
    public static Joints of(Robot robot, List<Scalar> positions) {
        List<Expr> rest = Collections.nCopies(robot.inputs().size(), Expr.ZERO);
        return new Joints(Build.of(robot), List.of(rest, rest, rest), Order.POSE, Map.of()).withPositions(positions);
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

    /** The accelerations of all of the robot's inputs, in their order. */
    public List<Scalar> accelerations() {
        return Scalar.wrap(levels.get(2));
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
        Map<String, MovingFrame> more = new TreeMap<>(jointFrames);
        more.put(checkFrameJoint(joint), requireNonNull(state));
        return new Joints(build, levels, given, more);
    }

    /**
     * The state of a floating, planar or spherical joint.
     *
     * @throws IllegalArgumentException also if the state came from {@link #of}, and this joint was given no frame
     */
    public MovingFrame jointFrame(String joint) {
        MovingFrame state = jointFrames.get(checkFrameJoint(joint));
        if (state == null) {
            throw new IllegalArgumentException(
                    "joint '" + joint + "' is " + robot.joint(joint).type() + "; give its state with withJointFrame");
        }
        return state;
    }

    private String checkFrameJoint(String joint) {
        if (!robot.joint(joint).type().isFrame()) {
            throw new IllegalArgumentException(
                    "joint '" + joint + "' is " + robot.joint(joint).type() + ", so its state is no frame");
        }
        return joint;
    }

    /**
     * The same state of a copy in which a joint, which may be fixed, has another {@linkplain Joint#origin origin}.
     * Rates are ignored.
     */
    public Joints withOrigin(String joint, MovingFrame origin) {
        return with(build.withOrigin(joint, origin));
    }

    /**
     * The same state of a copy in which a link has another mass. Its inertia grows in proportion.
     *
     * @throws IllegalArgumentException also if the robot's link has no mass, or this copy's has been changed already
     */
    public Joints withMass(String link, Scalar kilograms) {
        return with(build.withMass(link, kilograms.expr));
    }

    /** The same state of a copy that also carries a point mass. */
    public Joints withPayload(LinkPoint point, Scalar kilograms) {
        return with(build.withPayload(point, kilograms.expr));
    }

    /** A link's frame relative to the root link. */
    public MovingFrame link(String name) {
        return linkFrames().link(name);
    }

    /** Where a point that is fixed in a link is, relative to the root link. */
    public Vec3 point(LinkPoint point) {
        return linkFrames().point(point);
    }

    /**
     * The same with its velocity and acceleration. It shares its work with the dynamics, so a contact law should use
     * this.
     */
    public MovingPoint movingPoint(LinkPoint point) {
        Linkage.Seat seat = linkage().seat(point.link());
        BodyTree tree = linkage().tree;
        MatrixPose place =
                new MatrixPose(MatrixPose.IDENTITY.rotation(), seat.pose().toParent(Build.place(point).value));
        BodyMotion motion = tree.motions(linkage().rates(Order.ACCELERATION), Vec3.ZERO.value)
                .get(seat.body())
                .at(place);
        Row rates = Row.of(
                new Vec3(tree.pointToRoot(seat.body(), place.position())),
                new Vec3(tree.directionToRoot(seat.body(), motion.velocity())),
                new Vec3(tree.directionToRoot(seat.body(), motion.acceleration())));
        return MovingPoint.ofLanes(rates.lanes(), Order.POSE);
    }

    /**
     * Inverse dynamics: the efforts that this state's accelerations need, beside the loads. First comes each input's,
     * with those of its mimics geared back to it. Then each floating or planar joint has a force along its origin's
     * axes and a torque along its own, and each spherical joint such a torque, in the order of {@link Robot#joints}.
     */
    public Row efforts(Loads loads) {
        List<Expr> efforts = dynamics().efforts(loads, linkage().rates(Order.ACCELERATION));
        List<Expr> all = new ArrayList<>(efforts.subList(0, robot.inputs().size()));
        linkage().byFrameJoint(efforts).forEach((joint, sum) -> {
            all.addAll(
                    joint.type() == JointType.SPHERICAL
                            ? List.of()
                            : sum.linear().lanes());
            all.addAll(sum.angular().lanes());
        });
        return new Row(all);
    }

    /**
     * Forward dynamics: the same state with the accelerations that the loads give it. It can serve as the law of
     * {@link #rungeKutta}.
     *
     * @throws IllegalArgumentException also if a joint moves nothing that has mass
     */
    public Joints accelerated(Loads loads) {
        Joints state = withCoordinateAccelerations(dynamics().accelerations(loads, Expr.ZERO));
        return new Joints(build, state.levels, Order.ACCELERATION, state.jointFrames);
    }

    /**
     * The state dt seconds later, by the semi-implicit Euler scheme, which is of first order. Damping and servos are
     * taken at the step's end, so they are stable at any dt; forces from outside are taken at its start. Quaternions
     * keep their unit length.
     *
     * @throws IllegalArgumentException also if a joint moves nothing that has mass
     */
    public Joints step(Loads loads, Scalar dt) {
        Joints next = withCoordinateAccelerations(dynamics().accelerations(loads, dt.expr))
                .euler(dt);
        return new Joints(build, next.levels, given.max(Order.VELOCITY), next.jointFrames);
    }

    /** The mass matrix, armature included, with a row and a column for each coordinate. */
    public List<Row> massMatrix() {
        MassMatrix matrix = dynamics().massMatrix();
        return IntStream.range(0, linkage().owners.size())
                .mapToObj(k -> new Row(matrix.row(k)))
                .toList();
    }

    /** The mass of the links that move. Those that are fixed to the root count for nothing, here and below. */
    public Scalar mass() {
        return new Scalar(dynamics().whole().mass());
    }

    /** The centre of mass, relative to the root link. */
    public Vec3 centreOfMass() {
        return new Vec3(dynamics().whole().first()).over(mass());
    }

    /** The linear momentum, along the root link's axes. */
    public Vec3 momentum() {
        return new Vec3(dynamics().momentum().linear());
    }

    /** The angular momentum about the centre of mass, along the root link's axes. */
    public Vec3 angularMomentum() {
        return new Vec3(dynamics().momentum().angular()).minus(centreOfMass().cross(momentum()));
    }

    /** The kinetic energy, armature included. */
    public Scalar kineticEnergy() {
        return new Scalar(dynamics().kineticEnergy());
    }

    /** The potential energy under the robot's gravity, which is zero with the centre of mass at the root's origin. */
    public Scalar potentialEnergy() {
        return new Scalar(dynamics()
                .whole()
                .first()
                .dot(Build.constant(robot.gravity()).value)
                .negate());
    }

    private Joints withCoordinateAccelerations(List<Expr> accelerations) {
        int inputs = robot.inputs().size();
        Map<String, MovingFrame> frames = new TreeMap<>();
        linkage()
                .byFrameJoint(accelerations)
                .forEach((joint, sum) -> frames.put(
                        joint.name(),
                        jointFrame(joint.name())
                                .withAcceleration(new Vec3(sum.linear()))
                                .withAngularAcceleration(Basis.LOCAL, new Vec3(sum.angular()))));
        return new Joints(
                build, List.of(levels.get(0), levels.get(1), accelerations.subList(0, inputs)), given, frames);
    }

    private LinkFrames linkFrames() {
        if (linkFrames == null) {
            linkFrames = new LinkFrames(this);
        }
        return linkFrames;
    }

    private Linkage linkage() {
        if (linkage == null) {
            linkage = new Linkage(this);
        }
        return linkage;
    }

    private Dynamics dynamics() {
        if (dynamics == null) {
            dynamics = new Dynamics(this, linkage());
        }
        return dynamics;
    }

    /** For each order in turn, the inputs and then the joint frames, in the order of their names. */
    @Override
    List<Expr> lanes() {
        List<Expr> lanes = new ArrayList<>();
        for (Order level : Order.values()) {
            lanes.addAll(levels.get(level.derivatives()));
            for (MovingFrame frame : jointFrames.values()) {
                lanes.addAll(frame.lanes().subList(level.frameWidth() - laneCount(level), level.frameWidth()));
            }
        }
        return lanes;
    }

    /** Of a frame, at just this order. */
    private static int laneCount(Order level) {
        return level == Order.POSE ? level.frameWidth() : FRAME_FREEDOMS;
    }

    @Override
    Joints withLanes(List<Expr> lanes) {
        int at = 0;
        List<List<Expr>> others = new ArrayList<>();
        Map<String, List<Expr>> frameLanes = new HashMap<>();
        for (Order level : Order.values()) {
            others.add(lanes.subList(at, at + robot.inputs().size()));
            at += robot.inputs().size();
            for (String joint : jointFrames.keySet()) {
                frameLanes
                        .computeIfAbsent(joint, name -> new ArrayList<>())
                        .addAll(lanes.subList(at, at + laneCount(level)));
                at += laneCount(level);
            }
        }
        Map<String, MovingFrame> frames = new TreeMap<>();
        frameLanes.forEach((joint, own) -> frames.put(joint, MovingFrame.ofLanes(own, Order.POSE)));
        return new Joints(build, others, given, frames);
    }

    @Override
    int coordinates() {
        return robot.inputs().size() + Order.POSE.frameWidth() * jointFrames.size();
    }

    @Override
    int freedoms() {
        return robot.inputs().size() + FRAME_FREEDOMS * jointFrames.size();
    }

    @Override
    List<Expr> coordinateRates(List<Expr> state) {
        Joints joints = withLanes(state);
        List<Expr> rates = new ArrayList<>(joints.levels.get(1));
        joints.jointFrames.values().forEach(frame -> rates.addAll(frame.coordinateRates(frame.lanes())));
        return rates;
    }

    @Override
    List<Expr> coasted(List<Expr> state, Expr time) {
        Joints joints = withLanes(state);
        List<Expr> places = advanced(joints.levels.get(0), joints.levels.get(1), time);
        joints.jointFrames.values().forEach(frame -> places.addAll(frame.coasted(frame.lanes(), time)));
        return places;
    }

    @Override
    Joints restored(List<Expr> state) {
        Joints joints = withLanes(state);
        Map<String, MovingFrame> frames = new TreeMap<>();
        joints.jointFrames.forEach((joint, frame) -> frames.put(joint, frame.restored(frame.lanes())));
        return new Joints(build, joints.levels, given, frames);
    }

    /** A joint's own value, or what it takes from the one that it mimics. */
    Scalar driven(Order level, Joint joint) {
        return joint.leader()
                .map(leader -> new Scalar(driven(level, robot.joint(leader))
                        .expr
                        .times(joint.multiplier())
                        .plus(level == Order.POSE ? joint.offset() : 0)))
                .orElseGet(() -> get(level, joint.name()));
    }

    private Scalar get(Order level, String joint) {
        return new Scalar(levels.get(level.derivatives()).get(robot.inputIndex(joint)));
    }

    private Joints with(Build other) {
        return new Joints(other, levels, given, jointFrames);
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
        return new Joints(build, changed, given.max(level), jointFrames);
    }
}
