package io.github.kinelane.internal.ik;

import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.frame.Pose;
import io.github.kinelane.internal.generated.Columns;
import io.github.kinelane.internal.generated.Motion;
import io.github.kinelane.internal.generated.SearchKernels;
import io.github.kinelane.internal.generated.Standing;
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
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.BitUtil;

/** Damped least squares on a fixed set of lanes. A lane whose target is done takes the next one. */
public final class NumericalSolver implements Task {
    /** Converging to this share of the tolerance fixes even those joints that hardly move the link. */
    static final double FINE = 1e-3;

    private static final int LANES = 128;
    private static final long SWEEPS_A_RESTART = 100;

    /** The damping, as a multiple of the squared error. */
    private static final double DAMPING = 0.04;

    /** An attempt has stalled if this many steps fail to halve its squared error. */
    private static final int PATIENCE = 4;

    /** Below this squared error, slow progress means a singularity close by, which a restart would only meet again. */
    private static final double ENDGAME = 1e-7;

    private static final int ENDGAME_PATIENCE = 60;

    /**
     * After this many attempts, every other one starts close to the best joints so far, in case that is just across a
     * singularity.
     */
    private static final int WIDE_ATTEMPTS = 20;

    private static final double CLOSE_BY = 0.04;

    /** Leaves room for the rounding of whole turns, which are added after the residual is measured. */
    private static final double MARGIN = 0.98;

    private final IkProblem problem;
    private final Chain chain;
    private final int restarts;
    private final long seed;
    private final boolean limited;
    private final double enough;
    private final double aim;

    /** Sweeps over the ranges of mimics' leaders give the starts once the random restarts are used up. */
    private final Sweep[] sweeps;

    private final long lastAttempt;

    /** Revolute joints that can make a whole turn search without limits, and are wrapped into them at the end. */
    private final boolean[] wraps;

    private final double[] nearLower;
    private final double[] nearUpper;
    private final Spares<Search> searches = new Spares<>(Search::new);

    public NumericalSolver(IkProblem problem, int restarts, long seed) {
        this(problem, restarts, seed, true, 1);
    }

    /**
     * Makes a solver that never restarts. Unless it is {@code limited} it ignores limits, and leaves angles in
     * whichever turn they end. It goes on until the residual is that share of the tolerance, or will not shrink.
     */
    static NumericalSolver local(IkProblem problem, boolean limited, double share) {
        return new NumericalSolver(problem, 0, 0, limited, share);
    }

    private NumericalSolver(IkProblem problem, int restarts, long seed, boolean limited, double share) {
        this.problem = problem;
        this.restarts = restarts;
        this.seed = seed;
        this.limited = limited;
        chain = problem.chain;
        enough = MARGIN * chain.goal.tolerance();
        aim = share * enough;
        sweeps = Sweep.of(chain).toArray(new Sweep[0]);
        long swept = Arrays.stream(sweeps).mapToLong(Sweep::count).max().orElse(0) * (chain.inputs.length > 1 ? 8 : 1);
        lastAttempt = restarts + Math.min(swept, SWEEPS_A_RESTART * restarts);
        wraps = new boolean[chain.inputCount()];
        for (int input : chain.inputs) {
            wraps[input] = limited && chain.isRevolute(input) && chain.upper[input] - chain.lower[input] >= 2 * Math.PI;
        }
        chain.robot.pathTo(chain.link).stream()
                .filter(joint -> joint.drive().mimics())
                .forEach(mimic -> wraps[mimic.drive().input()] = false);
        nearLower = IntStream.range(0, wraps.length)
                .mapToDouble(input -> limited ? chain.nearBound(input, -1) : lower(input))
                .toArray();
        nearUpper = IntStream.range(0, wraps.length)
                .mapToDouble(input -> limited ? chain.nearBound(input, 1) : upper(input))
                .toArray();
        // The lanes are made now, so that the first solve allocates nothing.
        searches.borrow().close();
    }

    @Override
    public void run(Workspace space, int from, int to) {
        try (Search search = searches.borrow()) {
            search.run(space, from, to);
        }
    }

    @Override
    public int grain() {
        return 2 * LANES;
    }

    private double lower(int input) {
        return wraps[input] || !limited ? Double.NEGATIVE_INFINITY : chain.lower[input];
    }

    private double upper(int input) {
        return wraps[input] || !limited ? Double.POSITIVE_INFINITY : chain.upper[input];
    }

