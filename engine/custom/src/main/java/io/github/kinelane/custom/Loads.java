package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.LinkPoint;
import io.github.kinelane.Robot;
import io.github.kinelane.compiler.graph.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that acts on a robot in a formula: gravity, its joints' damping, its motors, and forces from outside. It is
 * immutable: each method returns loads with one more. Vectors are along the root link's axes.
 *
 * <pre>{@code
 * Loads loads = Loads.of(robot).servos(targets, stiffness, damping).force(foot, push);
 * Joints next = joints.step(loads, dt);
 * }</pre>
 *
 * <p>Each method throws {@link IllegalArgumentException} for a name that the robot lacks, or a row whose width is not
 * the number of its inputs.
 */
public final class Loads {
    /** A force at a point of a link, and a torque on that link. */
    record Push(LinkPoint point, Vec3 force, Vec3 torque) {}

    record Servo(int input, Scalar target, Scalar stiffness, Scalar damping) {}

    final Robot robot;

    // Written only while a copy is made.
    Vec3 gravity;
    boolean isDamped = true;
    Row efforts;
    final List<Push> pushes = new ArrayList<>();
    final List<Servo> servos = new ArrayList<>();

    private Loads(Robot robot) {
        this.robot = robot;
        gravity = Build.constant(robot.gravity());
        efforts = new Row(Collections.nCopies(robot.inputs().size(), Expr.ZERO));
    }

    /**
     * The robot's own {@linkplain Robot#gravity gravity} and {@linkplain io.github.kinelane.Joint#damping damping}, and
     * nothing else.
     */
    public static Loads of(Robot robot) {
        return new Loads(robot);
    }

    private Loads copy() {
        Loads copy = new Loads(robot);
        copy.gravity = gravity;
        copy.isDamped = isDamped;
        copy.efforts = efforts;
        copy.pushes.addAll(pushes);
        copy.servos.addAll(servos);
        return copy;
    }

    /** With another gravity in the place of the robot's. */
    public Loads withGravity(Vec3 acceleration) {
        Loads copy = copy();
        copy.gravity = requireNonNull(acceleration);
        return copy;
    }

    /** Without the joints' own damping. */
    public Loads withoutDamping() {
        Loads copy = copy();
        copy.isDamped = false;
        return copy;
    }

    /** Adds a torque or a force to each of the robot's inputs, in their order. No effort limit applies. */
    public Loads efforts(Row more) {
        checkWidth(more);
        Loads copy = copy();
        copy.efforts = new Row(IntStream.range(0, more.width())
                .mapToObj(k -> efforts.get(k).expr.plus(more.get(k).expr))
                .toList());
        return copy;
    }

    /** Adds a torque or a force to one input. */
    public Loads effort(String joint, Scalar more) {
        return efforts(new Loads(robot).efforts.with(robot.inputIndex(joint), more));
    }

    /**
     * Adds a PD controller to one input. Its effort is stiffness × (target − position) − damping × velocity, within the
     * joint's {@linkplain io.github.kinelane.Joint#effortLimit effort limit}. {@link Joints#step} stays stable however
     * stiff it is.
     */
    public Loads servo(String joint, Scalar target, Scalar stiffness, Scalar damping) {
        Loads copy = copy();
        copy.servos.add(new Servo(robot.inputIndex(joint), target, stiffness, damping));
        return copy;
    }

    /** Adds a {@link #servo} to each input, with the targets in their order. */
    public Loads servos(Row targets, Scalar stiffness, Scalar damping) {
        checkWidth(targets);
        Loads copy = copy();
        for (int input = 0; input < targets.width(); input++) {
            copy.servos.add(new Servo(input, targets.get(input), stiffness, damping));
        }
        return copy;
    }

    /**
     * Adds a force at a point of a link, such as the ground's on a foot. {@link Joints#movingPoint} tells how that
     * point moves.
     */
    public Loads force(LinkPoint point, Vec3 force) {
        return with(new Push(point, force, Vec3.ZERO));
    }

    /** Adds a torque on a link. */
    public Loads torque(String link, Vec3 torque) {
        return with(new Push(new LinkPoint(link, 0, 0, 0), Vec3.ZERO, torque));
    }

    private Loads with(Push push) {
        if (!robot.links().contains(push.point.link())) {
            throw LinkFrames.noLink(robot, push.point.link());
        }
        Loads copy = copy();
        copy.pushes.add(push);
        return copy;
    }

    private void checkWidth(Row row) {
        if (row.width() != efforts.width()) {
            throw new IllegalArgumentException(
                    "the robot has " + efforts.width() + " inputs, but the row has " + row.width() + " numbers");
        }
    }
}
