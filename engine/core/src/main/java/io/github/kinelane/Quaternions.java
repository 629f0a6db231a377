package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.QuaternionKernels;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Workspace;

/**
 * Batch algebra on quaternions of any length, from {@link Kinelane#quaternions}. It follows the engine's rules, and
 * gives the bits of {@link QuaternionWxyz}. An item with no answer, such as the inverse of zero, is left
 * {@linkplain Pool#isValid invalid}.
 *
 * <p>For a rotation, use {@link Rotations}. This type is only for quaternions whose length is not 1.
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
        b.checkFeeds("the second input", out);
        check(a, out, from, to);
        try (Workspace space = dispatcher.open()) {
            space.run(QuaternionKernels.add(space.call, /* a= */ a.lanes, /* b= */ b.lanes, out.lanes), from, to);
        }
    }

    /** Computes the Hamilton product a b. */
    public void multiply(QuaternionWxyzPool a, QuaternionWxyzPool b, QuaternionWxyzPool out) {
        multiply(a, b, out, 0, out.size());
    }

    /** {@link #multiply(QuaternionWxyzPool, QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void multiply(QuaternionWxyzPool a, QuaternionWxyzPool b, QuaternionWxyzPool out, int from, int to) {
        b.checkFeeds("the second input", out);
        check(a, out, from, to);
        try (Workspace space = dispatcher.open()) {
            space.run(QuaternionKernels.multiply(space.call, /* a= */ a.lanes, /* b= */ b.lanes, out.lanes), from, to);
        }
    }

    /** Computes the conjugate q*. */
    public void conjugate(QuaternionWxyzPool q, QuaternionWxyzPool out) {
        conjugate(q, out, 0, out.size());
    }

    /** {@link #conjugate(QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void conjugate(QuaternionWxyzPool q, QuaternionWxyzPool out, int from, int to) {
        check(q, out, from, to);
        try (Workspace space = dispatcher.open()) {
            space.run(QuaternionKernels.conjugate(space.call, q.lanes, out.lanes), from, to);
        }
    }

    /** Computes the inverse q* / |q|². */
    public void invert(QuaternionWxyzPool q, QuaternionWxyzPool out) {
        invert(q, out, 0, out.size());
    }

    /** {@link #invert(QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void invert(QuaternionWxyzPool q, QuaternionWxyzPool out, int from, int to) {
        check(q, out, from, to);
        try (Workspace space = dispatcher.open()) {
            space.run(QuaternionKernels.invert(space.call, q.lanes, out.lanes), from, to);
        }
    }

    /** Computes the exponential. */
    public void exp(QuaternionWxyzPool q, QuaternionWxyzPool out) {
        exp(q, out, 0, out.size());
    }

    /** {@link #exp(QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void exp(QuaternionWxyzPool q, QuaternionWxyzPool out, int from, int to) {
        check(q, out, from, to);
        try (Workspace space = dispatcher.open()) {
            space.run(QuaternionKernels.exp(space.call, q.lanes, out.lanes), from, to);
        }
    }

    /** Computes the principal logarithm. That of a negative real number points along +x. */
    public void log(QuaternionWxyzPool q, QuaternionWxyzPool out) {
        log(q, out, 0, out.size());
    }

    /** {@link #log(QuaternionWxyzPool, QuaternionWxyzPool)} over a range. */
    public void log(QuaternionWxyzPool q, QuaternionWxyzPool out, int from, int to) {
        check(q, out, from, to);
        try (Workspace space = dispatcher.open()) {
            space.run(QuaternionKernels.log(space.call, q.lanes, out.lanes), from, to);
        }
    }

    /** Computes the length |q|. */
    public void norm(QuaternionWxyzPool q, double[] out) {
        norm(q, out, 0, q.size());
    }

    /** {@link #norm(QuaternionWxyzPool, double[])} over a range. */
    public void norm(QuaternionWxyzPool q, double[] out, int from, int to) {
        Checks.range(from, to, q.size());
        try (Workspace space = dispatcher.open()) {
            space.run(QuaternionKernels.norm(space.call, q.lanes, Checks.room(out, to)), from, to);
        }
    }

    /** Computes the power exp(exponent · log q). */
    public void power(QuaternionWxyzPool q, double[] exponents, QuaternionWxyzPool out) {
        power(q, exponents, out, 0, out.size());
    }

    /** {@link #power(QuaternionWxyzPool, double[], QuaternionWxyzPool)} over a range. */
    public void power(QuaternionWxyzPool q, double[] exponents, QuaternionWxyzPool out, int from, int to) {
        check(q, out, from, to);
        Checks.finite("an exponent", exponents, from, to);
        try (Workspace space = dispatcher.open()) {
            space.run(QuaternionKernels.power(space.call, exponents, q.lanes, out.lanes), from, to);
        }
    }

    private static void check(QuaternionWxyzPool input, QuaternionWxyzPool out, int from, int to) {
        input.checkFeeds("the input", out);
        Checks.range(from, to, out.size());
    }
}
