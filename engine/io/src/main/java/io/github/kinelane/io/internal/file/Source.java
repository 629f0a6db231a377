package io.github.kinelane.io.internal.file;

import io.github.kinelane.io.DataException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An open input with a name for messages. */
public final class Source implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_LISTED = 12;

    private final String name;
    private final long size;
    private final Ledger ledger;
    private final InputChoices inputChoices;
    private final AtomicLong bytesRead = new AtomicLong();
    private final InputStream stream;

    private volatile boolean failed;

    private volatile long bytesInAll;
    private @Nullable Closeable container;

    /** Set if it is a regular file or a folder. */
    private @Nullable Path file;

    /** The size is −1 if it is not known. */
    public Source(String name, InputStream raw, long size, InputChoices inputChoices) {
        this.inputChoices = inputChoices;
        this.name = name;
        this.size = size;
        bytesInAll = size;
        ledger = new Ledger(inputChoices.warnings);
        stream = new BufferedInputStream(
                new FilterInputStream(raw) {
                    @Override
                    public int read(byte[] bytes, int offset, int length) throws IOException {
                        int count = in.read(bytes, offset, length);
                        bytesRead.addAndGet(Math.max(count, 0));
                        return count;
                    }
                },
                BUFFER_BYTES);
    }

    /** One with no bytes, to blame for what does not come straight from a file. */
    public static Source named(String name, InputChoices inputChoices) {
        return new Source(name, InputStream.nullInputStream(), 0, inputChoices);
    }

    /** A folder can be opened, for a format whose parts lie in one, but it has no bytes. */
    public static Source open(Path written, InputChoices shared) throws IOException {
        return open(Input.of(written, shared));
    }

    public static Source open(Input input) throws IOException {
        Path file = input.file();
        if (!Files.isReadable(file)) {
            throw new DataException(file.toString(), 0, Files.exists(file) ? "permission denied" : "no such file");
        }
        boolean folder = Files.isDirectory(file);

        Source source = new Source(
                file.toString(),
                folder ? noBytes(file) : bytesOf(file),
                Files.isRegularFile(file) ? Files.size(file) : -1,
                input.choices());
        source.file = folder || Files.isRegularFile(file) ? file : null;
        return source;
    }

    /** A channel's stream fails on a pipe, but only a channel reaches into a jar. */
    private static InputStream bytesOf(Path file) throws IOException {
        return isOnDisk(file) ? new FileInputStream(file.toFile()) : Files.newInputStream(file);
    }

    /** Whether a path is the system's own, and not one within a jar or the like. */
    public static boolean isOnDisk(Path file) {
        return file.getFileSystem().equals(FileSystems.getDefault());
    }

    private static InputStream noBytes(Path folder) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return read(new byte[1], 0, 1);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                throw new DataException(folder.toString(), 0, "is a folder, not a file");
            }
        };
    }

    public boolean isFolder() {
        return file != null && size < 0;
    }

    /** What has been opened of it to be read in more than one way. */
    public @Nullable Closeable container() {
        return container;
    }

    /** Keeps a container, and closes it with itself. */
    public <T extends Closeable> T hold(T opened) {
        container = opened;
        return opened;
    }

    /** For a reader that does not go through the stream. */
    public void setProgress(long read, long total) {
        bytesRead.set(read);
        bytesInAll = total;
    }

    /** What {@link #bytesRead} will come to, or −1. */
    public long bytesInAll() {
        return bytesInAll;
    }

    public Caller caller() {
        return inputChoices.caller;
    }

    public InputChoices inputChoices() {
        return inputChoices;
    }

    public void warn(long line, String cause) {
        inputChoices.warnings.accept(warning(line, cause));
    }

    /** Warns unless that has been done for the same entry. */
    public void warnOnce(Object entry, long line, String cause) {
        ledger.report(entry, warning(line, cause));
    }

    public boolean hasWarned(Object entry) {
        return ledger.hasEnded(entry);
    }

    /** Enters something that the file says. It is reported when the file is closed, unless it is used by then. */
    public void enter(Object entry, long line, String causeIfLeft) {
        ledger.enter(entry, warning(line, causeIfLeft));
    }

    public void use(Object entry) {
        ledger.use(entry);
    }

    /** Enters something that nothing will use. */
    public void leave(long line, String cause) {
        enter(warning(line, cause), line, cause);
    }

    /** The regular file or folder that this is, if it is one. Only then can it be read again. */
    public @Nullable Path file() {
        return file;
    }

    /** Some little-endian bytes from any place, or null if the file is not regular or ends before them. */
    public @Nullable ByteBuffer readAt(long place, int length) throws IOException {
        if (file == null || place < 0 || length < 0 || place > size - length) {
            return null;
        }
        try (InputStream in = bytesOf(file)) {
            in.skipNBytes(place);
            return ByteBuffer.wrap(in.readNBytes(length)).order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    public String name() {
        return name;
    }

    public long size() {
        return size;
    }

    public long bytesRead() {
        return bytesRead.get();
    }

    public InputStream stream() {
        return stream;
    }

    /** The next bytes, which stay to be read. */
    public byte[] peek(int count) throws IOException {
        stream.mark(count);
        byte[] bytes = stream.readNBytes(count);
        stream.reset();
        return bytes;
    }

    /** The same as text, with a character for each byte. */
    public String start(int count) throws IOException {
        return new String(peek(count), StandardCharsets.ISO_8859_1);
    }

    /** The charset that a byte-order mark or the pattern of zero bytes shows, else UTF-8. Skips the mark. */
    public Charset detectCharset() throws IOException {
        String start = new String(peek(4), StandardCharsets.ISO_8859_1);
        for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            Charset charset = Charset.forName(name);
            String mark = new String("\uFEFF".getBytes(charset), StandardCharsets.ISO_8859_1);
            if (start.startsWith(mark)) {
                stream.skipNBytes(mark.length());
                return charset;
            }
        }
        if (start.length() == 4 && (start.charAt(0) == 0) != (start.charAt(1) == 0)) {
            return start.charAt(0) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    /** An error at a line, or in the file as a whole if that is 0. */
    public DataException error(long line, String cause) {
        failed = true;
        return new DataException(name, line, cause.replaceAll("\\p{Cc}", "?"));
    }

    /** An error in one of the files that this is made of. */
    public DataException errorIn(String part, String cause) {
        failed = true;
        return new DataException(part, 0, cause.replaceAll("\\p{Cc}", "?"));
    }

    public void warnOnceIn(String part, String cause) {
        ledger.report(List.of(part, cause), part + ": " + cause);
    }

    public String warning(long line, String cause) {
        return name + (line > 0 ? ":" + line : "") + ": " + cause;
    }

    /** An option's value as a shell takes it. */
    public static String argument(String text) {
        return text.matches("[\\w./=%:+,-][\\w./=%:+,#-]*") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** A user's text as it may appear in a message: quoted, short and printable. */
    public static String quote(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 60) + "…" : text).replaceAll("\\p{Cc}", "?") + "'";
    }

    /** The first few of some names, each quoted. */
    public static String listed(Collection<String> names) {
        return names.stream().limit(MAX_LISTED).map(Source::quote).collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
    }

    @Override
    public void close() throws IOException {
        stream.close();
        if (container != null) {
            container.close();
        }
        if (!failed) {
            ledger.settle();
        }
    }
}
