package io.github.kinelane.cli;

import io.github.kinelane.io.internal.job.InfoJob;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Shows the back end in use and why, a robot's tree, joints and limits, or a recording's topics and frames.",
        footer = "  kinelane info examples/gripper-arm.urdf")
final class InfoCommand extends Job {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A robot or a recording.")
    @Nullable
    Path file;

    @Mixin
    RobotOptions robotOptions = new RobotOptions();

    @Override
    void run() throws IOException {
        InfoJob.run(this, file);
    }
}
