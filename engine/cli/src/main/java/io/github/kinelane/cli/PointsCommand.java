package io.github.kinelane.cli;

import io.github.kinelane.io.internal.job.PointJobs;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Moves points from frames to their parent, with velocities and accelerations if either input has rates.",
        footer = "  kinelane points examples/mount.csv examples/scan.csv")
final class PointsCommand extends Job {
    @Parameters(index = "0", paramLabel = "FRAMES", description = "A frame for each point, or one for all.")
    Path frameFile = Path.of("");

    @Parameters(index = "1", paramLabel = "POINTS", description = CloudOptions.HELP)
    Path pointFile = Path.of("");

    @Option(names = "--to-local", description = "Move points from the parent into the frames instead.")
    boolean toLocal;

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Mixin
    CloudOptions cloudOptions = new CloudOptions();

    @Override
    void run() throws IOException {
        new PointJobs(this, frameOptions.hints(), cloudOptions.choices(this)).move(frameFile, pointFile, toLocal);
    }
}
