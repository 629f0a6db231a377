package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.copy.PoolExchange;
import io.github.kinelane.internal.frame.MatrixCache;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.rotation.RotationLanes;
import org.jspecify.annotations.Nullable;

/**
 * Rotations in one parametrisation, in double precision unless they are a view of float frames. An item holds the
 * parameters, then their rates and their second derivatives as far as the pool's order goes. Quaternions, axes and
 * matrices are normalised on the way in.
 */
public final class RotationPool extends Pool {
    private final RotationLanes rotations;

    private final Parametrisation parametrisation;
    private final @Nullable RotationPool lower;

    RotationPool(Lanes lanes, Parametrisation parametrisation, Order order, @Nullable MatrixCache dependent) {
        super(
                new PoolExchange(
                        lanes, parametrisation.size() * (order.derivatives() + 1), parametrisation.form.rule()),
                order,
                dependent);
        this.parametrisation = parametrisation;
        rotations = new RotationLanes(parametrisation.form, order, lanes);
        lower = order == Order.POSE
                ? null
                : new RotationPool(lanes, parametrisation, Order.values()[order.derivatives() - 1], dependent);
    }

    /** Identity rotations, without rates. */
    public static RotationPool allocate(int size, Parametrisation parametrisation) {
        return allocate(size, parametrisation, Order.POSE);
    }

    /** Identity rotations, at rest. */
    public static RotationPool allocate(int size, Parametrisation parametrisation, Order order) {
        Lanes lanes = Lanes.allocate(checkSize(size), parametrisation.size() * (order.derivatives() + 1), false);
        if (size > 0) {
            lanes.fill(parametrisation.form.identity, parametrisation.size());
        }
        return new RotationPool(lanes, parametrisation, order, null);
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
    String kind() {
        return "rotations as " + parametrisation;
    }

    @Override
    boolean isOfKind(Pool other) {
        return other instanceof RotationPool pool && pool.parametrisation.equals(parametrisation);
    }

    /** The lanes as conversions take them. */
    RotationLanes planned() {
        checkDouble("the rotation pool");
        return rotations;
    }
}
