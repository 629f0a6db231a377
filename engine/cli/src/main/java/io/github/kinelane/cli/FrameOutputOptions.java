package io.github.kinelane.cli;

import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.internal.job.FrameOutput;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to write frames. */
final class FrameOutputOptions {
    @Option(
            names = "--output-format",
            paramLabel = "FORMAT",
            description = "csv, tum, kitti or euroc. By default csv, unless -o ends in one of the others.")
    @Nullable
    TrajectoryFormat format;

    @Option(
            names = "--output-times",
            paramLabel = "FILE",
            description = "Write the times to a file of their own, as KITTI needs.")
    @Nullable
    Path times;

    FrameOutput output() {
        return new FrameOutput(format, times);
    }
}
