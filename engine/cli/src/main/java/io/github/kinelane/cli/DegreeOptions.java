package io.github.kinelane.cli;

import io.github.kinelane.io.internal.file.InputChoices;
import picocli.CommandLine.Option;

/** The unit of a joint table's angles. */
final class DegreeOptions implements Job.Choices {
    @Option(
            names = "--degrees",
            description =
                    "Read and write joint angles and their rates, and read a pose's angles, in degrees. A unit in a name still holds.")
    boolean degrees;

    @Override
    public void enter(InputChoices inputChoices) {
        inputChoices.degrees = degrees;
    }
}
