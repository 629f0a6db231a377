package io.github.kinelane.cli;

import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.job.ResampleJob;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "A trajectory's pose at other times.",
        footer = "  kinelane resample examples/trajectory.tum --at examples/times.csv --rates")
final class ResampleCommand extends Job {
    @Parameters(paramLabel = "TRAJECTORY", description = "Timed frames as CSV, TUM, KITTI or EuRoC.")
    Path trajectoryFile = Path.of("");

    @Option(names = "--at", required = true, paramLabel = "TIMES", description = "A table with a column t.")
    Path timeFile = Path.of("");

    @Option(names = "--rates", description = "Add the path's velocities, and its accelerations unless it is linear.")
    boolean rates;

    @Mixin
    SamplingOptions samplingOptions = new SamplingOptions();

    @Mixin
    FrameOptions frameOptions = new FrameOptions();

    @Mixin
    FrameOutputOptions outputOptions = new FrameOutputOptions();

    @Override
    void run() throws IOException {
        Sampling sampling = samplingOptions.sampling(this);

        long dropped = ResampleJob.of(
                        this,
                        trajectory(trajectoryFile, frameOptions.hints(), sampling),
                        sampling,
                        rates,
                        outputOptions.output())
                .run(timeFile, samplingOptions.timeUnit);
        SamplingOptions.reportDropped(this, dropped, "times");
    }
}
