package io.github.kinelane.internal.ik;

import io.github.kinelane.IkStatus;
import io.github.kinelane.internal.generated.Standing;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The eight solutions of each target. They lie in places, in the order in which the closed form finds them. */
final class Solutions {
    static final int ANGLES = 6;

    /** A solution has six angles and a rank. */
    static final int WIDTH = ANGLES + 1;

    static final int PLACES = 8;

    /** Solutions whose angles differ by less than this in all are the same one. */
    private static final double SAME = 1e-3;

    /** The input that each of a solution's angles belongs to. */
    final int[] inputs;

    final Lanes lanes;

    /** The near joints, within limits and in a solution's order. */
    final Lanes near;

    /** Each angle is wrapped to within half a turn of its anchor. */
    final Lanes anchors;

    /** For each pair of solutions, this is about the arm's least singular value there. */
    final Lanes firmness;

    /** This is negative if the near joints may reach the target and yet be far from every solution. */
    final Lanes margin;

    final Chain chain;

    private final int[] placesOfJoints = new int[ANGLES];

    Solutions(Chain chain, SixAxes arm, int size) {
        int[] order = Stages.order(arm);
        IntStream.range(0, ANGLES).forEach(k -> placesOfJoints[order[k]] = k);

        this.chain = chain;
        inputs = Arrays.stream(order).map(joint -> chain.inputs[joint]).toArray();
        // The width is odd, so that one lane of many blocks does not crowd a few sets of the cache.
        lanes = Lanes.allocate(size, PLACES * WIDTH + 2 * ANGLES + PLACES / 2 + 1, false);
        near = lanes.from(PLACES * WIDTH);
        anchors = near.from(ANGLES);
        firmness = anchors.from(ANGLES);
        margin = firmness.from(PLACES / 2);
        for (int place = 0; place < PLACES && size > 0; place++) {
            lanes.fill(WIDTH * place + ANGLES, IkProblem.rank(Standing.UNSOLVED));
        }
    }

    Standing standing(int index, int place) {
        return IkProblem.standing(lanes.get(WIDTH * place + ANGLES, index));
    }

    double angle(int index, int place, int k) {
        return lanes.get(WIDTH * place + k, index);
    }

    /** Ranks a solution by its standing, and if it reaches the target by its distance from the near joints. */
    void setStanding(int index, int place, Standing standing) {
        double distance = 0;
        for (int k = 0; k < ANGLES && standing != Standing.UNREACHABLE && standing != Standing.DOUBTFUL_REACH; k++) {
            double offset = angle(index, place, k) - near.get(k, index);
            distance += offset * offset;
        }
        lanes.set(WIDTH * place + ANGLES, index, IkProblem.rank(standing) + distance);
    }

    /** Takes joints that reach the target. Returns how far they are past their limits. */
    double take(int index, int place, Lanes joints, int item) {
        double excess = 0;
        for (int k = 0; k < ANGLES; k++) {
            double taken = bestTurn(index, k, joints.get(inputs[k], item));
            excess += excess(k, taken);
            lanes.set(WIDTH * place + k, index, taken);
        }
        return excess;
    }

    /** Adds the whole turns that bring an angle within its limits, if any do, and nearest its near joint. */
    private double bestTurn(int index, int k, double found) {
        double closest = nearest(index, k, found);
        double other = nearestLimits(k, closest);
        return excess(k, other) == 0 ? other : excess(k, found) == 0 ? found : closest;
    }

    /**
     * Gives joints that reach the target a place: that of the same solution, or an empty one, or that of the worst of
     * those that are {@code nearSingular}, or that of the most similar. It keeps a place only if it is better than what
     * was there.
     */
    void offer(int index, Lanes joints, int item, int nearSingular) {
        double excess = 0;
        double distance = 0;
        for (int k = 0; k < ANGLES; k++) {
            double angle = bestTurn(index, k, joints.get(inputs[k], item));
            excess += excess(k, angle);
            distance += (angle - near.get(k, index)) * (angle - near.get(k, index));
        }
        Standing standing = excess == 0 ? Standing.OK : Standing.DOUBTFUL_LIMITS;
        int place = mostSimilar(index, joints, item, ~empty(index));
        if (place < 0 || apart(index, place, joints, item) >= SAME) {
            int free = empty(index) & nearSingular;
            place = free != 0
                    ? mostSimilar(index, joints, item, free)
                    : nearSingular != 0 ? worst(index, nearSingular) : mostSimilar(index, joints, item, -1);
            place = free == 0 && nearSingular != 0 && empty(index) != 0
                    ? mostSimilar(index, joints, item, empty(index))
                    : place;
        }
        if ((empty(index) >> place & 1) != 0 || IkProblem.rank(standing) + distance < rank(index, place)) {
            take(index, place, joints, item);
            setStanding(index, place, standing);
        }
    }

