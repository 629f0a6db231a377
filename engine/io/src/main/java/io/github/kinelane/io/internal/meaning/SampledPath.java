package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Times;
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
        int count = Math.min(STEPS_LOOKED_AT, times.length - 1);
        long[] steps = IntStream.range(0, count)
                .map(k -> (int) ((long) k * (times.length - 1) / count))
                .mapToLong(k -> times[k + 1] - times[k])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        usualStep = steps.length < 3 ? Long.MAX_VALUE : steps[(steps.length - 1) / 2];
        longStep = sampling.maxGapNanos() < Long.MAX_VALUE || usualStep > Long.MAX_VALUE / GAP_STEPS
                ? Long.MAX_VALUE
                : GAP_STEPS * usualStep;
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
                            + " s apart, where the path is a guess; --max-gap says which gaps to bridge");
        }
        if (sampler.clamped() > 0) {
            source.warn(
                    0,
                    sampler.clamped()
                            + " of its times are not covered by the trajectory, and were clamped to the nearest sample");
        }
    }
}
