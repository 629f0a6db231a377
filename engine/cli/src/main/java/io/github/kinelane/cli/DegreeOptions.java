package io.github.kinelane.cli;

import picocli.CommandLine.Option;

/** The unit of a joint table's angles. */
final class DegreeOptions {
    @Option(
            names = "--degrees",
            description =
                    "Read and write joint angles and their rates, and read a pose's angles, in degrees. A unit in a name still holds.")
    boolean degrees;
}
