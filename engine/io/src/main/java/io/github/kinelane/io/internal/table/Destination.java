package io.github.kinelane.io.internal.table;

import io.github.kinelane.io.DataException;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Where results go. A file appears only on {@link #commit}, so whatever else happens leaves an old one as it was. */
public final class Destination implements Closeable {
    private final String name;
    private final OutputStream stream;
    private final @Nullable Draft draft;

    /** A hidden file beside the target, and the hook that deletes it on Ctrl-C. */
    private record Draft(Path target, Path file, FileChannel channel, Thread hook) {}

    private Destination(String name, OutputStream stream, @Nullable Draft draft) {
        this.name = name;
        this.stream = stream;
        this.draft = draft;
    }

    public static Destination of(String name, OutputStream stream) {
        return new Destination(name, stream, null);
    }

    public static Destination file(Path path) throws IOException {
        String name = path.toString();
        if (Files.isDirectory(path) || (Files.exists(path) && !Files.isWritable(path))) {
            throw new DataException(name, 0, Files.isDirectory(path) ? "is a folder, not a file" : "is read-only");
        }
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            return of(name, new FileOutputStream(path.toFile()));
        }
        Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
        Path file = target.resolveSibling(
                ".kinelane-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        Thread hook = new Thread(() -> file.toFile().delete());
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (old != null && Files.exists(target)) {
                Files.setPosixFilePermissions(file, old.readAttributes().permissions());
            }
            return new Destination(name, Channels.newOutputStream(channel), new Draft(target, file, channel, hook));
        } catch (NoSuchFileException | AccessDeniedException e) {
            Runtime.getRuntime().removeShutdownHook(hook);
            throw new DataException(
                    name,
                    0,
                    e instanceof NoSuchFileException ? "its folder does not exist" : "its folder is read-only");
        }
    }

    public String name() {
        return name;
    }

    /** The name's extension, in lower case. */
    public String extension() {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    public void write(byte[] bytes, int length) throws IOException {
        try {
            stream.write(bytes, 0, length);
        } catch (IOException e) {
            if (draft == null
                    && String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
                throw new ClosedPipe(e);
            }
            throw new DataException(name, 0, "cannot write: " + e.getMessage());
        }
    }

    /** Overwrites the first bytes, for a header whose counts were not known at first. */
    public void rewriteStart(byte[] bytes) throws IOException {
        if (draft == null) {
            throw new DataException(
                    name, 0, "must be a regular file, because its header needs a count that is known only at the end");
        }
        for (ByteBuffer buffer = ByteBuffer.wrap(bytes); buffer.hasRemaining(); ) {
            draft.channel.write(buffer, buffer.position());
        }
    }

    public void commit() throws IOException {
        if (draft == null) {
            stream.flush();
            return;
        }
        if (Files.exists(draft.target)) {
            // The old data is about to go, so the new must be on the disk first.
            draft.channel.force(false);
        }
        stream.close();
        Files.move(draft.file, draft.target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        stream.close();
        if (draft != null) {
            Files.deleteIfExists(draft.file);
            try {
                Runtime.getRuntime().removeShutdownHook(draft.hook);
            } catch (IllegalStateException shuttingDown) {
                // The hook is already running, and does the same.
            }
        }
    }

    /** The reader at the other end has gone, which is no error. */
    public static final class ClosedPipe extends IOException {
        private static final long serialVersionUID = 1;

        ClosedPipe(IOException cause) {
            super(cause);
        }
    }
}
