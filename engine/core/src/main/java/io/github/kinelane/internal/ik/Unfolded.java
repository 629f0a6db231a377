package io.github.kinelane.internal.ik;

import io.github.kinelane.JointType;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.frame.Triples;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;
import io.github.kinelane.internal.robot.Model;
import io.github.kinelane.internal.robot.Model.Mechanism;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A robot whose planar, floating and spherical joints on the way to a link are unfolded into slides and turns, which
 * the search can move. Their inputs follow the robot's own.
 */
public final class Unfolded {
    /** One such joint: its first input, the axes of its slides, and those of its turns. */
    public record FrameJoint(String name, int first, double[][] slides, double[][] turns) {}

    public final Model model;
    public final List<FrameJoint> parts = new ArrayList<>();
    private final int ownInputs;

    public Unfolded(Model robot, String link) {
        ownInputs = robot.inputs().size();
        List<Mechanism> inputs = new ArrayList<>(robot.inputs());
        Map<String, Mechanism> joints = new HashMap<>(robot.byChildLink());
        for (Mechanism joint : robot.pathTo(link)) {
            if (joint.type().isFrame()) {
                unfold(joint, inputs, joints);
            }
        }
        model = new Model(robot.root(), inputs, joints);
    }

    private void unfold(Mechanism joint, List<Mechanism> inputs, Map<String, Mechanism> joints) {
        boolean planar = joint.type() == JointType.PLANAR;
        double[][] slides = planar
                ? across(joint.axis())
                : joint.type() == JointType.FLOATING
                        ? new double[][] {Triples.axis(0), Triples.axis(1), Triples.axis(2)}
                        : new double[0][];
        double[][] turns = planar
                ? new double[][] {joint.axis()}
                : new double[][] {Triples.axis(2), Triples.axis(1), Triples.axis(0)};
        parts.add(new FrameJoint(joint.name(), inputs.size(), slides, turns));
        String parent = joint.parentLink();
        for (int k = 0; k < slides.length + turns.length; k++) {
            boolean last = k == slides.length + turns.length - 1;
            // No joint from a file has a NUL in its name, so these names cannot clash.
            String suffix = "\0" + k;
            Mechanism part = new Mechanism(
                    joint.name() + suffix,
                    k < slides.length ? JointType.PRISMATIC : JointType.REVOLUTE,
                    parent,
                    joint.childLink() + (last ? "" : suffix),
                    k == 0 ? joint.origin() : Pose.IDENTITY,
                    last ? joint.childOffset() : Pose.IDENTITY,
                    k < slides.length ? slides[k] : turns[k - slides.length],
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    new Model.Drive(inputs.size(), 1, 0, false));
            inputs.add(part);
            joints.put(part.childLink(), part);
            parent = part.childLink();
        }
    }

    private static double[][] across(double[] axis) {
        double[] other = Triples.axis(Math.abs(axis[0]) < 0.9 ? 0 : 1);
        double[] first = Triples.plus(new double[3], 1 / Triples.across(other, 0, axis), Triples.cross(axis, other));
        return new double[][] {first, Triples.cross(axis, first)};
    }

    /** The inputs that stand for some joints. */
    public BitSet inputsOf(Set<String> joints) {
        BitSet inputs = new BitSet();
        IntStream.range(0, ownInputs)
                .filter(input -> joints.contains(model.inputs().get(input).name()))
                .forEach(inputs::set);
        parts.stream()
                .filter(part -> joints.contains(part.name))
                .forEach(part -> inputs.set(part.first, part.first + part.slides.length + part.turns.length));
        return inputs;
    }

    /** A robot's joints as its user has them: the positions, and frames for each frame joint. */
    public record State(Lanes positions, List<Lanes> frames) {}

