package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Expr;
import java.util.List;

/** Any 3×3 matrix in a formula, such as a rotation with a scale, or an inertia. Vectors are columns. */
public final class Mat3 extends Symbolic<Mat3> {
    /** The matrix that changes nothing. */
    public static final Mat3 IDENTITY = diagonal(Vec3.of(1, 1, 1));

    private final List<Vec3> rows;

    private Mat3(List<Vec3> rows) {
        this.rows = rows;
    }

    /** The matrix with these rows. */
    public static Mat3 ofRows(Vec3 first, Vec3 second, Vec3 third) {
        return new Mat3(List.of(first, second, third));
    }

    /** The matrix with these columns, which are what it makes of the x, y and z axes. */
    public static Mat3 ofColumns(Vec3 first, Vec3 second, Vec3 third) {
        return ofRows(first, second, third).transposed();
    }

    /** The matrix that turns vectors as a quaternion does. */
    public static Mat3 of(Quat rotation) {
        return new Row(io.github.kinelane.compiler.graph.Mat3.of(rotation.value).lanes()).matrix(0);
    }

    /** The matrix that scales each axis by one component. */
    public static Mat3 diagonal(Vec3 scales) {
        Scalar zero = Scalar.of(0);
        return ofRows(
                Vec3.of(scales.x(), zero, zero), Vec3.of(zero, scales.y(), zero), Vec3.of(zero, zero, scales.z()));
    }

    /** Row 0, 1 or 2. */
    public Vec3 row(int index) {
        return rows.get(index);
    }

    /** Column 0, 1 or 2. */
    public Vec3 column(int index) {
        return Vec3.of(get(0, index), get(1, index), get(2, index));
    }

    /** One element. */
    public Scalar get(int row, int column) {
        return new Scalar(row(row).lanes().get(column));
    }

    /** The rows as columns. */
    public Mat3 transposed() {
        return ofRows(column(0), column(1), column(2));
    }

    /** This + other. */
    public Mat3 plus(Mat3 other) {
        return Row.of(this).plus(Row.of(other)).matrix(0);
    }

    /** This, scaled. */
    public Mat3 times(Scalar factor) {
        return Row.of(this).times(factor).matrix(0);
    }

    /** This · vector. */
    public Vec3 times(Vec3 vector) {
        return Vec3.of(dot(row(0), vector), dot(row(1), vector), dot(row(2), vector));
    }

    /** This · other: the other matrix first, and then this. */
    public Mat3 times(Mat3 other) {
        return ofColumns(times(other.column(0)), times(other.column(1)), times(other.column(2)));
    }

    /** The factor by which it scales volumes. */
    public Scalar determinant() {
        return dot(row(0), row(1).cross(row(2)));
    }

    /** The inverse, which is infinite or NaN if the determinant is zero. */
    public Mat3 invert() {
        return ofColumns(row(1).cross(row(2)), row(2).cross(row(0)), row(0).cross(row(1)))
                .times(Scalar.of(1).over(determinant()));
    }

    /** Unlike a user's own sum, this one drops terms that are zero, so a sparse matrix costs only what it has. */
    private static Scalar dot(Vec3 a, Vec3 b) {
        return new Scalar(a.value.dot(b.value));
    }

    @Override
    List<Expr> lanes() {
        return Row.of(rows).lanes();
    }

    @Override
    Mat3 withLanes(List<Expr> lanes) {
        return new Row(lanes).matrix(0);
    }
}
