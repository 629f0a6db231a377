package io.github.kinelane.io;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Interpolation;
import java.io.Serializable;

/** How a trajectory is read between and beyond its samples. It is immutable. */
public final class Sampling implements Serializable {
    private static final long serialVersionUID = 1;

    /** Slerp and straight lines, across gaps of any length, with an error outside the trajectory. */
    public static final Sampling DEFAULT = new Sampling(Interpolation.LINEAR, Outside.ERROR, Long.MAX_VALUE);

    /** What becomes of a time outside the trajectory, or in a gap that is too long. */
    public enum Outside {
        /** It is an error. */
        ERROR,
        /** It takes the nearest sample. */
        CLAMP,
        /** It is left out. */
        DROP
    }

    /** The path between samples. */
    private final Interpolation method;
    /** The rule for uncovered times. */
    private final Outside outside;
    /** The longest gap that is bridged. */
    private final long maxGapNanos;

    private Sampling(Interpolation method, Outside outside, long maxGapNanos) {
        this.method = requireNonNull(method);
        this.outside = requireNonNull(outside);
        this.maxGapNanos = maxGapNanos;
    }

    /** With another path between samples. */
    public Sampling withMethod(Interpolation other) {
        return new Sampling(other, outside, maxGapNanos);
    }

    /** With another rule for times that the trajectory does not cover. */
    public Sampling withOutside(Outside other) {
        return new Sampling(method, other, maxGapNanos);
    }

    /** With a limit on how far apart two samples may be for the times between them to count as covered. */
    public Sampling withMaxGapNanos(long nanos) {
        if (nanos < 0) {
            throw new IllegalArgumentException("a gap cannot be " + nanos + " ns long");
        }
        return new Sampling(method, outside, nanos);
    }

    /** The path between samples. */
    public Interpolation method() {
        return method;
    }

    /** The rule for times that the trajectory does not cover. */
    public Outside outside() {
        return outside;
    }

    /** The longest gap that is bridged. */
    public long maxGapNanos() {
        return maxGapNanos;
    }
}
