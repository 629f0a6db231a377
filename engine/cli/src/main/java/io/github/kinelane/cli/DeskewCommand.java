package io.github.kinelane.cli;

import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.job.PointJobs;
import io.github.kinelane.io.internal.rows.Times;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Moves each timed point by the trajectory's pose at its own time.",
        footer = "  kinelane deskew examples/trajectory.tum examples/scan.csv --mount examples/mount.csv")
final class DeskewCommand extends Job {
    @Parameters(index = "0", paramLabel = "TRAJECTORY", description = "Timed frames as CSV, TUM, KITTI or EuRoC.")
    Path trajectoryFile = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "POINTS",
            description = CloudOptions.HELP + " They need a field t, time or timestamp.")
    Path pointFile = Path.of("");

    @Option(
            names = "--mount",
            paramLabel = "FRAME",
            description = "A table of one row: the sensor's frame on the moving body.")
    @Nullable
    Path mountFile;

    @Option(
            names = "--time-offset",
            paramLabel = "SECONDS",
            description = "Add this to each point's time, as for times counted from a scan's start.")
    String timeOffset = "0";

    @Mixin
    SamplingOptions samplingOptions = new SamplingOptions();

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Mixin
    CloudOptions cloudOptions = new CloudOptions();

    @Override
    void run() throws IOException {
        Sampling sampling = samplingOptions.sampling(this);
        long offset;
        try {
            offset = Times.parse(timeOffset, Times.exponent("s"));
        } catch (IllegalArgumentException e) {
            throw badUsage("--time-offset: " + e.getMessage());
        }
        long dropped = new PointJobs(this, frameOptions.hints(), cloudOptions.choices(this))
                .deskew(trajectoryFile, sampling, mountFile, samplingOptions.timeUnit, offset, pointFile);
        SamplingOptions.reportDropped(this, dropped, "points");
    }
}
