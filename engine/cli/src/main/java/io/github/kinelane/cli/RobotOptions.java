package io.github.kinelane.cli;

import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.format.Formats;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** How to read a robot. */
final class RobotOptions implements Job.Choices {
    static final String HELP = "A URDF, a MuJoCo model or a DH table.";

    @Option(names = "--modified-dh", description = "Read a DH table in Craig's convention.")
    boolean modified;

    Robot read(Job job, Path file) throws IOException {

        return Formats.robot(job.open(file));
    }

    @Override
    public void enter(InputChoices inputChoices) {
        inputChoices.modifiedDh = modified;
        Job.Choices.expect(inputChoices, modified, InputChoices.Option.MODIFIED_DH, "the robot is no DH table");
    }
}
