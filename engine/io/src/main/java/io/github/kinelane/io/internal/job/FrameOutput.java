package io.github.kinelane.io.internal.job;

import io.github.kinelane.Order;
import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.PoseFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How to write frames: in a format, or else by the extension, and with their times in a file of their own or not. */
public record FrameOutput(
        @Nullable TrajectoryFormat format, @Nullable Path times) {
    FrameWriter.Target target(Context context) throws IOException {
        Destination out = context.destination();
        PoseFormat named = Formats.poses(out);
        return new FrameWriter.Target(
                out,
                format != null ? Formats.poses(format) : named,
                times == null ? null : context.closeLater(Destination.file(times)));
    }

    FrameWriter open(Context context, Order order, List<Field> carried, Source source) throws IOException {
        return context.closeLater(new FrameWriter(target(context), order, carried, source));
    }
}