    private double rank(int index, int place) {
        return lanes.get(WIDTH * place + ANGLES, index);
    }

    /** A bit for each place that has no solution. */
    private int empty(int index) {
        int places = 0;
        for (int place = 0; place < PLACES; place++) {
            places |= IkProblem.status(standing(index, place)) == IkStatus.UNREACHABLE ? 1 << place : 0;
        }
        return places;
    }

    private int worst(int index, int places) {
        int worst = Integer.numberOfTrailingZeros(places);
        for (int place = worst; place < PLACES; place++) {
            worst = (places >> place & 1) != 0 && rank(index, place) > rank(index, worst) ? place : worst;
        }
        return worst;
    }

    /** Returns the place with the most similar solution among those whose bits are set, or −1. */
    private int mostSimilar(int index, Lanes joints, int item, int places) {
        int found = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int place = 0; place < PLACES; place++) {
            double apart = (places >> place & 1) != 0 ? apart(index, place, joints, item) : least;
            found = apart < least || (found < 0 && (places >> place & 1) != 0) ? place : found;
            least = apart < least ? apart : least;
        }
        return found;
    }

    /** Whether some joints repeat a solution within limits that one of the places has already. */
    boolean isKnown(int index, Lanes joints, int item) {
        int place = mostSimilar(index, joints, item, -1);
        return standing(index, place) == Standing.OK && apart(index, place, joints, item) < SAME;
    }

    /** The sum of the differences between a solution and some joints, with whole turns left out. */
    double apart(int index, int place, Lanes joints, int item) {
        double sum = 0;
        for (int k = 0; k < ANGLES; k++) {
            double apart = joints.get(inputs[k], item) - angle(index, place, k);
            sum += Math.abs(apart - 2 * Math.PI * Math.rint(apart / (2 * Math.PI)));
        }
        return sum;
    }

    /** Whether one of some places, before this one, has the same angles. */
    boolean repeatsAnEarlier(int index, int place, int places) {
        for (int earlier = 0; earlier < place; earlier++) {
            double apart = 0;
            for (int k = 0; k < ANGLES; k++) {
                apart += Math.abs(angle(index, earlier, k) - angle(index, place, k));
            }
            if ((places >> earlier & 1) != 0 && apart < SAME) {
                return true;
            }
        }
        return false;
    }

    /** Counts the solutions that reach the target, within limits or not. */
    int count(int index) {
        return PLACES - Integer.bitCount(empty(index));
    }

    boolean hasOne(int index) {
        for (int place = 0; place < PLACES; place++) {
            if (standing(index, place) == Standing.OK) {
                return true;
            }
        }
        return false;
    }

    boolean mayHideNear(int index) {
        return margin.get(0, index) < 0;
    }

    /** Where a solution has the angle of a joint, counted from the base. */
    int placeOfJoint(int joint) {
        return placesOfJoints[joint];
    }

    /** Fills the array with a solution, each angle in the turn that is nearest its limits. */
    double[] angles(int index, int place, double[] out) {
        for (int k = 0; k < ANGLES; k++) {
            out[k] = nearestLimits(k, angle(index, place, k));
        }
        return out;
    }

    double[] nearAngles(int index, double[] out) {
        for (int k = 0; k < ANGLES; k++) {
            out[k] = near.get(k, index);
        }
        return out;
    }

    /** The angle in the turn that is nearest its near joint. */
    double nearest(int index, int k, double angle) {
        return angle + 2 * Math.PI * Math.rint((near.get(k, index) - angle) / (2 * Math.PI));
    }

    /** The angle, or that a whole turn away if it is nearer the joint's range. */
    double nearestLimits(int k, double angle) {
        double other = angle + 2 * Math.PI * Math.signum(chain.clamp(inputs[k], angle) - angle);
        return excess(k, other) < excess(k, angle) ? other : angle;
    }

    private double excess(int k, double angle) {
        return Math.abs(chain.clamp(inputs[k], angle) - angle);
    }
}
