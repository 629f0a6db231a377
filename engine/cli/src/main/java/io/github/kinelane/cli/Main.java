package io.github.kinelane.cli;

import io.github.kinelane.io.internal.file.Destination;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The {@code kinelane} program. */
@Command(
        name = "kinelane",
        description = "Batch kinematics of moving frames, robots, rotations and point clouds.",
        footer = {
            "",
            "Example:",
            "  kinelane fk examples/ur5.dh.csv examples/ur5.joints.csv --link link6",
            "",
            "Results go to standard output as CSV, and - reads standard input.",
            "Exit status: 0 success, 1 bad data, 2 bad usage.",
            "In a checkout, ./kinelane bench [--quick] --out DIR runs the benchmarks."
        })
public final class Main {
    private static final int BAD_DATA = 1;
    private static final int BAD_USAGE = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(
                args, System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err)));
    }

    /** Runs one command, and returns its exit status. */
    public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
        Console console = new Console(in, out, new PrintWriter(err, true, StandardCharsets.UTF_8));
        CommandLine program = new CommandLine(new Main());
        program.getCommandSpec()
                .version("kinelane "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged"));
        Map<String, Job> jobs = jobs();
        // Picocli takes tens of milliseconds to look at each command.
        if (args.length > 0 && jobs.containsKey(args[0])) {
            jobs.keySet().retainAll(Set.of(args[0]));
        }
        jobs.forEach((name, job) -> program.addSubcommand(name, job.on(console)));
        program.addSubcommand("completion", new CommandLine(new picocli.AutoComplete.GenerateCompletion()));
        return program.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
                .setErr(console.err)
                .setParameterExceptionHandler((e, ignored) -> badUsage(console, e))
                .setExecutionExceptionHandler((e, command, parsed) -> failed(console, e))
                .execute(args);
    }

    private static Map<String, Job> jobs() {
        Map<String, Job> jobs = new LinkedHashMap<>();
        jobs.put("fk", new FkCommand());
        jobs.put("jacobian", new JacobianCommand());
        jobs.put("ik", new IkCommand());
        jobs.put("efforts", new EffortsCommand());
        jobs.put("compose", new FrameCommand.Compose());
        jobs.put("invert", new FrameCommand.Invert());
        jobs.put("relative", new FrameCommand.Relative());
        jobs.put("points", new PointsCommand());
        jobs.put("rotations", new RotationsCommand());
        jobs.put("resample", new ResampleCommand());
        jobs.put("lookup", new LookupCommand());
        jobs.put("deskew", new DeskewCommand());
        jobs.put("map", new MapCommand());
        jobs.put("info", new InfoCommand());
        return jobs;
    }

    private static int badUsage(Console console, ParameterException e) {
        console.say("kinelane: " + e.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err);
        console.say("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_USAGE;
    }

    private static int failed(Console console, Exception e) {
        if (e instanceof Destination.ClosedPipe) {
            return 0;
        }
        console.say("kinelane: "
                + ((e instanceof IOException || e instanceof IllegalArgumentException) && e.getMessage() != null
                        ? e.getMessage()
                        : e.toString()));
        return BAD_DATA;
    }
}
