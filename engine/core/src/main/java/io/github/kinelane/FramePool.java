package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.Indexed;
import io.github.kinelane.internal.copy.PoolExchange;
import io.github.kinelane.internal.copy.Rule;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.frame.MatrixCache;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.Objects;

/**
 * Moving frames, each with the numbers of {@link Frame#COLUMNS} as far as the pool's order goes, and a cached rotation
 * matrix. Quaternions are normalised on the way in, unless they are so near unit length that only rounding can have
 * moved them: a pool that is saved and restored keeps its bits.
 *
 * <p>Views share their pool's numbers. Asking for one again allocates nothing.
 */
public final class FramePool extends Pool implements Frames {
    private static final Rule RULE = Rule.quaternion("a quaternion", FrameLayout.ROTATION);

    final boolean usesMatrix;
    private final FrameViews views;

    FramePool(Lanes lanes, Order order, boolean usesMatrix, FrameViews views) {
        super(new PoolExchange(lanes, order.frameWidth(), RULE), order, views.matrices);
        this.usesMatrix = usesMatrix;
        this.views = views;
    }

    /** Identity frames with all 19 numbers, in double precision. */
    public static FramePool allocate(int size) {
        return allocate(size, Order.ACCELERATION);
    }

    /** Identity frames in double precision. */
    public static FramePool allocate(int size, Order order) {
        return allocate(size, order, Precision.DOUBLE);
    }

    /**
     * Identity frames.
     *
     * @throws IllegalArgumentException if the size is not from 0 to {@link Pool#MAX_SIZE}
     */
    public static FramePool allocate(int size, Order order, Precision precision) {
        return new FrameViews(FrameLayout.identities(checkSize(size), order, precision.isFloat()), order)
                .pool(order, false);
    }

    /**
     * A view of the same frames that neither reads nor writes rates beyond the order given.
     *
     * @throws IllegalArgumentException if the pool does not hold that order
     */
    public FramePool upTo(Order order) {
        checkHolds("the pool", order);
        return views.pool(order, usesMatrix);
    }

    /**
     * A view of the same frames that moves points and directions by the cached matrix instead of the quaternion. The
     * cache takes its memory when it is first read, and is never stale.
     */
    public FramePool usingMatrix() {
        return views.pool(order(), true);
    }

    /**
     * A view that only formulas can write, whose frame {@code i} is this pool's frame {@code indices[i]}. Its size is
     * the array's length. Each operation reads and checks the indices in its range anew, so refill the array as pairs
     * come and go. A pool remembers its views of the last eight arrays; with more, keep the views.
     */
    public FramePool at(int[] indices) {
        return views.at(indices).views.pool(order(), usesMatrix);
    }

    /** The same by indices that were checked beforehand. */
    public FramePool at(Indices indices) {
        return views.at(indices.list).views.pool(order(), usesMatrix);
    }

    /**
     * A view of one vector of each frame, in the basis that it is stored in. It touches no other number.
     *
     * @throws IllegalArgumentException if the pool's order does not hold that part
     */
    public PointPool part(Part part) {
        return part(part, part.stored);
    }

    /**
     * A view of one vector of each frame, in either basis, by the frame's rotation at the time of each read or write.
     */
    public PointPool part(Part part, Basis basis) {
        checkHolds("the pool", part.order);
        return views.part(part, Checks.given("the basis", basis));
    }

    /** A view of the frames' quaternions alone. */
    public RotationPool rotations() {
        return views.rotations();
    }

    /**
     * A view of the poses as 4×4 homogeneous matrices. Rotations are made orthonormal on the way in, and rates stay.
     */
    public Items matrices(MatrixOrder order) {
        return views.matrices(order);
    }

    /** Sets one frame, as far as the pool's order goes. */
    public void set(int index, Frame frame) {
        lanes.checkWritable();
        frame.store(lanes, Objects.checkIndex(index, size()), order());
        changed(index, index + 1);
    }

    /** Copies one frame into {@code out}, and returns that. Rates beyond the pool's order become zero. */
    public Frame get(int index, Frame out) {
        return out.load(lanes, Objects.checkIndex(index, size()), order());
    }

    /** Sets every frame to the one given. */
    public void fill(Frame frame) {
        lanes.checkWritable();
        Checks.storable(frame.values, width(), 0, floats());
        if (size() > 0) {
            lanes.fill(frame.values, width());
            changed(0, size());
        }
    }

    /** {@link Pool#gather}, for frames. */
    public void gather(FramePool source, int[] indices, int count) {
        super.gather(source, indices, count);
    }

    /** Fills the array with one frame's cached 3×3 rotation matrix, and returns it. */
    public double[] getRotationMatrixRowMajor(int index, double[] out) {
        checkCopy(out.length, 0, index, 1, MatrixCache.WIDTH);
        lanes.check(index, index + 1);
        int stored = index;
        for (Lanes view = lanes; view.detour instanceof Indexed indexed; view = indexed.source) {
            stored = indexed.indices[stored];
        }
        try (Workspace space = Dispatcher.SCALAR.open()) {
            views.matrices.refresh(space, stored, stored + 1).getItem(stored, out, MatrixCache.WIDTH);
        }
        return out;
    }

    /**
     * Short for a copy into {@link #matrices} in row-major order.
     *
     * @deprecated Use {@code matrices(MatrixOrder.ROW_MAJOR).copyFrom}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // The core takes no annotations from Error Prone.
    public void copyFromMatricesRowMajor(double[] source, int offset, int first, int count) {
        matrices(MatrixOrder.ROW_MAJOR).copyFrom(source, offset, first, count);
    }

    /**
     * Short for a copy out of {@link #matrices} in row-major order.
     *
     * @deprecated Use {@code matrices(MatrixOrder.ROW_MAJOR).copyTo}.
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // The core takes no annotations from Error Prone.
    public void copyToMatricesRowMajor(double[] target, int offset, int first, int count) {
        matrices(MatrixOrder.ROW_MAJOR).copyTo(target, offset, first, count);
    }

    /** The cached matrices of the pool that owns the numbers. */
    MatrixCache cache() {
        return views.matrices;
    }

    @Override
    String kind() {
        return "frames";
    }
}
