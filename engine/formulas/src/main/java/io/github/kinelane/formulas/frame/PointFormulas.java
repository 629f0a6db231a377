package io.github.kinelane.formulas.frame;

import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Catalogue;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.List;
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

    public static Catalogue kernels() {
        return new Catalogue("PointKernels")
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

    /** Many points for each frame. The kernels that take a matrix give the bits of {@code byMatrix}. */
    public static Catalogue manyPoints() {
        return new Catalogue("ManyPointKernels")
                .withFloats()
                .add(
                        "bySharedMatrix",
                        f -> transform(f, MovingFrame.of(f.uniforms("frame", 19)), Mat3.of(f.uniforms("matrix", 9))))
                .add("betweenArrays", f -> {
                    MovingFrame frame = MovingFrame.of(f.uniforms("frame", 19));
                    Mat3 matrix = Mat3.of(frame.q());
                    f.input("points", Access.INTERLEAVED);
                    f.output(
                            "out",
                            Access.INTERLEAVED,
                            moved(f, frame, matrix::times, matrix.transposed()::times)
                                    .r()
                                    .lanes());
                })
                // A row of the table has a frame's position, and then its matrix.
                .add("byIndexedMatrix", f -> {
                    List<Expr> row = f.input("table", Access.INDEXED_ROWS);
                    Mat3 matrix = Mat3.of(row.subList(3, 12));
                    MovingFrame frame = MovingFrame.pose(Vec3.of(row), Quat.IDENTITY);
                    f.output(
                            "out",
                            moved(f, frame, matrix::times, matrix.transposed()::times)
                                    .r());
                });
    }

    private static void transform(Formula f, MovingFrame frame, Mat3 matrix) {
        transform(f, frame, matrix::times, matrix.transposed()::times);
    }

    private static void transform(
            Formula f, MovingFrame frame, UnaryOperator<Vec3> rotate, UnaryOperator<Vec3> unrotate) {
        f.output("out", moved(f, frame, rotate, unrotate).lanes(FrameFormulas.order(f)));
    }

    private static MovingPoint moved(
            Formula f, MovingFrame frame, UnaryOperator<Vec3> rotate, UnaryOperator<Vec3> unrotate) {
        MovingPoint p = MovingPoint.of(f.input("points"));
        return switch (f.variant("mapping", Mapping.class)) {
            case POINTS_TO_PARENT -> frame.origin().plus(frame.carry(p).map(rotate));
            case POINTS_TO_LOCAL -> frame.uncarry(p.minus(frame.origin()).map(unrotate));
            case DIRECTIONS_TO_PARENT -> frame.carry(p).map(rotate);
            case DIRECTIONS_TO_LOCAL -> frame.uncarry(p.map(unrotate));
        };
    }
}
