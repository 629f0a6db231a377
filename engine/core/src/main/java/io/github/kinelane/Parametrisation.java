package io.github.kinelane;

import io.github.kinelane.internal.generated.RotationKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Kernel;
import io.github.kinelane.internal.kernel.Sequence;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A way to write a rotation as numbers, with the operations on single values. {@link Rotations} has the same operations
 * on pools, with the same bits.
 *
 * <p>Each operation fills {@code out}, which may be an input, and returns it. None allocates. Where there is no answer,
 * as for Rodrigues parameters of a half turn or Euler rates at gimbal lock, it throws {@link IllegalArgumentException}.
 */
public final class Parametrisation {
    private static final List<String> EULER_ORDERS =
            List.of("XYX", "XYZ", "XZX", "XZY", "YXY", "YXZ", "YZX", "YZY", "ZXY", "ZXZ", "ZYX", "ZYZ");
    private static final int INVARIANT_FORMS = 7;
    private static final Map<String, Parametrisation> BY_NAME = new LinkedHashMap<>();

    /** The unit quaternion (cos φ/2, n sin φ/2). */
    public static final Parametrisation QUATERNION_WXYZ = register("quat", "qw qx qy qz", 1, 0, 0, 0);
    /** The rotation matrix A, row by row. Its rates are Ȧ and Ä. */
    public static final Parametrisation MATRIX_ROW_MAJOR =
            register("matrix", "r11 r12 r13 r21 r22 r23 r31 r32 r33", 1, 0, 0, 0, 1, 0, 0, 0, 1);
    /** The unit axis n, then the angle φ. */
    public static final Parametrisation AXIS_ANGLE = register("axis-angle", "nx ny nz angle", 1, 0, 0, 0);
    /** φ n. */
    public static final Parametrisation ROTATION_VECTOR = register("rotvec", "rx ry rz", 0, 0, 0);
    /** n tan φ/2, which cannot hold a half turn. */
    public static final Parametrisation RODRIGUES = register("rodrigues", "b1 b2 b3", 0, 0, 0);
    /** The conformal rotation vector 4 n tan φ/4. */
    public static final Parametrisation CRV = register("crv", "c1 c2 c3", 0, 0, 0);
    /** (cos φ, n sin φ), which cannot hold a half turn. */
    public static final Parametrisation LINEAR = register("linear", "s0 s1 s2 s3", 1, 0, 0, 0);

    static {
        EULER_ORDERS.forEach(order -> register("euler:" + order, "a1 a2 a3", 0, 0, 0));
        EULER_ORDERS.forEach(order -> register("euler:" + order.toLowerCase(Locale.ROOT), "a1 a2 a3", 0, 0, 0));
    }

    /** Euler's own angles, precession, nutation and spin: intrinsic ZXZ. */
    public static final Parametrisation EULER_ZXZ = euler("ZXZ");
    /** Bryant angles, yaw, pitch and roll: intrinsic ZYX. */
    public static final Parametrisation BRYANT_ZYX = euler("ZYX");

    final double[] identity;
    final Kernel toQuaternion;
    final Kernel fromQuaternion;

    private final String name;
    private final List<String> columns;
    private final int rateVariant;
    /** Euler angles' three axes, in intrinsic order. */
    private final double[] axes = new double[9];

    private final ThreadLocal<SingleRotations> singles = ThreadLocal.withInitial(() -> new SingleRotations(this));

    private Parametrisation(int variant, String name, String columns, double[] identity) {
        this.name = name;
        this.columns = List.of(columns.split(" "));
        this.identity = identity;
        toQuaternion = RotationKernels.TO_QUATERNION.get(variant);
        fromQuaternion = RotationKernels.FROM_QUATERNION.get(variant);
        boolean extrinsic = variant >= INVARIANT_FORMS + EULER_ORDERS.size();
        rateVariant = Math.min(variant, INVARIANT_FORMS) + (extrinsic ? 1 : 0);
        for (int turn = 0; turn < 3 && variant >= INVARIANT_FORMS; turn++) {
            String order = EULER_ORDERS.get((variant - INVARIANT_FORMS) % EULER_ORDERS.size());
            axes[3 * turn + order.charAt(extrinsic ? 2 - turn : turn) - 'X'] = 1;
        }
    }

    /** The order of registration is that of the kernels' variants. */
    private static Parametrisation register(String name, String columns, double... identity) {
        Parametrisation form = new Parametrisation(BY_NAME.size(), name, columns, identity);
        BY_NAME.put(name, form);
        return form;
    }

    /** Three angles about axes such as "ZYX": upper case for moving (intrinsic) axes, lower case for fixed ones. */
    public static Parametrisation euler(String axes) {
        return named("euler:" + axes);
    }

    /** The parametrisation whose {@link #toString} is the name given. */
    public static Parametrisation named(String name) {
        Parametrisation form = BY_NAME.get(name);
        if (form == null) {
            throw new IllegalArgumentException(
                    "'" + name + "' is none of quat, matrix, axis-angle, rotvec, rodrigues, crv, linear,"
                            + " or euler:ZYX and the like (upper case intrinsic, lower case extrinsic)");
        }
        return form;
    }

    /** All 31 parametrisations. */
    public static List<Parametrisation> all() {
        return List.copyOf(BY_NAME.values());
    }

    /** The number of parameters. */
    public int size() {
        return identity.length;
    }

    /** The parameters' names in tables. */
    public List<String> columns() {
        return columns;
    }

