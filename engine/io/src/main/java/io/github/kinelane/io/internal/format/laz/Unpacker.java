package io.github.kinelane.io.internal.format.laz;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.internal.file.Source;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** Reads a LAZ file's points in turn. Each chunk starts with a plain record, and the rest follow from that. */
public final class Unpacker {
    // Places in the record that describes the packing.
    private static final int SCHEME = 0;
    private static final int CODER = 2;
    private static final int CHUNK_POINTS = 12;
    private static final int PART_COUNT = 32;

    // Its schemes.
    private static final int ONE_RUN = 1;
    private static final int LAYERED = 3;

    private static final int VARIABLE = -1;
    private static final int MOST_CHUNKS = 1 << 22;

    private final Source source;
    private final Input input;
    private final List<Packing> parts = new ArrayList<>();
    private final int scheme;
    private final int chunkPoints;
    private final ByteBuffer point;

    /** Where the chunks end, or 0 if the file does not say. */
    private long end;

    // From the table of chunks, if it can be read. The counts are there only if they vary.
    private final LongArrayList starts = new LongArrayList();
    private final LongArrayList counts = new LongArrayList();

    private List<Item> items = List.of();
    private int chunk;
    private long left;

    /** The stream is at {@code start}. Throws {@link IllegalArgumentException} for a packing that is not known. */
    public Unpacker(Source source, ByteBuffer description, long start, int recordBytes) throws IOException {
        this.source = source;
        if (description.limit() < PART_COUNT + 2
                || description.limit() < PART_COUNT + 2 + 6 * description.getChar(PART_COUNT)) {
            throw new IllegalArgumentException("is LAZ, but its record of how it is packed is missing or cut short");
        }
        scheme = description.getChar(SCHEME);
        chunkPoints = description.getInt(CHUNK_POINTS);
        int size = 0;
        for (int at = PART_COUNT + 2; parts.size() < description.getChar(PART_COUNT); at += 6) {
            parts.add(new Packing(
                    description.getChar(at), size, description.getChar(at + 2), description.getChar(at + 4)));
            size += description.getChar(at + 2);
        }
        if (scheme < ONE_RUN
                || scheme > LAYERED
                || description.getChar(CODER) != 0
                || size != recordBytes
                || !parts.stream().allMatch(part -> part.isKnown(scheme == LAYERED))) {
            throw new IllegalArgumentException("is LAZ of scheme " + scheme + " with the types and versions "
                    + parts.stream()
                            .limit(8)
                            .map(part -> part.type() + " v" + part.version())
                            .toList() + ", which is not read; unpack it with laszip");
        }
        point = ByteBuffer.allocate(recordBytes).order(ByteOrder.LITTLE_ENDIAN);
        input = new Input(source.stream(), start);
        if (scheme != ONE_RUN) {
            readTable(start + Long.BYTES);
        }
        if (scheme != ONE_RUN && scheme != LAYERED && chunkPoints == VARIABLE && starts.isEmpty()) {
            throw new IllegalArgumentException(
                    "is LAZ with chunks of varying size, and so must be a regular file with its table of them");
        }
    }

    /** A writer that was cut off leaves no table. The chunks can mostly be read without it. */
    private void readTable(long first) throws IOException {
        try {
            long place = input.nextBytes(Long.BYTES).getLong();
            ByteBuffer last = source.readAt(source.size() - Long.BYTES, Long.BYTES);
            place = place == -1 && last != null ? last.getLong() : place;
            end = place < first ? 0 : place;
            ByteBuffer head = source.readAt(place, 2 * Integer.BYTES);
            int count = end == 0 || head == null || head.getInt() != 0 ? 0 : head.getInt();
            if (count <= 0 || count > MOST_CHUNKS) {
                return;
            }
            long after = place + 2 * Integer.BYTES;
            ByteBuffer packed =
                    requireNonNull(source.readAt(after, (int) Math.min(source.size() - after, 16L * count + 64)));
            Integers numbers = new Integers(new Coder(new Input(packed.array())), 32, 2);
            starts.addLong(first);
            for (int k = 0, points = 0, bytes = 0; k < count; k++) {
                points = chunkPoints == VARIABLE ? numbers.next(points, 0) : chunkPoints;
                bytes = numbers.next(bytes, 1);
                counts.addLong(Integer.toUnsignedLong(points));
                starts.addLong(starts.getLong(k) + Integer.toUnsignedLong(bytes));
            }
        } catch (EOFException cutShort) {
            starts.clear();
            counts.clear();
        }
    }

    /** Fills an array from a place on with whole records. */
    public void read(byte[] records, int from) throws IOException {
        try {
            for (int at = from; at < records.length; at += point.capacity(), left--) {
                if (left == 0) {
                    openChunk();
                } else {
                    for (Item item : items) {
                        item.next(point);
                    }
                }
                point.get(0, records, at, point.capacity());
            }
            if (end > 0 && input.place() > end) {
                throw new EOFException();
            }
        } catch (EOFException e) {
            throw source.error(0, "the compressed points are cut short or damaged, near byte " + input.place());
        } catch (IllegalArgumentException e) {
            throw source.error(0, "near byte " + input.place() + ": " + e.getMessage());
        }
    }

    private void openChunk() throws IOException {
        // A decoder ends on its chunk's last byte, unless a byte on the way was wrong.
        if (chunk < starts.size() && input.place() != starts.getLong(chunk)) {
            throw new EOFException();
        }
        while (chunk < counts.size() && counts.getLong(chunk) == 0) {
            input.skipNBytes(starts.getLong(++chunk) - input.place());
        }
        left = scheme == ONE_RUN
                ? Long.MAX_VALUE
                : chunk < counts.size() ? counts.getLong(chunk) : Integer.toUnsignedLong(chunkPoints);
        chunk++;
        point.put(0, input.nextBytes(point.capacity()).array());
        if (scheme == LAYERED) {
            left = Integer.toUnsignedLong(input.nextBytes(Integer.BYTES).getInt());
            long room = Math.min(
                    Runtime.getRuntime().maxMemory() / 4,
                    source.size() < 0 ? Integer.MAX_VALUE : Math.min(source.size(), Integer.MAX_VALUE));
            items = List.of(new LayeredChunk(input, parts, point, room));
        } else {
            Coder coder = new Coder(input);
            items = parts.stream()
                    .flatMap(part -> part.items(coder, point).stream())
                    .toList();
        }
        if (left == 0) {
            throw new EOFException();
        }
    }

    /** Whether there are points after those that have been read. */
    public boolean hasMore() throws IOException {
        if (scheme == LAYERED && left > 0) {
            return true;
        }
        boolean emptyChunks = chunk < counts.size()
                && counts.subList(chunk, counts.size()).stream().allMatch(count -> count == 0);
        return end > 0
                ? input.place() < end && !emptyChunks
                : chunk == 0 && input.skip(point.capacity()) == point.capacity();
    }

    /** The file from a later place on, or null if that cannot be reached. */
    public @Nullable InputStream rest(long start) throws IOException {
        if (start < input.place() || (source.size() >= 0 && start > source.size())) {
            return null;
        }
        input.skipNBytes(start - input.place());
        return input;
    }
}
