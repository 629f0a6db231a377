package io.github.kinelane.io.internal.format.pcd;

import com.ning.compress.BufferRecycler;
import com.ning.compress.lzf.LZFChunk;
import com.ning.compress.lzf.LZFEncoder;
import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * PCD's compressed body: two sizes, then one bare LZF stream of the fields one after another. It must fit in memory.
 */
public final class Lzf {
    /** The most that LZF can expand: 264 bytes from 3. */
    private static final int MAX_RATIO = 88;

    private Lzf() {}

    public static long maxBytes() {
        return Math.min(Runtime.getRuntime().maxMemory() / 4, 1L << 30);
    }

    public static String tooLarge() {
        return "compressed PCD must fit in memory, where the limit is " + (maxBytes() >> 20)
                + " MiB: a quarter of the heap, and 1 GiB at most";
    }

    static Rows.Body open(Source source, Schema.Element points) throws IOException {
        if (points.count() == 0) {
            return (fields, rows) -> new Block(0, List.of());
        }
        ByteBuffer sizes =
                ByteBuffer.wrap(Arrays.copyOf(source.stream().readNBytes(8), 8)).order(ByteOrder.LITTLE_ENDIAN);
        long packed = Integer.toUnsignedLong(sizes.getInt());
        long unpacked = Integer.toUnsignedLong(sizes.getInt());
        if (points.count() > unpacked
                || unpacked != points.count() * Values.recordBytes(points.fields())
                || unpacked > packed * MAX_RATIO) {
            throw source.error(
                    0,
                    "the header claims " + points.count() + " points, but the data unpacks from " + packed + " to "
                            + unpacked + " bytes");
        }
        if (Math.max(packed, unpacked) > maxBytes()) {
            throw source.error(0, tooLarge());
        }
        byte[] compressed = source.stream().readNBytes((int) packed);
        if (compressed.length < packed) {
            throw source.error(0, "the file ends inside its compressed data");
        }
        ByteBuffer data = ByteBuffer.allocate((int) unpacked).order(ByteOrder.LITTLE_ENDIAN);
        try {
            // Spark 4.0 puts an older version of the library first, which has only this form.
            ChunkDecoderFactory.safeInstance().decodeChunk(compressed, 0, data.array(), 0, data.capacity());
        } catch (LZFException | IndexOutOfBoundsException e) {
            throw source.error(0, "the compressed data is damaged");
        }
        int[] done = {0};
        return (fields, rows) -> {
            List<Column> columns =
                    fields.stream().map(field -> field.allocate(rows)).toList();
            transfer(
                    fields,
                    (int) points.count(),
                    done[0],
                    (k, at, step) -> Values.decode(data, at, step, fields.get(k).type(), columns.get(k), 0, rows));
            done[0] += rows;
            return new Block(rows, columns);
        };
    }

    /** Says where a column's values start, and how far apart they lie. */
    private interface Place {
        void of(int column, int at, int step);
    }

    /** A field's values lie together, and those of one with a COUNT above 1 stay interleaved. */
    private static void transfer(List<Field> fields, int total, int firstRow, Place place) {
        for (int k = 0, start = 0; k < fields.size(); k += fields.get(k).repeats()) {
            int bytes = fields.get(k).type().bytes;
            int step = bytes * fields.get(k).repeats();
            for (int part = 0; part < fields.get(k).repeats(); part++) {
                place.of(k + part, start + firstRow * step + part * bytes, step);
            }
            start += total * step;
        }
    }

    /** The body for the whole of a cloud, given as packed little-endian records. */
    public static byte[] compress(List<Field> fields, byte[] records) {
        int recordBytes = Values.recordBytes(fields);
        int total = records.length / recordBytes;
        byte[] data = new byte[records.length];
        transfer(fields, total, 0, (k, at, step) -> {
            int offset = Values.recordBytes(fields.subList(0, k));
            for (int row = 0; row < total; row++) {
                System.arraycopy(
                        records,
                        row * recordBytes + offset,
                        data,
                        at + row * step,
                        fields.get(k).type().bytes);
            }
        });
        ByteBuffer body = ByteBuffer.allocate(64 + data.length + data.length / 16)
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(8);
        for (int start = 0; start < data.length; start += LZFChunk.MAX_CHUNK_LEN) {
            append(body, data, start, Math.min(LZFChunk.MAX_CHUNK_LEN, data.length - start));
        }
        body.putInt(0, body.position() - 8).putInt(4, data.length);
        return Arrays.copyOf(body.array(), body.position());
    }

    /**
     * The library frames its chunks, and stores those that do not shrink; a bare stream needs literal runs for them.
     */
    private static void append(ByteBuffer body, byte[] data, int start, int length) {
        // Buffers of its own, since a recycled hash table would make the bytes depend on earlier files.
        byte[] chunk = LZFEncoder.safeEncode(data, start, length, new BufferRecycler());
        if (chunk[2] == LZFChunk.BLOCK_TYPE_COMPRESSED) {
            body.put(chunk, LZFChunk.HEADER_LEN_COMPRESSED, chunk.length - LZFChunk.HEADER_LEN_COMPRESSED);
            return;
        }
        for (int done = 0; done < length; done += LZFChunk.MAX_LITERAL) {
            int run = Math.min(LZFChunk.MAX_LITERAL, length - done);
            body.put((byte) (run - 1)).put(data, start + done, run);
        }
    }
}
