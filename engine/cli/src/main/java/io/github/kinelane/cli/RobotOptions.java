package io.github.kinelane.cli;

import io.github.kinelane.DhChain;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.format.RobotReader;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** How to read a robot. */
final class RobotOptions {
    static final String HELP = "A URDF or a DH table.";

    @Option(names = "--modified-dh", description = "Read a DH table in Craig's convention.")
    boolean modified;

    Robot read(Job job, Path file) throws IOException {
        return RobotReader.read(job.open(file), modified ? DhChain.modified() : DhChain.standard());
    }
}
