package io.github.kinelane.formulas.dynamics;

import io.github.kinelane.compiler.graph.Complex;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Vec3;

/**
 * A pose with a matrix for its rotation. Most robots twist by quarter turns between joints, which in a matrix only swap
 * columns.
 */
public record MatrixPose(Mat3 rotation, Vec3 position) {
    public static final MatrixPose IDENTITY =
            new MatrixPose(new Mat3(Vec3.axis(0), Vec3.axis(1), Vec3.axis(2)), Vec3.ZERO);

    /** Right angles leave rounding errors of this size, which would keep zeros and ones from folding away. */
    private static final double ROUNDING = 1e-15;

    public Vec3 toParent(Vec3 point) {
        return position.plus(rotation.times(point));
    }

    /** The pose of a child of this frame. */
    public MatrixPose then(MatrixPose child) {
        return new MatrixPose(rotation.times(child.rotation), toParent(child.position));
    }

    /** Turned about a constant unit axis, by twice the angle of {@code half} or of its negative. */
    public MatrixPose turned(Vec3 axis, Complex half) {
        Expr twiceSine = half.im().times(2);
        Expr sine = twiceSine.times(half.re());
        Expr cosine = Expr.ONE.minus(twiceSine.times(half.im()));
        Vec3[] columns = new Vec3[3];
        for (int k = 0; k < 3; k++) {
            Vec3 along = axis.times(axis.get(k));
            columns[k] = along.plus(Vec3.axis(k).minus(along).times(cosine))
                    .plus(axis.cross(Vec3.axis(k)).times(sine));
        }
        return then(new MatrixPose(new Mat3(columns[0], columns[1], columns[2]).transposed(), Vec3.ZERO));
    }

    /** With the constants that are nearly whole made so. */
    public MatrixPose rounded() {
        return new MatrixPose(
                new Mat3(rounded(rotation.x()), rounded(rotation.y()), rounded(rotation.z())), rounded(position));
    }

    private static Vec3 rounded(Vec3 vector) {
        return vector.map(e -> e.op() == Op.CONSTANT && Math.abs(e.value() - Math.rint(e.value())) < ROUNDING
                ? Expr.of(Math.rint(e.value()))
                : e);
    }
}
