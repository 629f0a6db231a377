package io.github.kinelane.internal.ik;

import io.github.kinelane.IkStatus;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Spares;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.BitSet;
import java.util.Set;

/**
 * Solves by search, and then slides the arm through its spare freedom to where it is nearest a posture. That place
 * depends on the target and not on the way there, so a closed path repeats.
 */
public final class PostureSolver implements Task {
    /** In radians, of all joints together. A longer stride could land on another branch of solutions. */
    private static final double LONGEST_STRIDE = 0.4;

    /**
     * The joints move this share of the way to the posture. What a search back to the target leaves of that is free
     * motion.
     */
    private static final double PROBE = 0.01;

    private static final double SETTLED = 5e-8;

    private static final int MOST_ROUNDS = 400;

    private final IkProblem problem;
    private final Chain chain;
    private final Lanes posture;
    private final Unfolded unfolded;
    private final Unfolded.State given;
    private final BitSet held;
    private final NumericalSolver search;
    private final Spares<Slider> sliders = new Spares<>(Slider::new);

    /** Joints that are not held move freely. */
    public PostureSolver(
            IkProblem problem,
            Unfolded unfolded,
            Unfolded.State given,
            Set<String> heldJoints,
            int restarts,
            long seed) {
        this.problem = problem;
        this.unfolded = unfolded;
        this.given = given;
        posture = Lanes.allocate(problem.targets.size, problem.chain.inputCount(), false);
        held = unfolded.inputsOf(heldJoints);
        chain = problem.chain;
        search = new NumericalSolver(problem, restarts, seed);
        // The working memory is made now, so that the first solve allocates nothing.
        sliders.borrow().close();
    }

    @Override
    public void run(Workspace space, int from, int to) {
        for (int index = from; index < to; index++) {
            unfolded.unfoldInto(posture, given, index);
        }
        search.run(space, from, to);
        try (Slider slider = sliders.borrow()) {
            for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
                slider.run(space, start, Plan.tileEnd(start, to));
            }
        }
    }

    @Override
    public int grain() {
        return Plan.TILE;
    }

    /** Steps along the solutions towards the posture, until the direction to it is orthogonal to the null space. */
    private final class Slider extends Spares.Spare {
        private final IkProblem moved = IkProblem.allocate(chain, Plan.TILE);
        private final NumericalSolver back = NumericalSolver.local(moved, true, NumericalSolver.FINE);

        /** For each item of a tile, this is the direction to the posture, projected onto the null space. */
        private final Lanes ways = Lanes.allocate(Plan.TILE, chain.inputCount(), false);

        private final double[] strides = new double[Plan.TILE];
        private final int[] indices = new int[Plan.TILE];

        void run(Workspace space, int from, int to) {
            int count = 0;
            for (int index = from; index < to; index++) {
                indices[count] = index;
                strides[index % Plan.TILE] = 1;
                count += problem.status(index) == IkStatus.OK ? 1 : 0;
            }
            for (int round = 0; round < MOST_ROUNDS && count > 0; round++) {
                for (int item = 0; item < count; item++) {
                    probe(item, indices[item]);
                }
                back.run(space, 0, count);
                for (int item = 0; item < count; item++) {
                    stride(item, indices[item], round > 0);
                }
                back.run(space, 0, count);
                int left = 0;
                for (int item = 0; item < count; item++) {
                    indices[left] = indices[item];
                    left += take(item, indices[item]) ? 1 : 0;
                }
                count = left;
            }
        }

        private void probe(int item, int index) {
            moved.targets.copyItem(item, problem.targets, index, FrameLayout.POSE);
            moved.near.copyItem(item, problem.joints, index, chain.inputCount());
            for (int input : chain.inputs) {
                double position = problem.joints.get(input, index);
                double offset = held.get(input) ? chain.clamp(input, posture.get(input, index)) - position : 0;
                offset -= unfolded.wraps(input) ? 2 * Math.PI * Math.rint(offset / (2 * Math.PI)) : 0;
                moved.near.set(input, item, position + PROBE * offset);
            }
        }

        /** Steps along the projected direction. A direction that reverses shows that the last stride was too long. */
        private void stride(int item, int index, boolean hasStridden) {
            int place = index % Plan.TILE;
            double onward = 0;
            double squared = 0;
            for (int input : chain.inputs) {
                double way = change(input, item, index) / PROBE;
                onward += way * ways.get(input, place);
                squared += way * way;
                ways.set(input, place, way);
            }
            strides[place] /= hasStridden && onward < -squared / 2 ? 2 : 1;
            double share = strides[place] * Math.min(1, LONGEST_STRIDE / Math.sqrt(squared));
            for (int input : chain.inputs) {
                moved.near.set(
                        input, item, problem.joints.get(input, index) + share * scale(input) * ways.get(input, place));
            }
        }

        /** Says whether to go on. A stride that loses the target is halved. */
        private boolean take(int item, int index) {
            double change = 0;
            for (int input : chain.inputs) {
                change = Math.max(change, Math.abs(change(input, item, index)));
            }
            if (moved.status(item) != IkStatus.OK || change > 2 * LONGEST_STRIDE) {
                strides[index % Plan.TILE] /= 2;
                return strides[index % Plan.TILE] > PROBE;
            }
            problem.joints.copyItem(index, moved.joints, item, chain.inputCount());
            problem.outcome.set(IkProblem.RESIDUAL, index, moved.residual(item));
            return change > SETTLED;
        }

        private double change(int input, int item, int index) {
            return (moved.joints.get(input, item) - problem.joints.get(input, index)) / scale(input);
        }

        /** A prismatic joint's distance is divided by the arm's size, so that it compares with an angle. */
        private double scale(int input) {
            return chain.isRevolute(input) ? 1 : chain.length;
        }
    }
}
