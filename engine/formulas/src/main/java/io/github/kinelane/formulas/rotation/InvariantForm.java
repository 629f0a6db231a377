package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Complex;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Mat3;
import io.github.kinelane.compiler.graph.Quat;
import io.github.kinelane.compiler.graph.TimeDerivative;
import io.github.kinelane.compiler.graph.Vec3;
import java.util.List;

/** The parametrisations that favour no axis. */
public enum InvariantForm implements Form {
    QUATERNION(4) {
        @Override
        public Quat toQuaternion(List<Expr> p) {
            return Quat.of(p);
        }

        @Override
        public List<Expr> fromQuaternion(Quat q) {
            return q.shorter().lanes();
        }

        @Override
        public Vec3 omega(List<Expr> p, List<Expr> u) {
            return Quat.of(p).conjugate().times(Quat.of(u)).v().times(2);
        }

        @Override
        public List<Expr> rate(List<Expr> p, Vec3 omega) {
            return Quat.of(p).times(Quat.pure(omega.times(0.5))).lanes();
        }
    },

    MATRIX(9) {
        @Override
        public Quat toQuaternion(List<Expr> p) {
            return Mat3.of(p).scaledQuaternion().normalised().shorter();
        }

        @Override
        public List<Expr> fromQuaternion(Quat q) {
            return Mat3.of(q).lanes();
        }

        @Override
        public Vec3 omega(List<Expr> p, List<Expr> u) {
            Mat3 a = Mat3.of(p);
            Mat3 rate = Mat3.of(u);
            return rate.x()
                    .cross(a.x())
                    .plus(rate.y().cross(a.y()))
                    .plus(rate.z().cross(a.z()))
                    .times(0.5);
        }

        @Override
        public List<Expr> rate(List<Expr> p, Vec3 omega) {
            Mat3 a = Mat3.of(p);
            return new Mat3(a.x().cross(omega), a.y().cross(omega), a.z().cross(omega)).lanes();
        }
    },

    AXIS_ANGLE(4) {
        @Override
        public Quat toQuaternion(List<Expr> p) {
            return Quat.turn(Vec3.of(p), p.get(3));
        }

        @Override
        public List<Expr> fromQuaternion(Quat q) {
            Magnitude sine = Magnitude.of(q.shorter().v());
            Vec3 axis = sine.directionOr(Vec3.axis(0));
            return List.of(
                    axis.x(),
                    axis.y(),
                    axis.z(),
                    Expr.atan2(sine.length(), q.w().abs()).times(2));
        }

        @Override
        public Vec3 omega(List<Expr> p, List<Expr> u) {
            Vec3 axis = Vec3.of(p);
            Complex half = Complex.turn(p.get(3).times(0.5));
            Vec3 swing =
                    Vec3.of(u).times(half.re()).minus(axis.cross(Vec3.of(u)).times(half.im()));
            return axis.times(u.get(3)).plus(swing.times(half.im().times(2)));
        }

        @Override
        public List<Expr> rate(List<Expr> p, Vec3 omega) {
            Vec3 axis = Vec3.of(p);
            Complex half = Complex.turn(p.get(3).times(0.5));
            Expr spin = axis.dot(omega);
            Expr cotangent = half.re().over(Form.nonZero(half.im(), p.get(3).abs()));
            Vec3 swing = omega.minus(axis.times(spin))
                    .times(cotangent)
                    .plus(axis.cross(omega))
                    .times(0.5);
            return List.of(swing.x(), swing.y(), swing.z(), spin);
        }
    },

    ROTATION_VECTOR(3) {
        @Override
        public Quat toQuaternion(List<Expr> p) {
            return Exponential.exp(Vec3.of(p));
        }

        @Override
        public List<Expr> fromQuaternion(Quat q) {
            return Exponential.log(q).lanes();
        }

        @Override
        public Vec3 omega(List<Expr> p, List<Expr> u) {
            return Exponential.tangent(Vec3.of(p), Vec3.of(u));
        }

        @Override
        public List<Expr> rate(List<Expr> p, Vec3 omega) {
            return Exponential.inverseTangent(Vec3.of(p), omega).lanes();
        }
    },

