package io.github.kinelane.ros.internal.container;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Temporary files for what cannot be read where it lies. They go when this is closed, or the JVM ends. */
final class TemporaryFiles implements Closeable {
    private @Nullable Path folder;
    private int files;

    /** Takes at most so many bytes. */
    Path save(InputStream in, long most) throws IOException {
        return save(in, most, "part" + files++);
    }

    /** A fault of the stream comes through as it is, and one of the folder as a {@link HostException}. */
    private Path save(InputStream in, long most, String name) throws IOException {
        byte[] piece = new byte[1 << 16];
        boolean reading = false;
        try {
            if (folder == null) {
                folder = Files.createTempDirectory("kinelane-");
                folder.toFile().deleteOnExit();
            }
            Path file = folder.resolve(name);
            file.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
                for (long left = most; left > 0; ) {
                    reading = true;
                    int count = in.read(piece, 0, (int) Math.min(piece.length, left));
                    reading = false;
                    if (count < 0) {
                        break;
                    }
                    out.write(piece, 0, count);
                    left -= count;
                }
            }
            return file;
        } catch (IOException e) {
            throw reading ? e : new HostException("cannot write", e);
        }
    }

    /** Copies a file to where SQLite looks for a database's log. */
    void copyLog(Path log, Path copiedDatabase) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            save(in, Long.MAX_VALUE, copiedDatabase.getFileName() + "-wal");
        }
    }

    Path copy(Path file, long length) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return save(in, length);
        }
    }

    @Override
    public void close() throws IOException {
        if (folder != null) {
            try (Stream<Path> all = Files.list(folder)) {
                for (Path file : all.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
            folder = null;
        }
    }
}
