package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.EulerAxes;
import io.github.kinelane.internal.generated.Notation;
import io.github.kinelane.internal.kernel.Spares;
import io.github.kinelane.internal.rotation.Form;
import io.github.kinelane.internal.rotation.RotationPlanner;
import io.github.kinelane.internal.rotation.SingleRotations;
import io.github.kinelane.internal.rotation.Tangents;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A way to write a rotation as numbers, with the operations on single values. {@link Rotations} has the same operations
 * on pools, with the same bits.
 *
 * <p>Each operation fills {@code out}, which may be an input, and returns it. None allocates. Where there is no answer,
 * as for Rodrigues parameters of a half turn or Euler rates at gimbal lock, it throws {@link IllegalArgumentException}.
 */
public final class Parametrisation {

    private static final Map<String, Parametrisation> BY_NAME = new LinkedHashMap<>();
    private static final Map<String, Parametrisation> BY_AXES = new HashMap<>();

    /** The unit quaternion (cos φ/2, n sin φ/2). */
    public static final Parametrisation QUATERNION_WXYZ =
            register("qw qx qy qz", new Form("quat", Notation.QUATERNION, 1, 0, 0, 0));
    /** The rotation matrix A, row by row. Its rates are Ȧ and Ä. */
    public static final Parametrisation MATRIX_ROW_MAJOR = register(
            "r11 r12 r13 r21 r22 r23 r31 r32 r33", new Form("matrix", Notation.MATRIX, 1, 0, 0, 0, 1, 0, 0, 0, 1));
    /** The unit axis n, then the angle φ. */
    public static final Parametrisation AXIS_ANGLE =
            register("nx ny nz angle", new Form("axis-angle", Notation.AXIS_ANGLE, 1, 0, 0, 0));
    /** φ n. */
    public static final Parametrisation ROTATION_VECTOR =
            register("rx ry rz", new Form("rotvec", Notation.ROTATION_VECTOR, 0, 0, 0));
    /** n tan φ/2, which cannot hold a half turn. */
    public static final Parametrisation RODRIGUES =
            register("b1 b2 b3", new Form("rodrigues", Notation.RODRIGUES, 0, 0, 0));
    /** The conformal rotation vector 4 n tan φ/4. */
    public static final Parametrisation CRV = register("c1 c2 c3", new Form("crv", Notation.CRV, 0, 0, 0));
    /** (cos φ, n sin φ), which cannot hold a half turn. */
    public static final Parametrisation LINEAR =
            register("s0 s1 s2 s3", new Form("linear", Notation.LINEAR, 1, 0, 0, 0));

    static {
        for (boolean extrinsic : new boolean[] {false, true}) {
            for (EulerAxes axes : EulerAxes.values()) {
                register("a1 a2 a3", Form.euler(axes, extrinsic));
            }
        }
    }

    /** Euler's own angles, precession, nutation and spin: intrinsic ZXZ. */
    public static final Parametrisation EULER_ZXZ = euler("ZXZ");
    /** Bryant angles, yaw, pitch and roll: intrinsic ZYX. */
    public static final Parametrisation BRYANT_ZYX = euler("ZYX");

    final Form form;

    private final List<String> columns;
    private final Spares<SingleRotations> singles;
    private final Spares<Tangents> tangents;

    private Parametrisation(String columns, Form form) {
        this.form = form;
        this.columns = List.of(columns.split(" "));
        singles = new Spares<>(() -> new SingleRotations(form));
        tangents = new Spares<>(() -> new Tangents(form));
    }

    private static Parametrisation register(String columns, Form form) {
        Parametrisation parametrisation = new Parametrisation(columns, form);
        BY_NAME.put(form.name, parametrisation);
        if (form.name.startsWith("euler:")) {
            BY_AXES.put(form.name.substring("euler:".length()), parametrisation);
        }
        return parametrisation;
    }

    /** Three angles about axes such as "ZYX": upper case for moving (intrinsic) axes, lower case for fixed ones. */
    public static Parametrisation euler(String axes) {
        Parametrisation form = BY_AXES.get(axes);
        return form != null ? form : named("euler:" + axes);
    }

