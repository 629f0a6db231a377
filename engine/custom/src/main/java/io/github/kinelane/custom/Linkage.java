package io.github.kinelane.custom;

import io.github.kinelane.Joint;
import io.github.kinelane.JointType;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.compiler.graph.Complex;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.dynamics.BodyTree;
import io.github.kinelane.formulas.dynamics.MatrixPose;
import io.github.kinelane.formulas.dynamics.Segment;
import io.github.kinelane.formulas.dynamics.Segment.Freedom;
import io.github.kinelane.formulas.dynamics.Spatial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One state of a robot as a {@link BodyTree}. Links that are fixed to each other are one body. The coordinates are the
 * robot's inputs, and then the freedoms of each floating, planar or spherical joint.
 */
final class Linkage {
    /** Where a link lies in a body. */
    record Seat(int body, MatrixPose pose) {}

    /** A freedom of a joint whose state is a frame: its direction among that frame's velocities. */
    private record FrameFreedom(Joint joint, Spatial direction) {}

    final BodyTree tree;
    private final List<FrameFreedom> frameFreedoms = new ArrayList<>();

    /** For each coordinate, a joint that it moves. */
    final List<Joint> owners;

    /** For each coordinate, the sums over the joints that it moves, geared. */
    final List<Expr> armatures = new ArrayList<>();

    final List<Expr> dampings = new ArrayList<>();

    private final Joints joints;
    private final Map<String, Seat> seats = new HashMap<>();
    private final List<Segment> segments = new ArrayList<>();

    Linkage(Joints joints) {
        this.joints = joints;
        Robot robot = joints.robot;
        owners = new ArrayList<>(robot.inputs());
        armatures.addAll(Collections.nCopies(owners.size(), Expr.ZERO));
        dampings.addAll(armatures);
        segments.add(new Segment(-1, MatrixPose.IDENTITY, MatrixPose.IDENTITY, List.of()));
        seats.put(robot.links().get(0), new Seat(0, MatrixPose.IDENTITY));
        for (Joint joint : robot.joints()) {
            Seat parent = seat(joint.parentLink());
            Seat moved = move(joint, new Seat(parent.body, parent.pose.then(joints.build.originPose(joint))));
            seats.put(
                    joint.childLink(),
                    new Seat(
                            moved.body,
                            moved.pose.then(Build.pose(joint.childOffset())).rounded()));
        }
        tree = new BodyTree(segments, rates(Order.VELOCITY));
    }

    Seat seat(String link) {
        Seat seat = seats.get(link);
        if (seat == null) {
            throw LinkFrames.noLink(joints.robot, link);
        }
        return seat;
    }

    /** The velocity or the acceleration of each coordinate. */
    List<Expr> rates(Order level) {
        List<Expr> rates = new ArrayList<>(joints.levels.get(level.derivatives()));
        for (FrameFreedom freedom : frameFreedoms) {
            MovingFrame state = joints.jointFrame(freedom.joint.name());
            rates.add(freedom.direction.dot(
                    level == Order.VELOCITY
                            ? new Spatial(state.value.omega(), state.velocity().value)
                            : new Spatial(state.value.alpha(), state.acceleration().value)));
        }
        return rates;
    }

    /** From a number for each coordinate, the two vectors of each joint whose state is a frame. */
    Map<Joint, Spatial> byFrameJoint(List<Expr> values) {
        Map<Joint, Spatial> sums = new LinkedHashMap<>();
        int coordinate = joints.robot.inputs().size();
        for (FrameFreedom freedom : frameFreedoms) {
            sums.merge(freedom.joint, freedom.direction.times(values.get(coordinate++)), Spatial::plus);
        }
        return sums;
    }

    /** Adds the bodies that a joint makes, and returns where the joint's frame lies once it has moved. */
    private Seat move(Joint joint, Seat origin) {
        if (joint.type() == JointType.FIXED) {
            return origin;
        }
        boolean hasAxis = joint.type() != JointType.FLOATING && joint.type() != JointType.SPHERICAL;
        Mat3 axes = hasAxis ? axesAround(joint.axis()) : MatrixPose.IDENTITY.rotation();
        MatrixPose placement = origin.pose.then(new MatrixPose(axes, Vec3.ZERO)).rounded();
        if (joint.type().isScalar()) {
            addScalar(joint, origin.body, placement);
        } else {
            addFrame(joint, origin.body, placement, axes);
        }
        return new Seat(segments.size() - 1, new MatrixPose(axes.transposed(), Vec3.ZERO));
    }

