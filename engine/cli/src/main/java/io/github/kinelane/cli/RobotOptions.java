package io.github.kinelane.cli;

import io.github.kinelane.io.internal.file.InputChoices;
import picocli.CommandLine.Option;

/** How to read a robot. */
final class RobotOptions implements Job.Choices {
    static final String HELP = "A URDF, a MuJoCo model or a DH table.";

    @Option(names = "--modified-dh", description = "Read a DH table in Craig's convention.")
    boolean modified;

    @Override
    public void enter(InputChoices inputChoices) {
        inputChoices.modifiedDh = modified;
        Job.Choices.expect(inputChoices, modified, InputChoices.Option.MODIFIED_DH, "the robot is no DH table");
    }
}
