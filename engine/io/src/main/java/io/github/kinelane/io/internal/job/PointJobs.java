package io.github.kinelane.io.internal.job;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.cloud.Carrier;
import io.github.kinelane.io.internal.cloud.CloudJob;
import io.github.kinelane.io.internal.cloud.TimedCarrier;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.FrameReader;
import io.github.kinelane.io.internal.table.Source;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Moves a cloud by frames from other files. A null encoding keeps the input's. */
public record PointJobs(
        Context context, FrameReader.Hints hints, @Nullable CloudEncoding encoding) {
    /** Moves each point by its row of a frame table, or by the table's only row. */
    public void move(Path frameFile, Path pointFile, boolean toLocal) throws IOException {
        Source points = context.open(pointFile);
        run(points, (fields, rows) -> rowByRow(context.frames(frameFile, hints, rows), points), toLocal);
    }

    /** Moves each point by the pose at its own time, and returns the number dropped. */
    public long deskew(TimedCarrier.Settings settings, Path pointFile) throws IOException {
        Source points = context.open(pointFile);
        return run(points, (fields, rows) -> new TimedCarrier(context.engine(), points, settings, fields, rows), false);
    }

    /** The frame in a table of one row. */
    public Frame mount(Path file) throws IOException {
        FrameReader reader = context.frames(file, new FrameReader.Hints(hints.format(), null), 2);
        Frame mount = reader.single();
        if (mount == null) {
            throw reader.source().error(0, "a mounting frame must have exactly one row");
        }
        return mount;
    }

    private long run(Source points, Carrier.Factory carriers, boolean toLocal) throws IOException {
        CloudJob.Output output = new CloudJob.Output(context.destination(), encoding);
        return new CloudJob(context.engine(), points, carriers, toLocal, output, context.warnings()).run();
    }

    private static Carrier rowByRow(FrameReader frames, Source points) {
        Frame single = frames.single();
        return single != null
                ? Carrier.of(single)
                : new Carrier() {
                    @Override
                    public Order order() {
                        return frames.order();
                    }

                    @Override
                    public Load next(Block block, Order order) throws IOException {
                        return new Load(block, frames.matching(block.count(), points, order));
                    }
                };
    }
}
