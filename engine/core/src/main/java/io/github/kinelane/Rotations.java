package io.github.kinelane;

import io.github.kinelane.internal.generated.MotionKernels;
import io.github.kinelane.internal.generated.QuaternionKernels;
import io.github.kinelane.internal.generated.RotationKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Kernel;
import io.github.kinelane.internal.kernel.Sequence;

/**
 * Batch operations on rotations, from {@link Kinelane#rotations}. They follow the engine's rules, in double precision.
 * Pools in one call may have different parametrisations. An item with no answer is left {@linkplain Pool#isValid
 * invalid}, and the others go on. Vectors are the positions of point pools.
 *
 * <p>Conversions carry rates along. The other operations that write rotations take an output without rates.
 */
public final class Rotations {
    static final Rotations SCALAR = new Rotations(Dispatcher.SCALAR);

    // Lanes of the tile between calls.
    private static final int FIRST = 0;
    private static final int SECOND = 4;
    private static final int RESULT = 8;
    private static final int OMEGA = 12;
    private static final int ALPHA = 15;

    private final Dispatcher dispatcher;

    Rotations(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /** Converts rotations, and their rates, to the output's parametrisation. */
    public void convert(RotationPool rotations, RotationPool out) {
        convert(rotations, out, 0, out.size());
    }

    /** {@link #convert(RotationPool, RotationPool)} over a range. */
    public void convert(RotationPool rotations, RotationPool out, int from, int to) {
        convert(rotations, out, false, from, to);
    }

    /** Converts the rotation, ω and α of frames to parameters and their rates. */
    public void convert(FramePool frames, RotationPool out) {
        convert(frames, out, 0, out.size());
    }

    /** {@link #convert(FramePool, RotationPool)} over a range. */
    public void convert(FramePool frames, RotationPool out, int from, int to) {
        frames.checkFeeds("the frame pool", out);
        Sequence calls = start(out, from, to);
        calls.add(out.parametrisation().fromQuaternion)
                .with(frames.lanes, Frame.ROTATION)
                .with(out.lanes);
        if (out.order().includes(Order.VELOCITY)) {
            out.bind(rate(calls, out).with(frames.lanes, Frame.OMEGA), Order.VELOCITY);
        }
        if (out.order().includes(Order.ACCELERATION)) {
            out.bind(acceleration(calls, out).with(frames.lanes, Frame.ALPHA), Order.ACCELERATION);
        }
        run(calls, from, to);
    }

    /** Sets the rotation, ω and α of frames. Their positions and linear rates stay as they are. */
    public void convert(RotationPool rotations, FramePool out) {
        convert(rotations, out, 0, out.size());
    }

    /** {@link #convert(RotationPool, FramePool)} over a range. */
    public void convert(RotationPool rotations, FramePool out, int from, int to) {
        rotations.checkFeeds("the rotation pool", out);
        Sequence calls = start(out, from, to);
        calls.add(rotations.parametrisation().toQuaternion)
                .with(rotations.lanes)
                .with(out.lanes, Frame.ROTATION);
        if (out.order().includes(Order.VELOCITY)) {
            omega(calls, rotations).with(out.lanes, Frame.OMEGA);
        }
        if (out.order().includes(Order.ACCELERATION)) {
            alpha(calls, rotations).with(out.lanes, Frame.ALPHA);
        }
        run(calls, from, to);
        out.changed(from, to);
    }

    /** Brings rotations into the principal range: turns of at most π, so w ≥ 0 for quaternions. */
    public void wrap(RotationPool rotations, RotationPool out) {
        wrap(rotations, out, 0, out.size());
    }

    /** {@link #wrap(RotationPool, RotationPool)} over a range. */
    public void wrap(RotationPool rotations, RotationPool out, int from, int to) {
        convert(rotations, out, true, from, to);
    }

    /** Computes child ≻ parent. Rodrigues parameters and CRVs compose directly, with no square root. */
    public void compose(RotationPool child, RotationPool parent, RotationPool out) {
        compose(child, parent, out, 0, out.size());
    }

    /** {@link #compose(RotationPool, RotationPool, RotationPool)} over a range. */
    public void compose(RotationPool child, RotationPool parent, RotationPool out, int from, int to) {
        Sequence calls = start(out, from, to);
        Parametrisation form = out.parametrisation();
        if (child.parametrisation() == form
                && parent.parametrisation() == form
                && (form == Parametrisation.RODRIGUES || form == Parametrisation.CRV)) {
            child.checkFeeds("the first input", out, Order.POSE);
            parent.checkFeeds("the second input", out, Order.POSE);
            checkNoRates(out);
            calls.add(form == Parametrisation.CRV ? RotationKernels.COMPOSE_CRV : RotationKernels.COMPOSE_RODRIGUES)
                    .with(child.lanes)
                    .with(parent.lanes)
                    .with(out.lanes);
            run(calls, from, to);
        } else {
            finish(calls, binary(calls, RotationKernels.COMPOSE, child, parent, out), out, from, to);
        }
    }

    /** Computes the opposite rotations. */
    public void invert(RotationPool rotations, RotationPool out) {
        invert(rotations, out, 0, out.size());
    }

    /** {@link #invert(RotationPool, RotationPool)} over a range. */
    public void invert(RotationPool rotations, RotationPool out, int from, int to) {
        Sequence calls = start(out, from, to);
        finish(calls, unary(calls, QuaternionKernels.CONJUGATE, rotations, out), out, from, to);
    }

    /** Turns further by rotation vectors: material increments if local, and else spatial ones. */
    public void increment(RotationPool rotations, Basis basis, PointPool turns, RotationPool out) {
        increment(rotations, basis, turns, out, 0, out.size());
    }

    /** {@link #increment(RotationPool, Basis, PointPool, RotationPool)} over a range. */
    public void increment(RotationPool rotations, Basis basis, PointPool turns, RotationPool out, int from, int to) {
        turns.checkFeeds("the pool of turns", out, Order.POSE);
        Sequence calls = start(out, from, to);
        finish(
                calls,
                unary(calls, RotationKernels.INCREMENT.get(basis.ordinal()), rotations, out)
                        .with(turns.lanes),
                out,
                from,
                to);
    }

    /** Computes the shortest increments from start to end. They are also the ω of a slerp that takes one second. */
    public void difference(RotationPool start, RotationPool end, Basis basis, PointPool out) {
        difference(start, end, basis, out, 0, out.size());
    }

    /** {@link #difference(RotationPool, RotationPool, Basis, PointPool)} over a range. */
    public void difference(RotationPool start, RotationPool end, Basis basis, PointPool out, int from, int to) {
        Sequence calls = start(out, from, to);
        binary(calls, RotationKernels.BETWEEN.get(basis.ordinal()), start, end, out)
                .with(out.lanes);
        run(calls, from, to);
    }

    /** Computes the angles between rotations, from 0 to π. */
    public void angle(RotationPool start, RotationPool end, double[] out) {
        angle(start, end, out, 0, start.size());
    }

    /** {@link #angle(RotationPool, RotationPool, double[])} over a range. */
    public void angle(RotationPool start, RotationPool end, double[] out, int from, int to) {
        Sequence calls = start(start, from, to);
        binary(calls, RotationKernels.ANGLE, start, end, start).with(Checks.room(out, to));
        run(calls, from, to);
    }

    /** Computes the rotations at fractions of the shorter arcs from start to end. */
    public void slerp(RotationPool start, RotationPool end, double[] fractions, RotationPool out) {
        slerp(start, end, fractions, out, 0, out.size());
    }

    /** {@link #slerp(RotationPool, RotationPool, double[], RotationPool)} over a range. */
    public void slerp(RotationPool start, RotationPool end, double[] fractions, RotationPool out, int from, int to) {
        Sequence calls = start(out, from, to);
        Checks.finite("a fraction", fractions, from, to);
        finish(calls, binary(calls, RotationKernels.SLERP, start, end, out).with(fractions), out, from, to);
    }

    /** Computes ω from the parameters' rates. */
    public void angularVelocity(RotationPool rotations, Basis basis, PointPool out) {
        angularVelocity(rotations, basis, out, 0, out.size());
    }

    /** {@link #angularVelocity(RotationPool, Basis, PointPool)} over a range. */
    public void angularVelocity(RotationPool rotations, Basis basis, PointPool out, int from, int to) {
        toAngular(rotations, Order.VELOCITY, basis, out, from, to);
    }

    /** Computes α from the parameters' first and second derivatives. */
    public void angularAcceleration(RotationPool rotations, Basis basis, PointPool out) {
        angularAcceleration(rotations, basis, out, 0, out.size());
    }

    /** {@link #angularAcceleration(RotationPool, Basis, PointPool)} over a range. */
    public void angularAcceleration(RotationPool rotations, Basis basis, PointPool out, int from, int to) {
        toAngular(rotations, Order.ACCELERATION, basis, out, from, to);
    }

    /** Sets the parameters' rates from ω. */
    public void rates(RotationPool rotations, Basis basis, PointPool omega) {
        rates(rotations, basis, omega, 0, rotations.size());
    }

    /** {@link #rates(RotationPool, Basis, PointPool)} over a range. */
    public void rates(RotationPool rotations, Basis basis, PointPool omega, int from, int to) {
        fromAngular(rotations, Order.VELOCITY, basis, omega, from, to);
    }

    /** Sets the parameters' second derivatives from their rates and α. */
    public void accelerations(RotationPool rotations, Basis basis, PointPool alpha) {
        accelerations(rotations, basis, alpha, 0, rotations.size());
    }

    /** {@link #accelerations(RotationPool, Basis, PointPool)} over a range. */
    public void accelerations(RotationPool rotations, Basis basis, PointPool alpha, int from, int to) {
        fromAngular(rotations, Order.ACCELERATION, basis, alpha, from, to);
    }

    /** Finds the instantaneous screw axes of moving frames, as {@link Frame#getScrewAxis} does. */
    public void screwAxes(FramePool frames, PointPool points, PointPool directions, double[] pitches) {
        screwAxes(frames, points, directions, pitches, 0, frames.size());
    }

    /** {@link #screwAxes(FramePool, PointPool, PointPool, double[])} over a range. */
    public void screwAxes(
            FramePool frames, PointPool points, PointPool directions, double[] pitches, int from, int to) {
        frames.checkDouble("the frame pool");
        frames.checkFeeds("the frame pool", points, Order.VELOCITY);
        frames.checkFeeds("the frame pool", directions, Order.VELOCITY);
        Checks.range(from, to, frames.size());
        dispatcher.run(
                Dispatcher.call(MotionKernels.SCREW_AXIS)
                        .with(frames.lanes)
                        .with(points.lanes)
                        .with(directions.lanes)
                        .with(Checks.room(pitches, to)),
                from,
                to);
    }

    private void convert(RotationPool rotations, RotationPool out, boolean wraps, int from, int to) {
        rotations.checkFeeds("the input", out);
        Sequence calls = start(out, from, to);
        if (out.order().includes(Order.VELOCITY)) {
            omega(calls, rotations).withSlot(OMEGA);
        }
        if (out.order().includes(Order.ACCELERATION)) {
            alpha(calls, rotations).withSlot(ALPHA);
        }
        if (out.isQuaternion() && !wraps) {
            calls.add(rotations.parametrisation().toQuaternion)
                    .with(rotations.lanes)
                    .with(out.lanes);
        } else {
            stage(calls, rotations, FIRST);
            quaternion(calls.add(out.parametrisation().fromQuaternion), rotations, FIRST)
                    .with(out.lanes);
        }
        if (out.order().includes(Order.VELOCITY)) {
            out.bind(rate(calls, out).withSlot(OMEGA), Order.VELOCITY);
        }
        if (out.order().includes(Order.ACCELERATION)) {
            out.bind(acceleration(calls, out).withSlot(ALPHA), Order.ACCELERATION);
        }
        run(calls, from, to);
    }

    private static Sequence start(Pool out, int from, int to) {
        Checks.range(from, to, out.size());
        return Scratch.current().sequence.clear();
    }

    private void run(Sequence calls, int from, int to) {
        dispatcher.run(calls, from, to);
        calls.clear();
    }

    /** Brings an input to a slot as quaternions, unless it holds those already. */
    private static void stage(Sequence calls, RotationPool pool, int slot) {
        if (!pool.isQuaternion()) {
            calls.add(pool.parametrisation().toQuaternion).with(pool.lanes).withSlot(slot);
        }
    }

    private static Call quaternion(Call call, RotationPool pool, int slot) {
        return pool.isQuaternion() ? call.with(pool.lanes) : call.withSlot(slot);
    }

    private static Call unary(Sequence calls, Kernel kernel, RotationPool rotations, Pool out) {
        rotations.checkFeeds("the rotation pool", out, Order.POSE);
        stage(calls, rotations, FIRST);
        return quaternion(calls.add(kernel), rotations, FIRST);
    }

    private static Call binary(Sequence calls, Kernel kernel, RotationPool first, RotationPool second, Pool out) {
        second.checkFeeds("the second input", out, Order.POSE);
        stage(calls, second, SECOND);
        return quaternion(unary(calls, kernel, first, out), second, SECOND);
    }

    /** Takes the quaternion that the last call writes to the output's parametrisation, and runs all. */
    private void finish(Sequence calls, Call last, RotationPool out, int from, int to) {
        checkNoRates(out);
        quaternion(last, out, RESULT);
        if (!out.isQuaternion()) {
            calls.add(out.parametrisation().fromQuaternion).withSlot(RESULT).with(out.lanes);
        }
        run(calls, from, to);
    }

    private static void checkNoRates(RotationPool out) {
        if (out.order() != Order.POSE) {
            throw new IllegalArgumentException(
                    "the output has order " + out.order() + ", but gets no rates here; pass upTo(POSE)");
        }
    }

    private static Call omega(Sequence calls, RotationPool pool) {
        return pool.bind(
                pool.parametrisation().addRateCall(calls, RotationKernels.OMEGA).with(pool.lanes), Order.VELOCITY);
    }

    private static Call alpha(Sequence calls, RotationPool pool) {
        Call call = pool.bind(
                pool.parametrisation().addRateCall(calls, RotationKernels.ALPHA).with(pool.lanes), Order.VELOCITY);
        return pool.bind(pool.bind(call, Order.VELOCITY), Order.ACCELERATION);
    }

    private static Call rate(Sequence calls, RotationPool pool) {
        return pool.parametrisation().addRateCall(calls, RotationKernels.RATE).with(pool.lanes);
    }

    private static Call acceleration(Sequence calls, RotationPool pool) {
        return pool.bind(
                pool.parametrisation()
                        .addRateCall(calls, RotationKernels.ACCELERATION)
                        .with(pool.lanes),
                Order.VELOCITY);
    }

    private void toAngular(RotationPool rotations, Order derivative, Basis basis, PointPool out, int from, int to) {
        rotations.checkFeeds("the rotation pool", out, derivative);
        Sequence calls = start(out, from, to);
        (derivative == Order.VELOCITY ? omega(calls, rotations) : alpha(calls, rotations)).with(out.lanes);
        if (basis == Basis.PARENT) {
            unary(calls, RotationKernels.TO_PARENT, rotations, out)
                    .with(out.lanes)
                    .with(out.lanes);
        }
        run(calls, from, to);
    }

    private void fromAngular(
            RotationPool rotations, Order derivative, Basis basis, PointPool angular, int from, int to) {
        rotations.checkFeeds("the rotation pool", angular, derivative);
        Sequence calls = start(rotations, from, to);
        if (basis == Basis.PARENT) {
            unary(calls, RotationKernels.TO_LOCAL, rotations, angular)
                    .with(angular.lanes)
                    .withSlot(OMEGA);
        }
        Call call = derivative == Order.VELOCITY ? rate(calls, rotations) : acceleration(calls, rotations);
        rotations.bind(basis == Basis.PARENT ? call.withSlot(OMEGA) : call.with(angular.lanes), derivative);
        run(calls, from, to);
    }
}