    /** The same rotation in another parametrisation. */
    public double[] convert(double[] rotation, Parametrisation target, double[] out) {
        RotationPool result = target.singles.get().result;
        Rotations.SCALAR.convert(singles.get().first(rotation), result);
        return SingleRotations.finish(result, 0, out);
    }

    /** The same rotation in the principal range: a turn of at most π, or Euler angles as conversions give them. */
    public double[] wrap(double[] rotation, double[] out) {
        SingleRotations one = singles.get();
        Rotations.SCALAR.wrap(one.first(rotation), one.result);
        return one.finish(out);
    }

    /** child ≻ parent, whose matrix is A(parent) A(child). */
    public double[] compose(double[] child, double[] parent, double[] out) {
        SingleRotations one = singles.get();
        Rotations.SCALAR.compose(one.first(child), one.second(parent), one.result);
        return one.finish(out);
    }

    /** The opposite rotation. */
    public double[] invert(double[] rotation, double[] out) {
        SingleRotations one = singles.get();
        Rotations.SCALAR.invert(one.first(rotation), one.result);
        return one.finish(out);
    }

    /** The rotation after a further turn by a rotation vector: a material increment if local, else a spatial one. */
    public double[] increment(double[] rotation, Basis basis, double[] turn, double[] out) {
        SingleRotations one = singles.get();
        Rotations.SCALAR.increment(one.first(rotation), basis, one.vector(turn), one.result);
        return one.finish(out);
    }

    /** The shortest increment from start to end. It is also the ω of {@link #slerp} if that takes one second. */
    public double[] difference(double[] start, double[] end, Basis basis, double[] out) {
        SingleRotations one = singles.get();
        Rotations.SCALAR.difference(one.first(start), one.second(end), basis, one.vector);
        return one.finishVector(out);
    }

    /** The angle between two rotations, from 0 to π. */
    public double angle(double[] start, double[] end) {
        SingleRotations one = singles.get();
        Rotations.SCALAR.angle(one.first(start), one.second(end), one.number);
        return Checks.finite("the angle between rotations that their parameters determine", one.number[0]);
    }

    /** The rotation at a fraction of the shorter arc from start to end. */
    public double[] slerp(double[] start, double[] end, double fraction, double[] out) {
        SingleRotations one = singles.get();
        one.number[0] = fraction;
        Rotations.SCALAR.slerp(one.first(start), one.second(end), one.number, one.result);
        return one.finish(out);
    }

    /** ω = T ṗ. */
    public double[] angularVelocity(double[] rotation, double[] rates, Basis basis, double[] out) {
        SingleRotations one = singles.get();
        Rotations.SCALAR.angularVelocity(one.moving(rotation, rates), basis, one.vector);
        return one.finishVector(out);
    }

    /** α = T p̈ + Ṫ ṗ. */
    public double[] angularAcceleration(
            double[] rotation, double[] rates, double[] accelerations, Basis basis, double[] out) {
        SingleRotations one = singles.get();
        one.put(Order.ACCELERATION, accelerations);
        Rotations.SCALAR.angularAcceleration(one.moving(rotation, rates), basis, one.vector);
        return one.finishVector(out);
    }

    /** ṗ = T⁻¹ ω. */
    public double[] rates(double[] rotation, Basis basis, double[] omega, double[] out) {
        SingleRotations one = singles.get();
        one.first(rotation);
        Rotations.SCALAR.rates(one.moving, basis, one.vector(omega));
        return SingleRotations.finish(one.moving, size(), out);
    }

    /** p̈ from ṗ and α. */
    public double[] accelerations(double[] rotation, double[] rates, Basis basis, double[] alpha, double[] out) {
        SingleRotations one = singles.get();
        Rotations.SCALAR.accelerations(one.moving(rotation, rates), basis, one.vector(alpha));
        return SingleRotations.finish(one.moving, 2 * size(), out);
    }

    /** The tangent operator T, with ω = T ṗ: 3 rows of {@link #size} numbers. */
    public double[] tangent(double[] rotation, Basis basis, double[] out) {
        return singles.get().tangent(rotation, basis, out);
    }

    /** T⁻¹, with ṗ = T⁻¹ ω: {@link #size} rows of 3 numbers. */
    public double[] inverseTangent(double[] rotation, Basis basis, double[] out) {
        return singles.get().inverseTangent(rotation, basis, out);
    }

    /** Ṫ: 3 rows of {@link #size} numbers. */
    public double[] tangentRate(double[] rotation, double[] rates, Basis basis, double[] out) {
        return singles.get().tangentRate(rotation, rates, basis, out);
    }

    /** Adds this parametrisation's variant of a rate kernel. */
    Call addRateCall(Sequence calls, List<Kernel> kernels) {
        return calls.add(kernels.get(rateVariant)).uniforms(axes);
    }

    /** Normalises parameters in place, or throws if they are no rotation. */
    void clean(double[] p) {
        if (this == MATRIX_ROW_MAJOR) {
            Matrices.orthonormalise(p);
        } else if (this == AXIS_ANGLE && p[0] == 0 && p[1] == 0 && p[2] == 0 && p[3] == 0) {
            p[0] = 1;
        } else if (size() == 4) {
            int count = this == AXIS_ANGLE ? 3 : 4;
            String what =
                    this == AXIS_ANGLE ? "an axis" : this == LINEAR ? "a set of linear parameters" : "a quaternion";
            double norm = Checks.unitNorm(what, p[0], p[1], p[2], count == 4 ? p[3] : 0);
            for (int k = 0; k < count; k++) {
                p[k] /= norm;
            }
        }
    }

    /** The name on the command line, such as {@code quat} or {@code euler:ZYX}. */
    @Override
    public String toString() {
        return name;
    }
}