    /** Sets an item of the unfolded inputs. */
    void unfoldInto(Lanes inputs, State state, int index) {
        inputs.copyItem(index, state.positions, index, ownInputs);
        for (int k = 0; k < parts.size(); k++) {
            read(parts.get(k), state.frames.get(k), inputs, index);
        }
    }

    /** Whether an input is a turn of a frame joint, for which whole turns mean nothing. */
    boolean wraps(int input) {
        return input >= ownInputs && model.inputs().get(input).type() == JointType.REVOLUTE;
    }

    /** Wraps a solver of the unfolded problem. */
    public Task solver(Task inner, IkProblem problem, State near, State result) {
        return new Task() {
            @Override
            public void run(Workspace space, int from, int to) {
                for (int index = from; index < to; index++) {
                    unfoldInto(problem.near, near, index);
                }
                inner.run(space, from, to);
                for (int index = from; index < to; index++) {
                    result.positions.copyItem(index, problem.joints, index, ownInputs);
                    for (int k = 0; k < parts.size(); k++) {
                        write(parts.get(k), problem.joints, result.frames.get(k), index);
                    }
                }
            }

            @Override
            public int grain() {
                return inner.grain();
            }
        };
    }

    private static double along(Lanes frames, int lane, int index, double[] axis) {
        return frames.get(lane, index) * axis[0]
                + frames.get(lane + 1, index) * axis[1]
                + frames.get(lane + 2, index) * axis[2];
    }

    /** What a frame has outside the joint's freedom is left out. */
    private static void read(FrameJoint part, Lanes frames, Lanes positions, int index) {
        int input = part.first;
        for (double[] slide : part.slides) {
            positions.set(input++, index, along(frames, 0, index, slide));
        }
        double w = frames.get(FrameLayout.ROTATION, index);
        double first = along(frames, FrameLayout.ROTATION + 1, index, part.turns[0]);
        if (part.turns.length == 1) {
            positions.set(input, index, 2 * StrictMath.atan2(first, w));
            return;
        }
        // Half sums and half differences give the angles even at gimbal lock.
        double x = frames.get(FrameLayout.ROTATION + 1, index);
        double y = frames.get(FrameLayout.ROTATION + 2, index);
        double halfSum = StrictMath.atan2(first + x, w - y);
        double halfDifference = StrictMath.atan2(first - x, w + y);
        positions.set(input, index, halfSum + halfDifference);
        positions.set(
                input + 1,
                index,
                2 * StrictMath.atan2(length(w + y, first - x), length(w - y, first + x)) - Math.PI / 2);
        positions.set(input + 2, index, halfSum - halfDifference);
    }

    private static double length(double a, double b) {
        return Math.sqrt(a * a + b * b);
    }

    private static void write(FrameJoint part, Lanes positions, Lanes frames, int index) {
        for (int k = 0; k < 3; k++) {
            double coordinate = 0;
            for (int slide = 0; slide < part.slides.length; slide++) {
                coordinate += part.slides[slide][k] * positions.get(part.first + slide, index);
            }
            frames.set(k, index, coordinate);
        }
        double w = 1;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int k = 0; k < part.turns.length; k++) {
            double half = positions.get(part.first + part.slides.length + k, index) / 2;
            double cosine = Math.cos(half);
            double a = Math.sin(half) * part.turns[k][0];
            double b = Math.sin(half) * part.turns[k][1];
            double c = Math.sin(half) * part.turns[k][2];
            double nextW = w * cosine - x * a - y * b - z * c;
            double nextX = x * cosine + w * a + y * c - z * b;
            double nextY = y * cosine + w * b + z * a - x * c;
            z = z * cosine + w * c + x * b - y * a;
            w = nextW;
            x = nextX;
            y = nextY;
        }
        frames.set(FrameLayout.ROTATION, index, w);
        frames.set(FrameLayout.ROTATION + 1, index, x);
        frames.set(FrameLayout.ROTATION + 2, index, y);
        frames.set(FrameLayout.ROTATION + 3, index, z);
    }
}
