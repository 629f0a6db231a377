package io.github.kinelane.ros.internal.container;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file of a recording, which messages call by the name that the user knows. */
public record PartFile(Source recording, String name, Path path, long size) {
    /** Of a chunk, a message or an index, when it is unpacked. */
    public static final int MAX_BYTES =
            (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4);

    static PartFile of(Source recording, String name, Path path) throws IOException {
        return new PartFile(recording, name, path, Files.size(path));
    }

    /** Throws {@link IllegalArgumentException} past the limit. */
    public static int checkSize(String what, long bytes) {
        if (bytes < 0 || bytes > MAX_BYTES) {
            throw new IllegalArgumentException(what + " claims " + Long.toUnsignedString(bytes)
                    + " bytes, but the limit is " + MAX_BYTES + ": a quarter of the heap, and 1 GiB at most");
        }
        return (int) bytes;
    }

    /** The offset is −1 if there is none. */
    public DataException error(long offset, String cause) {
        return recording.errorIn(name, (offset < 0 ? "" : "at byte " + offset + ": ") + cause);
    }

    void warnOfCut() {
        recording.warnOnceIn(name, "is cut off, as after a crash; all its whole messages are read");
    }
}
