package io.github.kinelane.ros.internal.container;

import io.github.kinelane.io.DataException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file of records, some of which are chunks of more records. An index at its end may say what each chunk holds. */
abstract class ChunkedPart implements RecordingPart {
    static final ByteBuffer NO_RECORDS = ByteBuffer.allocate(0);

    /** The records that one of the file's stands for: a chunk's, or itself, or none. */
    record Loaded(ByteBuffer records, long next, boolean isChunk, boolean isCut) {
        static Loaded cut(OpenFile file) {
            return new Loaded(NO_RECORDS, file.size, false, true);
        }
    }

    /** A stretch of the file, with the time of its first message. Its feeds are null if they are not known. */
    record Span(
            long offset, long end, long startTime, @Nullable Set<Integer> feeds) {}

    final PartFile file;
    final Contents contents = new Contents();
    final List<Span> spans = new ArrayList<>();

    /** Whether the file was closed properly. Only then is a record that passes its end an error. */
    boolean finished;

    /** Of the record that is being read, for errors. */
    long place;

    private final Map<Set<Integer>, Set<Integer>> feedSets = new HashMap<>();

    ChunkedPart(PartFile file) {
        this.file = file;
    }

    /** Fills the contents and the spans, from the index or by {@link #scan}. */
    abstract void survey(OpenFile open) throws IOException;

    abstract Loaded load(OpenFile open, long offset) throws IOException;

    /**
     * Takes one record, and returns it if it is a message. Throws {@link BufferUnderflowException} if it is not whole.
     */
    abstract @Nullable Packet parse(ByteBuffer records, long offset);

    final RecordingPart opened() throws IOException {
        try (OpenFile open = new OpenFile(file)) {
            survey(open);
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            throw damaged(place, e);
        }
        if (!finished) {
            file.warnOfCut();
        }
        spans.sort(Comparator.comparingLong(Span::startTime));
        return this;
    }

    private DataException damaged(long offset, RuntimeException e) {
        return file.error(offset, e.getMessage() != null ? e.getMessage() : "a length runs past the end of its record");
    }

    /** Many chunks have the same feeds. */
    final Set<Integer> shared(Set<Integer> feeds) {
        return feedSets.computeIfAbsent(feeds, Set::copyOf);
    }

    /** The next bytes as a buffer of their own. */
    static ByteBuffer take(ByteBuffer bytes, long length) {
        if (length < 0 || length > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        ByteBuffer taken = bytes.slice(bytes.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.position(bytes.position() + (int) length);
        return taken;
    }

    static String text(ByteBuffer bytes) {
        return StandardCharsets.UTF_8.decode(bytes.duplicate()).toString();
    }

    /** Says whether a record runs past the end of a file that was cut off, and refuses one that only claims to. */
    final boolean isCut(long body, long length) {
        boolean past = length < 0 || length > file.size() - body;
        if (past && finished) {
            throw new IllegalArgumentException("a record claims " + Long.toUnsignedString(length)
                    + " bytes, but the file has only " + (file.size() - body) + " more");
        }
        if (past) {
            PartFile.checkSize("a record", length);
        }
        return past;
    }

    /** Reads every record of a stretch, where there is no index to tell of them. */
    final void scan(OpenFile open, long from, long to) throws IOException {
        boolean inLooseSpan = false;
        for (place = from; place < to; ) {
            Loaded loaded = load(open, place);
            Set<Integer> feeds = new HashSet<>();
            long startTime = Long.MAX_VALUE;
            for (Packet packet = next(loaded, place); packet != null; packet = next(loaded, place)) {
                feeds.add(packet.feed().id());
                contents.count(packet.feed().id(), 1);
                contents.logged(packet.logTime());
                startTime = Math.min(startTime, packet.logTime());
            }
            if (!feeds.isEmpty() && inLooseSpan && !loaded.isChunk) {
                Span last = spans.remove(spans.size() - 1);
                spans.add(new Span(last.offset, loaded.next, last.startTime, null));
            } else if (!feeds.isEmpty()) {
                spans.add(new Span(place, loaded.next, startTime, loaded.isChunk ? shared(feeds) : null));
            }
            inLooseSpan = !loaded.isChunk && (inLooseSpan || !feeds.isEmpty());
            place = loaded.next;
        }
    }

    private @Nullable Packet next(Loaded loaded, long offset) {
        try {
            while (loaded.records.hasRemaining()) {
                Packet packet = parse(loaded.records, offset);
                if (packet != null) {
                    return packet;
                }
            }
        } catch (BufferUnderflowException e) {
            if (!loaded.isCut) {
                throw e;
            }
            loaded.records.position(loaded.records.limit());
        }
        return null;
    }

    @Override
    public final PartFile file() {
        return file;
    }

    @Override
    public final Contents contents() {
        return contents;
    }

    @Override
    public final Packets read(Set<Integer> feeds) throws IOException {
        return new SpanReader(new OpenFile(file), feeds);
    }

    private final class SpanReader implements Packets {
        private final OpenFile open;
        private final Set<Integer> feeds;
        private int begun;
        private long offset;
        private long end;
        private Loaded loaded = new Loaded(NO_RECORDS, 0, false, false);

        SpanReader(OpenFile open, Set<Integer> feeds) {
            this.open = open;
            this.feeds = feeds;
        }

        @Override
        public @Nullable Packet next() throws IOException {
            try {
                while (true) {
                    Packet packet = ChunkedPart.this.next(loaded, offset);
                    if (packet != null ? feeds.contains(packet.feed().id()) : !loadMore()) {
                        return packet;
                    }
                }
            } catch (IllegalArgumentException | BufferUnderflowException e) {
                throw damaged(offset, e);
            }
        }

        private boolean loadMore() throws IOException {
            offset = loaded.next;
            while (offset >= end) {
                if (begun == spans.size()) {
                    end = 0;
                    return false;
                }
                Span span = spans.get(begun++);
                offset = span.offset;
                end = span.feeds == null || !Collections.disjoint(span.feeds, feeds) ? span.end : offset;
            }
            loaded = load(open, offset);
            return true;
        }

        @Override
        public double progress() {
            return spans.size() == 1
                    ? (double) offset / (double) open.size
                    : (double) begun / Math.max(1, spans.size());
        }

        @Override
        public void close() throws IOException {
            open.close();
        }
    }
}
