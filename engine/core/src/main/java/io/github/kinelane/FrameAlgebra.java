package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.BinaryOperation;
import io.github.kinelane.internal.generated.FrameKernels;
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
            if (!(frames instanceof FramePool pool)) {
                PointKernels.bySharedFrame(
                        space.call, mapping, out.order(), points.lanes, ((Frame) frames).values, out.lanes);
            } else if (pool.usesMatrix) {
                Lanes matrices = pool.matrices.refresh(space, from, to);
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

    /** The lanes of a pool, or a single frame spread over block 0 or 1 in the form that {@code out} needs. */
    private static Lanes lanes(Workspace space, Frames frames, int block, Pool out) {
        return frames instanceof FramePool pool
                ? pool.lanes
                : space.spread(block, ((Frame) frames).values, out.order().frameWidth(), out.floats());
    }
}
