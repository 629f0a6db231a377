package io.github.kinelane.io;

import io.github.kinelane.FramePool;
import io.github.kinelane.io.internal.meaning.Motion;

/** Interpolates a trajectory at many times at once, with no garbage. It belongs to one thread at a time. */
public final class TrajectorySampler {
    private final Motion.Sampler sampler;

    TrajectorySampler(Motion.Sampler sampler) {
        this.sampler = sampler;
    }

    /**
     * Whether {@link #sample} takes this time: false if it is to be dropped. Throws {@link IllegalArgumentException} if
     * it is an error.
     */
    public boolean accepts(long nanos) {
        return sampler.accepts(nanos);
    }

    /**
     * Writes the frames at the first {@code count} times to the start of {@code out}, with the rates of the path up to
     * its order. Times that are dropped leave no item. Returns the number of frames written.
     */
    public int sample(long[] nanos, int count, FramePool out) {
        return sampler.sample(nanos, count, out);
    }
}
