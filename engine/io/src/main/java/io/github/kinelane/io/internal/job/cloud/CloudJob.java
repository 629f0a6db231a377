package io.github.kinelane.io.internal.job.cloud;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.Kinelane;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.BinaryRecords;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.meaning.Geometry;
import io.github.kinelane.io.internal.meaning.PointRows;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.CloudFormat.ColourForm;
import io.github.kinelane.io.internal.rows.CloudFormat.Coordinates;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Sink;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Streams a cloud from a source to a destination, moving its points on the way. */
public final class CloudJob {
    public record Output(Destination out, CloudChoices choices) {}

    private final Source source;
    private final Output output;
    private final Rows reader;
    private final CloudFormat format;
    private final Carrier carrier;
    private final Geometry.Setting setting;
    private final Geometry geometry;
    private @Nullable Retyping retyping;
    private @Nullable Colours colours;
    private @Nullable Sink sink;
    private long dropped;
    private long patchedZeros;

    public CloudJob(Kinelane engine, Source source, Carrier.Factory carriers, boolean toLocal, Output output)
            throws IOException {
        this(engine, source, PointRows.open(source), carriers, toLocal, output);
    }

    /** Merges a sequence of scans. */
    public CloudJob(Kinelane engine, ScanSequence scans, Output output) throws IOException {
        this(engine, scans.first(), scans.reader(), (fields, rows) -> scans, false, output);
    }

    private CloudJob(
            Kinelane engine, Source source, Rows reader, Carrier.Factory carriers, boolean toLocal, Output output)
            throws IOException {
        this.source = source;
        this.reader = reader;
        this.output = output;
        format = Formats.clouds(output.out);
        CloudEncoding encoding = output.choices.encoding();
        if (encoding != null && !format.encodings().contains(encoding)) {
            throw new DataException(output.out.name(), 0, format.name() + " has no " + encoding + " encoding");
        }
        List<Field> fields = reader.schema().points().fields();
        setting = new Geometry.Setting(engine, source, toLocal, Block.rowsFor(fields.size()));
        // The points' own faults come first, and a carrier may rely on their having a position.
        Geometry.checkPosition(setting, fields);
        carrier = carriers.open(fields, setting.rows());
        geometry = Geometry.ofPoints(setting, fields, carrier.order(), output.choices.zeroIsHole());
    }

    /** Returns the number of points that were dropped. */
    public long run() throws IOException {
        boolean pointsDone = false;
        boolean whole = true;
        try (Pipeline pipeline = new Pipeline()) {
            for (Schema.Element element : reader.schema().elements()) {
                if (element == reader.schema().points()) {
                    movePoints(pipeline, element);
                    pointsDone = true;
                    continue;
                }
                if (element.count() > 0 && !format.holdsMeshes()) {
                    source.warn(
                            0,
                            "its " + element.count() + " records of " + Source.quote(element.name())
                                    + " are left out, since " + format.name() + " cannot hold them");
                    whole &= !pointsDone;
                }
                if (format.holdsMeshes() || !pointsDone) {
                    copy(pipeline, element, dropped > 0);
                }
            }
            if (whole) {
                reader.body().checkEnd();
            }
            pipeline.finish();
        }
        warnOfZeros();
        sink(null).commit();
        return dropped;
    }

    /** One point at the origin is ordinary, unless it comes straight from a sensor. */
    private void warnOfZeros() {
        long zeros = geometry.zeros() + patchedZeros;
        if (!output.choices.zeroIsHole() && zeros > (carrier.single() == null ? 0 : 1)) {
            source.warn(
                    0,
                    zeros
                            + " points are at exactly zero, and were moved like any other; if they had no return, use --zero-is-hole");
        }
    }

    private void movePoints(Pipeline pipeline, Schema.Element element) throws IOException {
        long left = element.count() < 0 ? Long.MAX_VALUE : element.count();
        boolean mayPatch = true;
        while (true) {
            Block block = left == 0
                    ? new Block(0, List.of())
                    : reader.body().read(element.fields(), (int) Math.min(setting.rows(), left));
            Supplier<Pipeline.Step> moved = move(block);
            if (block.count() == 0) {
                return;
            }
            pipeline.submit(moved);
            left -= block.count();
            // The first points have settled the output's layout.
            if (mayPatch && sink != null && left > 0) {
                mayPatch = false;
                left = patch(pipeline, element.fields(), left) ? 0 : left;
            }
        }
    }

