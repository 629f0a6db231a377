package io.github.kinelane.internal.ik;

import io.github.kinelane.IkStatus;
import io.github.kinelane.internal.generated.Standing;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Spares;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.Arrays;

/**
 * Settles by search what the closed form cannot: solutions at the edge of the arm's reach or limits, or at a
 * singularity, and all solutions of an arm that is only nearly ideal. One thread uses it at a time, for a range within
 * one tile.
 */
final class Polisher extends Spares.Spare {
    /**
     * A solution that polishing moves further than this, in all, is so near a singularity that others may lie close by.
     */
    private static final double FIRM_MOVE = 0.25;

    /** A polished solution further past its limits than this stays past them. */
    private static final double AT_LIMIT = 1e-3;

    /** Near joints that miss by less than this are on a path, whose next point a search from them finds best. */
    private static final double CLOSE = 0.2;

    /**
     * These count the rounds of extra searches: for a straight wrist, for a folded arm, and for an odd number of
     * solutions.
     */
    private static final int STRAIGHT_ROUNDS = 3;

    private static final int FOLDED_ROUNDS = 8;
    private static final int MOST_ROUNDS = 12;

    private final IkProblem problem;
    private final Solutions solutions;
    private final Starts starts;
    private final boolean ideal;
    private final NearPoses nearPoses;
    private final Searches searches;
    private final Searches.Kind polishing;
    private final Searches.Kind exploring;
    private final Searches.Kind following;
    private final Searches.Kind limiting;
    private final Searches.Kind thorough;
    private final double[] start = new double[Solutions.ANGLES];
    private final boolean[] inDoubt = new boolean[Plan.TILE];

    /** Each target has a bit here for each of its places whose solution is near a singularity. */
    private final int[] nearSingular = new int[Plan.TILE];

    Polisher(IkProblem problem, Solutions solutions, SixAxes arm, boolean ideal, int restarts, long seed) {
        this.problem = problem;
        this.solutions = solutions;
        starts = new Starts(arm, solutions);
        this.ideal = ideal;
        nearPoses = new NearPoses(problem, solutions);
        searches = new Searches(problem, solutions);
        IkProblem queue = searches.queue;
        polishing = new Searches.Kind(NumericalSolver.local(queue, false, 1), this::polished);
        exploring = new Searches.Kind(NumericalSolver.local(queue, false, NumericalSolver.FINE), this::found);
        following = new Searches.Kind(NumericalSolver.local(queue, true, NumericalSolver.FINE), this::found);
        limiting = new Searches.Kind(NumericalSolver.local(queue, true, 1), this::limited);
        thorough = new Searches.Kind(new NumericalSolver(queue, restarts, seed), this::found);
    }

    void polish(Workspace space, int from, int to) {
        Arrays.fill(inDoubt, false);
        Arrays.fill(nearSingular, 0);
        if (!ideal) {
            searchFromSolutions(space, from, to, polishing);
            for (int round = 0; round < MOST_ROUNDS; round++) {
                explore(space, from, to, round);
            }
            if (starts.canFlip()) {
                flipWrists(space, from, to);
            }
        }
        searchFromSolutions(space, from, to, limiting);
        tryNear(space, from, to);
        for (int index = from; index < to; index++) {
            if (inDoubt[index % Plan.TILE] && !solutions.hasOne(index)) {
                searches.add(space, thorough, index, 0, solutions.nearAngles(index, start));
            }
        }
        searches.finish(space, thorough);
    }

    private void searchFromSolutions(Workspace space, int from, int to, Searches.Kind kind) {
        for (int index = from; index < to; index++) {
            for (int place = 0; place < Solutions.PLACES; place++) {
                Standing standing = solutions.standing(index, place);
                if (kind == polishing
                        ? standing != Standing.UNREACHABLE
                        : standing == Standing.DOUBTFUL_LIMITS || standing == Standing.DOUBTFUL_REACH) {
                    searches.add(space, kind, index, place, solutions.angles(index, place, start));
                }
            }
        }
        searches.finish(space, kind);
    }

    private void polished(int index, int place, boolean solved, Lanes joints, int item) {
        boolean firm = solved
                && solutions.standing(index, place) != Standing.DOUBTFUL_REACH
                && solutions.apart(index, place, joints, item) < FIRM_MOVE
                && !starts.isStraight(index, place);
        if (firm) {
            double excess = solutions.take(index, place, joints, item);
            boolean doubtful = excess < AT_LIMIT || solutions.standing(index, place) == Standing.DOUBTFUL_LIMITS;
            solutions.setStanding(
                    index,
                    place,
                    excess == 0 ? Standing.OK : doubtful ? Standing.DOUBTFUL_LIMITS : Standing.OUT_OF_LIMITS);
        } else {
            solutions.setStanding(index, place, Standing.UNREACHABLE);
            nearSingular[index % Plan.TILE] |= 1 << place;
        }
    }

