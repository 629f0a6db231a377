package io.github.kinelane.internal.ik;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.IkStatus;
import io.github.kinelane.Order;
import io.github.kinelane.internal.generated.ClosedFormKernels;
import io.github.kinelane.internal.generated.Standing;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Spares;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;
import io.github.kinelane.internal.robot.ForwardPlanner;
import io.github.kinelane.internal.robot.RobotState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the closed form for all eight solutions, picks the nearest, and measures that one by forward kinematics. */
public final class ClosedFormSolver implements Task {
    public static final int SLOTS = Solutions.PLACES;

    /** How many times the tolerance a solution may be off by, in the arm's own size, and still be worth polishing. */
    private static final double DOUBT = 20;

    /** A solution may also be off by this many times the arm's deviation from its ideal. */
    private static final double DEVIATION_DOUBT = 4;

    /** Stands in for a limit that is infinite: past any near joint, and small enough to keep its last digits. */
    private static final double FAR = 2e5;

    /** These lanes hold the best solution and its rank, and then the worst rank. */
    private static final Lanes BEST = Lanes.slot(0, false);

    private final IkProblem problem;
    private final Chain chain;
    private final Solutions solutions;
    private final boolean elbowsLast;

    /** Whether the formulas hold for the real arm, well within the tolerance. */
    private final boolean ideal;

    private final Plan solve;
    private final Call choose;
    private final Plan finish;
    private final Spares<Polisher> polishers;

    /** For an arm far from its ideal, this holds the answers of the numerical search to the same targets. */
    private final @Nullable IkProblem searched;

    private final @Nullable NumericalSolver search;

    public ClosedFormSolver(IkProblem problem, SixAxes arm, int restarts, long seed) {
        this.problem = problem;
        chain = new Chain(problem.chain.robot, problem.chain.link, problem.chain.goal, arm.length);
        solutions = new Solutions(chain, arm, problem.targets.size);
        elbowsLast = arm.family == SixAxes.Family.THREE_PARALLEL;
        double tolerance = chain.goal.tolerance();
        ideal = tolerance >= 10 * (Stages.SLACK + (arm.deviation + 1e-11) * Math.max(1, chain.length));
        double doubt = DOUBT * (tolerance / Math.min(1, chain.length) + Stages.SLACK) + DEVIATION_DOUBT * arm.deviation;
        solve = new Plan(planSolving(new Stages(arm, solutions.near, chain.length, doubt)));
        choose = ClosedFormKernels.choose(
                new Call(),
                solutions.firmness,
                solutions.near,
                /* slots= */ solutions.lanes,
                /* leeway= */ 7 * Math.sqrt(doubt),
                solutions.margin,
                BEST);
        searched = arm.isRough
                ? new IkProblem(
                        problem.chain,
                        problem.targets,
                        problem.near,
                        Lanes.allocate(problem.targets.size, chain.inputCount(), false))
                : null;
        search = searched == null ? null : new NumericalSolver(searched, restarts, seed);
        finish = new Plan(planFinishing());
        polishers = new Spares<>(() -> new Polisher(problem, solutions, arm, ideal, arm.isRough ? 0 : restarts, seed));
        // A polisher is made now, so that the first target at a limit or a singularity allocates nothing.
        polishers.borrow().close();
    }

    private List<Call> planSolving(Stages stages) {
        List<Call> calls = new ArrayList<>();
        double[] middles = new double[Solutions.ANGLES];
        double[] halfRanges = new double[Solutions.ANGLES];
        for (int k = 0; k < Solutions.ANGLES; k++) {
            int input = solutions.inputs[k];

            double lower = chain.clamp(input, -FAR);
            double upper = chain.clamp(input, FAR);
            middles[k] = (lower + upper) / 2;
            halfRanges[k] = (upper - lower) / 2;
            calls.add(ClosedFormKernels.anchor(
                    new Call(),
                    problem.near.from(input),
                    /* halfRange= */ halfRanges[k],
                    /* lower= */ chain.nearBound(input, -1),
                    /* middle= */ middles[k],
                    /* upper= */ chain.nearBound(input, 1),
                    /* anchor= */ solutions.anchors.from(k),
                    /* near= */ solutions.near.from(k)));
        }
        IntStream.range(0, chain.inputCount())
                .filter(input -> Arrays.stream(chain.inputs).noneMatch(moving -> moving == input))
                .forEach(input -> calls.add(clampNear(input, problem.joints.from(input))));
        calls.addAll(stages.calls(problem.targets, middles, halfRanges, solutions));
        return calls;
    }

