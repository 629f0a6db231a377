package io.github.kinelane.io.internal.job.cloud;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.Kinelane;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.RecordStream;
import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Transcription;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Caller.Setting;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.meaning.Camera;
import io.github.kinelane.io.internal.meaning.Geometry;
import io.github.kinelane.io.internal.meaning.PointRows;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.CloudFormat.ColourForm;
import io.github.kinelane.io.internal.rows.CloudFormat.Coordinates;
import io.github.kinelane.io.internal.rows.Cursor;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Sink;
import io.github.kinelane.io.internal.rows.Survey;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams a cloud from a source to a destination, moving its points on the way. */
public final class CloudJob {
    public record Output(Destination out, CloudChoices choices) {}

    private final Source source;
    /** What can be read once more, to survey it. */
    private final List<Path> files;

    private final Output output;
    private final Rows reader;
    private final CloudFormat format;
    private final FrameSupplier frameSupplier;
    private final Geometry.Setting setting;
    private final Geometry geometry;
    private final Viewpoint viewpoint;
    private final @Nullable Voxels voxels;
    private @Nullable Retyping retyping;
    private @Nullable Colours colours;
    private @Nullable Sink sink;
    private long dropped;
    private long patchedZeros;

    public CloudJob(Kinelane engine, Source source, FrameSupplier.Factory suppliers, boolean toLocal, Output output)
            throws IOException {
        this(
                engine,
                source,
                Stream.ofNullable(source.file()).toList(),
                PointRows.open(source),
                suppliers,
                toLocal,
                output);
    }

    /** Merges a sequence of scans. */
    public CloudJob(Kinelane engine, ScanSequence scans, Output output) throws IOException {
        this(engine, scans.whole(), scans.files(), scans.reader(), (schema, rows) -> scans, false, output);
    }

    /** Merges a recording's scans. */
    public CloudJob(Kinelane engine, FramesByScan scans, Output output) throws IOException {
        this(
                engine,
                scans.source(),
                Stream.ofNullable(scans.source().file()).toList(),
                scans.rows(),
                (schema, rows) -> scans,
                false,
                output);
    }

