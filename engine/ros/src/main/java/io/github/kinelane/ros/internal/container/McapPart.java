package io.github.kinelane.ros.internal.container;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** MCAP, version 0. A record is a code, a length of eight bytes, and its body. */
final class McapPart extends ChunkedPart {
    static final String MAGIC = "\211MCAP0\r\n";

    private static final int FOOTER = 2;
    private static final int SCHEMA = 3;
    private static final int CHANNEL = 4;
    private static final int MESSAGE = 5;
    private static final int CHUNK = 6;
    private static final int CHUNK_INDEX = 8;
    private static final int STATISTICS = 11;
    private static final int DATA_END = 15;
    private static final int HEAD = 9;
    private static final int FOOTER_BYTES = HEAD + 20;

    /** A chunk's fields before its records, with room for the name of any compression. */
    private static final int CHUNK_HEAD = 100;

    private record Schema(String type, String definition) {}

    private final Map<Integer, Schema> schemas = new HashMap<>();
    private boolean hasLooseMessages;

    McapPart(PartFile file) {
        super(file);
    }

    @Override
    public String kind() {
        return "MCAP";
    }

    @Override
    void survey(OpenFile open) throws IOException {
        long footer = open.size - MAGIC.length() - FOOTER_BYTES;
        ByteBuffer tail = open.head(footer, FOOTER_BYTES + MAGIC.length());
        finished = footer >= MAGIC.length()
                && tail.get(0) == FOOTER
                && new String(tail.array(), StandardCharsets.ISO_8859_1).endsWith(MAGIC);
        long summary = finished ? tail.getLong(HEAD) : 0;
        place = footer;
        if (summary != 0 && (summary < MAGIC.length() || summary > footer)) {
            throw new IllegalArgumentException(
                    "the index is said to start at " + Long.toUnsignedString(summary) + ", which is outside the file");
        }
        if (summary != 0) {
            place = summary;
            int stated = tail.getInt(FOOTER_BYTES - Integer.BYTES);
            verify(
                    "the index",
                    stated,
                    stated == 0 ? 0 : open.checksum(summary, footer + FOOTER_BYTES - Integer.BYTES - summary));
        }
        if (summary == 0 || !readIndex(open, summary, footer)) {
            scan(open, MAGIC.length(), !finished ? open.size : summary == 0 ? footer : summary);
        }
    }

    private static void verify(String what, int stated, long actual) {
        if (stated != 0 && stated != (int) actual) {
            throw new IllegalArgumentException("the checksum of " + what + " is wrong, so the file is damaged");
        }
    }

    /** False if the index lacks something, as a writer may choose. */
    private boolean readIndex(OpenFile open, long summary, long footer) throws IOException {
        ByteBuffer records = open.load("the index", summary, footer - summary);
        List<Span> chunks = new ArrayList<>();
        List<ByteBuffer> channels = new ArrayList<>();
        ByteBuffer statistics = null;
        while (records.hasRemaining()) {
            int code = records.get();
            ByteBuffer body = take(records, records.getLong());
            switch (code) {
                case SCHEMA -> readSchema(body);
                case CHANNEL -> channels.add(body);
                case CHUNK_INDEX -> chunks.add(readChunkIndex(body));
                case STATISTICS -> statistics = body;
                default -> {}
            }
        }
        if (channels.stream().map(body -> (int) body.getChar(2)).anyMatch(id -> id != 0 && !schemas.containsKey(id))) {
            return false;
        }
        channels.forEach(this::readChannel);
        if (chunks.isEmpty() || statistics == null || !readStatistics(statistics)) {
            return false;
        }
        chunks.sort(Comparator.comparingLong(Span::offset));
        // Messages may lie between the chunks too.
        long from = MAGIC.length();
        for (Span chunk : chunks) {
            if (chunk.offset() < from || chunk.end() <= chunk.offset() || chunk.end() > summary) {
                throw new IllegalArgumentException(
                        "the index has a chunk at " + Long.toUnsignedString(chunk.offset()) + " that cannot be there");
            }
            if (from < chunk.offset()) {
                spans.add(new Span(from, chunk.offset(), chunk.startTime(), null));
            }
            spans.add(chunk);
            from = chunk.end();
        }
        spans.add(new Span(from, summary, Long.MAX_VALUE, null));
        return true;
    }

