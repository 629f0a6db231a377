package io.github.kinelane.custom;

import io.github.kinelane.Joint;
import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Gradient;
import io.github.kinelane.custom.Operand.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * What a definition reads from and writes to, by name. Every read gives what an item held before the run, so a name may
 * be both read and written.
 *
 * <p>A name may be bound to a view by index. The formula may write through that, or add to what it reads through it, so
 * long as no item changes what another one reads or writes. A run checks this before it writes.
 *
 * <p>A method throws {@link IllegalArgumentException} if a name is used as two kinds, is written twice or inside a
 * loop, or is given a value from another formula. It throws {@link IllegalStateException} once the definition has
 * returned.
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

    /**
     * The item's row of so many numbers: in a {@link io.github.kinelane.RowPool}, or in an array of nothing but rows.
     */
    public Row row(String name, int width) {
        return new Row(recording.read(recording.declare(name, Kind.ROWS, width)));
    }

    /**
     * Rows of so many numbers that all items share, and that each looks up at an index of its own. They are bound like
     * those of {@link #row}, but there may be any number of them. They are read where they lie, at each run.
     */
    public Table table(String name, int width) {
        return new Table(recording.read(recording.declare(name, Kind.TABLE, width)));
    }

    /** The item's state in a pool of the robot's joints, with its floating, planar and spherical ones. */
    public Joints joints(String name, Robot robot) {
        int inputs = robot.inputs().size();
        Operand operand = recording.declare(name, Kind.JOINTS, inputs);
        List<Expr> lanes = recording.read(operand);
        Map<String, MovingFrame> frames = new TreeMap<>();
        for (Joint joint : robot.joints()) {
            if (joint.type().isFrame()) {
                frames.put(
                        joint.name(),
                        MovingFrame.ofLanes(
                                recording.read(recording.declareFrames(operand, joint.name())), Order.POSE));
            }
        }
        List<List<Expr>> levels = List.of(
                lanes.subList(0, inputs), lanes.subList(inputs, 2 * inputs), lanes.subList(2 * inputs, 3 * inputs));
        return new Joints(Build.of(robot), levels, Order.POSE, frames);
    }

    /** A number that all items share, and that may change between runs. */
    public Scalar uniform(String name) {
        return uniforms(name, 1).get(0);
    }

    /** So many numbers that all items share. */
    public List<Scalar> uniforms(String name, int count) {
        return Scalar.wrap(recording.shared(name, Kind.SHARED, count));
    }

    /** A vector that all items share, set as three numbers. */
    public Vec3 uniformVector(String name) {
        return Vec3.ofLanes(recording.shared(name, Kind.SHARED, 3));
    }

    /** A frame that all items share, set as a {@link io.github.kinelane.Frame}. */
    public MovingFrame uniformFrame(String name) {
        return MovingFrame.ofLanes(recording.shared(name, Kind.SHARED, Order.ACCELERATION.frameWidth()), Order.POSE);
    }

    /** Random numbers. The name is set to their seed, which is a {@code long}. */
    public Noise random(String name) {
        return recording.noise(name);
    }

    /**
     * A loop of fixed length, whose body is compiled once however many steps it has. The body takes the state before a
     * step and returns the state after it. It may reduce and draw random numbers, but not write.
     *
     * @return the state after the last step
     */
    public <T extends Symbolic<T>> T repeat(int steps, T start, BiFunction<LoopStep, T, T> body) {
        List<T> returned = new ArrayList<>();
        List<Expr> end = recording.repeat(steps, start.lanes(), (step, state) -> {
            returned.add(body.apply(step, start.withLanes(state)));
            return returned.get(0).lanes();
        });
        return returned.get(0).withLanes(end);
    }

    /** The same for a state that is a list of numbers. */
    public List<Scalar> repeat(int steps, List<Scalar> start, BiFunction<LoopStep, List<Scalar>, List<Scalar>> body) {
        return Scalar.wrap(recording.repeat(
                steps, Scalar.unwrap(start), (step, state) -> Scalar.unwrap(body.apply(step, Scalar.wrap(state)))));
    }

    /**
     * How fast a value changes with each of some others, while the rest of those are held. They may be inputs, shared
     * numbers or anything computed, but not constants. It costs a few times what the value does, however many they are.
     *
     * <p>A choice, {@code min} and {@code max} have the gradient of the value that they pick, which at a tie is the one
     * whose method was called. The slope of {@code abs} at zero is 1, and that of {@code sqrt} and {@code norm} is 0.
     */
    public List<Scalar> gradient(Scalar value, List<Scalar> by) {
        List<Expr> variables = Scalar.unwrap(by);
        recording.checkOwn("a gradient", variables);
        recording.checkOwn("a gradient", value.lanes());
        return Scalar.wrap(DeepStack.call(() -> Gradient.of(value.expr, variables, recording.loop())));
    }

    /** The derivative by one number. */
    public Scalar gradient(Scalar value, Scalar by) {
        return gradient(value, List.of(by)).get(0);
    }

    /** The gradient by a vector. */
    public Vec3 gradient(Scalar value, Vec3 by) {
        return Vec3.ofLanes(Scalar.unwrap(gradient(value, Scalar.wrap(by.lanes()))));
    }

    /** The gradient by a row. */
    public Row gradient(Scalar value, Row by) {
        return Row.of(gradient(value, by.scalars()));
    }

    /** The gradient by the joints' positions, as the positions of joints that are at rest. */
    public Joints gradient(Scalar value, Joints by) {
        return Joints.of(by.robot, gradient(value, by.positions()));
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
        recording.write(operand, joints.levels.stream().flatMap(List::stream).toList(), joints.given, false);
        joints.jointFrames.forEach((joint, frame) -> {
            Operand frames = recording.declareFrames(operand, joint);
            if (!frame.lanes().equals(recording.read(frames))) {
                recording.write(frames, frame.lanes(), Order.POSE, false);
            }
        });
    }

    /** Writes rows of this one's width. Numbers that were read from the same place of the same name are left alone. */
    public void write(String name, Row row) {
        recording.write(recording.declare(name, Kind.ROWS, row.width()), row.lanes(), Order.POSE, false);
    }

    /**
     * Adds to the x, y and z of a point pool. This may be a view by index, where several items add to one point: they
     * do so in their order, on the caller's thread.
     */
    public void add(String name, Vec3 term) {
        recording.write(recording.declare(name, Kind.POINTS, 0), term.lanes(), Order.POSE, true);
    }

    /** The same for a plain array, which may be bound with indices. */
    public void add(String name, Scalar term) {
        recording.write(recording.declare(name, Kind.SCALARS, 0), term.lanes(), Order.POSE, true);
    }

    /** The same for rows. */
    public void add(String name, Row terms) {
        recording.write(recording.declare(name, Kind.ROWS, terms.width()), terms.lanes(), Order.POSE, true);
    }

    /** Sums a number over the items of a run, for {@link Binding#result}. In a loop, each step has a sum of its own. */
    public void sum(String name, Scalar term) {
        recording.reduce(name, Reduction.SUM, term.lanes());
    }

    /** Sums a vector, for {@link Binding#results}. */
    public void sum(String name, Vec3 term) {
        recording.reduce(name, Reduction.SUM, term.lanes());
    }

    /** Sums each of some numbers, for {@link Binding#results}. */
    public void sum(String name, List<Scalar> terms) {
        recording.reduce(name, Reduction.SUM, Scalar.unwrap(terms));
    }

    /** Finds the least value over the items of a run, and {@linkplain Binding#indexOf its item}. Any NaN wins. */
    public void least(String name, Scalar value) {
        recording.reduce(name, Reduction.LEAST, value.lanes());
    }

    /** Finds the greatest value, likewise. */
    public void greatest(String name, Scalar value) {
        recording.reduce(name, Reduction.GREATEST, value.lanes());
    }

    private List<Expr> read(String name, Kind kind) {
        return recording.read(recording.declare(name, kind, 0));
    }

    private void write(String name, Kind kind, List<Expr> lanes, Order needs) {
        recording.write(recording.declare(name, kind, 0), lanes, needs, false);
    }
}
