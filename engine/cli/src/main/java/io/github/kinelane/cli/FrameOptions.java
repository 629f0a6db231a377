package io.github.kinelane.cli;

import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.internal.file.InputChoices;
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
    public void enter(InputChoices inputChoices) {
        inputChoices.turns = rotation == null
                ? InputChoices.Turns.UNKNOWN
                : rotation == Rotation.RPY ? InputChoices.Turns.RPY : InputChoices.Turns.ROTVEC;
        Job.Choices.expect(
                inputChoices, format != null, InputChoices.Option.FORMAT, "every table says its own columns");
        Job.Choices.expect(
                inputChoices,
                times != null,
                InputChoices.Option.TIMES,
                "it is for poses that have no times of their own");
        Job.Choices.expect(
                inputChoices,
                rotation != null,
                InputChoices.Option.ROTATION,
                "no table gives its rotations as rx ry rz");
    }
}
