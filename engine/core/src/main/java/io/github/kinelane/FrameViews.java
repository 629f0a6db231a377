package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.Indexed;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.frame.MatrixCache;
import io.github.kinelane.internal.frame.MatrixExchange;
import io.github.kinelane.internal.frame.Turned;
import io.github.kinelane.internal.kernel.IndexList;
import io.github.kinelane.internal.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/** Every view of some frames, each made once. Views are immutable, so a race only makes one twice. */
final class FrameViews {
    private static final Order[] ORDERS = Order.values();
    private static final int PARTS = Part.values().length;

    final MatrixCache matrices;
    private final Lanes lanes;
    private final Order order;

    /** For frames by index, the views of the frames that the indices name. */
    private final @Nullable FrameViews source;

    private final FramePool[] byQuaternion;
    private final FramePool[] byMatrix;
    private final @Nullable PointPool[] storedParts = new PointPool[PARTS];
    private final @Nullable PointPool[] turnedParts = new PointPool[PARTS];
    private final IndexedViews<FramePool> indexed = new IndexedViews<>();
    private @Nullable RotationPool rotations;
    private @Nullable Items rowMajor;
    private @Nullable Items columnMajor;

    FrameViews(Lanes lanes, Order order) {
        this(lanes, order, null);
    }

    private FrameViews(Lanes lanes, Order order, @Nullable FrameViews source) {
        this.lanes = lanes;
        this.order = order;
        this.source = source;
        matrices = source == null ? new MatrixCache(lanes) : source.matrices;
        byQuaternion = new FramePool[order.derivatives() + 1];
        byMatrix = new FramePool[order.derivatives() + 1];
        for (int k = 0; k < byMatrix.length; k++) {
            byQuaternion[k] = new FramePool(lanes, ORDERS[k], false, this);
            byMatrix[k] = new FramePool(lanes, ORDERS[k], true, this);
        }
    }

    FramePool pool(Order upTo, boolean usesMatrix) {
        return (usesMatrix ? byMatrix : byQuaternion)[upTo.derivatives()];
    }

    FramePool at(int[] indices) {
        FramePool known = indexed.find(indices);
        return known != null ? known : at(IndexList.live(indices));
    }

    FramePool at(IndexList list) {
        FramePool known = indexed.find(list.array);
        return known != null
                ? known
                : indexed.keep(new FrameViews(Indexed.lanes(lanes, list), order, this).pool(order, false));
    }

    PointPool part(Part part, Basis basis) {
        @Nullable PointPool[] made = basis == part.stored ? storedParts : turnedParts;
        PointPool view = made[part.ordinal()];
        if (view == null) {
            view = new PointPool(partLanes(part, basis), Order.POSE);
            made[part.ordinal()] = view;
        }
        return view;
    }

    private Lanes partLanes(Part part, Basis basis) {
        if (source != null) {
            return likeThese(source.part(part, basis));
        }
        return basis == part.stored ? lanes.from(part.firstLane) : Turned.lanes(lanes, part.firstLane, basis);
    }

    RotationPool rotations() {
        RotationPool view = rotations;
        if (view == null) {
            Lanes quaternions = source == null ? lanes.from(FrameLayout.ROTATION) : likeThese(source.rotations());
            view = new RotationPool(quaternions, Parametrisation.QUATERNION_WXYZ, Order.POSE, matrices);
            rotations = view;
        }
        return view;
    }

    /** A view of the source, by the same indices as these frames. */
    private Lanes likeThese(Pool view) {
        return Indexed.lanes(view.lanes, ((Indexed) requireNonNull(lanes.detour)).list);
    }

    Items matrices(MatrixOrder major) {
        boolean byRows = Checks.given("the matrix order", major) == MatrixOrder.ROW_MAJOR;
        Items view = byRows ? rowMajor : columnMajor;
        if (view == null) {
            view = new Items(new MatrixExchange(lanes, major), matrices);
            if (byRows) {
                rowMajor = view;
            } else {
                columnMajor = view;
            }
        }
        return view;
    }
}
