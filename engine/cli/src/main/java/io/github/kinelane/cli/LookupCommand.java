package io.github.kinelane.cli;

import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.job.LookupJob;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "One frame of a recording as another sees it, at many times.",
        footer = "  kinelane lookup examples/drive.mcap --frame lidar --base map")
final class LookupCommand extends Job {
    enum Outside {
        ERROR,
        DROP
    }

    @Parameters(
            paramLabel = "TREE",
            description = "A recording, or a table of poses with the columns t, parent and child.")
    Path treeFile = Path.of("");

    @Option(names = "--frame", required = true, paramLabel = "NAME", description = "The frame to find.")
    String frame = "";

    @Option(
            names = "--base",
            paramLabel = "NAME",
            description = "The frame that sees it. By default, the root of its tree.")
    @Nullable
    String base;

    @Option(
            names = "--at",
            paramLabel = "TIMES",
            description =
                    "A table with a column t, or a recording's topic. By default, the times of the most frequent edge on the way.")
    @Nullable
    Path timeFile;

    @Option(names = "--rates", description = "Add the velocities.")
    boolean rates;

    @Option(
            names = "--outside",
            paramLabel = "RULE",
            description = "For a time that the tree does not cover: error (the default) or drop.")
    Outside outside = Outside.ERROR;

    @Mixin
    TimeOptions timeOptions = new TimeOptions();

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Mixin
    FrameOutputOptions outputOptions = new FrameOutputOptions();

    @Override
    void run() throws IOException {
        Sampling sampling = timeOptions
                .sampling(this)
                .withOutside(outside == Outside.DROP ? Sampling.Outside.DROP : Sampling.Outside.ERROR);
        long dropped = new LookupJob(this, sampling, rates, outputOptions.output())
                .run(
                        new LookupJob.Question(open(treeFile), frameOptions.hints(), frame, base),
                        timeFile == null ? null : open(timeFile),
                        timeOptions.timeUnit);
        SamplingOptions.reportDropped(this, dropped, "times");
    }
}
