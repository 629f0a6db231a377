package io.github.kinelane.cli;

import io.github.kinelane.Frame;
import io.github.kinelane.Interpolation;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.job.PointJobs;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Merges a folder of scans into one cloud, each moved by its own pose.",
        footer = "  kinelane map poses.txt velodyne --mount calibration.csv -o map.las")
final class MapCommand extends Job {
    @Parameters(
            index = "0",
            paramLabel = "TRAJECTORY",
            description = "A pose for each scan, or with --scan-times any timed frames.")
    Path trajectoryFile = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "FOLDER",
            description = "The scans, which are taken in the order of their names.")
    Path folder = Path.of("");

    @Option(names = "--scan-times", paramLabel = "TIMES", description = "A table with a time for each scan.")
    @Nullable
    Path timeFile;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "With --scan-times: linear (the default), screw or hermite.")
    Interpolation method = Interpolation.LINEAR;

    @Option(
            names = "--mount",
            paramLabel = "FRAME",
            description = "A table of one row: the sensor's frame on the moving body.")
    @Nullable
    Path mountFile;

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Mixin
    CloudOptions cloudOptions = new CloudOptions();

    @Override
    void run() throws IOException {
        PointJobs jobs = new PointJobs(this, frameOptions.hints(), cloudOptions.choices(this));
        jobs.merge(
                trajectoryFile,
                folder,
                timeFile,
                Sampling.DEFAULT.withMethod(method),
                mountFile == null ? new Frame() : jobs.mount(mountFile));
    }
}
