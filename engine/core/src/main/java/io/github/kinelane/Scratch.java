package io.github.kinelane;

import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Sequence;
import org.jspecify.annotations.Nullable;

/** One thread's working memory, so that no call allocates or shares any. */
final class Scratch {
    private static final ThreadLocal<Scratch> CURRENT = ThreadLocal.withInitial(Scratch::new);

    final Call call = new Call();
    final Sequence sequence = new Sequence();
    final TreeWalk walk = new TreeWalk();
    final double[] item = new double[27];
    final double[] matrix = new double[9];
    final double[] cofactors = new double[9];

    // Each has a double and a float entry.
    private final Lanes[][] sharedFrames = {{shared(false), shared(true)}, {shared(false), shared(true)}};
    private final @Nullable Lanes[] tiles = new Lanes[4];

    static Scratch current() {
        return CURRENT.get();
    }

    private static Lanes shared(boolean floats) {
        return Lanes.shared(Frame.WIDTH, floats);
    }

    /**
     * The lanes of a pool, or a single frame spread over block 0 or 1 of this thread, in the form that {@code out}
     * needs.
     */
    Lanes lanes(Frames frames, int block, Pool out) {
        if (frames instanceof FramePool pool) {
            return pool.lanes;
        }
        Lanes shared = sharedFrames[block][out.precision().ordinal()];
        shared.fill(((Frame) frames).values, out.order().frameWidth());
        return shared;
    }

    /** This thread's tile 0 or 1 of frames. */
    Lanes tile(int number, Precision precision) {
        Lanes tile = tiles[2 * number + precision.ordinal()];
        if (tile == null) {
            tile = Lanes.allocate(Plan.TILE, Frame.WIDTH, precision == Precision.FLOAT);
            tiles[2 * number + precision.ordinal()] = tile;
        }

        return tile;
    }
}
