package io.github.kinelane.cli;

import io.github.kinelane.io.internal.job.FrameJob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands that combine frame tables row by row. A table of one row applies to every row. */
abstract class FrameCommand extends Job {

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Mixin
    FrameOutputOptions outputOptions = new FrameOutputOptions();

    abstract List<Path> files();

    abstract FrameJob.Operation operation();

    @Override
    final void run() throws IOException {
        new FrameJob(this, operation(), outputOptions.output()).run(files(), frameOptions.hints());
    }

    @Command(
            description = "Composes frames from tip to root: A is given in B, B in C, and so on.",
            footer = "  kinelane compose examples/mount.csv examples/trajectory.tum")
    static final class Compose extends FrameCommand {
        @Parameters(
                arity = "2..*",
                paramLabel = "FRAMES",
                description = "Frame tables. One of a single row applies to every row.")
        List<Path> files = new ArrayList<>();

        @Override
        List<Path> files() {
            return files;
        }

        @Override
        FrameJob.Operation operation() {
            return FrameJob.Operation.COMPOSE;
        }
    }

    @Command(
            description = "Inverts frames: the parent as seen from each.",
            footer = "  kinelane invert examples/mount.csv")
    static final class Invert extends FrameCommand {
        @Parameters(paramLabel = "A", description = "A frame table.")
        Path file = Path.of("");

        @Override
        List<Path> files() {
            return List.of(file);
        }

        @Override
        FrameJob.Operation operation() {
            return FrameJob.Operation.INVERT;
        }
    }

    @Command(
            description = "A as seen from B, where both have the same parent.",
            footer = "  kinelane relative examples/targets.csv examples/mount.csv")
    static final class Relative extends FrameCommand {
        @Parameters(index = "0", paramLabel = "A", description = "A frame table.")
        Path seen = Path.of("");

        @Parameters(index = "1", paramLabel = "B", description = "The observer's frame table.")
        Path observer = Path.of("");

        @Override
        List<Path> files() {
            return List.of(seen, observer);
        }

        @Override
        FrameJob.Operation operation() {
            return FrameJob.Operation.RELATIVE;
        }
    }
}
