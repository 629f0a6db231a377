package io.github.kinelane;

import io.github.kinelane.internal.generated.InverseKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Mode;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the closed form for all eight solutions, picks the nearest, and measures that one by forward kinematics. */
final class PumaSolver implements Task {
    // A solution's lanes after its six angles.
    private static final int STATUS = 6;
    private static final int WIDTH = 8;

    private final int[] chain;
    private final Lanes slots;
    private final Plan plan;

    PumaSolver(IkProblem problem, PumaGeometry geometry) {
        chain = problem.chain;
        int size = problem.targets.size();
        slots = Lanes.allocate(size, WIDTH * IkBatch.SLOTS, false);
        // The near joints double as the first "best so far": an unreachable solution at distance zero.
        Lanes near = Lanes.allocate(size, WIDTH, false);
        for (int index = 0; index < size; index++) {
            near.set(STATUS, index, IkStatus.UNREACHABLE.ordinal());
        }
        Lanes best = Lanes.allocate(size, WIDTH, false);
        Lanes joints = problem.result.joints().lanes;
        List<Call> calls = new ArrayList<>();
        for (int input = 0; input < problem.lower.length; input++) {
            calls.add(withLimits(Call.to(InverseKernels.CLAMP), problem, input)
                    .with(problem.near.lanes, input)
                    .with(joints, input));
        }
        for (int joint = 0; joint < chain.length; joint++) {
            calls.add(copy(joints, chain[joint], near, joint));
        }
        for (int slot = 0; slot < IkBatch.SLOTS; slot++) {
            if (slot % 2 == 0) {
                calls.add(Call.to(InverseKernels.PUMA)
                        .uniforms(geometry.uniforms(slot < 4 ? 1 : -1, slot % 4 == 0 ? 1 : -1))
                        .with(problem.targets.lanes)
                        .with(near)
                        .with(slots, WIDTH * slot)
                        .with(slots, WIDTH * (slot + 1)));
            }
            Call nearest = Call.to(InverseKernels.NEAREST);
            Arrays.stream(chain).forEach(input -> withLimits(nearest, problem, input));
            calls.add(nearest.with(slots, WIDTH * slot)
                    .with(near)
                    .with(slot == 0 ? near : best)
                    .with(slots, WIDTH * slot)
                    .with(best));
        }
        for (int joint = 0; joint < chain.length; joint++) {
            calls.add(copy(best, joint, joints, chain[joint]));
        }
        calls.add(copy(best, STATUS, problem.outcome, IkProblem.STATUS));
        ForwardPlanner planner = new ForwardPlanner(problem.result, Order.POSE, Order.POSE);
        planner.link(problem.link, best);
        calls.addAll(planner.calls());
        calls.add(problem.errorCall(best, problem.targets.lanes, problem.outcome));
        plan = new Plan(calls);
    }

    private static Call withLimits(Call call, IkProblem problem, int input) {
        return call.uniform(problem.lower[input]).uniform(problem.upper[input]);
    }

    private static Call copy(Lanes source, int sourceLane, Lanes target, int targetLane) {
        return Call.to(InverseKernels.CLAMP)
                .uniform(Double.NEGATIVE_INFINITY)
                .uniform(Double.POSITIVE_INFINITY)
                .with(source, sourceLane)
                .with(target, targetLane);
    }

    /** Writes a slot's angles at their inputs' places, and returns the ordinal of its status. */
    int getSolution(int index, int slot, double[] out) {
        for (int joint = 0; joint < chain.length; joint++) {
            out[chain[joint]] = slots.get(WIDTH * slot + joint, index);
        }
        return (int) slots.get(WIDTH * slot + STATUS, index);
    }

    @Override
    public void run(Mode mode, int from, int to) {
        plan.run(mode, from, to);
    }

    @Override
    public int grain() {
        return plan.grain();
    }
}
