package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.io.internal.file.Source;

/** Where a frame is at any time. */
public interface Motion {
    /** Gives frames to one thread. */
    interface Sampler {
        /** False if the time is to be dropped. Throws {@link IllegalArgumentException} if it is an error. */
        boolean accepts(long nanos);

        /** Writes the frames at the times that it accepts to the start of a pool, and returns their number. */
        int sample(long[] nanos, int count, FramePool out);

        /** How many times so far were not covered, and took the nearest sample. */
        long clamped();
    }

    /** For up to so many times at once. */
    Sampler sampler(Kinelane engine, int size);

    /** Throws {@link IllegalArgumentException} unless it covers all the times from the first to the last. */
    void check(long first, long last);

    /** The first time that is covered. */
    long start();

    boolean mayDrop();

    /** Warns of what was doubtful about the times of a source, which a sampler has been given. */
    void report(Source source, Sampler sampler);
}
