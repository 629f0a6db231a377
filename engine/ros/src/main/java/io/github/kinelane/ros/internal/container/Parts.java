package io.github.kinelane.ros.internal.container;

import io.github.kinelane.io.internal.file.Source;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The files of one recording, in the order of their first messages. */
public final class Parts implements Closeable {
    /** A file that is packed whole may unpack to so many times its size, or to 256 MiB. */
    private static final long MAX_RATIO = 1000;

    private final Source source;
    private final TemporaryFiles scratch = new TemporaryFiles();
    private final List<RecordingPart> all = new ArrayList<>();

    private Parts(Source source) {
        this.source = source;
    }

    /** With no files, the source is a pipe. */
    public static Parts open(Source source, List<Path> files) throws IOException {
        Parts parts = new Parts(source);
        try {
            if (files.isEmpty()) {
                parts.add(source.name(), parts.scratch.save(source.stream(), Long.MAX_VALUE), false);
            }
            for (Path file : files) {
                parts.add(file.toString(), file, false);
            }

        } catch (IOException | RuntimeException e) {
            parts.close();
            throw e;
        }
        parts.all.sort(Comparator.comparingLong(part -> part.contents().start()));
        parts.dropCopies();
        return parts;
    }

    /** Parts follow each other, so two with the same times and as many messages are one in two files. */
    private void dropCopies() {
        Map<List<Long>, RecordingPart> known = new HashMap<>();
        all.removeIf(part -> {
            Contents contents = part.contents();
            long messages =
                    contents.feeds().stream().mapToLong(contents::messages).sum();
            long topics = contents.feeds().stream()
                    .filter(feed -> contents.messages(feed) > 0)
                    .map(Feed::topic)
                    .collect(Collectors.toSet())
                    .hashCode();
            RecordingPart first = contents.start() < contents.end()
                    ? known.putIfAbsent(List.of(contents.start(), contents.end(), messages, topics), part)
                    : null;
            if (first != null) {
                source.warnOnceIn(
                        part.file().name(), "is a copy of " + first.file().name() + ", and is left out");
            }
            return first != null;
        });
    }

    private void add(String name, Path path, boolean unpacked) throws IOException {
        PartFile file = PartFile.of(source, name, path);
        ByteBuffer head;
        try (OpenFile open = new OpenFile(file)) {
            head = open.head(0, 16);
        }
        String start = new String(head.array(), StandardCharsets.ISO_8859_1);
        if (Compression.isZstd(head) && !unpacked) {
            add(name, unpack(file), true);
        } else if (start.startsWith(McapPart.MAGIC)) {
            all.add(new McapPart(file).opened());
        } else if (start.startsWith(BagPart.MAGIC)) {
            all.add(new BagPart(file).opened());
        } else if (start.startsWith(SqlitePart.MAGIC)) {
            all.add(new SqlitePart(file, scratch));
        } else if (start.isEmpty() && !unpacked) {
            file.warnOfCut();
        } else {
            throw file.error(
                    -1,
                    (unpacked ? "is packed with zstd, and holds" : "is")
                            + " neither MCAP 0, a ROS bag 2.0 nor an SQLite database");
        }
    }

    private Path unpack(PartFile file) throws IOException {
        long most = Math.max(MAX_RATIO * file.size(), 256 << 20);
        Path unpacked;
        try (InputStream packed = Files.newInputStream(file.path());
                InputStream in = Compression.zstd(packed, true)) {
            unpacked = scratch.save(in, most + 1);
        } catch (HostException e) {
            throw e;
        } catch (IOException e) {
            throw file.error(-1, "the zstd data is damaged: " + e.getMessage());
        }
        if (Files.size(unpacked) > most) {
            throw file.error(-1, "unpacks to more than the limit of " + most + " bytes");
        }
        return unpacked;
    }

    public List<RecordingPart> all() {
        return all;
    }

    /** A message's own bytes, if the recorder has packed each one. They last until the room is used again. */
    public static ByteBuffer unpacked(Packet packet, Room message) throws IOException {
        ByteBuffer bytes = packet.bytes();
        if (!packet.feed().encoding().equals("cdr") || !Compression.isZstd(bytes)) {
            return bytes;
        }
        message.reset(0);
        Compression.ZSTD.unpack(
                new ByteArrayInputStream(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining()),
                message,
                false);
        return message.filled();
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }
}
