package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Caller.Setting;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Times;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A trajectory's samples, and how to read between them. */
public final class SampledPath implements Motion {
    /** A step of so many usual ones is a gap, and no jitter. */
    private static final int GAP_STEPS = 20;

    private static final int STEPS_LOOKED_AT = 1001;

    final long[] times;
    final FramePool frames;
    final Sampling sampling;

    /** The step past which a path is a guess, if the user has not said. */
    final long longStep;

    /** The sample before a long step that a time fell in, or −1. */
    volatile int bridgedGap = -1;

    private final long usualStep;

    public SampledPath(long[] times, FramePool frames, Sampling sampling) {
        this.times = times;
        this.frames = frames;
        this.sampling = sampling;
        usualStep = usualStep(times);
        longStep = sampling.maxGapNanos() < Long.MAX_VALUE ? Long.MAX_VALUE : longStep(usualStep);
    }

    /** The median, or the largest long if there are too few to tell. */
    static long usualStep(long[] times) {
        int count = Math.min(STEPS_LOOKED_AT, times.length - 1);
        long[] steps = IntStream.range(0, count)
                .map(k -> (int) ((long) k * (times.length - 1) / count))
                .mapToLong(k -> times[k + 1] - times[k])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return steps.length < 3 ? Long.MAX_VALUE : steps[(steps.length - 1) / 2];
    }

    static long longStep(long usualStep) {
        return usualStep > Long.MAX_VALUE / GAP_STEPS ? Long.MAX_VALUE : GAP_STEPS * usualStep;
    }

    @Override
    public void check(long first, long last) {
        if (first < times[0] || last > times[times.length - 1]) {
            throw new IllegalArgumentException("the time " + Times.format(first < times[0] ? first : last)
                    + " is outside the trajectory, which runs from " + Times.format(times[0]) + " to "
                    + Times.format(times[times.length - 1]));
        }
        int found = Arrays.binarySearch(times, first);
        for (int k = found >= 0 ? found : -found - 2; times[k] < last; k++) {
            if (times[k + 1] - times[k] > sampling.maxGapNanos()) {
                throw new IllegalArgumentException("the trajectory has a gap from " + Times.format(times[k]) + " to "
                        + Times.format(times[k + 1]));
            }
        }
    }

    @Override
    public Sampler sampler(Kinelane engine, int size) {
        return new PathSampler(this, engine, size);
    }

    @Override
    public long start() {
        return times[0];
    }

    @Override
    public boolean mayDrop() {
        return sampling.outside() == Sampling.Outside.DROP;
    }

    @Override
    public void report(Source source, Sampler sampler) {
        int gap = bridgedGap;
        if (gap >= 0) {
            source.warn(
                    0,
                    "some of its times are in a gap of " + Times.format(times[gap + 1] - times[gap]) + " s after "
                            + Times.format(times[gap]) + ", among samples " + Times.format(usualStep)
                            + " s apart, where the path is a guess; "
                            + source.caller().spell(Setting.MAX_GAP) + " says which gaps to bridge");
        }
        if (sampler.clamped() > 0) {
            source.warn(
                    0,
                    sampler.clamped()
                            + " of its times are not covered by the trajectory, and were clamped to the nearest sample");
        }
    }
}
