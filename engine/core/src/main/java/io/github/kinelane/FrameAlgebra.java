package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.Indexed;
import io.github.kinelane.internal.copy.Wrapped;
import io.github.kinelane.internal.frame.IndexedPoints;
import io.github.kinelane.internal.generated.BinaryOperation;
import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.generated.ManyPointKernels;
import io.github.kinelane.internal.generated.Mapping;
import io.github.kinelane.internal.generated.PointKernels;
import io.github.kinelane.internal.generated.UnaryOperation;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;

/** Checks the arguments of the operations that take {@link Frames}, and picks the kernel for each kind of those. */
final class FrameAlgebra {
    private final Dispatcher dispatcher;

    FrameAlgebra(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    void unary(UnaryOperation operation, Frames frames, FramePool out, int from, int to) {
        out.checkTakes("the input", frames);
        try (Workspace space = dispatcher.open()) {
            out.write(
                    space,
                    FrameKernels.unary(space.call, operation, out.order(), lanes(space, frames, 0, out), out.lanes),
                    from,
                    to);
        }
    }

    void binary(BinaryOperation operation, Frames first, Frames second, FramePool out, int from, int to) {
        out.checkTakes("the first input", first);
        out.checkTakes("the second input", second);
        try (Workspace space = dispatcher.open()) {
            Call call = FrameKernels.binary(
                    space.call,
                    operation,
                    out.order(),
                    /* first= */ lanes(space, first, 0, out),
                    /* second= */ lanes(space, second, 1, out),
                    out.lanes);
            out.write(space, call, from, to);
        }
    }

    void points(Mapping mapping, Frames frames, PointPool points, PointPool out, int from, int to) {
        out.checkTakes("the frame pool", frames);
        points.checkFeeds("the point pool", out);
        Checks.range(from, to, out.size());
        try (Workspace space = dispatcher.open()) {
            if (frames instanceof FramePool pool
                    && pool.lanes.detour instanceof Indexed indexed
                    && matrixPays(pool, indexed)) {

                try (IndexedPoints task =
                        IndexedPoints.of(space, mapping, out.order(), indexed, points.lanes, out.lanes)) {
                    out.write(space, task, from, to);
                }
                return;
            }
            if (!(frames instanceof FramePool pool)) {
                bindShared(space, mapping, (Frame) frames, points, out);
            } else if (pool.usesMatrix && pool.lanes.detour == null) {
                Lanes matrices = pool.cache().refresh(space, from, to);
                PointKernels.byMatrix(
                        space.call,
                        mapping,
                        out.order(),
                        /* frames= */ pool.lanes,
                        matrices,
                        /* points= */ points.lanes,
                        out.lanes);
            } else {
                PointKernels.byQuaternion(
                        space.call,
                        mapping,
                        out.order(),
                        /* frames= */ pool.lanes,
                        /* points= */ points.lanes,
                        out.lanes);
            }
            out.write(space, space.call, from, to);
        }
    }

    private static void bindShared(Workspace space, Mapping mapping, Frame frame, PointPool points, PointPool out) {
        Wrapped source = Wrapped.dense(points.lanes);
        Wrapped target = Wrapped.dense(out.lanes);
        if (source != null && target != null) {
            ManyPointKernels.betweenArrays(
                    space.call,
                    mapping,
                    source.through(space.window()),
                    frame.values,
                    target.through(space.otherWindow()));
        } else {
            PointKernels.bySharedFrame(space.call, mapping, out.order(), points.lanes, frame.values, out.lanes);
        }
    }

    /** The matrices of all frames are computed, which needs several points a frame to pay. */
    private static boolean matrixPays(FramePool view, Indexed indexed) {
        return indexed.source.detour == null
                && indexed.source.size <= IndexedPoints.MAX_FRAMES
                && view.size() >= 8 * indexed.source.size;
    }

    /** The lanes of a pool, or a single frame spread over block 0 or 1 in the form that {@code out} needs. */
    private static Lanes lanes(Workspace space, Frames frames, int block, Pool out) {
        return frames instanceof FramePool pool
                ? pool.lanes
                : space.spread(block, ((Frame) frames).values, out.order().frameWidth(), out.floats());
    }
}
