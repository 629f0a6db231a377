package io.github.kinelane.internal.rotation;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.frame.Matrices;
import io.github.kinelane.internal.generated.EulerAxes;
import io.github.kinelane.internal.generated.Notation;
import java.util.Locale;

/** A parametrisation as the kernels take it. {@code order} means something for Euler angles alone. */
public final class Form {
    public final String name;
    public final double[] identity;

    final Notation notation;
    final EulerAxes order;
    /** Euler angles' three axes, in intrinsic order. */
    final double[] axes = new double[9];

    public Form(String name, Notation notation, double... identity) {
        this(name, notation, EulerAxes.XYZ, identity);
    }

    private Form(String name, Notation notation, EulerAxes order, double[] identity) {
        this.name = name;
        this.notation = notation;
        this.order = order;
        this.identity = identity;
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

    /** Normalises parameters in place, or throws if they are no rotation. */
    public void clean(double[] p) {
        switch (notation) {
            case QUATERNION -> Checks.normalise("a quaternion", p, 0, 4);
            case LINEAR -> Checks.normalise("a set of linear parameters", p, 0, 4);
            case MATRIX -> Matrices.orthonormalise(p);
            case AXIS_ANGLE -> {
                if (p[0] == 0 && p[1] == 0 && p[2] == 0 && p[3] == 0) {
                    p[0] = 1;
                }
                Checks.normalise("an axis", p, 0, 3);
            }
            case ROTATION_VECTOR, RODRIGUES, CRV, INTRINSIC_EULER, EXTRINSIC_EULER -> {}
        }
    }
}
