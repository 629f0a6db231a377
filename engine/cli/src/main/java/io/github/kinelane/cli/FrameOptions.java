package io.github.kinelane.cli;

import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.internal.file.Reading;
import io.github.kinelane.io.internal.meaning.FrameReader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read frame tables that do not describe themselves. */
final class FrameOptions implements Job.Choices {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "The format of frame tables with no header: tum, kitti or euroc.")
    @Nullable
    TrajectoryFormat format;

    @Option(names = "--times", paramLabel = "FILE", description = "The times of KITTI poses.")
    @Nullable
    Path times;

    enum Rotation {
        ROTVEC,
        RPY
    }

    @Option(
            names = "--rotation",
            paramLabel = "FORM",
            description = "What a pose's rx ry rz are: rotvec (a rotation vector) or rpy (roll, pitch and yaw).")
    @Nullable
    Rotation rotation;

    FrameReader.Hints hints() {
        return new FrameReader.Hints(format, times);
    }

    @Override
    public void enter(Reading reading) {
        reading.turns = rotation == null
                ? Reading.Turns.UNKNOWN
                : rotation == Rotation.RPY ? Reading.Turns.RPY : Reading.Turns.ROTVEC;
        Job.Choices.expect(reading, format != null, Reading.Option.FORMAT, "every table says its own columns");
        Job.Choices.expect(
                reading, times != null, Reading.Option.TIMES, "it is for poses that have no times of their own");
        Job.Choices.expect(
                reading, rotation != null, Reading.Option.ROTATION, "no table gives its rotations as rx ry rz");
    }
}
