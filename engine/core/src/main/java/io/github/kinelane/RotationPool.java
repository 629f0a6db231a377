package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.rotation.RotationLanes;
import org.jspecify.annotations.Nullable;

/**
 * Rotations in one parametrisation, in double precision. An item holds the parameters, then their rates and their
 * second derivatives as far as the pool's order goes. Quaternions, axes and matrices are normalised on the way in.
 */
public final class RotationPool extends Pool {
    final RotationLanes rotations;

    private final Parametrisation parametrisation;
    private final @Nullable RotationPool lower;

    private RotationPool(Lanes lanes, int size, Parametrisation parametrisation, Order order) {
        super(lanes, size, parametrisation.size() * (order.ordinal() + 1), order, Precision.DOUBLE);
        this.parametrisation = parametrisation;
        rotations = new RotationLanes(parametrisation.form, order, lanes);
        lower = order == Order.POSE
                ? null
                : new RotationPool(lanes, size, parametrisation, Order.values()[order.ordinal() - 1]);
    }

    /** Identity rotations, without rates. */
    public static RotationPool allocate(int size, Parametrisation parametrisation) {
        return allocate(size, parametrisation, Order.POSE);
    }

    /** Identity rotations, at rest. */
    public static RotationPool allocate(int size, Parametrisation parametrisation, Order order) {
        Lanes lanes = Lanes.allocate(checkSize(size), parametrisation.size() * (order.ordinal() + 1), false);
        if (size > 0) {
            lanes.fill(parametrisation.form.identity, parametrisation.size());
        }
        return new RotationPool(lanes, size, parametrisation, order);
    }

    /** What the numbers mean. */
    public Parametrisation parametrisation() {
        return parametrisation;
    }

    /** A view of the same rotations that neither reads nor writes rates beyond the order given. Allocates nothing. */
    public RotationPool upTo(Order order) {
        checkHolds("the pool", order);
        return order == order() ? this : requireNonNull(lower).upTo(order);
    }

    @Override
    boolean isConstrained() {
        return true;
    }

    @Override
    void clean(double[] item) {
        parametrisation.form.clean(item);
    }
}
