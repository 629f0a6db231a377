package io.github.kinelane;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;
import org.jspecify.annotations.Nullable;

/**
 * Rotations in one parametrisation, in double precision. An item holds the parameters, then their rates and their
 * second derivatives as far as the pool's order goes. Quaternions, axes and matrices are normalised on the way in.
 */
public final class RotationPool extends Pool {
    private final Parametrisation parametrisation;
    private final @Nullable RotationPool lower;

    private RotationPool(Lanes lanes, int size, Parametrisation parametrisation, Order order) {
        super(lanes, size, parametrisation.size() * (order.ordinal() + 1), order, Precision.DOUBLE);
        this.parametrisation = parametrisation;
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
        Lanes lanes = Lanes.allocate(Checks.size(size), parametrisation.size() * (order.ordinal() + 1), false);
        if (size > 0) {
            lanes.fill(parametrisation.identity, parametrisation.size());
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

    /** Binds the parameters, or one of their derivatives, as the call's next operand. */
    Call bind(Call call, Order derivative) {
        return call.with(lanes, derivative.ordinal() * parametrisation.size());
    }

    boolean isQuaternion() {
        return parametrisation == Parametrisation.QUATERNION_WXYZ;
    }

    @Override
    boolean isConstrained() {
        return true;
    }

    @Override
    void clean(double[] item) {
        parametrisation.clean(item);
    }
}
