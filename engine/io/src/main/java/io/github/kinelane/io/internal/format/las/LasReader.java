package io.github.kinelane.io.internal.format.las;

import io.github.kinelane.io.internal.binary.Packed;
import io.github.kinelane.io.internal.file.Source;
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
import org.jspecify.annotations.Nullable;

/** The points of a LAS or LAZ file, and what else it holds for a copy to keep. */
public final class LasReader implements Rows.Body {
    /** Fills an array with whole records. */
    interface Points {
        void read(byte[] records) throws IOException;

        /** The rest of the file from a place after the points on, or null if that cannot be reached. */
        @Nullable
        InputStream rest(long start) throws IOException;
    }

    final LasHeader header;
    final LasLayout layout;
    final Source source;
    private final Points points;

    private LasReader(Source source, LasHeader stored) throws IOException {
        this.source = source;
        header = stored.isCompressed() ? stored.uncompressed() : stored;
        layout = LasLayout.of(header);
        points = stored.isCompressed() ? unpacker(source, stored) : new Stored();
        long room = source.size() < 0 || stored.isCompressed() ? Long.MAX_VALUE : source.size();
        long end = header.tailStart() > 0 && !stored.isCompressed() ? Math.min(room, header.tailStart()) : room;
        if (header.count() > (end - header.bytes.capacity()) / layout.size || header.tailStart() > room) {
            throw source.error(
                    0,
                    "the header claims " + header.count()
                            + " points, or records after them, that the file has no room for");
        }
    }

    public static Rows open(Source source) throws IOException {
        try {
            LasReader reader = new LasReader(source, LasHeader.read(source));
            return new Rows(
                    Schema.ofRows(reader.header.count(), reader.layout.fields())
                            .with(new Schema.Facts("", "", "", 0, reader)),
                    reader);
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
    }

    private static Points unpacker(Source source, LasHeader stored) throws IOException {
        try {
            Class.forName("com.github.mreutegg.laszip4j.LASReader");
        } catch (ClassNotFoundException absent) {
            throw source.error(
                    0,
                    "is LAZ, which needs the optional jar com.github.mreutegg:laszip4j; add it, or unpack the file to LAS");
        }
        return new Laz(source, stored);
    }

    @Override
    public Block read(List<Field> fields, int rows) throws IOException {
        byte[] records = new byte[rows * layout.size];
        points.read(records);
        return Packed.block(ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN), layout.size, layout.slots, rows);
    }

    @Override
    public void checkEnd() throws IOException {
        // A writer that was cut off leaves a count of zero, or of what it had flushed.
        if (points instanceof Stored && header.tailStart() == 0 && source.peek(layout.size).length == layout.size) {
            source.warn(
                    0,
                    "has more bytes after the " + header.count()
                            + " points that its header claims, which are left out");
        }
    }

    /** The records after the points, once those have been read. */
    @Nullable
    InputStream tail() throws IOException {
        return header.tailStart() == 0 ? null : points.rest(header.tailStart());
    }

    private final class Stored implements Points {
        @Override
        public void read(byte[] records) throws IOException {
            if (source.stream().readNBytes(records, 0, records.length) < records.length) {
                throw source.error(
                        0,
                        "the file ends after " + source.bytesRead()
                                + " bytes, before the points that its header claims");
            }
        }

        @Override
        public InputStream rest(long start) throws IOException {
            try {
                source.stream().skipNBytes(start - header.bytes.capacity() - header.count() * layout.size);
            } catch (EOFException e) {
                throw source.error(0, "the file ends before the records that its header claims after the points");
            }
            return source.stream();
        }
    }
}
