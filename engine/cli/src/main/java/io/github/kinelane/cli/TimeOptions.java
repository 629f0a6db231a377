package io.github.kinelane.cli;

import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.rows.Times;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The unit of the wanted times, and the gaps that they may fall in. */
class TimeOptions implements Job.Choices {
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
            return maxGap == null
                    ? Sampling.DEFAULT
                    : Sampling.DEFAULT.withMaxGapNanos(Times.parse(maxGap, Times.exponent("s")));
        } catch (IllegalArgumentException e) {
            throw job.badUsage(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public final void enter(InputChoices inputChoices) {
        inputChoices.timeUnit = timeUnit;
        Job.Choices.expect(
                inputChoices, !timeUnit.isEmpty(), InputChoices.Option.TIME_UNIT, "the times have a unit of their own");
    }
}
