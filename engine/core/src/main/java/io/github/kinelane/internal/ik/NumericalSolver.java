package io.github.kinelane.internal.ik;

import io.github.kinelane.Basis;
import io.github.kinelane.JointType;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.generated.InverseKernels;
import io.github.kinelane.internal.generated.Outcome;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Mode;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Spares;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;
import io.github.kinelane.internal.robot.JacobianPlan;
import io.github.kinelane.internal.robot.RobotState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.BitUtil;

/** Damped least squares on a fixed set of lanes. A lane whose target is done takes the next one. */
public final class NumericalSolver implements Task {
    private static final int LANES = 64;

    /** The damping, as a multiple of the squared error. */
    private static final double DAMPING = 0.1;
    /** An attempt has stalled if this many steps fail to halve its squared error. */
    private static final int PATIENCE = 5;

    private final IkProblem problem;
    private final int restarts;
    private final long seed;
    /** Revolute joints that can make a whole turn search without limits, and are wrapped into them at the end. */
    private final boolean[] wraps;

    private final Spares<Search> searches = new Spares<>(Search::new);

    public NumericalSolver(IkProblem problem, int restarts, long seed) {
        this.problem = problem;
        this.restarts = restarts;
        this.seed = seed;
        wraps = new boolean[problem.lower.length];
        for (int input : problem.chain) {
            wraps[input] = isRevolute(input) && problem.upper[input] - problem.lower[input] >= 2 * Math.PI;
        }
        problem.robot.pathTo(problem.link).stream()
                .filter(joint -> joint.drive().mimics())
                .forEach(mimic -> wraps[mimic.drive().input()] = false);
        // Made now, so that the first solve allocates nothing.
        searches.borrow().close();
    }

    private boolean isRevolute(int input) {
        return problem.robot.inputs().get(input).type() == JointType.REVOLUTE;
    }

    @Override
    public void run(Workspace space, int from, int to) {
        try (Search search = searches.borrow()) {
            search.run(space, from, to);
        }
    }

    @Override
    public int grain() {
        return 4 * LANES;
    }

    /** A start within limits that depends only on the seed, the attempt and the joint. */
    private double randomStart(int input, int attempt) {
        long bits = seed + 0x9E3779B97F4A7C15L * ((long) attempt * wraps.length + input + 1);
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        double reach = isRevolute(input) ? 2 * Math.PI : 2 / problem.weights[0];
        double centre = problem.clamp(input, 0);
        double low = Math.max(problem.lower[input], centre - reach);
        double high = Math.min(problem.upper[input], centre + reach);
        return low + (high - low) * ((bits ^ (bits >>> 31)) >>> 11) * 0x1p-53;
    }

    /** One thread's lanes. */
    private final class Search extends Spares.Spare {
        private final Lanes positions = Lanes.allocate(LANES, wraps.length, false);
        /** The positions that the error belongs to, one step behind. */
        private final Lanes measured = Lanes.allocate(LANES, wraps.length, false);

        private final Lanes targets = Lanes.allocate(LANES, FrameLayout.POSE, false);
        private final Lanes error = Lanes.allocate(LANES, IkProblem.RESIDUAL + 1, false);
        private final JacobianPlan jacobian = new JacobianPlan(
                RobotState.ofPositions(problem.robot, positions), problem.link, Basis.PARENT, Pose.IDENTITY);
        private final Plan step = planStep();
        private final Progress[] progress =
                Stream.generate(Progress::new).limit(LANES).toArray(Progress[]::new);

        private Plan planStep() {
            Lanes normal = Lanes.allocate(LANES, 21, false);
            Lanes solved = Lanes.allocate(LANES, JacobianPlan.ROWS, false);
            List<Call> calls = new ArrayList<>();
            calls.add(InverseKernels.error(new Call(), /* target= */ targets, jacobian.tip, problem.weights, error));
            Lanes sum = Lanes.shared(21, false);
            for (int input : problem.chain) {
                Lanes column = jacobian.matrix.from(JacobianPlan.ROWS * input);
                calls.add(InverseKernels.accumulate(
                        new Call(),
                        column,
                        error,
                        /* position= */ positions.from(input),
                        sum,
                        lower(input),
                        upper(input),
                        problem.weights,
                        /* freeColumn= */ column,
                        /* total= */ normal));
                sum = normal;
            }
            calls.add(InverseKernels.solve(new Call(), error, sum, DAMPING, solved));
            for (int input : problem.chain) {
                Lanes column = jacobian.matrix.from(JacobianPlan.ROWS * input);
                Lanes position = positions.from(input);
                calls.add(InverseKernels.advance(
                        new Call(),
                        column,
                        position,
                        solved,
                        lower(input),
                        upper(input),
                        /* measured= */ measured.from(input),
                        /* moved= */ position));
            }
            return new Plan(calls);
        }

