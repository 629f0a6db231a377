package io.github.kinelane.cli;

import io.github.kinelane.Parametrisation;
import io.github.kinelane.io.internal.job.RotationJob;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Converts rotations from one parametrisation to another.",
        footer = "  kinelane rotations examples/targets.csv --from quat --to euler:ZYX --degrees")
final class RotationsCommand extends Job {
    @Parameters(paramLabel = "FILE", description = "A table with the columns of --from.")
    Path file = Path.of("");

    @Option(
            names = "--from",
            required = true,
            paramLabel = "F",
            description =
                    "quat (qw qx qy qz), matrix (r11 to r33), rotvec (rx ry rz), axis-angle (nx ny nz angle), rodrigues (b1 b2 b3), crv (c1 c2 c3), linear (s0 to s3), or euler:ZYX (a1 a2 a3; upper case intrinsic, lower case extrinsic).")
    String fromName = "";

    @Option(names = "--to", required = true, paramLabel = "F", description = "Likewise.")
    String toName = "";

    @Option(
            names = "--degrees",
            description = "Read and write Euler angles, axis angles and rotation vectors in degrees.")
    boolean degrees;

    @Override
    void run() throws IOException {
        Parametrisation from = named(fromName);
        Parametrisation to = named(toName);
        new RotationJob(this, from, to, degrees).run(file);
    }

    private Parametrisation named(String name) {
        try {
            return Parametrisation.named(name);
        } catch (IllegalArgumentException e) {
            throw badUsage(String.valueOf(e.getMessage()));
        }
    }
}
