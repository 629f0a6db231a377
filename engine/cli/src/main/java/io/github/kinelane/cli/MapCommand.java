package io.github.kinelane.cli;

import io.github.kinelane.Frame;
import io.github.kinelane.Interpolation;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.job.MapJob;
import io.github.kinelane.io.internal.job.PointJobs;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Makes one cloud of many scans: a recording's, each point moved by the pose at its own time, or a folder's.",
        footer = {
            "  kinelane map examples/drive.mcap --topic /points --base map -o map.ply",
            "  kinelane map poses.txt velodyne --mount calibration.csv -o map.las"
        })
final class MapCommand extends Job {
    @Parameters(
            index = "0",
            paramLabel = "POSES",
            description =
                    "A recording with a tree of frames, or a trajectory. For a folder: a pose for each scan, or with --scan-times any timed frames.")
    Path poseFile = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "SCANS",
            description =
                    "A recording, or a folder of scans, which are taken in the order of their names. By default, the first recording.")
    @Nullable
    Path scanFile;

    @Option(
            names = "--base",
            paramLabel = "NAME",
            description = "The frame of the tree in POSES to make the map in. By default, its root.")
    @Nullable
    String base;

    @Option(
            names = "--frame",
            paramLabel = "NAME",
            description =
                    "The frame of the recording's tree that the trajectory is of. By default the one that it names, or else the scans' own.")
    @Nullable
    String body;

    @Option(
            names = "--scan-times",
            paramLabel = "TIMES",
            description = "A table with a time for each scan of a folder.")
    @Nullable
    Path timeFile;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "Between a trajectory's samples: linear (the default), screw or hermite.")
    Interpolation method = Interpolation.LINEAR;

    @Option(
            names = "--mount",
            paramLabel = "FRAME",
            description = "A table of one row: the sensor's frame on the moving body.")
    @Nullable
    Path mountFile;

    @Mixin
    TimeOptions timeOptions = new TimeOptions();

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Mixin
    CloudOptions cloudOptions = new CloudOptions();

    @Override
    void run() throws IOException {
        Sampling sampling = timeOptions.sampling(this).withMethod(method);
        PointJobs points = new PointJobs(this, frameOptions.hints(), cloudOptions.choices(this));
        MapJob map = new MapJob(this, frameOptions.hints(), sampling, cloudOptions.choices(this));
        if (scanFile == null || base != null) {
            refuse("a tree of frames", "--frame", "--scan-times", "--method", "--mount");
            Source tree = open(poseFile);
            map.throughTree(tree, scanFile == null ? tree : open(scanFile), base);
            return;
        }
        Frame mount = mountFile == null ? null : points.mount(mountFile);
        Source scans = open(scanFile);
        if (!MapJob.isRecording(scans)) {
            refuse("a folder of scans", "--frame");
            points.merge(poseFile, scanFile, timeFile, sampling, mount == null ? new Frame() : mount);
        } else {
            refuse(
                    mount == null ? "a recording" : "a recording and --mount",
                    "--scan-times",
                    mount == null ? "--scan-times" : "--frame");
            map.alongTrajectory(poseFile, scans, body, mount);
        }
    }

    private void refuse(String what, String... options) {
        for (String option : options) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
                throw badUsage(option + " does not go with " + what);
            }
        }
    }
}
