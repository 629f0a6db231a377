package io.github.kinelane.internal.frame;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Order;
import io.github.kinelane.internal.copy.Indexed;
import io.github.kinelane.internal.copy.Item;
import io.github.kinelane.internal.copy.Moves;
import io.github.kinelane.internal.copy.Strided;
import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.generated.ManyPointKernels;
import io.github.kinelane.internal.generated.Mapping;
import io.github.kinelane.internal.generated.PointKernels;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Spares;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves each point by the matrix of the frame that its index names. A run of points with one index goes through vectors
 * at the speed of a single frame. Every way gives the same bits, so it does not matter where a range is cut.
 */
public final class IndexedPoints extends Spares.Spare implements Task {
    /** The shortest run that pays for a call of its own. */
    private static final int RUN = 48;

    /** The most frames, whose table then still fits in L2. Past it, gathering quaternions reads fewer cache lines. */
    public static final int MAX_FRAMES = 4096;

    private static final int ROW = 3 + MatrixCache.WIDTH;

    private static final Spares<IndexedPoints> SPARES = new Spares<>(IndexedPoints::new);
    private static final Lanes NONE = Lanes.zeros(false);
    private static final int[] NO_INDICES = {};

    private Mapping mapping = Mapping.POINTS_TO_PARENT;
    private Order order = Order.POSE;
    private @Nullable Indexed view;
    private int[] indices = NO_INDICES;
    private Lanes frames = NONE;
    private Lanes matrices = NONE;
    private Lanes points = NONE;
    private Lanes out = NONE;

    /** Each frame's position and matrix side by side, which scalar code reaches with the least arithmetic. */
    private Object table = NO_INDICES;

    private double[] doubleTable = {};
    private float[] floatTable = {};

    /** For doubles and for floats. */
    private final Lanes[] matrixRoom = {NONE, NONE};

    private IndexedPoints() {}

    public static IndexedPoints of(
            Workspace space, Mapping mapping, Order order, Indexed frames, Lanes points, Lanes out) {
        IndexedPoints task = SPARES.borrow();
        task.mapping = mapping;
        task.order = order;
        task.view = frames;
        task.indices = frames.indices;
        task.frames = frames.source;
        task.computeMatrices(space);
        task.points = points;
        task.out = out;
        if (order == Order.POSE) {
            task.fillTable();
        }
        return task;
    }

    /** The pool's own cache will not do, since other threads may be writing frames that no index here names. */
    private void computeMatrices(Workspace space) {
        int precision = frames.floats ? 1 : 0;
        if (matrixRoom[precision].size < frames.size || matrixRoom[precision] == NONE) {
            matrixRoom[precision] = Lanes.allocate(frames.size, MatrixCache.WIDTH, frames.floats);
        }
        matrices = matrixRoom[precision];
        space.run(FrameKernels.matrix(space.call, frames, matrices), 0, frames.size);
    }

    private void fillTable() {
        int length = ROW * frames.size;
        if (frames.floats && floatTable.length < length) {
            floatTable = new float[length];
        } else if (!frames.floats && doubleTable.length < length) {
            doubleTable = new double[length];
        }
        table = frames.floats ? floatTable : doubleTable;
        Strided.write(frames, 0, frames.size, 3, table, 0, ROW, 1);
        Strided.write(matrices, 0, frames.size, MatrixCache.WIDTH, table, 3, ROW, 1);
    }

    @Override
    public void check(int from, int to) {
        requireNonNull(view).check(from, to);
        points.check(from, to);
        out.checkWritable();
    }

    @Override
    public void run(Workspace space, int from, int to) {
        int done = from;
        for (int start = from; start + RUN <= to; ) {
            int end = indices[start] == indices[start + RUN - 1] ? endOfRun(start, to) : start;
            if (end - start < RUN) {
                start += RUN / 2;
                continue;
            }
            while (start > done && indices[start - 1] == indices[start]) {
                start--;
            }
            moveEach(space, done, start);
            moveRun(space, start, end);
            done = end;
            start = end;
        }
        moveEach(space, done, to);
    }

    /** A run ends where the array first differs from itself shifted by one. */
    private int endOfRun(int start, int to) {
        int differs = Arrays.mismatch(indices, start, to - 1, indices, start + 1, to);
        return differs < 0 ? to : start + differs + 1;
    }

    private void moveRun(Workspace space, int from, int to) {
        try (Item frame = Item.borrow();
                Item matrix = Item.borrow()) {
            frames.getItem(indices[from], frame.numbers, order.frameWidth());
            matrices.getItem(indices[from], matrix.numbers, MatrixCache.WIDTH);
            ManyPointKernels.bySharedMatrix(
                            space.call,
                            mapping,
                            order,
                            points,
                            /* frame= */ frame.numbers,
                            /* matrix= */ matrix.numbers,
                            out)
                    .run(space, from, to);
        }
    }

    private void moveEach(Workspace space, int from, int to) {
        if (order == Order.POSE) {
            ManyPointKernels.byIndexedMatrix(
                            space.call, mapping, points, space.otherWindow().onto(table, 0, ROW), out, indices)
                    .run(space, from, to);
            return;
        }
        // With rates there is enough arithmetic for vectors to repay the gathering.
        Lanes ownFrames = Lanes.slot(0, out.floats);
        Lanes ownMatrices = Lanes.slot(1, out.floats);
        for (int start = from; start < to; start = Plan.tileEnd(start, to)) {
            int end = Plan.tileEnd(start, to);
            Moves.gather(space, frames, indices, ownFrames, order.frameWidth(), start, end);
            Moves.gather(space, matrices, indices, ownMatrices, MatrixCache.WIDTH, start, end);
            PointKernels.byMatrix(
                            space.call,
                            mapping,
                            order,
                            /* frames= */ ownFrames,
                            /* matrices= */ ownMatrices,
                            points,
                            out)
                    .run(space, start, end);
        }
    }

    @Override
    public int grain() {
        return 4096;
    }

    @Override
    public void close() {
        view = null;
        indices = NO_INDICES;
        frames = NONE;
        matrices = NONE;
        points = NONE;
        out = NONE;
        super.close();
    }
}
