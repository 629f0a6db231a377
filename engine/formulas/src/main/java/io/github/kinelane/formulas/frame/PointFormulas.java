package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Graph;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.function.UnaryOperator;

/** Points and directions between a frame and its parent. */
public final class PointFormulas {
    public enum Mapping {
        POINTS_TO_PARENT,
        POINTS_TO_LOCAL,
        DIRECTIONS_TO_PARENT,
        DIRECTIONS_TO_LOCAL
    }

    private PointFormulas() {}

    public static Catalogue kernels(Graph graph) {
        return new Catalogue("PointKernels", graph)
                .withFloats()
                .add("byQuaternion", f -> {
                    MovingFrame frame = FrameFormulas.frame(f, "frames");
                    transform(f, frame, frame.q()::rotate, frame.q()::unrotate);
                })
                .add("byMatrix", f -> transform(f, FrameFormulas.frame(f, "frames"), Mat3.of(f.input("matrices"))))
                // One frame for all points, whose matrix is worked out once a call.
                .add("bySharedFrame", f -> {
                    MovingFrame frame = MovingFrame.of(f.uniforms("frame", 19));
                    transform(f, frame, Mat3.of(frame.q()));
                });
    }

    private static void transform(Formula f, MovingFrame frame, Mat3 matrix) {
        transform(f, frame, matrix::times, matrix.transposed()::times);
    }

    private static void transform(
            Formula f, MovingFrame frame, UnaryOperator<Vec3> rotate, UnaryOperator<Vec3> unrotate) {
        MovingPoint p = MovingPoint.of(f.input("points"));
        MovingPoint moved = switch (f.variant("mapping", Mapping.class)) {
            case POINTS_TO_PARENT -> frame.origin().plus(frame.carry(p).map(rotate));
            case POINTS_TO_LOCAL -> frame.uncarry(p.minus(frame.origin()).map(unrotate));
            case DIRECTIONS_TO_PARENT -> frame.carry(p).map(rotate);
            case DIRECTIONS_TO_LOCAL -> frame.uncarry(p.map(unrotate));
        };
        f.output("out", moved.lanes(FrameFormulas.order(f)));
    }
}
