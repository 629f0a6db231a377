package io.github.kinelane.compiler.graph;

import java.util.List;
import java.util.stream.Stream;

/** A symbolic 3×3 matrix, by rows. */
public record Mat3(Vec3 x, Vec3 y, Vec3 z) {
    /** The first nine of the lanes, row by row. */
    public static Mat3 of(List<Expr> lanes) {
        return new Mat3(Vec3.at(lanes, 0), Vec3.at(lanes, 3), Vec3.at(lanes, 6));
    }

    /** The rotation matrix of a unit quaternion. */
    public static Mat3 of(Quat q) {
        Vec3 v = q.v();
        Vec3 twice = v.times(2);
        Vec3 skew = twice.times(q.w());
        Expr xx = twice.x().times(v.x());
        Expr yy = twice.y().times(v.y());
        Expr zz = twice.z().times(v.z());
        Expr xy = twice.x().times(v.y());
        Expr xz = twice.x().times(v.z());
        Expr yz = twice.y().times(v.z());
        return new Mat3(
                new Vec3(Expr.ONE.minus(yy.plus(zz)), xy.minus(skew.z()), xz.plus(skew.y())),
                new Vec3(xy.plus(skew.z()), Expr.ONE.minus(xx.plus(zz)), yz.minus(skew.x())),
                new Vec3(xz.minus(skew.y()), yz.plus(skew.x()), Expr.ONE.minus(xx.plus(yy))));
    }

    public List<Expr> lanes() {
        return Stream.of(x, y, z).flatMap(row -> row.lanes().stream()).toList();
    }

    public Mat3 transposed() {
        return new Mat3(column(0), column(1), column(2));
    }

    public Expr get(int row, int column) {
        return (row == 0 ? x : row == 1 ? y : z).get(column);
    }

    public Vec3 column(int index) {
        return new Vec3(x.get(index), y.get(index), z.get(index));
    }

    public Vec3 times(Vec3 p) {
        return new Vec3(x.dot(p), y.dot(p), z.dot(p));
    }

    public Mat3 times(Mat3 b) {
        return new Mat3(times(b.column(0)), times(b.column(1)), times(b.column(2))).transposed();
    }

    /** The quaternion of a rotation matrix, not yet scaled to unit length, from the largest of the four pivots. */
    public Quat scaledQuaternion() {
        Expr wx = z.y().minus(y.z());
        Expr wy = x.z().minus(z.x());
        Expr wz = y.x().minus(x.y());
        Expr xy = x.y().plus(y.x());
        Expr xz = x.z().plus(z.x());
        Expr yz = y.z().plus(z.y());
        Expr ww = x.x().plus(1).plus(y.y().plus(z.z()));
        Expr xx = x.x().plus(1).minus(y.y().plus(z.z()));
        Expr yy = Expr.ONE.minus(x.x()).plus(y.y().minus(z.z()));
        Expr zz = Expr.ONE.minus(x.x()).minus(y.y().minus(z.z()));
        Quat first = ww.below(xx).pick(new Quat(wx, new Vec3(xx, xy, xz)), new Quat(ww, new Vec3(wx, wy, wz)));
        Quat second = yy.below(zz).pick(new Quat(wz, new Vec3(xz, yz, zz)), new Quat(wy, new Vec3(xy, yy, yz)));
        return ww.clampedBelow(xx).below(yy.clampedBelow(zz)).pick(second, first);
    }
}