    private Span readChunkIndex(ByteBuffer body) {
        long startTime = body.getLong();
        body.getLong();
        long offset = body.getLong();
        long length = body.getLong();
        Set<Integer> feeds = new HashSet<>();
        for (ByteBuffer indexes = take(body, body.getInt()); indexes.hasRemaining(); indexes.getLong()) {
            feeds.add((int) indexes.getChar());
        }
        return new Span(offset, offset + length + body.getLong(), startTime, feeds.isEmpty() ? null : shared(feeds));
    }

    /** False if they do not count each channel's messages, or count some of a channel that the index leaves out. */
    private boolean readStatistics(ByteBuffer body) {
        long total = body.getLong();
        take(body, Short.BYTES + 4 * Integer.BYTES);
        long start = body.getLong();
        long end = body.getLong();
        Map<Integer, Long> counts = new HashMap<>();
        for (ByteBuffer each = take(body, body.getInt()); each.hasRemaining(); ) {
            counts.put((int) each.getChar(), each.getLong());
        }
        if (total == 0
                || contents.feeds().stream()
                                .mapToLong(feed -> counts.getOrDefault(feed.id(), 0L))
                                .sum()
                        != total) {
            return false;
        }
        counts.forEach(contents::count);
        contents.logged(start);
        contents.logged(end);
        return true;
    }

    @Override
    Loaded load(OpenFile open, long offset) throws IOException {
        ByteBuffer head = open.head(offset, HEAD + CHUNK_HEAD);
        // A crash can leave zeros where data was to go.
        if (!finished && (head.remaining() < HEAD || head.get(0) == 0)) {
            return Loaded.cut(open);
        }
        int code = head.get();
        long length = head.getLong();
        // Some writers fill in a chunk's lengths when they close it.
        boolean unclosed = !finished && code == CHUNK && (length == 0 || length == -1);
        boolean cut = unclosed || isCut(offset + HEAD, length);
        long next = cut ? open.size : offset + HEAD + length;
        if (code == CHUNK) {
            return loadChunk(open, offset, head, next, cut);
        }
        hasLooseMessages |= code == MESSAGE;
        if (code == DATA_END && hasLooseMessages && !cut && head.getInt(HEAD) != 0) {
            verify("the data before here", head.getInt(HEAD), open.checksum(0, offset));
        }
        boolean wanted = !cut && code >= SCHEMA && code <= MESSAGE;
        return new Loaded(wanted ? open.load("a record", offset, HEAD + length) : NO_RECORDS, next, false, cut);
    }

    private Loaded loadChunk(OpenFile open, long offset, ByteBuffer head, long next, boolean cut) throws IOException {
        if (cut && head.remaining() < 44) {
            return Loaded.cut(open);
        }
        take(head, 2L * Long.BYTES);
        long size = head.getLong();
        int checksum = head.getInt();
        String compression = text(take(head, head.getInt()));
        long length = head.getLong();
        long start = offset + head.position();
        if (cut) {
            return new Loaded(open.unpack(compression, start, open.size - start, -1), next, true, true);
        }
        if (length < 0 || length > next - start) {
            throw new BufferUnderflowException();
        }
        ByteBuffer records = open.unpack(compression, start, length, PartFile.checkSize("a chunk", size));
        CRC32 crc = new CRC32();
        crc.update(checksum == 0 ? NO_RECORDS : records.duplicate());
        verify("a chunk", checksum, crc.getValue());
        return new Loaded(records, next, true, false);
    }

    @Override
    @Nullable
    Packet parse(ByteBuffer records, long offset) {
        int code = records.get();
        ByteBuffer body = take(records, records.getLong());
        if (code == SCHEMA) {
            readSchema(body);
        } else if (code == CHANNEL) {
            readChannel(body);
        } else if (code == MESSAGE) {
            Feed feed = contents.feed(body.getChar());
            body.getInt();
            long logTime = body.getLong();
            body.getLong();
            return new Packet(feed, logTime, take(body, body.remaining()), offset);
        }
        return null;
    }

    private String string(ByteBuffer body) {
        return contents.keep(text(take(body, body.getInt())));
    }

    private void readSchema(ByteBuffer body) {
        int id = body.getChar();
        String type = string(body);
        schemas.put(id, new Schema(type, string(body).matches("ros[12]msg") ? string(body) : ""));
    }

    private void readChannel(ByteBuffer body) {
        int id = body.getChar();
        Schema schema = schemas.getOrDefault((int) body.getChar(), new Schema("", ""));
        String topic = string(body);
        contents.add(new Feed(id, topic, schema.type, string(body), schema.definition));
    }
}