    /**
     * Searches all around each solution that is near a singularity. All starts are queued first, since the results
     * overwrite those solutions.
     */
    private void explore(Workspace space, int from, int to, int round) {
        for (int index = from; index < to; index++) {
            int places = nearSingular[index % Plan.TILE];
            if (places == 0 || (round > 0 && !mayLackSome(index, round))) {
                continue;
            }
            inDoubt[index % Plan.TILE] = true;
            searches.reserve(space, exploring, Starts.COUNT * Integer.bitCount(places));
            for (int place = 0; place < Solutions.PLACES; place++) {
                boolean wanted = (places >> place & 1) != 0 && !solutions.repeatsAnEarlier(index, place, places);
                for (int attempt = 0; wanted && attempt < Starts.COUNT; attempt++) {
                    searches.add(
                            space,
                            exploring,
                            index,
                            place,
                            starts.get(index, place, Starts.COUNT * round + attempt, start));
                }
            }
        }
        searches.finish(space, exploring);
    }

    private void flipWrists(Workspace space, int from, int to) {
        for (int index = from; index < to; index++) {
            int places = nearSingular[index % Plan.TILE];
            searches.reserve(space, exploring, Integer.bitCount(places));
            for (int place = 0; place < Solutions.PLACES; place++) {
                if ((places >> place & 1) != 0 && solutions.standing(index, place) != Standing.UNREACHABLE) {
                    searches.add(space, exploring, index, place, starts.flipped(index, place, start));
                }
            }
        }
        searches.finish(space, exploring);
    }

    /**
     * Solutions come in pairs, so an odd count means that one is missing. Those of a folded arm are the hardest to
     * find, and get more rounds anyway.
     */
    private boolean mayLackSome(int index, int round) {
        int count = solutions.count(index);
        int place = Integer.numberOfTrailingZeros(nearSingular[index % Plan.TILE]);
        int rounds =
                starts.isFolded(index, place) ? FOLDED_ROUNDS : starts.isStraight(index, place) ? STRAIGHT_ROUNDS : 1;
        return count % 2 == 1 || (count < Solutions.PLACES && round < rounds);
    }

    private void limited(int index, int place, boolean solved, Lanes joints, int item) {
        inDoubt[index % Plan.TILE] = true;
        if (solved && !solutions.isKnown(index, joints, item)) {
            solutions.take(index, place, joints, item);
            solutions.setStanding(index, place, Standing.OK);
        } else {
            solutions.setStanding(
                    index,
                    place,
                    solutions.standing(index, place) == Standing.DOUBTFUL_LIMITS
                            ? Standing.OUT_OF_LIMITS
                            : Standing.UNREACHABLE);
        }
    }

    private void found(int index, int place, boolean solved, Lanes joints, int item) {
        if (solved) {
            solutions.offer(index, joints, item, nearSingular[index % Plan.TILE]);
        }
    }

    /** Refines another solver's answers for the range that was polished last, and takes those that are new. */
    void consider(Workspace space, IkProblem other, int from, int to) {
        for (int index = from; index < to; index++) {
            for (int k = 0; k < Solutions.ANGLES; k++) {
                start[k] = other.joints.get(solutions.inputs[k], index);
            }
            if (other.status(index) == IkStatus.OK) {
                searches.add(space, following, index, 0, start);
            }
        }
        searches.finish(space, following);
    }

    /** Near joints that reach their target are a solution as they are. */
    private void tryNear(Workspace space, int from, int to) {
        int first = from;
        for (int index = from; index <= to; index++) {
            if (index == to || (ideal && !solutions.mayHideNear(index))) {
                nearPoses.measure(space, first, index);
                for (; first < index; first++) {
                    tryNear(space, first);
                }
                first = index + 1;
            }
        }
        searches.finish(space, following);
    }

    private void tryNear(Workspace space, int index) {
        if (nearPoses.residual(index) <= problem.chain.goal.tolerance()) {
            solutions.offer(index, nearPoses.joints, index % Plan.TILE, nearSingular[index % Plan.TILE]);
        } else if (!ideal && (nearPoses.miss(index) < CLOSE || nearSingular[index % Plan.TILE] != 0)) {
            searches.add(space, following, index, 0, solutions.nearAngles(index, start));
        }
    }
}
