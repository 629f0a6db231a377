package io.github.kinelane.internal.ik;

import io.github.kinelane.JointType;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.frame.Triples;
import io.github.kinelane.internal.generated.SearchKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.robot.Model;
import io.github.kinelane.internal.robot.Model.Mechanism;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** The joints that move one link of a robot, their limits, and what is asked of them. */
public final class Chain {
    final Model robot;
    final String link;
    final Goal goal;

    /** The inputs that move the link, from the root outwards. */
    final int[] inputs;

    /** Each input's limits, narrowed by those of its mimics. */
    final double[] lower;

    final double[] upper;

    /** The longest lever that a revolute joint can have, which makes lengths and angles comparable. */
    final double length;

    /** Past this, an angle's own rounding would show in the residual. */
    private final double largestAngle;

    /**
     * No joint between the root and the link may have a frame for its state. The locked inputs stay where they are,
     * like those that are not on the way.
     */
    public Chain(Model robot, String link, Goal goal, IntPredicate locked) {
        this(robot, link, goal, lever(robot.pathTo(link)), locked);
    }

    Chain(Model robot, String link, Goal goal, double length) {
        this(robot, link, goal, length, input -> false);
    }

    private Chain(Model robot, String link, Goal goal, double length, IntPredicate locked) {
        this.robot = robot;
        this.link = link;
        this.goal = goal;
        List<Mechanism> path = robot.pathTo(link);
        this.length = length;
        largestAngle = Math.max(100, Math.min(1e5, goal.tolerance() * 1e13 / Math.max(1, length)));
        inputs = path.stream()
                .filter(joint -> joint.type().isScalar())
                .mapToInt(joint -> joint.drive().input())
                .distinct()
                .filter(locked.negate())
                .toArray();
        lower = robot.inputs().stream().mapToDouble(Mechanism::lower).toArray();
        upper = robot.inputs().stream().mapToDouble(Mechanism::upper).toArray();
        path.stream().filter(joint -> joint.drive().mimics()).forEach(this::narrowLimits);
    }

    /** A rail or a stand before the first revolute joint does not count towards the lever. */
    private static double lever(List<Mechanism> path) {
        double length = 0;
        boolean turned = false;
        for (Mechanism joint : path) {
            double travel = Math.max(Math.abs(joint.lower()), Math.abs(joint.upper()));
            length += turned ? length(joint.origin()) : 0;
            length += turned && joint.type() == JointType.PRISMATIC && Double.isFinite(travel) ? travel : 0;
            turned |= joint.type() == JointType.REVOLUTE;
            length += turned ? length(joint.childOffset()) : 0;
        }
        return length > 1e-9 ? length : 1;
    }

    private static double length(Pose offset) {
        return Math.sqrt(Triples.dot(offset.position(), offset.position()));
    }

    private void narrowLimits(Mechanism mimic) {
        Model.Drive drive = mimic.drive();
        double one = (mimic.lower() - drive.offset()) / drive.multiplier();
        double other = (mimic.upper() - drive.offset()) / drive.multiplier();
        double low = Math.max(lower[drive.input()], Math.min(one, other));
        double high = Math.min(upper[drive.input()], Math.max(one, other));
        // Files often give mimics limits that contradict their leader's; the leader's then hold.
        if (low < high) {
            lower[drive.input()] = low;
            upper[drive.input()] = high;
        }
    }

    int inputCount() {
        return lower.length;
    }

    boolean isRevolute(int input) {
        return robot.inputs().get(input).type() == JointType.REVOLUTE;
    }

    double clamp(int input, double position) {
        return Math.max(lower[input], Math.min(upper[input], position));
    }

    /** Returns the lower bound that near joints are clamped to, or the upper one if {@code side} is 1. */
    double nearBound(int input, int side) {
        boolean bounded = isRevolute(input) && Arrays.stream(inputs).anyMatch(moving -> moving == input);
        return clamp(input, side * (bounded ? largestAngle : Double.POSITIVE_INFINITY));
    }

    /** Binds the call that measures how far tips are from their targets. */
    Call error(Lanes targets, Lanes tips, Lanes out) {
        return SearchKernels.error(
                new Call(),
                goal.aim(),
                /* target= */ targets,
                /* tip= */ tips,
                /* perLength= */ perLength(),
                /* positionWeight= */ goal.positionWeight(),
                goal.turnWeights(),
                out);
    }

    double perLength() {
        return 2 / length;
    }
}
