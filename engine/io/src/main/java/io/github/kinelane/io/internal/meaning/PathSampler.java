package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Interpolation;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.rows.Times;
import java.util.Objects;

/** Interpolates a trajectory at many times at once, with no garbage. It belongs to one thread at a time. */
final class PathSampler implements Motion.Sampler {
    /** From this many times between the same two samples on, it pays to work out their path once. */
    private static final int LONG_RUN = 32;

    private final SampledPath path;
    private final long[] times;
    private final Frame runStart = new Frame();
    private final Frame runEnd = new Frame();
    private final FramePool samples;
    private final Kinelane engine;
    private final Sampling sampling;
    private final FramePool starts;
    private final FramePool ends;
    private final int[] startIndices;
    private final int[] endIndices;
    /** Where each run of times between the same two samples ends. */
    private final int[] runEnds;

    private final double[] fractions;
    private final double[] durations;
    private int lastFound;
    private long clamped;

    // The last path between two samples that a time fell on. Most times fall strictly within the same as the one
    // before.
    private int open;
    private long openStart;
    private long openEnd;

    PathSampler(SampledPath path, Kinelane engine, int size) {
        this.engine = engine;
        this.path = path;
        sampling = path.sampling;
        times = path.times;
        samples = path.frames.upTo(sampling.method() == Interpolation.HERMITE ? Order.VELOCITY : Order.POSE);
        starts = FramePool.allocate(size, samples.order());
        ends = FramePool.allocate(size, samples.order());
        startIndices = new int[size];
        endIndices = new int[size];
        runEnds = new int[size];
        fractions = new double[size];
        durations = new double[size];
    }

    @Override
    public boolean accepts(long nanos) {
        return (nanos > openStart && nanos < openEnd) || acceptsAnywhere(nanos);
    }

    private boolean acceptsAnywhere(long nanos) {
        int before = lastAtOrBefore(nanos);
        if (bridges(before) && times[before + 1] - times[before] > path.longStep) {
            path.bridgedGap = nanos > times[before] ? before : path.bridgedGap;
        } else if (bridges(before)) {
            open = before;
            openStart = times[before];
            openEnd = times[before + 1];
        }
        if (sampling.outside() == Sampling.Outside.CLAMP
                || (before >= 0 && times[before] == nanos)
                || bridges(before)) {
            return true;
        }
        if (sampling.outside() == Sampling.Outside.DROP) {
            return false;
        }
        boolean inGap = before >= 0 && before < times.length - 1;
        throw new IllegalArgumentException("the time " + Times.format(nanos)
                + (inGap ? " is in a gap of the trajectory, from " : " is outside the trajectory, which runs from ")
                + Times.format(times[inGap ? before : 0]) + " to "
                + Times.format(times[inGap ? before + 1 : times.length - 1]));
    }

    @Override
    public int sample(long[] nanos, int count, FramePool out) {
        Objects.checkFromToIndex(0, count, Math.min(nanos.length, starts.size()));
        int kept = 0;
        int runs = 0;
        for (int k = 0; k < count; ) {
            int taken = takeOpen(nanos, k, count, kept);
            if (taken > 0) {
                runEnds[runs++] = kept + taken;
                kept += taken;
            } else if (acceptsAnywhere(nanos[k])) {
                locate(nanos[k], kept++);
                runEnds[runs++] = kept;
            }
            k += Math.max(1, taken);
        }
        runs = joinRuns(runs);
        if (runs <= kept / LONG_RUN && sampling.method() == Interpolation.LINEAR && out.order() == Order.POSE) {
            Objects.checkFromToIndex(0, kept, out.size());
            for (int run = 0, from = 0; run < runs; from = runEnds[run++]) {
                engine.interpolate(
                        samples.get(startIndices[from], runStart),
                        samples.get(endIndices[from], runEnd),
                        fractions,
                        out,
                        from,
                        runEnds[run]);
            }
            return kept;
        }
        for (int run = 0, from = 0; run < runs; from = runEnds[run++]) {
            for (int item = from + 1; item < runEnds[run]; item++) {
                startIndices[item] = startIndices[from];
                endIndices[item] = endIndices[from];
                durations[item] = durations[from];
            }
        }
        starts.gather(samples, startIndices, kept);
        ends.gather(samples, endIndices, kept);
        engine.interpolate(sampling.method(), starts, ends, fractions, durations, out, 0, kept);
        return kept;
    }

    /**
     * Takes times for as long as they fall within the open path, and returns how many. Only the first gets its samples.
     */
    private int takeOpen(long[] nanos, int from, int to, int item) {
        long start = openStart;
        long end = openEnd;
        double span = (double) (end - start);
        int k = from;
        for (; k < to && nanos[k] > start && nanos[k] < end; k++) {
            fractions[item - from + k] = (double) (nanos[k] - start) / span;
        }
        startIndices[item] = open;
        endIndices[item] = open + 1;
        durations[item] = span / 1e9;
        return k - from;
    }

    /** Makes one run of neighbours that lie between the same samples, and returns how many are left. */
    private int joinRuns(int runs) {
        int joined = 0;
        int first = 0;
        for (int run = 0, from = 0; run < runs; from = runEnds[run++]) {
            if (run == 0 || startIndices[from] != startIndices[first] || endIndices[from] != endIndices[first]) {
                first = from;
                joined++;
            }
            runEnds[joined - 1] = runEnds[run];
        }
        return joined;
    }

    private void locate(long time, int item) {
        int start = lastAtOrBefore(time);
        int end = start + 1;
        boolean between = bridges(start);
        if (!between && start >= 0 && times[start] == time) {
            // The last sample before a gap or the end takes its rates from the path that leads to its time.
            int before = lastAtOrBefore(time - 1);
            between = bridges(before);
            end = start;
            start = between ? before : start;
        } else if (!between) {
            clamped++;
            start += start < 0 || (end < times.length && times[end] - time < time - times[start]) ? 1 : 0;
            end = start;
        }
        startIndices[item] = start;
        endIndices[item] = end;
        double span = between ? (double) (times[end] - times[start]) : 1e9;
        fractions[item] = between ? (double) (time - times[start]) / span : 0;
        durations[item] = span / 1e9;
    }

    /** Whether there is a path from this sample to the next. */
    private boolean bridges(int index) {
        return index >= 0
                && index < times.length - 1
                && times[index + 1] > times[index]
                && times[index + 1] - times[index] <= sampling.maxGapNanos();
    }

    /** The last sample that is not after the time, or −1. */
    private int lastAtOrBefore(long time) {
        // Times mostly come in order, many to a segment.
        if (lastFound < times.length - 1 && times[lastFound] <= time && time < times[lastFound + 1]) {
            return lastFound;
        }
        int low = -1;
        for (int high = times.length; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle;
            } else {
                high = middle;
            }
        }
        lastFound = Math.max(low, 0);
        return low;
    }

    @Override
    public long clamped() {
        return clamped;
    }
}