    /** Returns what prepares the block's output. */
    private Supplier<Pipeline.Step> move(Block block) throws IOException {
        Carrier.Load load = carrier.next(block, geometry.order());
        dropped += block.count() - load.points().count();
        if (load.points().count() == 0) {
            return () -> () -> {};
        }
        Block moved = geometry.move(load.points(), load.frames());
        Sink target = sink(moved);
        Block typed = typed(moved);
        return () -> target.preparePoints(typed);
    }

    /** Does the remaining points in their own records, if they can be. */
    private boolean patch(Pipeline pipeline, List<Field> fields, long count) throws IOException {
        if (!(reader.body() instanceof BinaryRecords records)
                || Values.hasLists(fields)
                || colours != null
                || !carrier.isDirect()) {
            return false;
        }
        List<RecordPatcher.Triple> triples = geometry.triples(fields);
        Sink.Verbatim target = sink(null).verbatim(fields, records.order());
        if (triples.isEmpty() || target == null) {
            return false;
        }
        pipeline.finish();
        PatchedRecords.Job job = new PatchedRecords.Job() {
            @Override
            public double limit() {
                return requireNonNull(retyping).limit();
            }

            @Override
            public void write(byte[] patched, int rows) throws IOException {
                carrier.passed(rows);
                target.write(patched, rows);
            }

            @Override
            public void move(Block block) throws IOException {
                CloudJob.this.move(block).get().run();
            }
        };
        patchedZeros = new PatchedRecords(records, fields, count, job)
                .run(() -> new RecordPatcher(
                        setting,
                        carrier.direct(fields),
                        triples,
                        Values.recordBytes(fields),
                        output.choices.zeroIsHole()));
        return true;
    }

    private Block typed(Block moved) throws DataException {
        Block typed = requireNonNull(retyping).apply(moved);
        return colours == null ? typed : colours.apply(typed);
    }

    private void copy(Pipeline pipeline, Schema.Element element, boolean pointsDropped) throws IOException {
        boolean camera = element.name().equals("camera");
        if (element.count() > 0 && pointsDropped && !camera) {
            throw source.error(
                    0,
                    "dropping points would break " + Source.quote(element.name())
                            + ", which may refer to them by number");
        }
        Rows.checkRoom(source, element, reader.schema().encoding());
        Frame frame = carrier.single();
        Geometry view = camera && frame != null ? Geometry.ofCamera(setting, element.fields()) : null;
        view = view != null && view.fields().size() == element.fields().size() ? view : null;
        if (camera && view == null && format.holdsMeshes()) {
            source.warn(0, "its camera is left where it was, since the points move by many frames");
        }
        for (long left = element.count(); left > 0; ) {
            Block block = reader.body().read(element.fields(), (int) Math.min(
                    Math.min(setting.rows(), Block.rowsFor(element.fields().size())), left));
            left -= block.count();
            if (format.holdsMeshes()) {
                Block moved = view == null ? block : view.move(block, requireNonNull(frame));
                Sink target = sink(null);
                pipeline.submit(() -> target.prepare(element, moved));
            }
        }
    }

    /** Writes the header as late as it can, since the first points decide some of its types. */
    private Sink sink(@Nullable Block first) throws IOException {
        if (sink == null) {
            retyping = new Retyping(source, geometry, format, first, output.choices.floats());
            List<Field> fields = chooseColours(retyping.fields());
            long count = reader.schema().points().count();
            sink = format.open(new CloudFormat.Request(
                    output.out,
                    source,
                    reader,
                    reader.schema().withPoints(count, fields).with(encoding(), viewpoint()),
                    count >= 0 && !carrier.mayDrop(),
                    first == null ? null : typed(first),
                    output.choices.scale()));
        }
        return sink;
    }

    private List<Field> chooseColours(List<Field> fields) {
        Colours conversion = new Colours(fields, format);
        if (conversion.areForeign()
                && (output.choices.nativeColours()
                        || (format.colours() == ColourForm.FIXED
                                && reader.schema().facts().own() == null))) {
            colours = conversion;
            return conversion.fields();
        }
        if (conversion.areForeign() && format.coordinates() == Coordinates.TYPED) {
            source.warn(
                    0,
                    "its colours are kept in a form that readers of " + format.name()
                            + " may not know; --native-colours converts them");
        }
        return fields;
    }

    private CloudEncoding encoding() {
        CloudEncoding asked = output.choices.encoding();
        CloudEncoding given = reader.schema().encoding();
        return asked != null
                ? asked
                : format.encodings().contains(given)
                        ? given
                        : format.encodings().get(0);
    }

    private Frame viewpoint() {
        Frame viewpoint = new Frame().set(reader.schema().viewpoint());
        Frame frame = carrier.single();
        return frame == null ? viewpoint : setting.toLocal() ? viewpoint.relative(frame) : viewpoint.compose(frame);
    }
}
