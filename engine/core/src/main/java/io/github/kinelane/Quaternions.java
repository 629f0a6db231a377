package io.github.kinelane;

import io.github.kinelane.internal.generated.QuaternionKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Kernel;

/**
 * Batch algebra on quaternions of any length, from {@link Kinelane#quaternions}. It follows the engine's rules, and
 * gives the bits of {@link QuaternionWxyz}. An item with no answer, such as the inverse of zero, is left
 * {@linkplain Pool#isValid invalid}.
 */
public final class Quaternions {
    private final Dispatcher dispatcher;

    Quaternions(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /** Computes the sum a + b. */
    public void add(QuaternionWxyzPool a, QuaternionWxyzPool b, QuaternionWxyzPool out) {
        add(a, b, out, 0, out.size());
    }

    /** {@link #add(QuaternionWxyzPool, QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void add(QuaternionWxyzPool a, QuaternionWxyzPool b, QuaternionWxyzPool out, int from, int to) {
        dispatcher.write(call(QuaternionKernels.ADD, a, b, out), out, from, to);
    }

    /** Computes the Hamilton product a b. */
    public void multiply(QuaternionWxyzPool a, QuaternionWxyzPool b, QuaternionWxyzPool out) {
        multiply(a, b, out, 0, out.size());
    }

    /** {@link #multiply(QuaternionWxyzPool, QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void multiply(QuaternionWxyzPool a, QuaternionWxyzPool b, QuaternionWxyzPool out, int from, int to) {
        dispatcher.write(call(QuaternionKernels.MULTIPLY, a, b, out), out, from, to);
    }

    /** Computes the conjugate q*. */
    public void conjugate(QuaternionWxyzPool q, QuaternionWxyzPool out) {
        conjugate(q, out, 0, out.size());
    }

    /** {@link #conjugate(QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void conjugate(QuaternionWxyzPool q, QuaternionWxyzPool out, int from, int to) {
        dispatcher.write(call(QuaternionKernels.CONJUGATE, q, out), out, from, to);
    }

    /** Computes the inverse q* / |q|². */
    public void invert(QuaternionWxyzPool q, QuaternionWxyzPool out) {
        invert(q, out, 0, out.size());
    }

    /** {@link #invert(QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void invert(QuaternionWxyzPool q, QuaternionWxyzPool out, int from, int to) {
        dispatcher.write(call(QuaternionKernels.INVERT, q, out), out, from, to);
    }

    /** Computes the exponential. */
    public void exp(QuaternionWxyzPool q, QuaternionWxyzPool out) {
        exp(q, out, 0, out.size());
    }

    /** {@link #exp(QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void exp(QuaternionWxyzPool q, QuaternionWxyzPool out, int from, int to) {
        dispatcher.write(call(QuaternionKernels.EXP, q, out), out, from, to);
    }

    /** Computes the principal logarithm. That of a negative real number points along +x. */
    public void log(QuaternionWxyzPool q, QuaternionWxyzPool out) {
        log(q, out, 0, out.size());
    }

    /** {@link #log(QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void log(QuaternionWxyzPool q, QuaternionWxyzPool out, int from, int to) {
        dispatcher.write(call(QuaternionKernels.LOG, q, out), out, from, to);
    }

    /** Computes the length |q|. */
    public void norm(QuaternionWxyzPool q, double[] out) {
        norm(q, out, 0, q.size());
    }

    /** {@link #norm(QuaternionWxyzPool, double[])} over a range. */
    public void norm(QuaternionWxyzPool q, double[] out, int from, int to) {
        Checks.range(from, to, q.size());
        dispatcher.run(Dispatcher.call(QuaternionKernels.NORM).with(q.lanes).with(Checks.room(out, to)), from, to);
    }

    /** Computes the power exp(exponent · log q). */
    public void power(QuaternionWxyzPool q, double[] exponents, QuaternionWxyzPool out) {
        power(q, exponents, out, 0, out.size());
    }

    /** {@link #power(QuaternionWxyzPool, double[], QuaternionWxyzPool)} over a range. */
    public void power(QuaternionWxyzPool q, double[] exponents, QuaternionWxyzPool out, int from, int to) {
        Checks.range(from, to, out.size());
        Checks.finite("an exponent", exponents, from, to);
        dispatcher.write(call(QuaternionKernels.POWER, q, out).with(exponents), out, from, to);
    }

    private static Call call(Kernel kernel, QuaternionWxyzPool first, QuaternionWxyzPool out) {
        first.checkFeeds("the input", out);
        return Dispatcher.call(kernel).with(first.lanes);
    }

    private static Call call(
            Kernel kernel, QuaternionWxyzPool first, QuaternionWxyzPool second, QuaternionWxyzPool out) {
        second.checkFeeds("the second input", out);
        return call(kernel, first, out).with(second.lanes);
    }
}
