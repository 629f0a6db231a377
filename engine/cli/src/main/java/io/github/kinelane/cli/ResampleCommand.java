package io.github.kinelane.cli;

import io.github.kinelane.FramePool;
import io.github.kinelane.Interpolation;
import io.github.kinelane.Order;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.Trajectory;
import io.github.kinelane.io.TrajectorySampler;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.FrameReader;
import io.github.kinelane.io.internal.table.FrameWriter;
import io.github.kinelane.io.internal.table.Results;
import io.github.kinelane.io.internal.table.Source;
import io.github.kinelane.io.internal.table.TableReader;
import io.github.kinelane.io.internal.table.TrajectoryLoader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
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
        Trajectory trajectory =
                TrajectoryLoader.load(open(trajectoryFile), frameOptions.hints(), sampling.method(), warnings());
        TrajectorySampler sampler = trajectory.sampler(engine(), sampling, Block.ROWS);
        Source source = open(timeFile);
        TableReader table = FrameReader.timeTable(source);
        int time = table.claimTime(samplingOptions.timeUnit);
        table.rename(time, "t");
        int[] carried = IntStream.concat(IntStream.of(time), Arrays.stream(table.unclaimed()))
                .toArray();
        Order order =
                !rates ? Order.POSE : sampling.method() == Interpolation.LINEAR ? Order.VELOCITY : Order.ACCELERATION;
        FrameWriter out = outputOptions.open(this, order, table.fields(carried), source);
        FramePool frames = FramePool.allocate(Block.ROWS, order);
        long dropped = 0;
        for (Block block = table.read(Block.ROWS); block.count() > 0; block = table.read(Block.ROWS)) {
            IntStream.Builder accepted = IntStream.builder();
            for (int row = 0; row < block.count(); row++) {
                try {
                    if (sampler.accepts(block.wholes(time)[row])) {
                        accepted.add(row);
                    }
                } catch (IllegalArgumentException e) {
                    throw source.error(block.line(row), e.getMessage() + "; --outside clamp or drop would allow it");
                }
            }
            Block kept = block.select(accepted.build().toArray());
            dropped += block.count() - sampler.sample(kept.wholes(time), kept.count(), frames);
            out.write(frames, Results.carry(kept, carried), kept);
        }
        out.commit();
        SamplingOptions.reportDropped(this, dropped, "times");
    }
}