    private void addScalar(Joint joint, int parent, MatrixPose placement) {
        double gear = 1;
        Joint input = joint;
        for (;
                input.leader().isPresent();
                input = joints.robot.joint(input.leader().get())) {
            gear *= input.multiplier();
        }
        Expr position = joints.driven(Order.POSE, joint).expr;
        boolean turns = joint.type() == JointType.REVOLUTE;
        MatrixPose travel = turns
                ? MatrixPose.IDENTITY.turned(Vec3.axis(2), Complex.unsignedTurn(position.times(0.5)))
                : shift(Vec3.axis(2).times(position));
        Freedom freedom = freedom(joint, along(Vec3.axis(2), turns), joints.robot.inputIndex(input.name()), gear);
        segments.add(new Segment(parent, placement, travel, List.of(freedom)));
    }

    private void addFrame(Joint joint, int parent, MatrixPose placement, Mat3 axes) {
        Quat rotation = joints.jointFrame(joint.name()).rotation().value;
        boolean planar = joint.type() == JointType.PLANAR;
        boolean slides = joint.type() != JointType.SPHERICAL;
        if (slides) {
            MatrixPose travel = shift(
                    axes.transposed().times(joints.jointFrame(joint.name()).position().value));
            segments.add(new Segment(parent, placement, travel, newFreedoms(joint, axes, false, 0, planar ? 2 : 3)));
        }
        MatrixPose turn = planar
                ? MatrixPose.IDENTITY.turned(
                        Vec3.axis(2), new Complex(rotation.w(), rotation.v().dot(axes.column(2))))
                : new MatrixPose(Mat3.of(rotation), Vec3.ZERO);
        segments.add(new Segment(
                slides ? segments.size() - 1 : parent,
                slides ? MatrixPose.IDENTITY : placement,
                turn,
                newFreedoms(joint, axes, true, planar ? 2 : 0, 3)));
    }

    /** A coordinate for each of the axes from {@code first} up to {@code end}. */
    private List<Freedom> newFreedoms(Joint joint, Mat3 axes, boolean turns, int first, int end) {
        List<Freedom> freedoms = new ArrayList<>();
        for (int axis = first; axis < end; axis++) {
            frameFreedoms.add(new FrameFreedom(joint, along(axes.column(axis), turns)));
            owners.add(joint);
            armatures.add(Expr.ZERO);
            dampings.add(Expr.ZERO);
            freedoms.add(freedom(joint, along(Vec3.axis(axis), turns), owners.size() - 1, 1));
        }
        return freedoms;
    }

    private Freedom freedom(Joint joint, Spatial axis, int coordinate, double gear) {
        armatures.set(coordinate, armatures.get(coordinate).plus(gear * gear * joint.armature()));
        dampings.set(coordinate, dampings.get(coordinate).plus(gear * gear * joint.damping()));
        return new Freedom(axis, coordinate, gear);
    }

    private static Spatial along(Vec3 axis, boolean turns) {
        return turns ? new Spatial(axis, Vec3.ZERO) : new Spatial(Vec3.ZERO, axis);
    }

    private static MatrixPose shift(Vec3 offset) {
        return new MatrixPose(MatrixPose.IDENTITY.rotation(), offset);
    }

    /** A rotation whose z column is the axis. For an axis along x, y or z, it has only zeros and ones. */
    private static Mat3 axesAround(double[] axis) {
        int largest = 2;
        for (int k = 0; k < 2; k++) {
            largest = Math.abs(axis[k]) > Math.abs(axis[largest]) ? k : largest;
        }
        Vec3 z = Build.constant(axis).value;
        Vec3 y = z.cross(Vec3.axis((largest + 1) % 3)).normalised();
        return new Mat3(y.cross(z), y, z).transposed();
    }
}