    private Call clampNear(int input, Lanes out) {
        return ClosedFormKernels.clamp(
                new Call(),
                problem.near.from(input),
                /* lower= */ chain.nearBound(input, -1),
                /* upper= */ chain.nearBound(input, 1),
                out);
    }

    private List<Call> planFinishing() {
        List<Call> calls = new ArrayList<>();
        Lanes rank = BEST.from(Solutions.ANGLES);
        for (int k = 0; k < Solutions.ANGLES; k++) {
            int input = solutions.inputs[k];
            calls.add(ClosedFormKernels.settle(
                    new Call(),
                    /* angle= */ BEST.from(k),
                    /* near= */ solutions.near.from(k),
                    /* lower= */ chain.lower[input],
                    /* upper= */ chain.upper[input],
                    problem.joints.from(input)));
        }
        calls.add(ClosedFormKernels.copy(new Call(), rank, problem.outcome.from(IkProblem.RANK)));
        ForwardPlanner planner = new ForwardPlanner(RobotState.ofPositions(chain.robot, problem.joints), Order.POSE);
        planner.link(chain.link, BEST);
        calls.addAll(planner.calls());
        calls.add(chain.error(problem.targets, BEST, problem.outcome));
        return calls;
    }

    /** Writes a slot's position of every input from {@code offset} on, and returns its status. */
    public IkStatus getSolution(int index, int slot, double[] out, int offset) {
        // A slot's last bit is the wrist's, whichever stage comes last.
        int place = elbowsLast ? (slot & 4) | (slot & 1) << 1 | (slot & 2) >> 1 : slot;
        IkStatus status = IkProblem.status(solutions.standing(index, place));
        for (int input = 0; input < chain.inputCount() && chain.inputCount() > Solutions.ANGLES; input++) {
            out[offset + input] = problem.joints.get(input, index);
        }
        for (int k = 0; k < Solutions.ANGLES; k++) {
            int input = solutions.inputs[k];
            double angle =
                    status == IkStatus.UNREACHABLE ? solutions.near.get(k, index) : solutions.angle(index, place, k);
            out[offset + input] = status == IkStatus.OK || angle == chain.clamp(input, angle)
                    ? chain.clamp(input, angle)
                    : solutions.nearest(index, k, angle);
        }
        return status;
    }

    @Override
    public void run(Workspace space, int from, int to) {
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            int end = Plan.tileEnd(start, to);
            solve.run(space, start, end);
            choose.run(space, start, end);
            int first = ideal ? nextInDoubt(space.tile(BEST), start, end) : start;
            if (first < end) {
                polish(space, first, ideal ? lastInDoubt(space.tile(BEST), end) + 1 : end);
                choose.run(space, start, end);
            }
            finish.run(space, start, end);
            for (int index = start; searched != null && index < end; index++) {
                if (problem.status(index) != IkStatus.OK
                        || (searched.status(index) == IkStatus.OK
                                && distance(searched, index) < distance(problem, index))) {
                    problem.copyResult(index, searched);
                }
            }
        }
    }

    /** Returns a solution's squared distance from the near joints. */
    private double distance(IkProblem solved, int index) {
        double sum = 0;
        for (int k = 0; k < Solutions.ANGLES; k++) {
            double offset = solved.joints.get(solutions.inputs[k], index) - solutions.near.get(k, index);
            sum += offset * offset;
        }
        return sum;
    }

    private void polish(Workspace space, int from, int to) {
        try (Polisher polisher = polishers.borrow()) {
            polisher.polish(space, from, to);
            if (searched != null) {
                requireNonNull(search).run(space, from, to);
                polisher.consider(space, searched, from, to);
            }
        }
    }

    private static boolean isInDoubt(Lanes best, int index) {
        return best.get(Solutions.WIDTH, index % Plan.TILE) >= IkProblem.rank(Standing.DOUBTFUL_LIMITS);
    }

    private static int nextInDoubt(Lanes best, int from, int to) {
        int index = from;
        while (index < to && !isInDoubt(best, index)) {
            index++;
        }
        return index;
    }

    private static int lastInDoubt(Lanes best, int to) {
        int index = to - 1;
        while (!isInDoubt(best, index)) {
            index--;
        }
        return index;
    }

    @Override
    public int grain() {
        return Plan.TILE;
    }
}
