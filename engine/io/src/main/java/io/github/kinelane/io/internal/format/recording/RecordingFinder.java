package io.github.kinelane.io.internal.format.recording;

import io.github.kinelane.io.internal.file.PartNames;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Recording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens recordings through the jar kinelane-ros. */
public final class RecordingFinder {
    private static final String METADATA = "rosbag2_bagfile_information";

    /** The last is zstd's, which rosbag2 packs whole files with. */
    private static final List<String> STARTS = List.of("\211MCAP", "#ROSBAG", "SQLite format 3", "\50\265\57\375");

    private RecordingFinder() {}

    /** Null for any other kind of file or folder. */
    public static @Nullable Recording open(Source source) throws IOException {
        if (source.container() instanceof Recording opened) {
            return opened;
        }
        Path file = source.file();
        String start = source.isFolder() ? METADATA : source.start(METADATA.length());
        boolean hasParts = start.equals(METADATA);
        // What lies in a jar is copied out, as a pipe is.
        List<Path> files = file == null || !Source.isOnDisk(file)
                ? List.of()
                : hasParts
                        ? partsIn(
                                source,
                                source.isFolder()
                                        ? file
                                        : file.toAbsolutePath()
                                                .resolveSibling(".")
                                                .normalize())
                        : List.of(file);
        if (hasParts ? files.isEmpty() : !startsAsOne(start)) {
            return null;
        }
        return source.hold(ServiceLoader.load(Recording.Opener.class, RecordingFinder.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> source.error(0, "is a recording, which needs the jar kinelane-ros"))
                .open(source, files));
    }

    private static boolean startsAsOne(String start) {
        for (String known : STARTS) {
            if (start.startsWith(known)) {
                return true;
            }
        }
        return false;
    }

    /** Playing a packed part leaves an unpacked copy beside it. */
    private static List<Path> partsIn(Source source, Path folder) throws IOException {
        List<String> names;
        try (Stream<Path> all = Files.list(folder)) {
            names = all.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .toList();
        }
        try (InputStream metadata = names.contains(PartNames.METADATA)
                ? Files.newInputStream(folder.resolve(PartNames.METADATA))
                : InputStream.nullInputStream()) {
            return PartNames.among(names, metadata, cause -> source.warn(0, cause)).stream()
                    .map(folder::resolve)
                    .toList();
        }
    }
}
