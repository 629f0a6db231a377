package io.github.kinelane.internal.rotation;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Order;
import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Sequence;
import io.github.kinelane.internal.kernel.Spares;
import io.github.kinelane.internal.kernel.Workspace;
import org.jspecify.annotations.Nullable;

/** Lanes of one item, through which single values of a form take the batch path. One is borrowed for each operation. */
public final class SingleRotations extends Spares.Spare {
    public final RotationLanes result;
    public final Lanes vector = Lanes.allocate(1, 3, false);
    public final double[] number = new double[1];

    private final Form form;
    private final RotationLanes first;
    private final RotationLanes second;
    private final double[] item = new double[9];
    private @Nullable Workspace space;

    public SingleRotations(Form form) {
        this.form = form;
        first = allocate(Order.ACCELERATION);
        second = allocate(Order.POSE);
        result = allocate(Order.POSE);
    }

    private RotationLanes allocate(Order order) {
        return new RotationLanes(form, order, Lanes.allocate(1, form.size() * (order.derivatives() + 1), false));
    }

    /** An empty sequence, for {@link #run}. */
    public Sequence calls() {
        if (space == null) {
            space = Dispatcher.SCALAR.open();
        }
        return space.sequence();
    }

    public void run(Sequence calls) {
        calls.run(requireNonNull(space), 0, 1);
    }

    public RotationLanes first(double[] rotation) {
        return load(first, rotation);
    }

    public RotationLanes second(double[] rotation) {
        return load(second, rotation);
    }

    private RotationLanes load(RotationLanes lanes, double[] rotation) {
        Checks.storable(Checks.room(rotation, form.size()), form.size(), 0, false);
        System.arraycopy(rotation, 0, item, 0, form.size());
        try {
            form.clean(item);
        } catch (IllegalArgumentException e) {
            throw Checks.atItem(0, e);
        }
        lanes.parameters().setItem(0, item, form.size());
        return lanes;
    }

    /** The first rotation, with its rates. */
    public RotationLanes moving(double[] rotation, double[] rates) {
        first(rotation);
        put(Order.VELOCITY, rates);
        return first;
    }

    /** Sets a derivative of the first rotation. */
    public void put(Order derivative, double[] values) {
        Checks.finite("a rate", values, form.size());
        first.derivative(derivative).setItem(0, values, form.size());
    }

    public Lanes vector(double[] values) {
        Checks.storable(Checks.room(values, 3), 3, 0, false);
        vector.setItem(0, values, 3);
        return vector;
    }

    public double[] getResult(double[] out) {
        return get(result.parameters(), form.size(), out);
    }

    public double[] getVector(double[] out) {
        return get(vector, 3, out);
    }

    /** A derivative of the first rotation. */
    public double[] getDerivative(Order derivative, double[] out) {
        return get(first.derivative(derivative), form.size(), out);
    }

    private double[] get(Lanes lanes, int count, double[] out) {
        Checks.room(out, count);
        for (int k = 0; k < count; k++) {
            if (!Double.isFinite(lanes.get(k, 0))) {
                throw new IllegalArgumentException(
                        "no answer for " + form.name + ": the rotation is at a singularity of its parameters");
            }
        }
        lanes.getItem(0, out, count);
        return out;
    }

    @Override
    public void close() {
        if (space != null) {
            space.close();
            space = null;
        }
        super.close();
    }
}
