package io.github.kinelane.cli;

import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.internal.table.FrameReader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read frame tables that do not describe themselves. */
final class FrameOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "The format of frame tables with no header: tum, kitti or euroc.")
    @Nullable
    TrajectoryFormat format;

    @Option(names = "--times", paramLabel = "FILE", description = "The times of KITTI poses.")
    @Nullable
    Path times;

    FrameReader.Hints hints() {
        return new FrameReader.Hints(format, times);
    }
}
