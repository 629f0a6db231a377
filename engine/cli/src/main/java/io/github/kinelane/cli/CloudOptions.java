package io.github.kinelane.cli;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.job.cloud.CloudChoices;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to write a cloud. */
final class CloudOptions implements Job.Choices {
    static final String HELP =
            "Points as CSV, XYZ, PLY, PCD, LAS, LAZ, KITTI .bin or a recording. The extension of -o sets the output's format.";

    @Option(
            names = "--encoding",
            paramLabel = "ENCODING",
            description =
                    "For PLY and PCD output: ascii, binary, big_endian (PLY) or compressed (PCD). By default, the input's.")
    @Nullable
    CloudEncoding encoding;

    @Option(
            names = "--floats",
            description =
                    "Write floats in place of doubles to PLY and PCD, as PCL's tools need. A time keeps its type.")
    boolean floats;

    @Option(
            names = {"--native-colours", "--native-colors"},
            description =
                    "Write colours as the output's format has them: one packed field for PCD, and else red, green and blue.")
    boolean nativeColours;

    @Option(names = "--zero-is-hole", description = "Leave points at exactly zero there, as those with no return.")
    boolean zeroIsHole;

    @Option(
            names = "--scale",
            paramLabel = "STEP",
            description = "The step of coordinates in LAS output. By default the input's, or 0.001.")
    double scale;

    @Option(
            names = "--voxel",
            paramLabel = "SIZE",
            description = "Keep only the first point in each cube of this size.")
    double voxel;

    @Option(
            names = "--fields",
            paramLabel = "NAMES",
            split = ",",
            description =
                    "The floats of each point in a .bin file, as in x,y,z,intensity,ring. By default, KITTI's four.")
    List<String> fields = new ArrayList<>();

    CloudChoices choices(Job job) {
        try {
            return new CloudChoices(encoding, floats, nativeColours, zeroIsHole, scale, voxel);
        } catch (IllegalArgumentException e) {
            throw job.badUsage(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void enter(InputChoices inputChoices) {
        inputChoices.packedFields = fields;
        Job.Choices.expect(inputChoices, !fields.isEmpty(), InputChoices.Option.FIELDS, "no input is a .bin file");
        Job.Choices.expect(inputChoices, scale > 0, InputChoices.Option.SCALE, "the output is not LAS");
        Job.Choices.expect(inputChoices, floats, InputChoices.Option.FLOATS, "the output is neither PLY nor PCD");
    }
}
