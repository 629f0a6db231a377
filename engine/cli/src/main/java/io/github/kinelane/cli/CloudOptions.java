package io.github.kinelane.cli;

import io.github.kinelane.io.CloudEncoding;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to write a cloud. */
final class CloudOptions {
    static final String HELP = "Points as CSV, XYZ, PLY or PCD. The extension of -o sets the output's format.";

    @Option(
            names = "--encoding",
            paramLabel = "ENCODING",
            description =
                    "For PLY and PCD output: ascii, binary, big_endian (PLY) or compressed (PCD). By default, the input's.")
    @Nullable
    CloudEncoding encoding;
}
