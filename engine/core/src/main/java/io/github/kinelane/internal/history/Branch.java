package io.github.kinelane.internal.history;

import io.github.kinelane.Order;
import io.github.kinelane.internal.frame.FrameLayout;
import io.github.kinelane.internal.generated.BinaryOperation;
import io.github.kinelane.internal.generated.FrameKernels;
import io.github.kinelane.internal.generated.FrameSingles;
import io.github.kinelane.internal.generated.HistoryKernels;
import io.github.kinelane.internal.generated.Turn;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Plan;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One side of a route, as steps to compose: its timed edges, with each run of static ones folded into one frame. */
final class Branch {
    /** From this many times in one segment on, it pays to give the kernel the segment once for all. */
    private static final int LONG_RUN = 12;

    /** The square of the largest turn that the short series serve. */
    private static final double SLIGHT = 0.17 * 0.17;

    /** For items that each have a segment of their own. */
    private static final Lanes SEGMENTS = Lanes.slot(3, false);

    private static final double[] IDENTITY = {0, 0, 0, 1, 0, 0, 0};

    private static final class Step {
        /** Null for a static step. */
        @Nullable
        Track track;

        /** The static frame, or the segment of a long run. */
        final Lanes shared = Lanes.shared(FrameLayout.WIDTH, false);

        int sample;

        /** Whose segment is in the shared lanes, or −1, and the origin of its times. */
        int sharedSample;

        long sharedOrigin;
        Turn sharedTurn = Turn.ANY;
    }

    private final List<Step> steps = new ArrayList<>();
    private final double[] folded = new double[Track.POSE];
    private final double[] numbers = new double[Track.SEGMENT_WIDTH];
    private int count;

    /** The first step is static, and the identity if need be. */
    void plan(List<Track> edges) {
        count = 0;
        int next = 0;
        do {
            if (count == 0 || edges.get(next).isStatic()) {
                System.arraycopy(IDENTITY, 0, folded, 0, Track.POSE);
                for (; next < edges.size() && edges.get(next).isStatic(); next++) {
                    edges.get(next).pose(0, numbers);
                    FrameSingles.composePoses(/* first= */ folded, /* second= */ numbers, folded);
                }
                Arrays.fill(numbers, 0);
                System.arraycopy(folded, 0, numbers, 0, Track.POSE);
                add(null).shared.fill(numbers, Track.SEGMENT_WIDTH);
            } else {
                add(edges.get(next++));
            }
        } while (next < edges.size());
    }

    private Step add(@Nullable Track track) {
        if (count == steps.size()) {
            steps.add(new Step());
        }
        Step step = steps.get(count++);
        step.track = track;
        step.sharedSample = -1;
        return step;
    }

    /**
     * Composes the steps for some items of a tile. Returns {@code out}, or the one frame of all if no step is timed.
     */
    Lanes compose(Workspace space, TileTimes times, Order order, Lanes out) {
        Lanes frames = steps.get(0).shared;
        for (int k = 1; k < count; k++) {
            Step step = steps.get(k);
            if (step.track == null) {
                FrameKernels.binary(
                                space.call,
                                BinaryOperation.COMPOSE,
                                order,
                                /* first= */ frames,
                                /* second= */ step.shared,
                                out)
                        .run(space, times.from, times.to);
            } else {
                climb(space, step, step.track, times, order, frames, out);
            }
            frames = out;
        }
        return frames;
    }

    /** Short runs are gathered, and wait for the kernel until a long one comes, or one of the other kind of turn. */
    private void climb(Workspace space, Step step, Track track, TileTimes times, Order order, Lanes frames, Lanes out) {
        Turn waiting = Turn.ANY;
        int done = times.from;
        int start = times.from;
        while (start < times.to) {
            step.sample = track.lastAtOrBefore(times.nanos[start], step.sample);
            int end = times.runEnd(start, track.time(step.sample), track.segmentEnd(step.sample));
            boolean isShared = step.sample == step.sharedSample && times.origin == step.sharedOrigin;
            Turn turn = isShared && end - start >= LONG_RUN ? step.sharedTurn : load(track, step.sample, times.origin);
            if (end - start >= LONG_RUN || turn != waiting) {
                run(space, order, waiting, frames, SEGMENTS, out, done, start);
                waiting = turn;
                done = start;
            }
            if (end - start >= LONG_RUN) {
                if (!isShared) {
                    share(step, turn, times.origin);
                }
                run(space, order, turn, frames, step.shared, out, start, end);
                done = end;
            }
            for (int item = Math.max(start, done); item < end; item++) {
                space.tile(SEGMENTS).setItem(item - Plan.tileStart(item), numbers, Track.SEGMENT_WIDTH);
            }
            start = end;
        }
        run(space, order, waiting, frames, SEGMENTS, out, done, times.to);
    }

    private Turn load(Track track, int sample, long origin) {
        track.segment(sample, origin, numbers);
        return numbers[Track.TURN_SQUARED] <= SLIGHT ? Turn.SLIGHT : Turn.ANY;
    }

    private void share(Step step, Turn turn, long origin) {
        double[] block = (double[]) step.shared.array;
        int base = step.shared.base;
        for (int k = 0; k < Track.SEGMENT_WIDTH * Lanes.DOUBLE_BLOCK; k++) {
            block[base + k] = numbers[k >> Lanes.DOUBLE_SHIFT];
        }
        step.sharedSample = step.sample;
        step.sharedOrigin = origin;
        step.sharedTurn = turn;
    }

    private static void run(
            Workspace space, Order order, Turn turn, Lanes frames, Lanes segments, Lanes out, int from, int to) {
        if (from < to) {
            HistoryKernels.climb(
                            space.call,
                            turn,
                            order,
                            /* frames= */ frames,
                            /* segments= */ segments,
                            TileTimes.OFFSETS,
                            out)
                    .run(space, from, to);
        }
    }
}
