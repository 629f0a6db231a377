package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.function.UnaryOperator;

/** Points and directions between a frame and its parent. */
public final class PointFormulas {
    /** Where the rotation comes from. The variant of a kernel is 3 × this + the order. */
    private enum Source {
        QUATERNION,
        CACHED_MATRIX,
        /** One frame for all points, whose matrix is worked out once a call. */
        SHARED_FRAME
    }

    private PointFormulas() {}

    public static Catalogue kernels() {
        return new Catalogue("PointKernels")
                .withFloats()
                .add("POINTS_TO_PARENT", 9, (f, variant) -> transform(f, variant, true, true))
                .add("POINTS_TO_LOCAL", 9, (f, variant) -> transform(f, variant, true, false))
                .add("DIRECTIONS_TO_PARENT", 9, (f, variant) -> transform(f, variant, false, true))
                .add("DIRECTIONS_TO_LOCAL", 9, (f, variant) -> transform(f, variant, false, false));
    }

    private static void transform(Formula f, int variant, boolean translates, boolean toParent) {
        Source source = Source.values()[variant / 3];
        MovingFrame frame = MovingFrame.of(source == Source.SHARED_FRAME ? f.uniforms(19) : f.input());
        Mat3 matrix = source == Source.CACHED_MATRIX ? Mat3.of(f.input()) : Mat3.of(frame.q());
        UnaryOperator<Vec3> rotate = source == Source.QUATERNION ? frame.q()::rotate : matrix::times;
        UnaryOperator<Vec3> unrotate = source == Source.QUATERNION ? frame.q()::unrotate : matrix.transposed()::times;
        MovingPoint origin = translates ? frame.origin() : MovingPoint.ORIGIN;
        MovingPoint p = MovingPoint.of(f.input());
        MovingPoint moved = toParent
                ? origin.plus(frame.carry(p).map(rotate))
                : frame.uncarry(p.minus(origin).map(unrotate));
        f.output(moved.lanes(variant % 3));
    }
}
