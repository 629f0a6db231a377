package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Complex;
import io.github.kinelane.compiler.graph.Condition;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.List;

/** Three turns, in the order that they apply to the moving axes. An extrinsic order lists its angles in reverse. */
record EulerForm(Vec3 first, Vec3 second, Vec3 third, boolean extrinsic) implements Form {
    /** The axes in the order that the angles are listed. */
    enum EulerAxes {
        XYX,
        XYZ,
        XZX,
        XZY,
        YXY,
        YXZ,
        YZX,
        YZY,
        ZXY,
        ZXZ,
        ZYX,
        ZYZ;

        private Vec3 axis(int turn) {
            return Vec3.axis(name().charAt(turn) - 'X');
        }
    }

    static EulerForm of(EulerAxes axes, boolean extrinsic) {
        return new EulerForm(axes.axis(extrinsic ? 2 : 0), axes.axis(1), axes.axis(extrinsic ? 0 : 2), extrinsic);
    }

    @Override
    public int size() {
        return 3;
    }

    /** Between listed and intrinsic order, either way. */
    private Vec3 reordered(Vec3 angles) {
        return extrinsic ? new Vec3(angles.z(), angles.y(), angles.x()) : angles;
    }

    @Override
    public Quat toQuaternion(List<Expr> p) {
        Vec3 angles = reordered(Vec3.of(p));
        return Quat.turn(first, angles.x()).times(Quat.turn(second, angles.y())).times(Quat.turn(third, angles.z()));
    }

    /**
     * With equal outer axes, a quaternion splits into two complex numbers whose angles are half the sum and half the
     * difference of the outer angles. A quarter turn about the middle axis brings the other orders to that case.
     */
    @Override
    public List<Expr> fromQuaternion(Quat q) {
        boolean proper = first.equals(third);
        Vec3 normal = first.cross(second);
        Quat turned = proper ? q : q.times(new Quat(Expr.ONE, second));
        Complex sum = new Complex(turned.w(), turned.v().dot(first));
        Complex difference = new Complex(turned.v().dot(second), turned.v().dot(normal));
        Expr sumLength = sum.normSquared().sqrt();
        Expr differenceLength =
                Magnitude.of(List.of(difference.re(), difference.im())).length();
        Expr sine = q.w().times(q.v().dot(second))
                .plus(q.v().dot(first).times(q.v().dot(normal)))
                .times(2);
        Expr middle = proper
                ? Expr.atan2(differenceLength, sumLength).times(2)
                : Expr.atan2(sine, sumLength.times(differenceLength));
        // At gimbal lock one of the two vanishes. Its stand-in makes the last listed angle zero.
        Condition noSum = sumLength.below(SINGULAR);
        Condition noDifference = differenceLength.below(SINGULAR);
        Complex u = noSum.pick(extrinsic ? difference.conjugate() : difference, sum);
        Complex v = noDifference.pick(extrinsic ? sum.conjugate() : sum, difference);
        Expr last = u.times(v.conjugate())
                .angle()
                .times(proper ? Expr.ONE : third.dot(normal).negate());
        Vec3 angles = reordered(new Vec3(u.times(v).angle(), middle, last));
        return List.of(angles.x(), angles.y(), noSum.pick(Expr.ZERO, noDifference.pick(Expr.ZERO, angles.z())));
    }

    @Override
    public Vec3 omega(List<Expr> p, List<Expr> u) {
        Vec3 angles = reordered(Vec3.of(p));
        Vec3 rates = reordered(Vec3.of(u));
        Vec3 outer = firstAxisAfterTwoTurns(angles).times(rates.x()).plus(second.times(rates.y()));
        return Quat.turn(third, angles.z()).unrotate(outer).plus(third.times(rates.z()));
    }

    @Override
    public List<Expr> rate(List<Expr> p, Vec3 omega) {
        Vec3 angles = reordered(Vec3.of(p));
        Vec3 axis = firstAxisAfterTwoTurns(angles);
        Vec3 spin = Quat.turn(third, angles.z()).rotate(omega);
        Vec3 normal = second.cross(third);
        Expr firstRate = normal.dot(spin).over(Form.nonZero(normal.dot(axis), Expr.ONE));
        return reordered(new Vec3(firstRate, second.dot(spin), third.dot(spin).minus(firstRate.times(third.dot(axis)))))
                .lanes();
    }

    private Vec3 firstAxisAfterTwoTurns(Vec3 angles) {
        return first.times(angles.y().cos())
                .plus(first.cross(second).times(angles.y().sin()));
    }
}
