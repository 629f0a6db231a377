package io.github.kinelane.internal.rotation;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.copy.Rule;
import io.github.kinelane.internal.frame.Matrices;
import io.github.kinelane.internal.generated.Constraint;
import io.github.kinelane.internal.generated.EulerAxes;
import io.github.kinelane.internal.generated.Notation;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A parametrisation as the kernels take it. {@code order} means something for Euler angles alone. */
public final class Form {
    public final String name;
    public final double[] identity;

    final Notation notation;
    final EulerAxes order;
    /** Euler angles' three axes, in intrinsic order. */
    final double[] axes = new double[9];

    private final @Nullable Rule rule;

    public Form(String name, Notation notation, double... identity) {
        this(name, notation, EulerAxes.XYZ, identity);
    }

    private Form(String name, Notation notation, EulerAxes order, double[] identity) {
        this.name = name;
        this.notation = notation;
        this.order = order;
        this.identity = identity;
        rule = ruleOf(notation);
    }

    /** Euler angles about moving axes, or about fixed ones if {@code extrinsic}. */
    public static Form euler(EulerAxes order, boolean extrinsic) {
        Form form = extrinsic
                ? new Form(
                        "euler:" + order.name().toLowerCase(Locale.ROOT),
                        Notation.EXTRINSIC_EULER,
                        order,
                        new double[3])
                : new Form("euler:" + order, Notation.INTRINSIC_EULER, order, new double[3]);
        for (int turn = 0; turn < 3; turn++) {
            form.axes[3 * turn + order.name().charAt(extrinsic ? 2 - turn : turn) - 'X'] = 1;
        }
        return form;
    }

    public int size() {
        return identity.length;
    }

    boolean isQuaternion() {
        return notation == Notation.QUATERNION;
    }

    /** What makes the parameters a rotation, or null if any finite numbers are one. */
    public @Nullable Rule rule() {
        return rule;
    }

    private static @Nullable Rule ruleOf(Notation notation) {
        return switch (notation) {
            case QUATERNION -> Rule.quaternion("a quaternion", 0);
            case LINEAR -> Rule.quaternion("a set of linear parameters", 0);
            case MATRIX -> new Rule(Constraint.ORTHONORMAL, 0, Matrices::orthonormalise);
            case AXIS_ANGLE -> new Rule(Constraint.UNIT_AXIS, 0, Form::cleanAxis);
            case ROTATION_VECTOR, RODRIGUES, CRV, INTRINSIC_EULER, EXTRINSIC_EULER -> null;
        };
    }

    private static void cleanAxis(double[] p, double slack) {
        if (p[0] == 0 && p[1] == 0 && p[2] == 0 && p[3] == 0) {
            p[0] = 1;
        }
        Checks.normalise("an axis", p, 0, 3, slack);
    }

    /** Normalises a single rotation's parameters in place, or throws if they are no rotation. */
    void clean(double[] p) {
        if (rule != null) {
            rule.cleaner().accept(p, Checks.ROUNDING);
        }
    }
}
