package io.github.kinelane.io.internal.job;

import io.github.kinelane.FramePool;
import io.github.kinelane.Interpolation;
import io.github.kinelane.Order;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.Motion;
import io.github.kinelane.io.internal.meaning.Results;
import io.github.kinelane.io.internal.meaning.TrajectoryLoader;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes a moving frame's pose, and perhaps the rates of its path, at each time of a table. */
public record ResampleJob(Context context, Motion motion, Order order, FrameOutput output) {
    public static ResampleJob of(
            Context context,
            TrajectoryLoader.Samples trajectory,
            Sampling sampling,
            boolean rates,
            FrameOutput output) {
        if (!trajectory.otherColumns().isEmpty()) {
            trajectory
                    .source()
                    .leave(
                            0,
                            Source.quote(String.join(", ", trajectory.otherColumns()))
                                    + " cannot be resampled, and is left out");
        }
        Order order =
                !rates ? Order.POSE : sampling.method() == Interpolation.LINEAR ? Order.VELOCITY : Order.ACCELERATION;
        return new ResampleJob(context, trajectory.path(sampling), order, output);
    }

    /** Returns the number of times that were dropped. The unit is for a column whose name gives none. */
    public long run(Path timeFile, String timeUnit) throws IOException {
        return run(FrameReader.timeTable(context.open(timeFile)), timeUnit, "--outside clamp or drop would allow it");
    }

    /** The advice is for a time that is not covered. */
    long run(Table table, String timeUnit, String advice) throws IOException {
        Motion.Sampler sampler = motion.sampler(context.engine(), Block.ROWS);
        Source source = table.source();
        int time = table.claimTime(timeUnit);
        table.header().rename(time, "t");
        int[] carried = IntStream.concat(IntStream.of(time), Arrays.stream(table.unclaimed()))
                .toArray();
        FrameWriter out = output.open(context, order, table.fields(carried), source);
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
                    throw source.error(block.line(row), e.getMessage() + "; " + advice);
                }
            }
            Block kept = block.select(accepted.build().toArray());
            dropped += block.count() - sampler.sample(kept.wholes(time), kept.count(), frames);
            out.write(frames, Results.carry(kept, carried), kept);
        }
        motion.report(source, sampler);
        out.commit();
        return dropped;
    }
}
