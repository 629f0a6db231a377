package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.Item;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.frame.Matrices;
import io.github.kinelane.internal.frame.MatrixCache;
import io.github.kinelane.internal.generated.FrameSingles;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.Arrays;
import java.util.Objects;

/**
 * Moving frames, each with the numbers of {@link Frame#COLUMNS} as far as the pool's order goes, and a cached rotation
 * matrix. Quaternions are normalised on the way in.
 */
public final class FramePool extends Pool implements Frames {
    final MatrixCache matrices;
    final boolean usesMatrix;

    /** Every view of this storage, at twice its order, plus one if it uses the matrix. */
    private final FramePool[] views;

    private FramePool(
            Lanes lanes,
            int size,
            Order order,
            Precision precision,
            MatrixCache matrices,
            FramePool[] views,
            boolean usesMatrix) {
        super(lanes, size, order.frameWidth(), order, precision);
        this.matrices = matrices;
        this.views = views;
        this.usesMatrix = usesMatrix;
    }

    /** Identity frames with all 19 numbers, in double precision. */
    public static FramePool allocate(int size) {
        return allocate(size, Order.ACCELERATION);
    }

    /** Identity frames in double precision. */
    public static FramePool allocate(int size, Order order) {
        return allocate(size, order, Precision.DOUBLE);
    }

    /** Identity frames. */
    public static FramePool allocate(int size, Order order, Precision precision) {
        Lanes lanes = FrameLayout.identities(checkSize(size), order, precision == Precision.FLOAT);
        MatrixCache matrices = new MatrixCache(lanes);
        FramePool[] views = new FramePool[2 * order.ordinal() + 2];
        Arrays.setAll(
                views, k -> new FramePool(lanes, size, Order.values()[k / 2], precision, matrices, views, k % 2 == 1));
        return views[2 * order.ordinal()];
    }

    /** A view of the same frames that neither reads nor writes rates beyond the order given. Allocates nothing. */
    public FramePool upTo(Order order) {
        checkHolds("the pool", order);
        return views[2 * order.ordinal() + (usesMatrix ? 1 : 0)];
    }

    /**
     * A view of the same frames that moves points and directions by the cached matrix instead of the quaternion. The
     * cache takes its memory when it is first read, and is never stale.
     */
    public FramePool usingMatrix() {
        return views[2 * order().ordinal() + 1];
    }

    /** Sets one frame, as far as the pool's order goes. */
    public void set(int index, Frame frame) {
        frame.store(lanes, Objects.checkIndex(index, size()), order());
        changed(index, index + 1);
    }

    /** Copies one frame into {@code out}, and returns that. Rates beyond the pool's order become zero. */
    public Frame get(int index, Frame out) {
        return out.load(lanes, Objects.checkIndex(index, size()), order());
    }

    /** Sets every frame to the one given. */
    public void fill(Frame frame) {
        Checks.storable(frame.values, width(), 0, floats());
        if (size() > 0) {
            lanes.fill(frame.values, width());
            changed(0, size());
        }
    }

    /** Sets each frame {@code i} below {@code count} to frame {@code indices[i]} of another pool, of any size. */
    public void gather(FramePool source, int[] indices, int count) {
        checkCopy(indices.length, 0, 0, count, 1);
        source.checkHolds("the source", order());
        if (source.lanes == lanes || source.precision() != precision()) {
            throw new IllegalArgumentException("the source must be another pool of precision " + precision());
        }
        for (int k = 0; k < count; k++) {
            Objects.checkIndex(indices[k], source.size());
        }
        lanes.gather(0, source.lanes, indices, 0, count, width());
        changed(0, count);
    }

    /** Fills the array with one frame's cached 3×3 rotation matrix, and returns it. */
    public double[] getRotationMatrixRowMajor(int index, double[] out) {
        checkCopy(out.length, 0, index, 1, 9);
        try (Workspace space = Dispatcher.SCALAR.open()) {
            matrices.refresh(space, index, index + 1).getItem(index, out, 9);
        }
        return out;
    }

    /** Sets the poses of {@code count} frames from 4×4 matrices, whose rotations are made orthonormal. Rates stay. */
    public void copyFromMatricesRowMajor(double[] source, int offset, int first, int count) {
        checkCopy(source.length, offset, first, count, 16);
        try (Item room = Item.borrow()) {
            double[] pose = room.numbers;
            for (int k = 0; k < count; k++) {
                try {
                    Matrices.toPose(source, offset + 16 * k, pose);
                } catch (IllegalArgumentException e) {
                    throw Checks.atItem(first + k, e);
                }
                Checks.storable(pose, 3, first + k, floats());
            }
            for (int k = 0; k < count; k++) {
                Matrices.toPose(source, offset + 16 * k, pose);
                lanes.setItem(first + k, pose, Order.POSE.frameWidth());
            }
        }
        changed(first, first + count);
    }

    /** Writes the poses of {@code count} frames as 4×4 homogeneous matrices. */
    public void copyToMatricesRowMajor(double[] target, int offset, int first, int count) {
        checkCopy(target.length, offset, first, count, 16);
        try (Item room = Item.borrow()) {
            double[] pose = room.numbers;
            for (int k = 0; k < count; k++) {
                lanes.getItem(first + k, pose, Order.POSE.frameWidth());
                FrameSingles.homogeneousMatrix(pose, pose);
                System.arraycopy(pose, 0, target, offset + 16 * k, 16);
            }
        }
    }

    @Override
    boolean isConstrained() {
        return true;
    }

    @Override
    void clean(double[] item) {
        Checks.normalise("a quaternion", item, FrameLayout.ROTATION, 4);
    }

    @Override
    void changed(int from, int to) {
        matrices.invalidate(from, to);
    }
}
