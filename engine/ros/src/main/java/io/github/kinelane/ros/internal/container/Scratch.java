package io.github.kinelane.ros.internal.container;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Temporary files for what cannot be read where it lies. They go when this is closed, or the JVM ends. */
final class Scratch implements Closeable {
    private @Nullable Path folder;
    private int files;

    /** Takes at most so many bytes. */
    Path save(InputStream in, long most) throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("kinelane-");
            folder.toFile().deleteOnExit();
        }
        Path file = folder.resolve("part" + files++);
        file.toFile().deleteOnExit();
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            out.transferFrom(Channels.newChannel(in), 0, most);
        }
        return file;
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
