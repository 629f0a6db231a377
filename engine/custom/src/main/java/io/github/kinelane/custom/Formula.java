package io.github.kinelane.custom;

import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.custom.Operand.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What a definition reads from and writes to, by name. Every read gives what an item held before the run, so a name may
 * be both read and written.
 */
public final class Formula {
    private final Recording recording;

    Formula(Recording recording) {
        this.recording = recording;
    }

    /** The item's frame in a frame pool. */
    public MovingFrame frames(String name) {
        return MovingFrame.ofLanes(read(name, Kind.FRAMES), Order.POSE);
    }

    /** The item's point in a point pool, with its rates. */
    public MovingPoint points(String name) {
        return MovingPoint.ofLanes(read(name, Kind.POINTS), Order.POSE);
    }

    /** The item's x, y and z in a point pool, such as a part of frames or a wrapped array. */
    public Vec3 vectors(String name) {
        return Vec3.ofLanes(read(name, Kind.POINTS));
    }

    /** The item's quaternion in a rotation pool, such as the rotations of frames. */
    public Quat rotations(String name) {
        return Quat.ofLanes(read(name, Kind.ROTATIONS));
    }

    /** The item's number in a plain array. */
    public Scalar scalars(String name) {
        return new Scalar(read(name, Kind.SCALARS).get(0));
    }

    /** The item's state in a pool of the robot's joints. */
    public Joints joints(String name, Robot robot) {
        Operand operand = recording.declare(name, Kind.JOINTS, robot.inputs().size());
        return new Joints(
                robot,
                Arrays.stream(Order.values())
                        .map(level -> recording.read(operand, level))
                        .toList(),
                Order.POSE,
                Map.of());
    }

    /** A number that all items share, and that may change between runs. */
    public Scalar uniform(String name) {
        return uniforms(name, 1).get(0);
    }

    /** So many numbers that all items share. */
    public List<Scalar> uniforms(String name, int count) {
        return recording.shared(name, count).stream().map(Scalar::new).toList();
    }

    /** A vector that all items share, set as three numbers. */
    public Vec3 uniformVector(String name) {
        return Vec3.ofLanes(recording.shared(name, 3));
    }

    /** A frame that all items share, set as a {@link io.github.kinelane.Frame}. */
    public MovingFrame uniformFrame(String name) {
        return MovingFrame.ofLanes(recording.shared(name, Order.ACCELERATION.frameWidth()), Order.POSE);
    }

    /** Writes a frame pool, as far as the pool's order goes. */
    public void write(String name, MovingFrame frame) {
        write(name, Kind.FRAMES, frame.lanes(), frame.given);
    }

    /** Writes a point pool, as far as the pool's order goes. */
    public void write(String name, MovingPoint point) {
        write(name, Kind.POINTS, point.lanes(), point.given);
    }

    /** Writes the x, y and z of a point pool, and leaves any rates alone. */
    public void write(String name, Vec3 vector) {
        write(name, Kind.POINTS, vector.lanes(), Order.POSE);
    }

    /** Writes the quaternions of a rotation pool, and leaves any rates alone. */
    public void write(String name, Quat rotation) {
        write(name, Kind.ROTATIONS, rotation.lanes(), Order.POSE);
    }

    /** Writes a plain array. */
    public void write(String name, Scalar number) {
        write(name, Kind.SCALARS, List.of(number.expr), Order.POSE);
    }

    /** Writes a joint pool, as far as the pool's order goes. */
    public void write(String name, Joints joints) {
        Operand operand =
                recording.declare(name, Kind.JOINTS, joints.robot.inputs().size());
        for (Order level : Order.values()) {
            recording.write(operand, level, joints.levels.get(level.ordinal()), joints.given);
        }
    }

    private List<Expr> read(String name, Kind kind) {
        return recording.read(recording.declare(name, kind, 0), Order.POSE);
    }

    private void write(String name, Kind kind, List<Expr> lanes, Order needs) {
        recording.write(recording.declare(name, kind, 0), Order.POSE, lanes, needs);
    }
}