    /**
     * The parametrisation whose {@link #toString} is the name given.
     *
     * @throws IllegalArgumentException if there is none
     */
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
        return form.size();
    }

    /** The parameters' names in tables. */
    public List<String> columns() {
        return columns;
    }

    /** The same rotation in another parametrisation. */
    public double[] convert(double[] rotation, Parametrisation target, double[] out) {
        try (SingleRotations one = singles.borrow();
                SingleRotations other = target.singles.borrow()) {
            one.run(RotationPlanner.convert(one.calls(), one.first(rotation), other.result, /* wraps= */ false));
            return other.getResult(out);
        }
    }

    /** The same rotation in the principal range: a turn of at most π, or Euler angles as conversions give them. */
    public double[] wrap(double[] rotation, double[] out) {
        try (SingleRotations one = singles.borrow()) {
            one.run(RotationPlanner.convert(one.calls(), one.first(rotation), one.result, /* wraps= */ true));
            return one.getResult(out);
        }
    }

    /** child ≻ parent, whose matrix is A(parent) A(child). */
    public double[] compose(double[] child, double[] parent, double[] out) {
        try (SingleRotations one = singles.borrow()) {
            one.run(RotationPlanner.compose(one.calls(), one.first(child), one.second(parent), one.result));
            return one.getResult(out);
        }
    }

    /** The opposite rotation. */
    public double[] invert(double[] rotation, double[] out) {
        try (SingleRotations one = singles.borrow()) {
            one.run(RotationPlanner.invert(one.calls(), one.first(rotation), one.result));
            return one.getResult(out);
        }
    }

    /** The rotation after a further turn by a rotation vector: a material increment if local, else a spatial one. */
    public double[] increment(double[] rotation, Basis basis, double[] turn, double[] out) {
        try (SingleRotations one = singles.borrow()) {
            one.run(RotationPlanner.increment(one.calls(), one.first(rotation), basis, one.vector(turn), one.result));
            return one.getResult(out);
        }
    }

    /** The shortest increment from start to end. It is also the ω of {@link #slerp} if that takes one second. */
    public double[] difference(double[] start, double[] end, Basis basis, double[] out) {
        try (SingleRotations one = singles.borrow()) {
            one.run(RotationPlanner.difference(one.calls(), one.first(start), one.second(end), basis, one.vector));
            return one.getVector(out);
        }
    }

    /** The angle between two rotations, from 0 to π. */
    public double angle(double[] start, double[] end) {
        try (SingleRotations one = singles.borrow()) {
            one.run(RotationPlanner.angle(one.calls(), one.first(start), one.second(end), one.number));
            return Checks.finite("the angle between rotations that their parameters determine", one.number[0]);
        }
    }

    /** The rotation at a fraction of the shorter arc from start to end. */
    public double[] slerp(double[] start, double[] end, double fraction, double[] out) {
        try (SingleRotations one = singles.borrow()) {
            one.number[0] = Checks.finite("a fraction", fraction);
            one.run(RotationPlanner.slerp(one.calls(), one.first(start), one.second(end), one.number, one.result));
            return one.getResult(out);
        }
    }

    /** ω = T ṗ. */
    public double[] angularVelocity(double[] rotation, double[] rates, Basis basis, double[] out) {
        try (SingleRotations one = singles.borrow()) {
            one.run(RotationPlanner.toAngular(
                    one.calls(), one.moving(rotation, rates), Order.VELOCITY, basis, one.vector));
            return one.getVector(out);
        }
    }

    /** α = T p̈ + Ṫ ṗ. */
    public double[] angularAcceleration(
            double[] rotation, double[] rates, double[] accelerations, Basis basis, double[] out) {
        try (SingleRotations one = singles.borrow()) {
            one.put(Order.ACCELERATION, accelerations);
            one.run(RotationPlanner.toAngular(
                    one.calls(), one.moving(rotation, rates), Order.ACCELERATION, basis, one.vector));
            return one.getVector(out);
        }
    }

    /** ṗ = T⁻¹ ω. */
    public double[] rates(double[] rotation, Basis basis, double[] omega, double[] out) {
        try (SingleRotations one = singles.borrow()) {
            one.run(RotationPlanner.fromAngular(
                    one.calls(), one.first(rotation), Order.VELOCITY, basis, one.vector(omega)));
            return one.getDerivative(Order.VELOCITY, out);
        }
    }

    /** p̈ from ṗ and α. */
    public double[] accelerations(double[] rotation, double[] rates, Basis basis, double[] alpha, double[] out) {
        try (SingleRotations one = singles.borrow()) {
            one.run(RotationPlanner.fromAngular(
                    one.calls(), one.moving(rotation, rates), Order.ACCELERATION, basis, one.vector(alpha)));
            return one.getDerivative(Order.ACCELERATION, out);
        }
    }

    /** The tangent operator T, with ω = T ṗ: 3 rows of {@link #size} numbers. */
    public double[] tangent(double[] rotation, Basis basis, double[] out) {
        try (Tangents operators = tangents.borrow()) {
            return operators.tangent(rotation, basis, out);
        }
    }

    /** T⁻¹, with ṗ = T⁻¹ ω: {@link #size} rows of 3 numbers. */
    public double[] inverseTangent(double[] rotation, Basis basis, double[] out) {
        try (Tangents operators = tangents.borrow()) {
            return operators.inverseTangent(rotation, basis, out);
        }
    }

    /** Ṫ: 3 rows of {@link #size} numbers. */
    public double[] tangentRate(double[] rotation, double[] rates, Basis basis, double[] out) {
        try (Tangents operators = tangents.borrow()) {
            return operators.tangentRate(rotation, rates, basis, out);
        }
    }

    /** The name on the command line, such as {@code quat} or {@code euler:ZYX}. */
    @Override
    public String toString() {
        return form.name;
    }
}
