package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.MotionKernels;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Workspace;
import io.github.kinelane.internal.rotation.RotationPlanner;

/**
 * Batch operations on rotations, from {@link Kinelane#rotations}. They follow the engine's rules, in double precision.
 * Pools in one call may have different parametrisations. An item with no answer is left {@linkplain Pool#isValid
 * invalid}, and the others go on. Vectors are the positions of point pools.
 *
 * <p>Conversions carry rates along. The other operations that write rotations take an output without rates.
 */
public final class Rotations {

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
        Checks.range(from, to, out.size());
        try (Workspace space = dispatcher.open()) {
            out.write(space, RotationPlanner.fromFrames(space.sequence(), frames.lanes, out.planned()), from, to);
        }
    }

    /** Sets the rotation, ω and α of frames. Their positions and linear rates stay as they are. */
    public void convert(RotationPool rotations, FramePool out) {
        convert(rotations, out, 0, out.size());
    }

    /** {@link #convert(RotationPool, FramePool)} over a range. */
    public void convert(RotationPool rotations, FramePool out, int from, int to) {
        rotations.checkFeeds("the rotation pool", out);
        Checks.range(from, to, out.size());
        try (Workspace space = dispatcher.open()) {
            out.write(
                    space,
                    RotationPlanner.toFrames(space.sequence(), rotations.planned(), out.order(), out.lanes),
                    from,
                    to);
        }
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
        checkInputs(child, parent, out);
        checkNoRates(out);
        Checks.range(from, to, out.size());
        try (Workspace space = dispatcher.open()) {
            out.write(
                    space,
                    RotationPlanner.compose(space.sequence(), child.planned(), parent.planned(), out.planned()),
                    from,
                    to);
        }
    }

    /** Computes the opposite rotations. */
    public void invert(RotationPool rotations, RotationPool out) {
        invert(rotations, out, 0, out.size());
    }

    /** {@link #invert(RotationPool, RotationPool)} over a range. */
    public void invert(RotationPool rotations, RotationPool out, int from, int to) {
        rotations.checkFeeds("the rotation pool", out, Order.POSE);
        checkNoRates(out);
        Checks.range(from, to, out.size());
        try (Workspace space = dispatcher.open()) {
            out.write(space, RotationPlanner.invert(space.sequence(), rotations.planned(), out.planned()), from, to);
        }
    }

    /** Turns further by rotation vectors: material increments if local, and else spatial ones. */
    public void increment(RotationPool rotations, Basis basis, PointPool turns, RotationPool out) {
        increment(rotations, basis, turns, out, 0, out.size());
    }

    /** {@link #increment(RotationPool, Basis, PointPool, RotationPool)} over a range. */
    public void increment(RotationPool rotations, Basis basis, PointPool turns, RotationPool out, int from, int to) {
        turns.checkFeeds("the pool of turns", out, Order.POSE);
        rotations.checkFeeds("the rotation pool", out, Order.POSE);
        checkNoRates(out);
        Checks.range(from, to, out.size());
        try (Workspace space = dispatcher.open()) {
            out.write(
                    space,
                    RotationPlanner.increment(space.sequence(), rotations.planned(), basis, turns.lanes, out.planned()),
                    from,
                    to);
        }
    }

    /** Computes the shortest increments from start to end. They are also the ω of a slerp that takes one second. */
    public void difference(RotationPool start, RotationPool end, Basis basis, PointPool out) {
        difference(start, end, basis, out, 0, out.size());
    }

    /** {@link #difference(RotationPool, RotationPool, Basis, PointPool)} over a range. */
    public void difference(RotationPool start, RotationPool end, Basis basis, PointPool out, int from, int to) {
        checkInputs(start, end, out);
        Checks.range(from, to, out.size());
        try (Workspace space = dispatcher.open()) {
            space.run(
                    RotationPlanner.difference(space.sequence(), start.planned(), end.planned(), basis, out.lanes),
                    from,
                    to);
        }
    }

    /** Computes the angles between rotations, from 0 to π. */
    public void angle(RotationPool start, RotationPool end, double[] out) {
        angle(start, end, out, 0, start.size());
    }

    /** {@link #angle(RotationPool, RotationPool, double[])} over a range. */
    public void angle(RotationPool start, RotationPool end, double[] out, int from, int to) {
        checkInputs(start, end, start);
        Checks.range(from, to, start.size());
        try (Workspace space = dispatcher.open()) {
            space.run(
                    RotationPlanner.angle(space.sequence(), start.planned(), end.planned(), Checks.room(out, to)),
                    from,
                    to);
        }
    }

    /** Computes the rotations at fractions of the shorter arcs from start to end. */
    public void slerp(RotationPool start, RotationPool end, double[] fractions, RotationPool out) {
        slerp(start, end, fractions, out, 0, out.size());
    }

    /** {@link #slerp(RotationPool, RotationPool, double[], RotationPool)} over a range. */
    public void slerp(RotationPool start, RotationPool end, double[] fractions, RotationPool out, int from, int to) {
        checkInputs(start, end, out);
        checkNoRates(out);
        Checks.range(from, to, out.size());
        Checks.finite("a fraction", fractions, from, to);
        try (Workspace space = dispatcher.open()) {
            out.write(
                    space,
                    RotationPlanner.slerp(space.sequence(), start.planned(), end.planned(), fractions, out.planned()),
                    from,
                    to);
        }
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
        Checks.room(pitches, to);
        try (Workspace space = dispatcher.open()) {
            space.run(
                    MotionKernels.screwAxis(
                            space.call,
                            frames.lanes,
                            /* direction= */ directions.lanes,
                            pitches,
                            /* point= */ points.lanes),
                    from,
                    to);
        }
    }

    private void convert(RotationPool rotations, RotationPool out, boolean wraps, int from, int to) {
        rotations.checkFeeds("the input", out);
        Checks.range(from, to, out.size());
        try (Workspace space = dispatcher.open()) {
            out.write(
                    space,
                    RotationPlanner.convert(space.sequence(), rotations.planned(), out.planned(), wraps),
                    from,
                    to);
        }
    }

    private static void checkInputs(RotationPool first, RotationPool second, Pool out) {
        second.checkFeeds("the second input", out, Order.POSE);
        first.checkFeeds("the rotation pool", out, Order.POSE);
    }

    private static void checkNoRates(RotationPool out) {
        if (out.order() != Order.POSE) {
            throw new IllegalArgumentException(
                    "the output has order " + out.order() + ", but gets no rates here; pass upTo(POSE)");
        }
    }

    private void toAngular(RotationPool rotations, Order derivative, Basis basis, PointPool out, int from, int to) {
        rotations.checkFeeds("the rotation pool", out, derivative);
        Checks.range(from, to, out.size());
        try (Workspace space = dispatcher.open()) {
            space.run(
                    RotationPlanner.toAngular(space.sequence(), rotations.planned(), derivative, basis, out.lanes),
                    from,
                    to);
        }
    }

    private void fromAngular(
            RotationPool rotations, Order derivative, Basis basis, PointPool angular, int from, int to) {
        rotations.checkFeeds("the rotation pool", angular, derivative);
        Checks.range(from, to, rotations.size());
        try (Workspace space = dispatcher.open()) {
            space.run(
                    RotationPlanner.fromAngular(
                            space.sequence(), rotations.planned(), derivative, basis, angular.lanes),
                    from,
                    to);
        }
    }
}
