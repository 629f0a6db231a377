package io.github.kinelane.internal.ik;

import io.github.kinelane.IkStatus;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.generated.Standing;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Spares;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.Arrays;

/**
 * Settles by search what the closed form cannot: solutions at the edge of the arm's reach or limits, or at a
 * singularity, and all solutions of an arm that is only nearly ideal. Each search starts at the closed form's answer.
 */
final class Polisher extends Spares.Spare {
    private static final int QUEUE = 256;

    /** Stands for a target as a whole, in place of one of its solutions. */
    private static final int WHOLE = -1;

    /** Solutions whose angles differ by less than this in all are the same one. */
    private static final double SAME = 1e-3;

    private final IkProblem problem;
    private final Solutions solutions;
    private final boolean ideal;
    private final IkProblem queue;
    private final NumericalSolver unlimited;
    private final NumericalSolver limited;
    private final NumericalSolver thorough;
    private final int[] indices = new int[QUEUE];
    private final int[] places = new int[QUEUE];
    private final boolean[] inDoubt = new boolean[Plan.TILE];
    private int count;

    Polisher(IkProblem problem, Solutions solutions, boolean ideal, int restarts, long seed) {
        this.problem = problem;
        this.solutions = solutions;
        this.ideal = ideal;
        queue = IkProblem.allocate(problem.chain, QUEUE);
        unlimited = new NumericalSolver(queue, 0, seed, false);
        limited = new NumericalSolver(queue, 0, seed);
        thorough = new NumericalSolver(queue, restarts, seed);
    }

    /** For a range within one tile. */
    void polish(Workspace space, int from, int to) {
        count = 0;
        Arrays.fill(inDoubt, false);
        if (!ideal) {
            searchFromSolutions(space, from, to, unlimited);
        }
        searchFromSolutions(space, from, to, limited);
        for (int index = from; index < to; index++) {
            if (inDoubt[index % Plan.TILE] && !hasSolution(index)) {
                enqueue(space, thorough, index, WHOLE);
            }
        }
        drain(space, thorough);
    }

    private static boolean isDoubtful(Standing standing) {
        return standing == Standing.DOUBTFUL_LIMITS || standing == Standing.DOUBTFUL_REACH;
    }

    private void searchFromSolutions(Workspace space, int from, int to, NumericalSolver solver) {
        for (int index = from; index < to; index++) {
            for (int place = 0; place < Solutions.PLACES; place++) {
                Standing standing = solutions.standing(index, place);
                if (solver == unlimited ? standing != Standing.UNREACHABLE : isDoubtful(standing)) {
                    enqueue(space, solver, index, place);
                }
            }
        }
        drain(space, solver);
    }

    private boolean hasSolution(int index) {
        for (int place = 0; place < Solutions.PLACES; place++) {
            if (solutions.standing(index, place) == Standing.OK) {
                return true;
            }
        }
        return false;
    }

    private void enqueue(Workspace space, NumericalSolver solver, int index, int place) {
        queue.targets.copyItem(count, problem.targets, index, FrameLayout.POSE);
        for (int k = 0; k < Solutions.ANGLES; k++) {
            double start = place == WHOLE
                    ? solutions.near.get(k, index)
                    : solutions.nearestLimits(k, solutions.angle(index, place, k));
            queue.near.set(solutions.inputs[k], count, start);
        }
        indices[count] = index;
        places[count++] = place;
        if (count == QUEUE) {
            drain(space, solver);
        }
    }

    private void drain(Workspace space, NumericalSolver solver) {
        solver.run(space, 0, count);
        for (int item = 0; item < count; item++) {
            boolean solved = queue.status(item) == IkStatus.OK;
            if (places[item] != WHOLE) {
                boolean last = solver == limited;
                judge(item, indices[item], places[item], solved && !(last && isKnown(item)), last);
            } else if (solved) {
                judge(item, indices[item], nearestPlace(item), true, true);
            }
        }
        count = 0;
    }

    private void judge(int item, int index, int place, boolean solved, boolean last) {
        Standing before = solutions.standing(index, place);
        Standing after;
        if (solved) {
            after = solutions.take(index, place, queue.joints, item)
                    ? Standing.OK
                    : before == Standing.OUT_OF_LIMITS ? before : Standing.DOUBTFUL_LIMITS;
        } else if (last) {
            after = before == Standing.DOUBTFUL_LIMITS ? Standing.OUT_OF_LIMITS : Standing.UNREACHABLE;
        } else {
            after = Standing.DOUBTFUL_REACH;
        }
        inDoubt[index % Plan.TILE] |= last;
        solutions.setStanding(index, place, after);
    }

    /** The place whose own solution is most like the one that was found. */
    private int nearestPlace(int item) {
        int nearest = 0;
        for (int place = 1; place < Solutions.PLACES; place++) {
            nearest = distance(item, place) < distance(item, nearest) ? place : nearest;
        }
        return nearest;
    }

    /** Whether the search has only wandered to a solution that another place has. */
    private boolean isKnown(int item) {
        int place = nearestPlace(item);
        return solutions.standing(indices[item], place) == Standing.OK && distance(item, place) < SAME;
    }

    private double distance(int item, int place) {
        double distance = 0;
        for (int k = 0; k < Solutions.ANGLES; k++) {
            double apart = queue.joints.get(solutions.inputs[k], item) - solutions.angle(indices[item], place, k);
            distance += Math.abs(apart - 2 * Math.PI * Math.rint(apart / (2 * Math.PI)));
        }
        return distance;
    }
}
