package io.github.kinelane.internal.ik;

import io.github.kinelane.IkStatus;
import io.github.kinelane.Order;
import io.github.kinelane.internal.generated.InverseKernels;
import io.github.kinelane.internal.generated.Outcome;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;
import io.github.kinelane.internal.robot.ForwardPlanner;
import io.github.kinelane.internal.robot.RobotState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the closed form for all eight solutions, picks the nearest, and measures that one by forward kinematics. */
public final class PumaSolver implements Task {
    public static final int SLOTS = 8;

    // A solution's lanes after its six angles.
    private static final int STATUS = 6;
    private static final int WIDTH = 8;

    private final int[] chain;
    private final Lanes slots;
    private final Lanes joints;
    private final Plan plan;

    public PumaSolver(IkProblem problem, PumaGeometry geometry) {
        chain = problem.chain;
        int size = problem.targets.size;
        slots = Lanes.allocate(size, WIDTH * SLOTS, false);
        // The near joints double as the first "best so far": an unreachable solution at distance zero.
        Lanes near = Lanes.allocate(size, WIDTH, false);
        for (int index = 0; index < size; index++) {
            near.set(STATUS, index, Outcome.UNREACHABLE.ordinal());
        }
        Lanes best = Lanes.allocate(size, WIDTH, false);
        joints = problem.joints;
        List<Call> calls = new ArrayList<>();
        for (int input = 0; input < problem.lower.length; input++) {
            calls.add(InverseKernels.clamp(
                    new Call(),
                    problem.near.from(input),
                    /* lower= */ problem.lower[input],
                    /* upper= */ problem.upper[input],
                    joints.from(input)));
        }
        for (int joint = 0; joint < chain.length; joint++) {
            calls.add(copy(joints, chain[joint], near, joint));
        }
        double[] lower =
                Arrays.stream(chain).mapToDouble(input -> problem.lower[input]).toArray();
        double[] upper =
                Arrays.stream(chain).mapToDouble(input -> problem.upper[input]).toArray();
        for (int slot = 0; slot < SLOTS; slot++) {
            Lanes solution = slots.from(WIDTH * slot);
            if (slot % 2 == 0) {
                calls.add(geometry.bothWrists(
                        problem.targets,
                        near,
                        slot < 4 ? 1 : -1,
                        slot % 4 == 0 ? 1 : -1,
                        solution,
                        solution.from(WIDTH)));
            }
            calls.add(InverseKernels.nearest(
                    new Call(),
                    /* best= */ slot == 0 ? near : best,
                    near,
                    /* raw= */ solution,
                    lower,
                    upper,
                    /* better= */ best,
                    solution));
        }
        for (int joint = 0; joint < chain.length; joint++) {
            calls.add(copy(best, joint, joints, chain[joint]));
        }
        calls.add(copy(best, STATUS, problem.outcome, IkProblem.STATUS));
        ForwardPlanner planner = new ForwardPlanner(RobotState.ofPositions(problem.robot, joints), Order.POSE);
        planner.link(problem.link, best);
        calls.addAll(planner.calls());
        calls.add(InverseKernels.error(
                new Call(), /* target= */ problem.targets, /* tip= */ best, problem.weights, problem.outcome));
        plan = new Plan(calls);
    }

    private static Call copy(Lanes source, int sourceLane, Lanes target, int targetLane) {
        return InverseKernels.copy(new Call(), source.from(sourceLane), target.from(targetLane));
    }

    /** Writes a slot's position of every input from {@code offset} on, and returns its status. */
    public IkStatus getSolution(int index, int slot, double[] out, int offset) {
        for (int input = 0; input < joints.width && joints.width > chain.length; input++) {
            out[offset + input] = joints.get(input, index);
        }
        for (int joint = 0; joint < chain.length; joint++) {
            out[offset + chain[joint]] = slots.get(WIDTH * slot + joint, index);
        }
        return IkProblem.statusOf(slots.get(WIDTH * slot + STATUS, index));
    }

    @Override
    public void run(Workspace space, int from, int to) {
        plan.run(space, from, to);
    }

    @Override
    public int grain() {
        return plan.grain();
    }
}