    private double near(int input, int index) {
        return Math.max(nearLower[input], Math.min(nearUpper[input], problem.near.get(input, index)));
    }

    /** A number from 0 to 1 that depends only on the seed, the attempt and the joint. */
    private double random(int input, int attempt) {
        long bits = seed + 0x9E3779B97F4A7C15L * ((long) attempt * wraps.length + input + 1);
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return ((bits ^ (bits >>> 31)) >>> 11) * 0x1p-53;
    }

    /**
     * A start within limits. A slide's lies around its best position so far, since its travel may be far longer than
     * the arm.
     */
    private double randomStart(int input, int attempt, double best) {
        boolean turns = chain.isRevolute(input);
        double reach = turns ? 2 * Math.PI : 2 * chain.length;
        // A sweep visits each of its starts only a few times, and the best so far is of another turn.
        if (attempt > WIDE_ATTEMPTS && attempt <= restarts && attempt % 2 == 0) {
            return chain.clamp(input, best + CLOSE_BY * reach * (2 * random(input, attempt) - 1));
        }
        double centre = turns ? chain.clamp(input, 0) : best;
        double low = Math.max(chain.lower[input], centre - reach);
        double high = Math.min(chain.upper[input], centre + reach);
        return low + (high - low) * random(input, attempt);
    }

    /** One thread's lanes. */
    private final class Search extends Spares.Spare {
        private final Lanes positions = Lanes.allocate(LANES, wraps.length, false);

        /** These are the joint positions at which the error was measured, one step behind the present ones. */
        private final Lanes measured = Lanes.allocate(LANES, wraps.length, false);

        private final Lanes targets = Lanes.allocate(LANES, FrameLayout.POSE, false);
        private final Lanes error = Lanes.allocate(LANES, IkProblem.ERROR_WIDTH, false);
        private final JacobianPlan jacobian = new JacobianPlan(
                RobotState.ofPositions(chain.robot, positions), chain.link, chain.goal.basis(), Pose.IDENTITY);
        private final boolean hasMimics = chain.robot.pathTo(chain.link).stream()
                .anyMatch(joint -> joint.drive().mimics());
        private final Plan step = planStep();
        private final Progress[] progress =
                Stream.generate(Progress::new).limit(LANES).toArray(Progress[]::new);

        private Plan planStep() {
            int rows = JacobianPlan.ROWS;
            Lanes columns = Lanes.allocate(LANES, rows * chain.inputs.length + 1, false);

            Lanes normal = Lanes.allocate(LANES, 21, false);
            Lanes solved = Lanes.allocate(LANES, rows, false);
            List<Call> calls = new ArrayList<>(List.of(chain.error(targets, jacobian.tip, error)));
            for (int k = 0; k < chain.inputs.length; k++) {
                calls.add(free(k, columns.from(rows * k)));
            }
            Lanes sum = Lanes.shared(21, false);
            for (int k = 0; k < chain.inputs.length; k += 4) {
                Columns count = Columns.values()[Math.min(4, chain.inputs.length - k) - 1];
                calls.add(SearchKernels.normal(new Call(), count, columns.from(rows * k), sum, normal));
                sum = normal;
            }
            calls.add(SearchKernels.solve(new Call(), error, sum, DAMPING, solved));
            for (int k = 0; k < chain.inputs.length; k++) {
                int input = chain.inputs[k];
                Lanes position = positions.from(input);
                calls.add(SearchKernels.advance(
                        new Call(),
                        motion(input),
                        columns.from(rows * k),
                        error,
                        position,
                        solved,
                        lower(input),
                        upper(input),
                        /* measured= */ measured.from(input),
                        /* moved= */ position));
            }
            return new Plan(calls);
        }

        /** Without mimics a column is one joint's share, and is never stored unweighted. */
        private Call free(int k, Lanes out) {
            int input = chain.inputs[k];
            Lanes position = positions.from(input);
            double linearWeight = chain.perLength() * chain.goal.positionWeight();
            double[] turnWeights = chain.goal.turnWeights();
            if (hasMimics) {
                return SearchKernels.free(
                        new Call(),
                        motion(input),
                        /* column= */ jacobian.matrix.from(JacobianPlan.ROWS * input),
                        error,
                        position,
                        linearWeight,
                        lower(input),
                        turnWeights,
                        upper(input),
                        out);
            }
            JacobianPlan.Share share = jacobian.shares.stream()
                    .filter(each -> each.column() == input)
                    .findFirst()
                    .orElseThrow();
            return SearchKernels.freeOfJoint(
                    new Call(),
                    share.motion(),
                    chain.goal.basis(),
                    error,
                    /* joint= */ share.frame(),
                    position,
                    jacobian.tip,
                    share.direction(),
                    linearWeight,
                    lower(input),
                    turnWeights,
                    upper(input),
                    out);
        }

