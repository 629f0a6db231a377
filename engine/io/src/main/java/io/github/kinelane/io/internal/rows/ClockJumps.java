package io.github.kinelane.io.internal.rows;

/** Finds the first place where a stream's stamps go back into times that it has had, and carry on from there. */
final class ClockJumps {
    /** Messages may be this late for ordinary reasons. */
    private static final long LEAST_NANOS = 250_000_000;

    /** So many rising stamps make a run. Fewer are strays, or messages that were overtaken. */
    private static final int RUN = 3;

    /** A stream that goes back at more than one sample in so many is in no order at all. */
    private static final int SAMPLES_A_DESCENT = 5;

    private long samples;
    private long descents;
    private long first;
    private long last;
    private long beforeLast;
    private long lastLine;

    // The jump that is suspected, or that has been found.
    private boolean suspected;
    private long from;
    private long to;
    private long line;
    private long lineBefore;
    private int overlapping;

    void add(long time, long timeLine) {
        first = samples == 0 ? time : first;
        descents += samples > 0 && time < last ? 1 : 0;
        if (overlapping < RUN) {
            suspected &= time >= last && time <= from;
            // One stamp far ahead is no run to jump back from.
            if (!suspected && samples >= RUN && time < beforeLast && time < last - LEAST_NANOS) {
                suspected = true;
                from = last;
                to = time;
                line = timeLine;
                lineBefore = lastLine;
            }
            overlapping = !suspected ? 0 : overlapping + (time >= first && time != last ? 1 : 0);
        }
        beforeLast = last;
        last = time;
        lastLine = timeLine;
        samples++;
    }

    boolean hasJumped() {
        return overlapping >= RUN && descents * SAMPLES_A_DESCENT <= samples;
    }

    /** In nanoseconds. */
    long size() {
        return from - to;
    }

    /** That of the first sample after the jump. */
    long line() {
        return line;
    }

    long lineBefore() {
        return lineBefore;
    }
}
