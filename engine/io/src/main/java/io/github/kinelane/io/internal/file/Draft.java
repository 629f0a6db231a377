package io.github.kinelane.io.internal.file;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** A file that is being written under a hidden name, to take its target's place when it is complete. */
final class Draft implements Closeable {
    private static final int MAX_LINKS = 40;

    final FileChannel channel;
    private final Path target;
    private final Path file;

    /** Deletes the file on Ctrl-C. */
    private final Thread hook;

    private boolean abandoned;

    private Draft(Path target, Path folder) throws IOException {
        this.target = target;
        file = folder.resolve(
                ".kinelane-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        channel = FileChannel.open(
                file, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
        hook = new Thread(this::abandon);
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // A program may save from a hook of its own, which the JVM waits for.
        }
        PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
            Files.setPosixFilePermissions(file, old.readAttributes().permissions());
        }
    }

    /** Links are followed, even to a file that does not exist yet. */
    static Draft of(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(path.toString(), null, "it is in a loop of links");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        try {
            return new Draft(target, requireNonNull(target.getParent()));
        } catch (FileSystemException folderIsClosed) {
            if (!Files.isWritable(target)) {
                throw folderIsClosed;
            }
            return new Draft(target, Path.of(System.getProperty("java.io.tmpdir")));
        }
    }

    /** It waits for a commit that has begun, so that a signal leaves no file half written. */
    private synchronized void abandon() {
        abandoned = true;
        file.toFile().delete();
    }

    synchronized void commit() throws IOException {
        if (abandoned) {
            throw new IOException("the program is being stopped");
        }
        boolean replaces = Files.exists(target);
        if (replaces) {
            // The old data is about to go, so the new must be on the disk first.
            channel.force(false);
        }
        if (replaces && (hasOtherNames() || !Objects.equals(file.getParent(), target.getParent()))) {
            copyOver();
            return;
        }
        channel.close();
        try {
            Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException mountedThere) {
            copyOver();
        }
    }

    private boolean hasOtherNames() throws IOException {
        return target.getFileSystem().supportedFileAttributeViews().contains("unix")
                && (Integer) Files.getAttribute(target, "unix:nlink") > 1;
    }

    /** For a file that cannot be replaced: it is written over, as a shell would do, but only now that all is ready. */
    private void copyOver() throws IOException {
        try (FileChannel in = FileChannel.open(file);
                FileChannel out = FileChannel.open(target, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            long old = out.size();
            try {
                // What needs new room goes first, so that a full disk leaves the old bytes whole.
                transfer(in, out, old, in.size());
            } catch (IOException full) {
                out.truncate(old);
                throw full;
            }
            transfer(in, out, 0, Math.min(old, in.size()));
            out.truncate(in.size());
        }
    }

    private static void transfer(FileChannel in, FileChannel out, long from, long to) throws IOException {
        out.position(from);
        for (long at = from; at < to; ) {
            at += in.transferTo(at, to - at, out);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(file);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is already running, and does the same.
        }
    }
}
