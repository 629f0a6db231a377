package io.github.kinelane.internal.history;

import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Workspace;

/** The times of some items of a tile, which all take one route. */
final class TileTimes {
    /** Nanoseconds from the origin. */
    static final Lanes OFFSETS = Lanes.slot(2, false);

    /** Times this near the origin are exact as doubles, so that a result does not depend on its neighbours. */
    private static final long EXACT = 1L << 52;

    private static final long[] NONE = {};

    long[] nanos = NONE;
    long origin;
    int from;
    int to;
    private boolean rising;

    /** Takes the times from {@code start} on that are on the route, up to the end of their tile. */
    void take(Workspace space, long[] all, int start, int limit, Route route) {
        nanos = all;
        from = start;
        to = Plan.tileEnd(start, limit);
        long time = Math.max(-Forest.MAX_TIME, Math.min(Forest.MAX_TIME, all[start]));
        origin = Math.abs(time - origin) < EXACT ? origin : time;
        rising = rises(all, from, to);
        to = runEnd(from, Math.max(route.first, origin - EXACT), Math.min(route.last, origin + EXACT));
        Lanes tile = space.tile(OFFSETS);
        double[] values = (double[]) tile.array;
        int base = tile.offset(0, -Plan.tileStart(start));
        int gap = tile.stride - Lanes.DOUBLE_BLOCK;
        long zero = origin;
        for (int item = start, end = to; item < end; item++) {
            values[base + item + (item >> Lanes.DOUBLE_SHIFT) * gap] = (double) (all[item] - zero);
        }
    }

    /** With no branch, the JIT makes SIMD code of the loop. */
    static boolean allWithin(long[] nanos, int from, int to, long first, long last) {
        long signs = 0;
        for (int item = from; item < to; item++) {
            signs |= (nanos[item] - first) | (last - nanos[item]);
        }
        return signs >= 0;
    }

    /** Likewise. It says no for times before zero, whose steps might overflow. */
    private static boolean rises(long[] nanos, int from, int to) {
        long signs = nanos[from];
        for (int item = from + 1; item < to; item++) {
            signs |= nanos[item] | (nanos[item] - nanos[item - 1]);
        }
        return signs >= 0;
    }

    /** The first item after one whose time is not from the first to the last given. */
    int runEnd(int item, long first, long last) {
        int end = item + 1;
        for (int leap = Plan.TILE; rising && leap > 1; leap >>= 1) {
            end += end + leap <= to && nanos[end + leap - 1] <= last ? leap : 0;
        }
        while (end < to && nanos[end] >= first && nanos[end] <= last) {
            end++;
        }
        return end;
    }

    void release() {
        nanos = NONE;
    }
}
