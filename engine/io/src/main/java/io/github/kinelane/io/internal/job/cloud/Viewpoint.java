package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.Frame;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.Camera;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Sink;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Carries the sensor's viewpoint to the output, as a header field or a camera element. */
final class Viewpoint {
    private final Frame moved;
    private final boolean needsCamera;

    /** {@code frame} is the one that moves all points, if one does. */
    Viewpoint(Source source, Schema input, CloudFormat format, @Nullable Frame frame, boolean toLocal)
            throws IOException {
        Frame camera = format.holdsViewpoint() ? Camera.readAhead(source, input) : null;
        if (camera != null) {
            source.use(Camera.NAME);
        }
        Frame given = new Frame().set(camera != null ? camera : input.viewpoint());
        boolean stated = !Arrays.equals(given.get(new double[7]), new Frame().get(new double[7]));
        needsCamera = stated && format.holdsMeshes();
        if (stated && !format.holdsViewpoint() && !needsCamera) {
            source.leave(0, "its viewpoint is left out, since " + format.name() + " cannot hold it");
        } else if (stated && frame == null) {
            source.leave(0, "its viewpoint is left where it was, since the points move by many frames");
        }
        moved = frame == null ? given : toLocal ? given.relative(frame) : given.compose(frame);
    }

    Schema in(Schema output, CloudEncoding encoding) {
        return (needsCamera ? output.with(Camera.ELEMENT) : output).with(encoding, moved);
    }

    /** Called after the input's own elements have been written. */
    void finish(Sink sink) throws IOException {
        if (needsCamera) {
            sink.prepare(Camera.ELEMENT, Camera.record(moved)).run();
        }
    }
}
