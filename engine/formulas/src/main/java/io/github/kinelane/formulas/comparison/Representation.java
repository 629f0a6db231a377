package io.github.kinelane.formulas.comparison;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Vec3;
import io.github.kinelane.formulas.frame.MovingFrame;
import io.github.kinelane.formulas.frame.MovingPoint;
import io.github.kinelane.formulas.frame.Order;
import java.util.List;
import java.util.stream.Stream;

/** The ways to store a rigid transform that Funda and Paul compare, and the usual 3×4 matrix. */
public enum Representation {
    /** The paper's homogeneous transform: the columns o, a and p, with n = o × a recovered when it is needed. */
    COMPACT_HT("compact HT", 9),
    /** The columns n, o, a and p. */
    MATRIX_HT("3×4 HT", 12),
    /** A position and a quaternion, as the library stores them. */
    QUATERNION_VECTOR("Q/V", 7);

    public final String title;
    public final int lanes;

    Representation(String title, int lanes) {
        this.title = title;
        this.lanes = lanes;
    }

    private record Matrix(Mat3 rotation, Vec3 p) {}

    private Matrix read(List<Expr> stored) {
        Vec3 o = Vec3.at(stored, lanes - 9);
        Vec3 a = Vec3.at(stored, lanes - 6);
        return new Matrix(
                new Mat3(this == COMPACT_HT ? o.cross(a) : Vec3.of(stored), o, a).transposed(),
                Vec3.at(stored, lanes - 3));
    }

    private List<Expr> write(Mat3 rotation, Vec3 p) {
        return Stream.concat(rotation.transposed().lanes().stream(), p.lanes().stream())
                .skip(12L - lanes)
                .toList();
    }

    List<Expr> point(List<Expr> transform, Vec3 point) {
        if (this == QUATERNION_VECTOR) {
            return MovingFrame.pose(transform).toParent(MovingPoint.at(point)).lanes(Order.POSE);
        }
        return read(transform).rotation.times(point).plus(read(transform).p).lanes();
    }

    List<Expr> compose(List<Expr> child, List<Expr> parent) {
        if (this == QUATERNION_VECTOR) {
            return MovingFrame.pose(child).compose(MovingFrame.pose(parent)).lanes(Order.POSE);
        }
        return write(read(parent).rotation.times(read(child).rotation), Vec3.of(point(parent, read(child).p)));
    }

    List<Expr> invert(List<Expr> transform) {
        if (this == QUATERNION_VECTOR) {
            return MovingFrame.pose(transform).invert().lanes(Order.POSE);
        }
        Mat3 transposed = read(transform).rotation.transposed();
        return write(transposed, transposed.times(read(transform).p).negate());
    }

    /** For matrices, the procedure of the paper's section 4.2.4, which shares the error between o and a. */
    List<Expr> normalise(List<Expr> transform) {
        if (this == QUATERNION_VECTOR) {
            return MovingFrame.pose(transform).normalise().lanes(Order.POSE);
        }
        Vec3 o = read(transform).rotation.column(1);
        Vec3 a = read(transform).rotation.column(2);
        Vec3 n = o.cross(a);
        Vec3 approach = a.plus(n.cross(o));
        Vec3 orientation = approach.cross(n).normalised();
        return write(
                new Mat3(orientation.cross(approach.normalised()), orientation, approach.normalised()).transposed(),
                read(transform).p);
    }
}
