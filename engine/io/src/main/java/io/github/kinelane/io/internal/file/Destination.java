package io.github.kinelane.io.internal.file;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.DataException;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where results go. A file appears only on {@link #commit}, so whatever else happens leaves an old one as it was. */
public final class Destination implements Closeable {
    private static final Pattern DESCRIPTOR = Pattern.compile("/dev/(stdout|stderr|fd/\\d+)|/proc/[^/]+/fd/\\d+");
    private static final Set<String> FORMATS = Set.of(
            "tum kitti euroc xyz ply pcd las laz bin e57 pts ptx obj stl vtk tsv json yaml yml xml urdf xls xlsx ods parquet npy npz mat h5 hdf5 bag mcap db3 gz bz2 xz zst zip"
                    .split(" ", -1));

    private final String name;
    private final OutputStream stream;
    private final @Nullable Draft draft;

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
        try {
            // A descriptor may be open on a file that holds earlier output, as after a shell's >>.
            if (DESCRIPTOR.matcher(path.toAbsolutePath().normalize().toString()).matches()
                    || (Files.exists(path) && !Files.isRegularFile(path))) {
                return of(name, Files.newOutputStream(path, StandardOpenOption.APPEND));
            }
            Draft draft = Draft.of(path);
            return new Destination(name, Channels.newOutputStream(draft.channel), draft);
        } catch (FileSystemException e) {
            throw cannotWrite(name, e);
        }
    }

    private static DataException cannotWrite(String name, IOException e) {
        String cause = e instanceof NoSuchFileException
                ? "its folder does not exist"
                : e instanceof AccessDeniedException
                        ? "its folder is read-only"
                        : "cannot write: "
                                + (e instanceof FileSystemException known ? known.getReason() : e.getMessage());
        return new DataException(name, 0, cause);
    }

    /** Refuses a name that promises a format other than plain CSV or those given. */
    public void checkExtension(List<String> written) throws DataException {
        if (name.contains(".") && FORMATS.contains(extension()) && !written.contains(extension())) {
            throw new DataException(
                    name,
                    0,
                    "this result cannot be written as ." + extension() + "; end the name in .csv"
                            + written.stream().map(other -> " or ." + other).collect(Collectors.joining()));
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
            throw cannotWrite(name, e);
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

    /**
     * Changes little-endian bytes that have been written, once {@link #rewriteStart} has shown that this is a regular
     * file.
     */
    public void revise(long start, int length, Consumer<ByteBuffer> change) throws IOException {
        FileChannel channel = requireNonNull(draft).channel;
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining() && channel.read(bytes, start + bytes.position()) >= 0) {
            // Until full.
        }
        change.accept(bytes.flip());
        while (bytes.hasRemaining()) {
            channel.write(bytes, start + bytes.position());
        }
    }

    public void commit() throws IOException {
        if (draft == null) {
            stream.flush();
            return;
        }
        try {
            draft.commit();
        } catch (IOException e) {
            throw cannotWrite(name, e);
        }
    }

    @Override
    public void close() throws IOException {
        stream.close();
        if (draft != null) {
            draft.close();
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