    private CloudJob(
            Kinelane engine,
            Source source,
            List<Path> files,
            Rows reader,
            FrameSupplier.Factory suppliers,
            boolean toLocal,
            Output output)
            throws IOException {
        this.source = source;
        this.reader = reader;
        this.files = files;
        this.output = output;
        voxels = output.choices.voxel() > 0 ? new Voxels(output.choices.voxel()) : null;
        format = Formats.clouds(output.out);
        CloudEncoding encoding = output.choices.encoding();
        if (encoding != null && !format.encodings().contains(encoding)) {
            throw new DataException(output.out.name(), 0, format.name() + " has no " + encoding + " encoding");
        }
        List<Field> fields = reader.schema().points().fields();
        setting = new Geometry.Setting(engine, source, toLocal, Block.rowsFor(fields.size()));
        // The points' own faults come first, and a supplier of frames may rely on their having a position.
        Geometry.checkPosition(setting, fields);
        frameSupplier = suppliers.open(reader.schema(), setting.rows());
        geometry = Geometry.ofPoints(setting, fields, frameSupplier.order(), output.choices.zeroIsHole());
        viewpoint = new Viewpoint(source, reader.schema(), format, frameSupplier.single(), toLocal);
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
                    source.enter(
                            element.name(),
                            0,
                            "its " + element.count() + " records of " + Source.quote(element.name())
                                    + " are left out, since " + format.name() + " cannot hold them");
                    whole &= !pointsDone;
                }
                if (format.holdsMeshes() || !pointsDone) {
                    copy(pipeline, element, dropped > 0 || voxels != null);
                }
            }
            if (whole) {
                reader.body().checkEnd();
            }
            pipeline.finish();
        }
        viewpoint.finish(sink(null));
        warnOfZeros();
        sink(null).commit();
        return dropped;
    }

    /** One point at the origin is ordinary, unless it comes straight from a sensor. */
    private void warnOfZeros() {
        long zeros = geometry.zeros() + patchedZeros;
        if (!output.choices.zeroIsHole() && zeros > (frameSupplier.single() == null ? 0 : 1)) {
            source.warn(
                    0,
                    zeros + " points are at exactly zero, and were moved like any other; if they had no return, use "
                            + source.caller().spell(Setting.ZERO_IS_HOLE));
        }
    }

    private void movePoints(Pipeline pipeline, Schema.Element element) throws IOException {
        Cursor points = new Cursor(reader.body(), element);
        boolean mayPatch = true;
        while (true) {
            Block block = points.next(setting.rows());
            Supplier<Pipeline.Step> moved = move(block);
            if (block.count() == 0) {
                return;
            }
            pipeline.submit(moved);
            // The first points have settled the output's layout.
            if (mayPatch && sink != null && points.left() > 0) {
                mayPatch = false;
                patch(pipeline, element.fields(), points);
            }
        }
    }

    /** Returns what prepares the block's output. */
    private Supplier<Pipeline.Step> move(Block block) throws IOException {
        FrameSupplier.Load load = frameSupplier.next(block, geometry.order());
        dropped += block.count() - load.points().count();
        if (load.points().count() == 0) {
            return Pipeline.NOTHING;
        }
        if (frameSupplier.reach() < Double.POSITIVE_INFINITY) {
            frameSupplier.moved(geometry.furthest(load.points(), setting.toLocal() ? frameSupplier.single() : null));
        }
        Block moved = geometry.move(load.points(), load.frames());
        Sink target = sink(moved);
        Block typed = typed(
                voxels == null
                        ? moved
                        : voxels.thin(
                                moved,
                                geometry.position(),
                                requireNonNull(retyping).fields()));
        return () -> target.preparePoints(typed);
    }

    /** Does as many of the remaining points as it can in their own records. */
    private void patch(Pipeline pipeline, List<Field> fields, Cursor points) throws IOException {
        if (!(reader.body() instanceof RecordStream records)
                || voxels != null
                || Values.hasLists(fields)
                || colours != null
                || !frameSupplier.isDirect()) {
            return;
        }
        List<Slot> slots = geometry.slotsIn(fields);
        if (slots.isEmpty()
                || !(sink(null) instanceof Transcription.Target target)
                || target.layout().slots().isEmpty()) {
            return;
        }
        Transcription transcription = new Transcription(
                new Transcription.Layout(new ArrayList<>(slots), Values.recordBytes(fields), records.order()),
                target.layout(),
                geometry::isMoved);
        pipeline.finish();
        PatchedRecords.Job job = new PatchedRecords.Job() {
            @Override
            public double limit() {
                return requireNonNull(retyping).limit();
            }

            @Override
            public double reach() {
                return frameSupplier.reach();
            }

            @Override
            public void write(byte[] patched, int rows) throws IOException {
                frameSupplier.passed(rows);
                target.write(patched, rows);
            }

            @Override
            public void move(Block block) throws IOException {
                CloudJob.this.move(block).get().run();
            }
        };
        patchedZeros = new PatchedRecords(records, fields, transcription, points, job)
                .run(() -> new RecordPatcher(
                        setting,
                        frameSupplier.direct(fields),
                        geometry.groups(),
                        transcription,
                        output.choices.zeroIsHole()));
    }

    private Block typed(Block moved) throws DataException {
        Block typed = requireNonNull(retyping).apply(moved);
        try {
            return colours == null ? typed : colours.apply(typed);
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
    }

    private void copy(Pipeline pipeline, Schema.Element element, boolean pointsDropped) throws IOException {
        boolean camera = element.name().equals(Camera.NAME);
        if (element.count() > 0 && pointsDropped && !camera) {
            throw source.error(
                    0,
                    "dropping points would break " + Source.quote(element.name())
                            + ", which may refer to them by number");
        }
        Rows.checkRoom(source, element, reader.schema().encoding());
        Frame frame = frameSupplier.single();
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
            Survey survey = new SecondLook(files, source.inputChoices(), geometry.fields(), first);
            retyping = new Retyping(source, geometry, format, first, survey, output.choices.floats());
            List<Field> fields = chooseColours(retyping.fields(), survey);
            long count = reader.schema().points().count();
            sink = format.open(new CloudFormat.Request(
                    output.out,
                    source,
                    reader,
                    viewpoint.in(reader.schema().withPoints(count, fields), encoding()),
                    count >= 0 && !frameSupplier.mayDrop() && voxels == null,
                    survey,
                    output.choices.scale()));
        }
        return sink;
    }

    private List<Field> chooseColours(List<Field> fields, Survey survey) throws IOException {
        Colours conversion = new Colours(fields, format);
        if (conversion.areForeign()
                && (output.choices.nativeColours()
                        || (format.colours() == ColourForm.FIXED
                                && reader.schema().facts().own() == null))) {
            colours = conversion;
            conversion.findDepth(survey);
            return conversion.fields();
        }
        int red = Names.find(fields, List.of("red"));
        if (output.choices.nativeColours()
                && format.colours() == ColourForm.BYTES
                && red >= 0
                && fields.get(red).type() != Type.U8) {
            source.warn(
                    0,
                    "its colours keep their " + fields.get(red).type().bytes + " bytes each, though " + format.name()
                            + "'s usual ones are uchar, of one");
        }
        if (conversion.areForeign() && format.coordinates() == Coordinates.TYPED) {
            source.warn(
                    0,
                    "its colours are kept in a form that readers of " + format.name() + " may not know; "
                            + source.caller().spell(Setting.NATIVE_COLOURS) + " converts them");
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
}
