package io.github.kinelane.io.internal.format.las;

import io.github.kinelane.io.internal.binary.Packed;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.laz.Unpacker;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The points of a LAS or LAZ file, and what else it holds for a copy to keep. */
public final class LasReader implements Rows.Body {

    private static final String TIME = "gps_time";

    final LasHeader header;
    final LasLayout layout;
    final Source source;
    /** Null if the points are not packed. */
    private final @Nullable Unpacker unpacker;

    /** The first record, which is read early to see whether it has a time. */
    private byte[] first;

    private LasReader(Source source, LasHeader stored) throws IOException {
        this.source = source;
        header = stored.isCompressed() ? stored.uncompressed() : stored;
        layout = LasLayout.of(header);
        unpacker = stored.isCompressed()
                ? new Unpacker(source, stored.packing(), stored.bytes.capacity(), layout.size)
                : null;
        long room = source.size() < 0 || stored.isCompressed() ? Long.MAX_VALUE : source.size();
        long end = header.tailStart() > 0 && !stored.isCompressed() ? Math.min(room, header.tailStart()) : room;
        if (header.count() > (end - header.bytes.capacity()) / layout.size || header.tailStart() > room) {
            throw source.error(
                    0,
                    "the header claims " + header.count()
                            + " points, or records after them, that the file has no room for");
        }
        first = new byte[header.count() > 0 ? layout.size : 0];
        fill(first, 0);
    }

    public static Rows open(Source source) throws IOException {
        try {
            LasReader reader = new LasReader(source, LasHeader.read(source));
            return new Rows(
                    Schema.ofRows(reader.header.count(), reader.layout.fields()).with(reader.facts()), reader);
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public Block read(List<Field> fields, int rows) throws IOException {
        byte[] records = new byte[rows * layout.size];
        System.arraycopy(first, 0, records, 0, first.length);
        fill(records, first.length);
        first = new byte[0];
        return Packed.block(ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN), layout.size, layout.slots, rows);
    }

    private void fill(byte[] records, int from) throws IOException {
        if (unpacker != null) {
            unpacker.read(records, from);
        } else if (source.stream().readNBytes(records, from, records.length - from) < records.length - from) {
            throw source.error(
                    0,
                    "the file ends after " + source.bytesRead() + " bytes, before the points that its header claims");
        }
    }

    private Schema.Facts facts() throws IOException {
        int time = layout.names.indexOf(TIME);
        boolean timed = time >= 0
                && first.length > 0
                && ByteBuffer.wrap(first).getLong(layout.slots.get(time).at()) != 0;
        double step = IntStream.range(0, 3)
                .mapToDouble(axis -> Math.abs(header.scale(axis)))
                .min()
                .orElseThrow();
        return new Schema.Facts(
                LasUnits.of(header, source), timed ? header.clock() : "", timed ? TIME : "", step, this);
    }

    private long pointsEnd() {
        return header.bytes.capacity() + header.count() * layout.size;
    }

    @Override
    public void checkEnd() throws IOException {
        // A writer that was cut off leaves a count of zero, or of what it had flushed.
        boolean more = unpacker != null
                ? unpacker.hasMore()
                : header.tailStart() > 0
                        ? header.tailStart() - pointsEnd() >= layout.size
                        : source.peek(layout.size).length == layout.size;
        if (more) {
            source.warn(
                    0,
                    "has more bytes after the " + header.count()
                            + " points that its header claims, which are left out");
        }
    }

    /** The records after the points, once those have been read. */
    @Nullable
    InputStream tail() throws IOException {
        if (header.tailStart() == 0 || unpacker != null) {
            return unpacker == null || header.tailStart() == 0 ? null : unpacker.rest(header.tailStart());
        }
        try {
            source.stream().skipNBytes(header.tailStart() - pointsEnd());
        } catch (EOFException e) {
            throw source.error(0, "the file ends before the records that its header claims after the points");
        }
        return source.stream();
    }
}
