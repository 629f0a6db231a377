package io.github.kinelane.internal.rotation;

import io.github.kinelane.Order;
import io.github.kinelane.internal.generated.RotationKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Lanes;

/** Rotations in one form: the parameters, and then their derivatives up to an order. */
public record RotationLanes(Form form, Order order, Lanes parameters) {
    /** The lanes of the parameters' first or second derivative. */
    Lanes derivative(Order which) {
        return parameters.from(which.derivatives() * form.size());
    }

    Call toQuaternion(Call call, Lanes out) {
        return RotationKernels.toQuaternion(call, form.notation, form.order, parameters, out);
    }

    Call fromQuaternion(Call call, Lanes q) {
        return RotationKernels.fromQuaternion(call, form.notation, form.order, q, parameters);
    }

    /** Binds the call that gives the local ω, or α, from the derivatives up to that one. */
    Call toAngular(Call call, Order which, Lanes out) {
        Lanes rates = derivative(Order.VELOCITY);
        return which == Order.VELOCITY
                ? RotationKernels.omega(call, form.notation, parameters, rates, form.axes, out)
                : RotationKernels.alpha(
                        call,
                        form.notation,
                        parameters,
                        rates,
                        /* u= */ rates,
                        /* uRates= */ derivative(which),
                        form.axes,
                        out);
    }

    /** Binds the call that sets one derivative from the local ω, or α, and the derivatives below it. */
    Call fromAngular(Call call, Order which, Lanes angular) {
        Lanes rates = derivative(Order.VELOCITY);
        return which == Order.VELOCITY
                ? RotationKernels.rates(call, form.notation, /* omega= */ angular, parameters, form.axes, rates)
                : RotationKernels.accelerations(
                        call, form.notation, /* alpha= */ angular, parameters, rates, form.axes, derivative(which));
    }
}
