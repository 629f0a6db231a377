package io.github.kinelane.ros.internal.container;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A ROS 1 bag, version 2.0. A record is a header of named fields and then data, each after its length. */
final class BagPart extends ChunkedPart {
    static final String MAGIC = "#ROSBAG V2.0\n";

    private static final int MESSAGE = 2;
    private static final int CHUNK = 5;
    private static final int CHUNK_INFO = 6;
    private static final int CONNECTION = 7;
    private static final int MAX_HEADER = 1 << 20;

    private record Fields(Map<String, ByteBuffer> values) {
        static Fields of(ByteBuffer bytes) {
            Map<String, ByteBuffer> values = new HashMap<>();
            while (bytes.hasRemaining() && values.size() < 100) {
                ByteBuffer field = take(bytes, bytes.getInt());
                StringBuilder name = new StringBuilder();
                for (byte next = field.get(); next != '='; next = field.get()) {
                    name.append((char) next);
                }
                values.put(name.toString(), field);
            }
            return new Fields(values);
        }

        ByteBuffer get(String name) {
            ByteBuffer value = values.get(name);
            if (value == null) {
                throw new IllegalArgumentException("a record has no field '" + name + "'");
            }
            return value.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        }

        long time(String name) {
            ByteBuffer time = get(name);
            return Integer.toUnsignedLong(time.getInt()) * 1_000_000_000 + Integer.toUnsignedLong(time.getInt());
        }
    }

    /** A record's header, and where its data lies. */
    private record Head(Fields fields, long data, long length) {}

    BagPart(PartFile file) {
        super(file);
    }

    @Override
    public String kind() {
        return "ROS 1 bag";
    }

    @Override
    void survey(OpenFile open) throws IOException {
        place = MAGIC.length();
        Head bag = head(open, place);
        if (bag == null) {
            return;
        }
        if (bag.fields.values.containsKey("encryptor")
                && !text(bag.fields.get("encryptor")).matches("|.*NoEncryptor")) {
            throw new IllegalArgumentException("the bag is encrypted; decrypt it with rosbag first");
        }
        long start = bag.data + bag.length;
        long index = bag.fields.get("index_pos").getLong();
        finished = index >= start
                && index <= open.size
                && readIndex(open, index, bag.fields.get("chunk_count").getInt());
        if (!finished) {
            scan(open, start, open.size);
        }
    }

    /** False if it is not whole. */
    private boolean readIndex(OpenFile open, long index, int chunks) throws IOException {
        place = index;
        ByteBuffer records = open.load("the index", index, open.size - index);
        Map<Integer, Long> counts = new HashMap<>();
        try {
            while (records.hasRemaining()) {
                Fields fields = Fields.of(take(records, records.getInt()));
                ByteBuffer data = take(records, records.getInt());
                if (fields.get("op").get() == CONNECTION) {
                    readConnection(fields, data);
                } else if (fields.get("op").get() == CHUNK_INFO) {
                    readChunkInfo(fields, data, index, counts);
                }
            }
        } catch (BufferUnderflowException cut) {
            spans.clear();
            return false;
        }
        if (spans.size() != chunks) {
            spans.clear();
            return false;
        }
        counts.forEach(contents::count);
        return true;
    }

    private void readChunkInfo(Fields fields, ByteBuffer data, long index, Map<Integer, Long> counts) {
        Set<Integer> feeds = new HashSet<>();
        while (data.hasRemaining()) {
            int feed = data.getInt();
            feeds.add(feed);
            counts.merge(feed, Integer.toUnsignedLong(data.getInt()), Long::sum);
        }
        long offset = fields.get("chunk_pos").getLong();
        if (offset < MAGIC.length() || offset >= index) {
            throw new IllegalArgumentException(
                    "the index has a chunk at " + Long.toUnsignedString(offset) + " that cannot be there");
        }
        spans.add(new Span(offset, offset + 1, fields.time("start_time"), shared(feeds)));
        contents.logged(fields.time("start_time"));
        contents.logged(fields.time("end_time"));
    }

    /** Null if the file ends before the data, or in the zeros that a crash can leave. */
    private @Nullable Head head(OpenFile open, long offset) throws IOException {
        if (isCut(offset, Integer.BYTES)) {
            return null;
        }
        long length = Integer.toUnsignedLong(open.head(offset, Integer.BYTES).getInt());
        if (length > MAX_HEADER) {
            throw new IllegalArgumentException(
                    "a record's header claims " + length + " bytes, but the limit is " + MAX_HEADER);
        }
        if ((length == 0 && !finished) || isCut(offset + Integer.BYTES, length + Integer.BYTES)) {
            return null;
        }
        ByteBuffer bytes = open.head(offset + Integer.BYTES, (int) length + Integer.BYTES);
        return new Head(
                Fields.of(take(bytes, length)),
                offset + length + 2 * Integer.BYTES,
                Integer.toUnsignedLong(bytes.getInt()));
    }

    @Override
    Loaded load(OpenFile open, long offset) throws IOException {
        Head head = head(open, offset);
        if (head == null) {
            return Loaded.cut(open);
        }
        int code = head.fields.get("op").get();
        // A chunk's lengths are filled in when it is closed.
        boolean cut = (code == CHUNK && head.length == 0 && !finished) || isCut(head.data, head.length);
        long next = cut ? open.size : head.data + head.length;
        if (code == CHUNK) {
            long size =
                    cut ? -1 : Integer.toUnsignedLong(head.fields.get("size").getInt());
            return new Loaded(
                    open.unpack(text(head.fields.get("compression")), head.data, next - head.data, size),
                    next,
                    true,
                    cut);
        }
        boolean wanted = !cut && (code == MESSAGE || code == CONNECTION);
        return new Loaded(wanted ? open.load("a record", offset, next - offset) : NO_RECORDS, next, false, cut);
    }

    @Override
    @Nullable
    Packet parse(ByteBuffer records, long offset) {
        ByteBuffer header = take(records, records.getInt());
        if (!header.hasRemaining()) {
            throw new BufferUnderflowException();
        }
        Fields fields = Fields.of(header);
        ByteBuffer data = take(records, records.getInt());
        int code = fields.get("op").get();
        if (code == CONNECTION) {
            readConnection(fields, data);
        }
        return code == MESSAGE
                ? new Packet(contents.feed(fields.get("conn").getInt()), fields.time("time"), data, offset)
                : null;
    }

    private void readConnection(Fields header, ByteBuffer data) {
        Fields fields = Fields.of(data);
        contents.add(new Feed(
                header.get("conn").getInt(),
                contents.keep(text(header.get("topic"))),
                contents.keep(text(fields.get("type"))),
                "ros1",
                fields.values.containsKey("message_definition")
                        ? contents.keep(text(fields.get("message_definition")))
                        : ""));
    }
}
