package io.github.kinelane;

import io.github.kinelane.internal.Checks;
import io.github.kinelane.internal.history.Forest;
import io.github.kinelane.internal.history.Route;
import io.github.kinelane.internal.history.RouteSampler;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One frame of a {@link FrameHistory} as another sees it, at many times at once and with no garbage. It belongs to one
 * thread at a time.
 *
 * <p>The way leads through the nearest common ancestor. Between two samples an edge moves in a straight line, with
 * slerp. Between two samples with different parents, it rests at the earlier.
 */
public final class FrameLookup {
    private final Forest forest;
    private final Route route;
    private final RouteSampler sampler;

    FrameLookup(Forest forest, Route route) {
        this.forest = forest;
        this.route = route;
        sampler = new RouteSampler(route);
    }

    /**
     * Fills a double-precision pool with the frame at each time, and with the rates of its path if the pool has room.
     *
     * @throws IllegalArgumentException if a time is not {@linkplain #covers(long) covered}; nothing is written then
     */
    public void sample(Kinelane engine, long[] nanos, FramePool out) {
        sample(engine, nanos, out, 0, out.size());
    }

    /** The same for a range. If a time is not covered, the error says why, and nothing is written. */
    public void sample(Kinelane engine, long[] nanos, FramePool out, int from, int to) {
        out.checkDouble("the output");
        Checks.length("the array of times", nanos.length, 0, to);
        forest.lock.lockRead();
        try (Workspace space = engine.dispatcher.open()) {
            out.write(space, sampler.bind(nanos, out.order(), out.lanes), from, to);
        } finally {
            sampler.release();
            forest.lock.unlockRead();
        }
    }

    /** Whether the two frames are connected at this time, by edges that all have samples around it. */
    public boolean covers(long nanos) {
        return route.knows(nanos) ? route.isCovered() : covers(nanos, nanos);
    }

    /** Whether it covers every time from the first to the last. */
    public boolean covers(long first, long last) {
        forest.lock.lockRead();
        try {
            boolean covered = route.find(first);
            while (covered && route.last < last) {
                covered = route.find(route.last + 1);
            }
            return covered;
        } finally {
            forest.lock.unlockRead();
        }
    }

    /** Throws the {@link IllegalArgumentException} that says why a time is not covered, if it is not. */
    public void check(long nanos) {
        forest.lock.lockRead();
        try {
            if (!route.find(nanos)) {
                throw route.failure(nanos);
            }
        } finally {
            forest.lock.unlockRead();
        }
    }

    /** The frames whose edges to their parents are on the way, at any time that is covered. */
    public List<String> edges() {
        forest.lock.lockRead();
        try {
            Set<String> names = new LinkedHashSet<>();
            for (long time = -Forest.MAX_TIME;
                    time <= Forest.MAX_TIME;
                    time = Math.min(route.last, Forest.MAX_TIME) + 1) {
                if (route.find(time)) {
                    route.edges().forEach(track -> names.add(track.name));
                }
            }
            return List.copyOf(names);
        } finally {
            forest.lock.unlockRead();
        }
    }
}
