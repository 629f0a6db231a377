package io.github.kinelane.cli;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Kinelane;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.job.Context;
import io.github.kinelane.io.internal.table.Destination;
import io.github.kinelane.io.internal.table.Names;
import io.github.kinelane.io.internal.table.Source;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What all commands share: an engine, files that are closed whatever happens, and a place for the result. */
@Command(sortOptions = false, footerHeading = "%nExample:%n")
abstract class Job implements Callable<Integer>, Context {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to FILE, which appears only when it is complete.")
    @Nullable
    Path output;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    CommandSpec spec;

    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final List<Source> sources = new CopyOnWriteArrayList<>();
    private @Nullable Console console;
    private @Nullable Kinelane engine;
    private boolean inputTaken;

    abstract void run() throws IOException;

    final Job on(Console streams) {
        console = streams;
        return this;
    }

    @Override
    public final Integer call() throws IOException {
        closeLater(console().progress(sources));
        try {
            run();
            return 0;
        } catch (OutOfMemoryError e) {
            throw new IllegalArgumentException("out of memory; give Java more, as in KINELANE_OPTS=-Xmx8g", e);
        } finally {
            while (!opened.isEmpty()) {
                opened.pop().close();
            }
        }
    }

    final Console console() {
        return requireNonNull(console);
    }

    @Override
    public final Consumer<String> warnings() {
        return console()::warn;
    }

    @Override
    public final Kinelane engine() {
        if (engine == null) {
            try {
                engine = Kinelane.create();
            } catch (IllegalArgumentException | IllegalStateException e) {
                throw badUsage(String.valueOf(e.getMessage()));
            }
        }
        return engine;
    }

    @Override
    public final <T extends Closeable> T closeLater(T resource) {
        opened.push(resource);
        return resource;
    }

    @Override
    public final Source open(Path file) throws IOException {
        boolean standard = file.toString().equals("-");
        if (standard && inputTaken) {
            throw badUsage("only one input can be standard input");
        }
        inputTaken |= standard;
        Source source = closeLater(standard ? new Source("standard input", console().in, -1) : Source.open(file));
        sources.add(source);
        return source;
    }

    @Override
    public final Destination destination() throws IOException {
        return closeLater(
                output == null || output.toString().equals("-")
                        ? Destination.of("standard output", console().out)
                        : Destination.file(output));
    }

    final ParameterException badUsage(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    final String checkLink(Robot robot, String link) {
        if (!robot.links().contains(link)) {
            throw badUsage("the robot has no link " + Source.quote(link) + "; did you mean '"
                    + Names.nearest(link, robot.links()) + "'?");
        }
        return link;
    }
}
