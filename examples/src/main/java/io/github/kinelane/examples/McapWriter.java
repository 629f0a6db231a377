package io.github.kinelane.examples;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * Writes a plain MCAP file with chunks, checksums and an index. Its types must be standard ones, for it has no
 * definitions.
 */
public final class McapWriter implements Closeable {
    private static final byte[] MAGIC = "\211MCAP0\r\n".getBytes(StandardCharsets.ISO_8859_1);
    private static final int CHUNK_BYTES = 768 << 10;

    private final OutputStream out;
    private final ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    private final ByteArrayOutputStream summary = new ByteArrayOutputStream();
    private final ByteArrayOutputStream chunkIndexes = new ByteArrayOutputStream();
    private final Map<String, Short> ids = new HashMap<>();
    private final Map<Short, Long> counts = new TreeMap<>();
    private final LongSummaryStatistics times = new LongSummaryStatistics();
    private LongSummaryStatistics chunkTimes = new LongSummaryStatistics();
    private int chunks;
    private long place;

    /** Starts a file. */
    public McapWriter(Path file) throws IOException {
        out = Files.newOutputStream(file);
        put(MAGIC);
        put(record(1, "ros2", "kinelane"));
    }

    /** Adds a message with the time of its logging. */
    public void write(String topic, String type, long nanos, RosMessage message) throws IOException {
        short id = ids.computeIfAbsent(topic + type, unseen -> (short) (ids.size() + 1));
        if (counts.merge(id, 1L, Long::sum) == 1) {
            byte[] channel = join(record(3, id, type, "", 0), record(4, id, id, topic, "cdr", 0));
            chunk.writeBytes(channel);
            summary.writeBytes(channel);
        }
        chunk.writeBytes(record(5, id, 0, nanos, nanos, message.toBytes()));
        times.accept(nanos);
        chunkTimes.accept(nanos);
        if (chunk.size() >= CHUNK_BYTES) {
            endChunk();
        }
    }

    /** Writes out the messages so far. */
    public void endChunk() throws IOException {
        if (chunk.size() == 0) {
            return;
        }
        long size = chunk.size();
        byte[] records = chunk.toByteArray();
        CRC32 checksum = new CRC32();
        checksum.update(records);
        byte[] whole =
                record(6, chunkTimes.getMin(), chunkTimes.getMax(), size, (int) checksum.getValue(), "", size, records);
        chunkIndexes.writeBytes(
                record(8, chunkTimes.getMin(), chunkTimes.getMax(), place, (long) whole.length, 0, 0L, "", size, size));
        put(whole);
        chunk.reset();
        chunkTimes = new LongSummaryStatistics();
        chunks++;
    }

    @Override
    public void close() throws IOException {
        try (out) {
            endChunk();
            put(record(15, 0));
            long start = place;
            byte[] each = join(counts.entrySet().stream()
                    .map(count -> join(count.getKey(), count.getValue()))
                    .toArray());
            put(join(
                    summary.toByteArray(),
                    chunkIndexes.toByteArray(),
                    record(
                            11,
                            times.getCount(),
                            (short) ids.size(),
                            ids.size(),
                            0,
                            0,
                            chunks,
                            times.getMin(),
                            times.getMax(),
                            each.length,
                            each),
                    record(2, start, 0L, 0),
                    MAGIC));
        }
    }

    private void put(byte[] bytes) throws IOException {
        out.write(bytes);
        place += bytes.length;
    }

    private static byte[] record(int code, Object... fields) {
        byte[] body = join(fields);
        return join(new byte[] {(byte) code}, (long) body.length, body);
    }

    /** Each field has the width of its Java type. */
    private static byte[] join(Object... fields) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (Object field : fields) {
            if (field instanceof Number number) {
                int width =
                        number instanceof Long ? Long.BYTES : number instanceof Integer ? Integer.BYTES : Short.BYTES;
                all.write(
                        ByteBuffer.allocate(Long.BYTES)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .putLong(number.longValue())
                                .array(),
                        0,
                        width);
            } else if (field instanceof String text) {
                byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                all.writeBytes(join(bytes.length, bytes));
            } else {
                all.writeBytes((byte[]) field);
            }
        }
        return all.toByteArray();
    }
}