        private double lower(int input) {
            return wraps[input] ? Double.NEGATIVE_INFINITY : problem.lower[input];
        }

        private double upper(int input) {
            return wraps[input] ? Double.POSITIVE_INFINITY : problem.upper[input];
        }

        void run(Workspace space, int from, int to) {
            int next = from;
            int active = 0;
            while (active > 0 || next < to) {
                while (active < LANES && next < to) {
                    begin(active++, next++);
                }
                // Spare lanes of the last block repeat old work, which costs a vector nothing.
                int end = space.mode() == Mode.SCALAR ? active : BitUtil.align(active, Lanes.DOUBLE_BLOCK);
                jacobian.columnPlan.run(space, 0, end);
                step.run(space, 0, end);
                for (int lane = active - 1; lane >= 0; lane--) {
                    if (!isDone(lane)) {
                        continue;
                    }
                    if (next < to) {
                        begin(lane, next++);
                    } else {
                        moveLane(--active, lane);
                    }
                }
            }
        }

        private void begin(int lane, int index) {
            progress[lane].begin(index);
            targets.copyItem(lane, problem.targets, index, FrameLayout.POSE);
            for (int input = 0; input < wraps.length; input++) {
                double start = problem.clamp(input, problem.near.get(input, index));
                positions.set(input, lane, start);
                problem.joints.set(input, index, start);
            }
            problem.outcome.set(IkProblem.RESIDUAL, index, Double.POSITIVE_INFINITY);
            problem.setOutcome(index, Outcome.NOT_CONVERGED);
        }

        private void moveLane(int from, int to) {
            positions.copyItem(to, positions, from, wraps.length);
            targets.copyItem(to, targets, from, FrameLayout.POSE);
            Progress moved = progress[from];
            progress[from] = progress[to];
            progress[to] = moved;
        }

        /** Judges the lane's last error, and restarts it if it has stalled. */
        private boolean isDone(int lane) {
            Progress attempt = progress[lane];
            double residual = error.get(IkProblem.RESIDUAL, lane);
            if (residual <= problem.tolerance) {
                record(lane, residual);
                problem.setOutcome(attempt.index, Outcome.OK);
                return true;
            }
            if (!attempt.hasStalled(error.get(IkProblem.COST, lane))) {
                return false;
            }
            if (residual < problem.outcome.get(IkProblem.RESIDUAL, attempt.index)) {
                record(lane, residual);
            }
            attempt.restart();
            for (int input : problem.chain) {
                positions.set(input, lane, randomStart(input, attempt.restarts));
            }
            return attempt.restarts > restarts;
        }

        private void record(int lane, double residual) {
            int index = progress[lane].index;
            for (int input : problem.chain) {
                double position = measured.get(input, lane);
                if (wraps[input]) {
                    double near = problem.clamp(input, problem.near.get(input, index));
                    position += 2 * Math.PI * Math.rint((near - position) / (2 * Math.PI));
                    position += 2 * Math.PI * Math.signum(problem.clamp(input, position) - position);
                }
                problem.joints.set(input, index, problem.clamp(input, position));
            }
            problem.outcome.set(IkProblem.RESIDUAL, index, residual);
        }
    }

    /** How one target's search is going. */
    private static final class Progress {
        int index;
        int restarts;

        private double mark;
        private int stepsSinceMark;

        void begin(int target) {
            index = target;
            restarts = -1;
            restart();
        }

        void restart() {
            restarts++;
            mark = Double.POSITIVE_INFINITY;
            stepsSinceMark = 0;
        }

        boolean hasStalled(double cost) {
            if (cost < 0.5 * mark) {
                mark = cost;
                stepsSinceMark = 0;
            }
            return ++stepsSinceMark > PATIENCE;
        }
    }
}
