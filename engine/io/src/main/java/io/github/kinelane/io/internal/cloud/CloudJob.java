package io.github.kinelane.io.internal.cloud;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Destination;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.Pipeline;
import io.github.kinelane.io.internal.table.Source;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams a cloud from a source to a destination, moving its points on the way. */
public final class CloudJob {
    /** A null encoding keeps the input's where the output's format has it. */
    public record Output(Destination out, @Nullable CloudEncoding encoding) {}

    private final Source source;
    private final Output output;
    private final boolean toLocal;
    private final Consumer<String> warnings;
    private final CloudReader reader;
    private final CloudFormat format;
    private final Carrier carrier;
    private final Geometry geometry;
    private final int rows;
    private @Nullable Retyping retyping;
    private @Nullable CloudWriter writer;

    public CloudJob(
            Kinelane engine,
            Source source,
            Carrier.Factory carriers,
            boolean toLocal,
            Output output,
            Consumer<String> warnings)
            throws IOException {
        this.source = source;
        this.output = output;
        this.toLocal = toLocal;
        this.warnings = warnings;
        format = CloudFormat.of(output.out);
        if (output.encoding != null && !format.supports(output.encoding)) {
            throw new DataException(output.out.name(), 0, format + " has no " + output.encoding + " encoding");
        }
        reader = CloudReader.open(source, warnings);
        List<Field> fields = reader.cloud().points().fields();
        rows = Block.rowsFor(fields.size());
        // The points' own faults come first, and a carrier may rely on their having a position.
        new Geometry(engine, source, fields, Order.POSE, toLocal, 0);
        carrier = carriers.open(fields, rows);
        geometry = new Geometry(engine, source, fields, carrier.order(), toLocal, rows);
    }

    /** Returns the number of points that were dropped. */
    public long run() throws IOException {
        long dropped = 0;
        try (Pipeline pipeline = new Pipeline()) {
            for (int index = 0; index < reader.cloud().elements().size(); index++) {
                Cloud.Element element = reader.cloud().elements().get(index);
                if (element == reader.cloud().points()) {
                    dropped = movePoints(pipeline, element);
                } else {
                    copy(pipeline, index, dropped > 0);
                }
            }
            reader.records().checkEnd();
            pipeline.finish();
        }
        writer(null).commit();
        return dropped;
    }

    private long movePoints(Pipeline pipeline, Cloud.Element element) throws IOException {
        long dropped = 0;
        long left = element.count() < 0 ? Long.MAX_VALUE : element.count();
        while (true) {
            Block block = left == 0
                    ? new Block(0, List.of())
                    : reader.records().read(element.fields(), (int) Math.min(rows, left));
            Carrier.Load load = carrier.next(block, geometry.order());
            if (block.count() == 0) {
                return dropped;
            }
            left -= block.count();
            dropped += block.count() - load.points().count();
            if (load.points().count() > 0) {
                Block moved = geometry.move(load.points(), load.frames());
                CloudWriter target = writer(moved);
                Block typed = requireNonNull(retyping).apply(moved);
                pipeline.submit(() -> target.prepare(target.cloud().points(), typed));
            }
        }
    }

    private void copy(Pipeline pipeline, int index, boolean pointsDropped) throws IOException {
        Cloud.Element element = reader.cloud().elements().get(index);
        if (element.count() > 0 && format != CloudFormat.PLY) {
            warnings.accept(source.warning(
                    0,
                    "its " + element.count() + " records of " + Source.quote(element.name())
                            + " are left out, since only PLY can hold them"));
        } else if (element.count() > 0 && pointsDropped) {
            throw source.error(
                    0,
                    "dropping points would break " + Source.quote(element.name())
                            + ", which may refer to them by number");
        }
        for (long left = element.count(); left > 0; ) {
            Block block = reader.records().read(element.fields(), (int)
                    Math.min(Block.rowsFor(element.fields().size()), left));
            left -= block.count();
            if (format == CloudFormat.PLY) {
                CloudWriter target = writer(null);
                pipeline.submit(() -> target.prepare(element, block));
            }
        }
    }

    /** Writes the header as late as it can, since the first points decide some of its types. */
    private CloudWriter writer(@Nullable Block first) throws IOException {
        if (writer == null) {
            Cloud cloud = reader.cloud();
            retyping = new Retyping(source, geometry, format, first, warnings);
            CloudEncoding encoding = output.encoding != null
                    ? output.encoding
                    : format.supports(cloud.encoding())
                            ? cloud.encoding()
                            : format.isTable() ? CloudEncoding.ASCII : CloudEncoding.BINARY;
            Frame viewpoint = new Frame().set(cloud.viewpoint());
            Frame frame = carrier.single();
            if (frame != null) {
                viewpoint = toLocal ? viewpoint.relative(frame) : viewpoint.compose(frame);
            }
            writer = new CloudWriter(
                    output.out,
                    format,
                    cloud.with(retyping.fields(), encoding, viewpoint),
                    cloud.points().count() >= 0 && !carrier.mayDrop());
        }
        return writer;
    }
}
