package io.github.kinelane.cli;

import io.github.kinelane.DhChain;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.robot.DhReader;
import io.github.kinelane.io.internal.robot.UrdfReader;
import io.github.kinelane.io.internal.table.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Option;

/** How to read a robot. */
final class RobotOptions {
    static final String HELP = "A URDF or a DH table.";

    @Option(names = "--modified-dh", description = "Read a DH table in Craig's convention.")
    boolean modified;

    Robot read(Job job, Path file) throws IOException {
        Source source = job.open(file);
        // Zero bytes and marks of the charset are passed over.
        String start = new String(source.peek(4096), StandardCharsets.ISO_8859_1).replaceFirst("^[^!-~]+", "");
        boolean xml =
                start.startsWith("<") || source.name().toLowerCase(Locale.ROOT).matches(".*\\.(urdf|xacro|xml)");
        return xml
                ? UrdfReader.read(source, job.warnings())
                : DhReader.read(source, modified ? DhChain.modified() : DhChain.standard());
    }
}
