package io.github.kinelane.internal.frame;

import io.github.kinelane.MatrixOrder;
import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.CallerItems;
import io.github.kinelane.internal.copy.Exchange;
import io.github.kinelane.internal.copy.Item;
import io.github.kinelane.internal.copy.Moves;
import io.github.kinelane.internal.copy.Tally;
import io.github.kinelane.internal.copy.Verdict;
import io.github.kinelane.internal.generated.IntakeKernels;
import io.github.kinelane.internal.generated.Polish;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Workspace;

/** The poses of frames as 4×4 matrices. Taking them leaves the rates alone. */
public final class MatrixExchange extends Exchange {
    private static final int WIDTH = 16;

    /** How far from orthonormal a matrix may be for two steps of the kernel's polish to reach rounding. */
    private static final double REACH = 1e-4;

    /** The skew sums six errors, so this is what rounding alone gives. */
    private static final double EXACT = 2 * Matrices.ROUNDING;

    private static final Lanes MATRICES = Lanes.slot(0, false);
    private static final Lanes POSES = Lanes.slot(1, false);
    private static final Lanes ASTRAY = Lanes.slot(2, false);

    private final MatrixOrder order;

    public MatrixExchange(Lanes frames, MatrixOrder order) {
        super(frames, WIDTH);
        this.order = order;
    }

    @Override
    protected Verdict survey(Workspace space, CallerItems source, int from, int to) {
        Verdict verdict = Verdict.CLEAN;
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            int end = Plan.tileEnd(start, to);
            source.read(space, start, end, space.tile(MATRICES), start % Plan.TILE, WIDTH);
            Verdict ofTile = surveyTile(space, start, end);
            if (ofTile == Verdict.ITEM_BY_ITEM) {
                convertStrays(space, source, start, end);
            }
            verdict = verdict.worse(ofTile);
        }
        return verdict;
    }

    private Verdict surveyTile(Workspace space, int from, int to) {
        Lanes tally = Tally.start(space, false);
        IntakeKernels.surveyMatrices(
                        space.call,
                        order,
                        /* before= */ tally,
                        MATRICES,
                        /* lastRowSlack= */ Matrices.LAST_ROW_SLACK,
                        /* limit= */ limit(),
                        /* reach= */ REACH,
                        /* slack= */ EXACT,
                        /* after= */ tally,
                        ASTRAY)
                .exactly()
                .run(space, from, to);
        return Tally.verdict(tally);
    }

    /** Checks the matrices that the kernels cannot take, and puts their poses in the tile. */
    private void convertStrays(Workspace space, CallerItems source, int from, int to) {
        try (Item matrix = Item.borrow();
                Item pose = Item.borrow()) {
            for (int item = from; item < to; item++) {
                if (space.tile(ASTRAY).get(0, item % Plan.TILE) != 0) {
                    convert(source, item, matrix.numbers, pose.numbers);
                    space.tile(POSES).setItem(item % Plan.TILE, pose.numbers, FrameLayout.POSE);
                }
            }
        }
    }

    private void convert(CallerItems source, int item, double[] matrix, double[] pose) {
        boolean byRows = order == MatrixOrder.ROW_MAJOR;
        for (int k = 0; k < WIDTH; k++) {
            matrix[k] = source.get(item, byRows ? k : k % 4 * 4 + k / 4);
        }
        try {
            Matrices.toPose(matrix, byRows ? "row-major" : "column-major", pose);
        } catch (IllegalArgumentException e) {
            throw Checks.atItem(item, e);
        }
        Checks.storable(pose, 3, item, lanes.floats);
    }

    @Override
    protected void take(Workspace space, CallerItems source, int from, int to, Verdict verdict) {
        Polish polish = verdict == Verdict.CLEAN ? Polish.NONE : Polish.WHERE_NEEDED;
        boolean direct = verdict != Verdict.ITEM_BY_ITEM && !lanes.floats;
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            int end = Plan.tileEnd(start, to);
            source.read(space, start, end, space.tile(MATRICES), start % Plan.TILE, WIDTH);
            IntakeKernels.fromMatrices(space.call, order, polish, MATRICES, EXACT, direct ? lanes : POSES)
                    .exactly()
                    .run(space, start, end);
            if (verdict == Verdict.ITEM_BY_ITEM && surveyTile(space, start, end) == Verdict.ITEM_BY_ITEM) {
                convertStrays(space, source, start, end);
            }
            if (!direct) {
                Moves.fromTile(space.tile(POSES), lanes, start, end, FrameLayout.POSE);
            }
        }
    }

    @Override
    protected void give(Workspace space, CallerItems target, int from, int to) {
        // Doubles that come out are computed as doubles.
        boolean widens = lanes.floats && !target.floats();
        Lanes slot = Lanes.slot(0, lanes.floats && !widens);
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            int end = Plan.tileEnd(start, to);
            if (widens) {
                Moves.toTile(lanes, space.tile(POSES), start, end, FrameLayout.POSE);
            }
            IntakeKernels.toMatrices(space.call, order, widens ? POSES : lanes, slot)
                    .run(space, start, end);
            target.write(space, start, end, space.tile(slot), start % Plan.TILE);
        }
    }
}
