package io.github.kinelane.internal.history;

import io.github.kinelane.Order;
import io.github.kinelane.internal.generated.BinaryOperation;
import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.generated.UnaryOperation;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Task;
import io.github.kinelane.internal.kernel.Workspace;

/** Computes a route's frames at many times. It belongs to one thread at a time. */
public final class RouteSampler implements Task {
    private static final Lanes FRAME = Lanes.slot(0, false);
    private static final Lanes BASE = Lanes.slot(1, false);
    private static final long[] NO_TIMES = {};

    private final Route route;
    private final Branch frameBranch = new Branch();
    private final Branch baseBranch = new Branch();
    private final TileTimes times = new TileTimes();
    private long planned;
    private long[] nanos = NO_TIMES;
    private Order order = Order.POSE;
    private Lanes out = FRAME;

    public RouteSampler(Route route) {
        this.route = route;
    }

    public RouteSampler bind(long[] wanted, Order wantedOrder, Lanes target) {
        nanos = wanted;
        order = wantedOrder;
        out = target;
        return this;
    }

    /** So that an idle look-up keeps no pool alive. */
    public void release() {
        bind(NO_TIMES, Order.POSE, FRAME);
        times.release();
    }

    @Override
    public void check(int from, int to) {
        out.checkWritable();
        int item = from < to && route.find(nanos[from]) && allOnRoute(from, to) ? to : from;
        while (item < to) {
            if (!route.find(nanos[item])) {
                throw route.failure(nanos[item]);
            }
            long first = route.first;
            long last = route.last;
            while (item < to && nanos[item] >= first && nanos[item] <= last) {
                item++;
            }
        }
    }

    private boolean allOnRoute(int from, int to) {
        boolean all = true;
        for (int start = from; all && start < to; start = Plan.tileEnd(start, to)) {
            all = TileTimes.allWithin(
                    nanos,
                    start,
                    Plan.tileEnd(start, to),
                    Math.max(route.first, -Forest.MAX_TIME),
                    Math.min(route.last, Forest.MAX_TIME));
        }
        return all;
    }

    @Override
    public void run(Workspace space, int from, int to) {
        int start = from;
        while (start < to) {
            route.find(nanos[start]);
            if (planned != route.searches) {
                frameBranch.plan(route.fromFrame);
                baseBranch.plan(route.fromBase);
                planned = route.searches;
            }
            times.take(space, nanos, start, to, route);
            // With nothing to do afterwards, the steps are composed where they belong.
            Lanes frames = frameBranch.compose(
                    space, times, order, route.fromBase.isEmpty() && out.detour == null ? out : FRAME);
            if (!route.fromBase.isEmpty()) {
                Lanes bases = baseBranch.compose(space, times, order, BASE);
                FrameKernels.binary(space.call, BinaryOperation.RELATIVE, order, frames, bases, out)
                        .run(space, start, times.to);
            } else if (frames != out) {
                FrameKernels.unary(space.call, UnaryOperation.COPY, order, frames, out)
                        .run(space, start, times.to);
            }
            start = times.to;
        }
    }

    @Override
    public int grain() {
        return Plan.TILE;
    }

    @Override
    public boolean isSerial() {
        return true;
    }
}
