package io.github.kinelane.internal.rotation;

import io.github.kinelane.Basis;
import io.github.kinelane.Order;
import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.RotationKernels;
import io.github.kinelane.internal.generated.RotationSingles;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Sequence;
import io.github.kinelane.internal.kernel.Spares;
import java.util.Arrays;

/**
 * The tangent operator T of a single rotation, with ω = T ṗ, found a column at a time. One is borrowed for each
 * operation.
 */
public final class Tangents extends Spares.Spare {
    private final Form form;
    private final SingleRotations one;
    private final Lanes direction = Lanes.allocate(1, 9, false);
    private final Lanes quaternion = Lanes.allocate(1, 4, false);
    private final double[] unit = new double[9];
    private final double[] column = new double[9];
    private final double[] omega = new double[3];
    private final double[] plain = new double[27];
    private final double[] matrix = new double[27];
    private final double[] turn = new double[4];

    public Tangents(Form form) {
        this.form = form;
        one = new SingleRotations(form);
    }

    public double[] tangent(double[] rotation, Basis basis, double[] out) {
        for (int k = 0; k < form.size(); k++) {
            setColumn(k, angularVelocity(rotation, unit(k), basis, column));
        }
        return deliver(out);
    }

    public double[] inverseTangent(double[] rotation, Basis basis, double[] out) {
        for (int k = 0; k < 3; k++) {
            one.run(RotationPlanner.fromAngular(
                    one.calls(), one.first(rotation), Order.VELOCITY, basis, one.vector(unit(k))));
            one.getDerivative(Order.VELOCITY, column);
            for (int row = 0; row < form.size(); row++) {
                matrix[3 * row + k] = column[row];
            }
        }
        return deliver(out);
    }

    public double[] tangentRate(double[] rotation, double[] rates, Basis basis, double[] out) {
        tangent(rotation, Basis.LOCAL, plain);
        angularVelocity(rotation, rates, Basis.LOCAL, omega);
        RotationLanes moving = one.moving(rotation, rates);
        int n = form.size();
        for (int k = 0; k < n; k++) {
            direction.setItem(0, unit(k), n);
            Sequence calls = one.calls();
            moving.toQuaternion(calls.next(), quaternion);
            RotationKernels.alpha(
                    calls.next(),
                    form.notation,
                    moving.parameters(),
                    /* rates= */ moving.derivative(Order.VELOCITY),
                    /* u= */ direction,
                    /* uRates= */ Lanes.zeros(false),
                    form.axes,
                    one.vector);
            one.run(calls);
            one.getVector(column);
            if (Checks.isParent(basis)) {
                // (A T)˙ = A (Ṫ + ω × T)
                for (int row = 0; row < 3; row++) {
                    column[row] += omega[(row + 1) % 3] * plain[(row + 2) % 3 * n + k]
                            - omega[(row + 2) % 3] * plain[(row + 1) % 3 * n + k];
                }
                quaternion.getItem(0, turn, turn.length);
                RotationSingles.rotate(/* q= */ turn, /* vector= */ column, column);
            }
            setColumn(k, column);
        }
        return deliver(out);
    }

    private double[] angularVelocity(double[] rotation, double[] rates, Basis basis, double[] out) {
        one.run(RotationPlanner.toAngular(one.calls(), one.moving(rotation, rates), Order.VELOCITY, basis, one.vector));
        return one.getVector(out);
    }

    private double[] unit(int index) {
        Arrays.fill(unit, 0);
        unit[index] = 1;
        return unit;
    }

    private void setColumn(int index, double[] values) {
        for (int row = 0; row < 3; row++) {
            matrix[row * form.size() + index] = values[row];
        }
    }

    private double[] deliver(double[] out) {
        System.arraycopy(matrix, 0, Checks.room(out, 3 * form.size()), 0, 3 * form.size());
        return out;
    }

    @Override
    public void close() {
        one.close();
        super.close();
    }
}