        private Motion motion(int input) {
            return chain.isRevolute(input) ? Motion.REVOLUTE : Motion.PRISMATIC;
        }

        void run(Workspace space, int from, int to) {
            int next = from;
            int active = 0;
            while (active > 0 || next < to) {
                while (active < LANES && next < to) {
                    begin(active++, next++);
                }
                // Spare lanes of the last block repeat old work, which costs a vector nothing.
                int end =
                        space.mode() == Mode.SCALAR || active == 1 ? active : BitUtil.align(active, Lanes.DOUBLE_BLOCK);
                (hasMimics ? jacobian.columnPlan : jacobian.framePlan).run(space, 0, end);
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
                double start = near(input, index);
                positions.set(input, lane, start);
                problem.joints.set(input, index, start);
            }
            problem.outcome.set(IkProblem.RESIDUAL, index, Double.POSITIVE_INFINITY);
            problem.setStanding(index, Standing.UNSOLVED);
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
            double[] numbers = (double[]) error.array;
            int at = error.offset(IkProblem.COST, lane);
            double residual = numbers[at + Lanes.DOUBLE_BLOCK * (IkProblem.RESIDUAL - IkProblem.COST)];
            return (progress[lane].hasStalled(numbers[at]) || residual <= aim)
                    && endAttempt(lane, residual, residual <= enough);
        }

        private boolean endAttempt(int lane, double residual, boolean solved) {
            Progress attempt = progress[lane];
            if (residual < problem.outcome.get(IkProblem.RESIDUAL, attempt.index)) {
                record(lane, residual);
            }
            if (solved) {
                problem.setStanding(attempt.index, Standing.OK);
                return true;
            }
            attempt.restart();
            for (int input : chain.inputs) {
                positions.set(
                        input, lane, randomStart(input, attempt.restarts, problem.joints.get(input, attempt.index)));
            }
            for (int k = 0; k < sweeps.length && attempt.restarts > restarts; k++) {
                int input = sweeps[k].input();
                int number = k == 0
                        ? attempt.restarts - restarts - 1
                        : (int) (random(input, attempt.restarts) * sweeps[k].count());
                positions.set(input, lane, sweeps[k].start(number, near(input, attempt.index)));
            }
            return attempt.restarts > lastAttempt;
        }

        private void record(int lane, double residual) {
            int index = progress[lane].index;
            for (int input : chain.inputs) {
                double position = measured.get(input, lane);
                if (wraps[input]) {
                    position += 2 * Math.PI * Math.rint((near(input, index) - position) / (2 * Math.PI));
                    position += 2 * Math.PI * Math.signum(chain.clamp(input, position) - position);
                    position = chain.clamp(input, position);
                }
                problem.joints.set(input, index, position);
            }
            problem.outcome.set(IkProblem.RESIDUAL, index, residual);
        }
    }

    /** How one target's search is going. */
    private static final class Progress {
        int index;
        int restarts;

        /** Positive doubles are in the order of their bits, and adding this to those doubles the number. */
        private static final long TWICE = 1L << 52;

        /** These are the bits of the squared error at the step that last halved it. */
        private long markBits;

        private int stepsLeft;

        void begin(int target) {
            index = target;
            restarts = -1;
            restart();
        }

        void restart() {
            restarts++;
            markBits = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
            stepsLeft = 1;
        }

        /** It has no branch, since the CPU cannot predict whether a step halves the error. */
        boolean hasStalled(double cost) {
            long bits = Double.doubleToRawLongBits(cost) & Long.MAX_VALUE;
            long halved = (bits + TWICE - markBits) >> 63;
            markBits += (bits - markBits) & halved;
            stepsLeft += (PATIENCE + 1 - stepsLeft) & (int) halved;
            return --stepsLeft <= 0 && (stepsLeft < -ENDGAME_PATIENCE || !(cost < ENDGAME));
        }
    }
}
