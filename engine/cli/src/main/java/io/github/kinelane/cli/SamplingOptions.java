package io.github.kinelane.cli;

import io.github.kinelane.Interpolation;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Reading;
import io.github.kinelane.io.internal.rows.Times;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a trajectory between its samples. */
final class SamplingOptions implements Job.Choices {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "linear (with slerp; the default), screw, or hermite, which needs velocities.")
    Interpolation method = Interpolation.LINEAR;

    @Option(
            names = "--outside",
            paramLabel = "RULE",
            description = "For a time outside the trajectory or in a gap: error (the default), clamp or drop.")
    Sampling.Outside outside = Sampling.Outside.ERROR;

    @Option(
            names = "--max-gap",
            paramLabel = "SECONDS",
            description = "Do not interpolate between samples further apart than this.")
    @Nullable
    String maxGap;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description = "The unit of the wanted times, if their column's name gives none: s, ms, us or ns.")
    String timeUnit = "";

    Sampling sampling(Job job) {
        try {
            Times.exponent(timeUnit);
            Sampling sampling = Sampling.DEFAULT.withMethod(method).withOutside(outside);
            return maxGap == null ? sampling : sampling.withMaxGapNanos(Times.parse(maxGap, Times.exponent("s")));
        } catch (IllegalArgumentException e) {
            throw job.badUsage(String.valueOf(e.getMessage()));
        }
    }

    static void reportDropped(Job job, long count, String what) {
        if (count > 0) {
            job.console().say("kinelane: dropped " + count + " " + what + " that the trajectory does not cover");
        }
    }

    @Override
    public void enter(Reading reading) {
        Job.Choices.expect(
                reading, !timeUnit.isEmpty(), Reading.Option.TIME_UNIT, "the times have a unit of their own");
    }
}
