package io.github.kinelane.internal.ik;

import io.github.kinelane.internal.generated.Standing;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.Arrays;

/** The eight solutions of each target. They lie in places, in the order in which the closed form finds them. */
final class Solutions {
    static final int ANGLES = 6;

    /** The angles, and a rank. */
    static final int WIDTH = ANGLES + 1;

    static final int PLACES = 8;

    /** The input that each of a solution's angles belongs to. */
    final int[] inputs;

    final Lanes lanes;

    /** The near joints, within limits and in a solution's order. */
    final Lanes near;

    /** What each angle is brought within half a turn of. */
    final Lanes anchors;

    private final Chain chain;

    Solutions(Chain chain, int[] order, int size) {
        this.chain = chain;
        inputs = Arrays.stream(order).map(joint -> chain.inputs[joint]).toArray();
        // An odd width, so that one lane of many blocks does not crowd a few sets of the cache.
        lanes = Lanes.allocate(size, PLACES * WIDTH + 2 * ANGLES + 1, false);
        near = lanes.from(PLACES * WIDTH);
        anchors = near.from(ANGLES);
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

    /**
     * Takes joints that reach the target, each in the turn that is nearest and if it can be within limits. Says whether
     * all are.
     */
    boolean take(int index, int place, Lanes joints, int item) {
        boolean within = true;
        for (int k = 0; k < ANGLES; k++) {
            double found = joints.get(inputs[k], item);
            double closest = nearest(index, k, found);
            double other = nearestLimits(k, closest);
            double taken = excess(k, other) == 0 ? other : excess(k, found) == 0 ? found : closest;
            within &= excess(k, taken) == 0;
            lanes.set(WIDTH * place + k, index, taken);
        }
        return within;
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
