package io.github.kinelane.custom;

import io.github.kinelane.Frame;
import io.github.kinelane.compiler.graph.Complex;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.ArrayList;
import java.util.List;

/**
 * A link's pose with a matrix for its rotation, from which positions come. Most arms twist by quarter turns between
 * joints, which in a matrix only swap columns, and a point on a link needs the matrix anyway.
 */
record LinkPose(Mat3 rotation, Vec3 position) {
    static final LinkPose ROOT = new LinkPose(new Mat3(Vec3.axis(0), Vec3.axis(1), Vec3.axis(2)), Vec3.ZERO);

    /** Right angles leave crumbs of this size in a matrix, which would keep its zeros and ones from folding away. */
    private static final double CRUMB = 1e-15;

    Vec3 toRoot(Vec3 point) {
        return position.plus(rotation.times(point));
    }

    /** The pose of a child at an offset and a turn. */
    LinkPose then(Vec3 offset, Mat3 turn) {
        return new LinkPose(rotation.times(turn), toRoot(offset));
    }

    LinkPose then(Frame fixed) {
        double[] numbers = fixed.getMatrixRowMajor(new double[16]);
        List<Expr> turn = new ArrayList<>();
        for (int k = 0; k < 9; k++) {
            double element = numbers[k / 3 * 4 + k % 3];
            turn.add(Expr.of(Math.abs(element - Math.rint(element)) < CRUMB ? Math.rint(element) : element));
        }
        return then(new Vec3(Expr.of(numbers[3]), Expr.of(numbers[7]), Expr.of(numbers[11])), Mat3.of(turn));
    }

    /** Turned about a constant unit axis, by twice the angle of {@code half} or of its negative. */
    LinkPose turned(Vec3 axis, Complex half) {
        Expr twiceSine = half.im().times(2);
        Expr sine = twiceSine.times(half.re());
        Expr cosine = Expr.ONE.minus(twiceSine.times(half.im()));
        Vec3[] columns = new Vec3[3];
        for (int k = 0; k < 3; k++) {
            Vec3 along = axis.times(axis.get(k));
            columns[k] = along.plus(Vec3.axis(k).minus(along).times(cosine))
                    .plus(axis.cross(Vec3.axis(k)).times(sine));
        }
        return then(Vec3.ZERO, new Mat3(columns[0], columns[1], columns[2]).transposed());
    }
}
