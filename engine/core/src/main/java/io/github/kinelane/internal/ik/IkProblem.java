package io.github.kinelane.internal.ik;

import io.github.kinelane.IkStatus;
import io.github.kinelane.Order;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.generated.Standing;
import io.github.kinelane.internal.kernel.Lanes;

/**
 * What a solver works on: a target and near joints for each item in, and the solved joints with their residuals out.
 */
public final class IkProblem {
    // Lanes of the error kernel's output, after the twist; and of the outcome, which has room for the rank too.
    static final int COST = 6;
    static final int RESIDUAL = 7;
    static final int ERROR_WIDTH = 9;
    static final int RANK = ERROR_WIDTH;

    /**
     * A rank is the squared distance from the near joints, plus this for each worse standing. The formulas use the same
     * step.
     */
    private static final double RANK_STEP = 1024;

    private static final Standing[] STANDINGS = Standing.values();

    final Chain chain;
    final Lanes targets;
    final Lanes near;
    final Lanes joints;
    final Lanes outcome;

    public IkProblem(Chain chain, Lanes targets, Lanes near, Lanes joints) {
        this.chain = chain;
        this.targets = targets;
        this.near = near;
        this.joints = joints;
        outcome = Lanes.allocate(targets.size, RANK + 2, false);
        for (int index = 0; index < targets.size; index++) {
            outcome.set(RESIDUAL, index, Double.POSITIVE_INFINITY);
            setStanding(index, Standing.UNSOLVED);
        }
    }

    /** A problem with lanes of its own. */
    static IkProblem allocate(Chain chain, int size) {
        return allocate(chain, FrameLayout.identities(size, Order.POSE, false));
    }

    /** Makes a problem that shares the targets given, and has its other lanes to itself. */
    public static IkProblem allocate(Chain chain, Lanes targets) {
        return new IkProblem(
                chain,
                targets,
                Lanes.allocate(targets.size, chain.inputCount(), false),
                Lanes.allocate(targets.size, chain.inputCount(), false));
    }

    static double rank(Standing standing) {
        return RANK_STEP * standing.ordinal();
    }

    /** Reads the standing off a rank, which is NaN if the target is not finite. */
    static Standing standing(double rank) {
        return Double.isNaN(rank) ? Standing.UNREACHABLE : STANDINGS[(int) (rank / RANK_STEP)];
    }

    static IkStatus status(Standing standing) {
        return switch (standing) {
            case OK -> IkStatus.OK;
            case OUT_OF_LIMITS, DOUBTFUL_LIMITS -> IkStatus.OUT_OF_LIMITS;
            case UNREACHABLE, DOUBTFUL_REACH -> IkStatus.UNREACHABLE;
            case UNSOLVED -> IkStatus.NOT_CONVERGED;
        };
    }

    void setStanding(int index, Standing standing) {
        outcome.set(RANK, index, rank(standing));
    }

    void copyResult(int index, IkProblem other) {
        joints.copyItem(index, other.joints, index, chain.inputCount());
        outcome.copyItem(index, other.outcome, index, outcome.width);
    }

    public IkStatus status(int index) {
        IkStatus status = status(standing(outcome.get(RANK, index)));
        return status == IkStatus.OK && residual(index) > chain.goal.tolerance() ? IkStatus.NOT_CONVERGED : status;
    }

    public double residual(int index) {
        double residual = outcome.get(RESIDUAL, index);
        return Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
    }

    /** Returns the largest distance of any joint of the chain from its near position. */
    public double jump(int index) {
        double most = 0;
        for (int input : chain.inputs) {
            most = Math.max(most, Math.abs(joints.get(input, index) - near.get(input, index)));
        }
        return most;
    }
}