    /** b = n tan(φ/2). */
    RODRIGUES(3) {
        @Override
        public Quat toQuaternion(List<Expr> p) {
            return Quat.of(Magnitude.of(new Quat(Expr.ONE, Vec3.of(p)).lanes()).unit());
        }

        /** Takes a quaternion of any length. */
        @Override
        public List<Expr> fromQuaternion(Quat q) {
            Vec3 size = q.v().map(Expr::abs);
            return q.v().times(Form.nonZero(q.w(), size.x().plus(size.y()).plus(size.z()))
                            .reciprocal())
                    .lanes();
        }

        @Override
        public Vec3 omega(List<Expr> p, List<Expr> u) {
            Vec3 b = Vec3.of(p);
            return Vec3.of(u)
                    .minus(b.cross(Vec3.of(u)))
                    .times(Expr.of(2).over(b.normSquared().plus(1)));
        }

        @Override
        public List<Expr> rate(List<Expr> p, Vec3 omega) {
            Vec3 b = Vec3.of(p);
            return omega.plus(b.cross(omega))
                    .plus(b.times(b.dot(omega)))
                    .times(0.5)
                    .lanes();
        }
    },

    /** The conformal rotation vector c = 4 n tan(φ/4). */
    CRV(3) {
        @Override
        public Quat toQuaternion(List<Expr> p) {
            Quat c = conformal(p);
            return c.times(conformalNorm(c).reciprocal());
        }

        @Override
        public List<Expr> fromQuaternion(Quat q) {
            return toConformal(q, Expr.ONE);
        }

        @Override
        public Vec3 omega(List<Expr> p, List<Expr> u) {
            Quat c = conformal(p);
            Vec3 rate = Vec3.of(u);
            Vec3 sum = rate.times(c.w())
                    .minus(c.v().cross(rate))
                    .plus(c.v().times(c.v().dot(rate).times(0.25)));
            return sum.times(Expr.of(2).over(conformalNorm(c).squared()));
        }

        @Override
        public List<Expr> rate(List<Expr> p, Vec3 omega) {
            Quat c = conformal(p);
            return omega.times(c.w())
                    .plus(c.v().cross(omega))
                    .plus(c.v().times(c.v().dot(omega).times(0.25)))
                    .times(0.5)
                    .lanes();
        }
    },

    /** (cos φ, n sin φ): the square of the quaternion. */
    LINEAR(4) {
        @Override
        public Quat toQuaternion(List<Expr> p) {
            Quat s = Quat.of(p);
            // The same quaternion to scale, in the form that does not cancel.
            Quat far =
                    new Quat(Form.nonZero(s.v().normSquared(), Expr.of(SINGULAR)), s.v().times(Expr.ONE.minus(s.w())));
            return s.w().below(0).pick(far, new Quat(s.w().plus(1), s.v())).normalised();
        }

        @Override
        public List<Expr> fromQuaternion(Quat q) {
            Expr w = Form.nonZero(q.w(), Expr.ONE);
            return new Quat(w.squared().minus(q.v().normSquared()), q.v().times(w.times(2))).lanes();
        }

        @Override
        public Vec3 omega(List<Expr> p, List<Expr> u) {
            Quat q = toQuaternion(p);
            return QUATERNION.omega(
                    q.lanes(), q.map(new TimeDerivative().given(p, u)::of).lanes());
        }

        @Override
        public List<Expr> rate(List<Expr> p, Vec3 omega) {
            Quat q = toQuaternion(p);
            Quat rate = Quat.of(QUATERNION.rate(q.lanes(), omega));
            return q.times(rate).plus(rate.times(q)).lanes();
        }
    };

    private final int size;

    InvariantForm(int size) {
        this.size = size;
    }

    @Override
    public int size() {
        return size;
    }

    /** (c₀, c) with c₀ = 2 − c²/8: the rotation's quaternion times 4 − c₀. */
    public static Quat conformal(List<Expr> p) {
        return new Quat(Vec3.of(p).normSquared().times(-0.125).plus(2), Vec3.of(p));
    }

    public static Expr conformalNorm(Quat c) {
        return Expr.of(4).minus(c.w());
    }

    /** The CRV of at most π for a quaternion of the norm given. */
    public static List<Expr> toConformal(Quat q, Expr norm) {
        return q.v().times(q.w().below(0).pick(-4, 4).over(norm.plus(q.w().abs())))
                .lanes();
    }
}
