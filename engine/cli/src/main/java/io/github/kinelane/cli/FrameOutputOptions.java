package io.github.kinelane.cli;

import io.github.kinelane.Order;
import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.internal.table.Destination;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.FrameWriter;
import io.github.kinelane.io.internal.table.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to write frames. */
final class FrameOutputOptions {
    @Option(
            names = "--output-format",
            paramLabel = "FORMAT",
            description = "csv, tum, kitti or euroc. By default csv, unless -o ends in one of the others.")
    @Nullable
    TrajectoryFormat format;

    @Option(
            names = "--output-times",
            paramLabel = "FILE",
            description = "Write the times to a file of their own, as KITTI needs.")
    @Nullable
    Path times;

    FrameWriter open(Job job, Order order, List<Field> carried, Source source) throws IOException {
        Destination out = job.destination();
        TrajectoryFormat chosen = format != null
                ? format
                : Arrays.stream(TrajectoryFormat.values())
                        .filter(other -> other.name().equalsIgnoreCase(out.extension()))
                        .findFirst()
                        .orElse(TrajectoryFormat.CSV);
        FrameWriter.Target target =
                new FrameWriter.Target(out, chosen, times == null ? null : job.closeLater(Destination.file(times)));
        return job.closeLater(new FrameWriter(target, order, carried, source, job.warnings()));
    }
}
