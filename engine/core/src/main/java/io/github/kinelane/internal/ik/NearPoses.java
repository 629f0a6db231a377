package io.github.kinelane.internal.ik;

import io.github.kinelane.Order;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Workspace;
import io.github.kinelane.internal.robot.ForwardPlanner;
import io.github.kinelane.internal.robot.RobotState;
import java.util.ArrayList;
import java.util.List;

/** Measures how far the near joints of a tile's items leave the link from its target. */
final class NearPoses {
    /** The near joints within limits, counted from the tile's start. */
    final Lanes joints;

    private final IkProblem problem;
    private final Solutions solutions;
    private final Lanes targets = Lanes.allocate(Plan.TILE, FrameLayout.POSE, false);
    private final Lanes error = Lanes.allocate(Plan.TILE, IkProblem.ERROR_WIDTH, false);
    private final Plan plan;

    NearPoses(IkProblem problem, Solutions solutions) {
        this.problem = problem;
        this.solutions = solutions;
        Chain chain = solutions.chain;
        joints = Lanes.allocate(Plan.TILE, chain.inputCount(), false);
        Lanes tips = Lanes.allocate(Plan.TILE, FrameLayout.POSE, false);
        ForwardPlanner planner = new ForwardPlanner(RobotState.ofPositions(chain.robot, joints), Order.POSE);
        planner.link(chain.link, tips);
        List<Call> calls = new ArrayList<>(planner.calls());
        calls.add(chain.error(targets, tips, error));
        plan = new Plan(calls);
    }

    void measure(Workspace space, int from, int to) {
        for (int index = from; index < to; index++) {
            targets.copyItem(index % Plan.TILE, problem.targets, index, FrameLayout.POSE);
            for (int k = 0; k < Solutions.ANGLES; k++) {
                joints.set(solutions.inputs[k], index % Plan.TILE, solutions.near.get(k, index));
            }
        }
        plan.run(space, from % Plan.TILE, from % Plan.TILE + to - from);
    }

    double residual(int index) {
        return error.get(IkProblem.RESIDUAL, index % Plan.TILE);
    }

    /** Returns the residual of the near joints, with lengths divided by the arm's size. */
    double miss(int index) {
        return Math.sqrt(error.get(IkProblem.COST, index % Plan.TILE));
    }
}
