package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.generated.MotionKernels;
import io.github.kinelane.internal.generated.PathKernels;
import io.github.kinelane.internal.generated.RolloutKernels;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;

/** Checks the arguments of the operations that follow frames and joints through time, and binds their kernels. */
final class Motions {
    private final Dispatcher dispatcher;

    Motions(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    void step(FramePool frames, double dt, int from, int to) {
        frames.checkHolds("a pool to step", Order.VELOCITY);
        Checks.finite("dt", dt);
        try (Workspace space = dispatcher.open()) {
            frames.write(
                    space, MotionKernels.step(space.call, frames.order(), frames.lanes, dt, frames.lanes), from, to);
        }
    }

    void step(JointPool pool, double dt, int from, int to) {
        pool.checkHolds("a pool to step", Order.VELOCITY);
        Checks.finite("dt", dt);
        Checks.range(from, to, pool.size());
        try (Workspace space = dispatcher.open()) {
            for (int joint = 0; joint < pool.joints; joint++) {
                Lanes position = pool.lanes.from(joint);
                Lanes velocity = pool.velocities().lanes.from(joint);
                Lanes acceleration = pool.order() == Order.ACCELERATION
                        ? pool.accelerations().lanes.from(joint)
                        : Lanes.zeros(pool.floats());
                space.run(
                        RolloutKernels.step(
                                space.call,
                                acceleration,
                                position,
                                velocity,
                                dt,
                                /* newPosition= */ position,
                                /* newVelocity= */ velocity),
                        from,
                        to);
            }
        }
    }

    void backwardRates(FramePool before, FramePool now, double dt, int from, int to) {
        now.checkHolds("the pool to get rates", Order.VELOCITY);
        before.checkFeeds("the earlier pool", now, Order.POSE);
        Checks.positive("dt", dt);
        try (Workspace space = dispatcher.open()) {
            now.write(
                    space,
                    MotionKernels.backwardRates(
                            space.call, /* before= */ before.lanes, /* now= */ now.lanes, dt, now.lanes),
                    from,
                    to);
        }
    }

    void centralRates(FramePool before, FramePool now, FramePool after, double dt, int from, int to) {
        now.checkHolds("the pool to get rates", Order.VELOCITY);
        before.checkFeeds("the earlier pool", now, Order.POSE);
        after.checkFeeds("the later pool", now, Order.POSE);
        Checks.positive("dt", dt);
        try (Workspace space = dispatcher.open()) {
            Call call = MotionKernels.centralRates(
                    space.call,
                    now.order(),
                    /* after= */ after.lanes,
                    /* before= */ before.lanes,
                    /* now= */ now.lanes,
                    dt,
                    now.lanes);
            now.write(space, call, from, to);
        }
    }

    void interpolate(
            Interpolation method,
            FramePool start,
            FramePool end,
            double[] fractions,
            double[] durations,
            FramePool out,
            int from,
            int to) {
        out.checkDouble("the output");
        start.checkFeeds("the start", out, method.needs);
        end.checkFeeds("the end", out, method.needs);
        Checks.range(from, to, out.size());
        Checks.finite("a fraction", fractions, from, to);
        Checks.length("the array of durations", durations.length, 0, to);
        for (int k = from; k < to; k++) {
            Checks.positive("a duration", durations[k]);
        }
        try (Workspace space = dispatcher.open()) {
            Call call = MotionKernels.interpolate(
                    space.call,
                    method,
                    out.order(),
                    durations,
                    /* end= */ end.lanes,
                    fractions,
                    /* start= */ start.lanes,
                    out.lanes);
            out.write(space, call, from, to);
        }
    }

    void interpolate(Frame start, Frame end, double[] fractions, FramePool out, int from, int to) {
        out.checkDouble("the output");
        if (out.order() != Order.POSE) {
            throw new IllegalArgumentException(
                    "the output has rates, which a way with no duration lacks; use upTo(Order.POSE)");
        }
        Checks.range(from, to, out.size());
        Checks.finite("a fraction", fractions, from, to);
        try (Workspace space = dispatcher.open()) {
            out.write(
                    space,
                    PathKernels.line(
                            space.call, fractions, /* end= */ end.values, /* start= */ start.values, out.lanes),
                    from,
                    to);
        }
    }
}
