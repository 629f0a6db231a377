package io.github.kinelane.cli;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Backend;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Caller;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Input;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.job.Context;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Times;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What all commands share: an engine, files that are closed whatever happens, and a place for the result. */
@Command(sortOptions = false, footerHeading = "%nExample:%n")
abstract class Job implements Callable<Integer>, Context {
    /** Below this, compiling vector kernels takes longer than they save on a cloud. */
    private static final long LARGE_CLOUD_BYTES = 1_500_000_000;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to FILE, which appears only when it is complete.")
    @Nullable
    Path output;

    @Option(
            names = "--column",
            paramLabel = "WANTED=ACTUAL",
            description =
                    "Read any input's column ACTUAL as WANTED, which may have a unit, as in 'x [mm]=east'. May be repeated. For one input, write FILE#WANTED=ACTUAL.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description =
                    "Of each table that has this column, read only the rows with this value. May be repeated. For one input, write FILE#COLUMN==VALUE.")
    List<String> conditions = new ArrayList<>();

    @Option(
            names = "--topic",
            paramLabel = "NAME",
            description =
                    "The topic to read of a recording, if several fit. Repeated, they go to the inputs in order. For one input, write FILE#NAME.")
    List<String> topics = new ArrayList<>();

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description =
                    "Leave out a recording's messages that were logged before this time, in seconds as info shows it.")
    @Nullable
    String start;

    @Option(names = "--end", paramLabel = "TIME", description = "Leave out those that were logged after this time.")
    @Nullable
    String end;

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
    private @Nullable InputChoices inputChoices;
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
            inputChoices().ledger.settle();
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
    public final InputChoices inputChoices() {
        if (inputChoices == null) {
            inputChoices = new InputChoices(console()::warn);
            inputChoices.caller = Caller.COMMAND_LINE;
            try {
                enterOwn(inputChoices);
            } catch (IllegalArgumentException e) {
                throw badUsage(String.valueOf(e.getMessage()));
            }
            for (CommandSpec mixin : spec.mixins().values()) {
                if (mixin.userObject() instanceof Choices choices) {
                    choices.enter(inputChoices);
                }
            }
        }
        return inputChoices;
    }

    /** Options that bear on how files are read. */
    interface Choices {
        void enter(InputChoices inputChoices);

        /** Has a warning given if nothing has a use for the option. */
        static void expect(InputChoices inputChoices, boolean given, InputChoices.Option option, String why) {
            if (given) {
                String name = option.name().toLowerCase(Locale.ROOT).replace('_', '-');
                inputChoices.ledger.enter(option, "--" + name + " did nothing, since " + why);
            }
        }
    }

    private void enterOwn(InputChoices choices) {
        columns.forEach(column -> choices.addRename(column, false));
        conditions.forEach(condition -> choices.addFilter(condition, "="));
        topics.forEach(topic -> choices.addTopic(topic, false));
        if (startsWithTimes()) {
            Collections.reverse(choices.topics);
        }
        choices.start = start == null ? choices.start : Times.parse(start, Times.exponent("s"));
        choices.end = end == null ? choices.end : Times.parse(end, Times.exponent("s"));
        if (choices.start > choices.end) {
            throw new IllegalArgumentException("--start is after --end");
        }
        Choices.expect(choices, start != null, InputChoices.Option.START, "no input is a recording");
        Choices.expect(choices, end != null, InputChoices.Option.END, "no input is a recording");
    }

    /** Jobs count the times as their last input, wherever the user has written them. */
    private boolean startsWithTimes() {
        return spec.commandLine().getParseResult().matchedArgs().stream()
                .takeWhile(argument -> argument.isOption())
                .anyMatch(option -> option.equals(spec.findOption("--at")));
    }

    private <T> Optional<T> mixin(Class<T> type) {
        return spec.mixins().values().stream()
                .map(CommandSpec::userObject)
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    @Override
    public final Kinelane engine() {
        if (engine == null) {
            try {
                boolean scalar = mixin(CloudOptions.class).isPresent()
                        && System.getProperty(Kinelane.BACKEND_PROPERTY) == null
                        && !hasLargeInput();
                engine = scalar ? Kinelane.builder().backend(Backend.SCALAR).build() : Kinelane.create();
            } catch (IllegalArgumentException | IllegalStateException e) {
                throw badUsage(String.valueOf(e.getMessage()));
            }
        }
        return engine;
    }

    private boolean hasLargeInput() {
        for (Source source : sources) {
            if (source.bytesInAll() >= LARGE_CLOUD_BYTES) {
                return true;
            }
        }
        return false;
    }

    @Override
    public final <T extends Closeable> T closeLater(T resource) {
        opened.push(resource);
        return resource;
    }

    @Override
    public final Source open(Path file) throws IOException {
        Input input = Input.of(file, inputChoices());
        boolean standard = input.file().toString().equals(Input.STANDARD);
        if (standard && inputTaken) {
            throw badUsage("only one input can be standard input");
        }
        inputTaken |= standard;
        Source source = closeLater(
                standard ? new Source("standard input", console().in, -1, input.choices()) : Source.open(input));
        sources.add(source);
        return source;
    }

    @Override
    public final Destination destination() throws IOException {
        return closeLater(
                output == null || List.of("-", "/dev/stdout").contains(output.toString())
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
