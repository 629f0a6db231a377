package io.github.kinelane;

import io.github.kinelane.internal.generated.RotationKernels;
import io.github.kinelane.internal.generated.Singles;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Mode;
import io.github.kinelane.internal.kernel.Sequence;
import java.util.Arrays;

/** One thread's pools of one item, through which single values of a parametrisation take the batch path. */
final class SingleRotations {
    final RotationPool moving;
    final RotationPool result;
    final PointPool vector = PointPool.allocate(1, Order.POSE);
    final double[] number = new double[1];

    private final Parametrisation form;
    private final RotationPool second;
    private final Lanes direction = Lanes.allocate(1, 9, false);
    private final double[] unit = new double[9];
    private final double[] column = new double[9];
    private final double[] omega = new double[3];
    private final double[] plain = new double[27];
    private final double[] matrix = new double[27];
    private final double[] turn = new double[4];

    SingleRotations(Parametrisation form) {
        this.form = form;
        moving = RotationPool.allocate(1, form, Order.ACCELERATION);
        second = RotationPool.allocate(1, form);
        result = RotationPool.allocate(1, form);
    }

    RotationPool first(double[] rotation) {
        RotationPool pool = moving.upTo(Order.POSE);
        pool.set(0, rotation);
        return pool;
    }

    RotationPool second(double[] rotation) {
        second.set(0, rotation);
        return second;
    }

    RotationPool moving(double[] rotation, double[] rates) {
        first(rotation);
        put(Order.VELOCITY, rates);
        return moving;
    }

    void put(Order derivative, double[] values) {
        Checks.finite("a rate", values, form.size());
        for (int k = 0; k < form.size(); k++) {
            moving.lanes.set(derivative.ordinal() * form.size() + k, 0, values[k]);
        }
    }

    PointPool vector(double[] values) {
        vector.set(0, values);
        return vector;
    }

    double[] finish(double[] out) {
        return finish(result, 0, out);
    }

    double[] finishVector(double[] out) {
        return finish(vector, form, 0, 3, out);
    }

    static double[] finish(RotationPool pool, int firstLane, double[] out) {
        return finish(
                pool, pool.parametrisation(), firstLane, pool.parametrisation().size(), out);
    }

    private static double[] finish(Pool pool, Parametrisation form, int firstLane, int count, double[] out) {
        Checks.room(out, count);
        for (int k = 0; k < count; k++) {
            if (!Double.isFinite(pool.lanes.get(firstLane + k, 0))) {
                throw new IllegalArgumentException(
                        "no answer for " + form + ": the rotation is at a singularity of its parameters");
            }
        }
        for (int k = 0; k < count; k++) {
            out[k] = pool.lanes.get(firstLane + k, 0);
        }
        return out;
    }

    private double[] unit(int index) {
        Arrays.fill(unit, 0);
        unit[index] = 1;
        return unit;
    }

    private double[] deliver(double[] out) {
        System.arraycopy(matrix, 0, Checks.room(out, 3 * form.size()), 0, 3 * form.size());
        return out;
    }

    double[] tangent(double[] rotation, Basis basis, double[] out) {
        for (int k = 0; k < form.size(); k++) {
            setColumn(k, form.angularVelocity(rotation, unit(k), basis, column));
        }
        return deliver(out);
    }

    double[] inverseTangent(double[] rotation, Basis basis, double[] out) {
        for (int k = 0; k < 3; k++) {
            form.rates(rotation, basis, unit(k), column);
            for (int row = 0; row < form.size(); row++) {
                matrix[3 * row + k] = column[row];
            }
        }
        return deliver(out);
    }

    double[] tangentRate(double[] rotation, double[] rates, Basis basis, double[] out) {
        tangent(rotation, Basis.LOCAL, plain);
        form.convert(rotation, Parametrisation.QUATERNION_WXYZ, turn);
        form.angularVelocity(rotation, rates, Basis.LOCAL, omega);
        int n = form.size();
        for (int k = 0; k < n; k++) {
            direction.setItem(0, unit(k), n);
            Sequence calls = Scratch.current().sequence.clear();
            moving.bind(form.addRateCall(calls, RotationKernels.ALPHA).with(moving.lanes), Order.VELOCITY)
                    .with(direction)
                    .with(Lanes.zeros(false))
                    .with(vector.lanes);
            calls.run(Mode.SCALAR, 0, 1);
            finishVector(column);
            if (basis == Basis.PARENT) {
                // (A T)˙ = A (Ṫ + ω × T)
                for (int row = 0; row < 3; row++) {
                    column[row] += omega[(row + 1) % 3] * plain[(row + 2) % 3 * n + k]
                            - omega[(row + 2) % 3] * plain[(row + 1) % 3 * n + k];
                }
                System.arraycopy(turn, 0, unit, Frame.ROTATION, 4);
                Singles.vectorToParent(unit, column, column);
            }
            setColumn(k, column);
        }
        return deliver(out);
    }

    private void setColumn(int index, double[] values) {
        for (int row = 0; row < 3; row++) {
            matrix[row * form.size() + index] = values[row];
        }
    }
}
