package io.github.kinelane.io.internal.format.recording;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Recording;
import java.io.IOException;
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
        List<Path> files = file == null
                ? List.of()
                : start.equals(METADATA)
                        ? partsIn(
                                source.isFolder()
                                        ? file
                                        : file.toAbsolutePath()
                                                .resolveSibling(".")
                                                .normalize())
                        : List.of(file);
        if (start.equals(METADATA) ? files.isEmpty() : !startsAsOne(start)) {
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
    private static List<Path> partsIn(Path folder) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file ->
                            file.getFileName().toString().matches("(?i)[^.].*\\.(mcap|db3|bag)(\\.zstd|\\.active)?"))
                    .filter(file -> Files.isRegularFile(file)
                            && !Files.exists(file.resolveSibling(file.getFileName() + ".zstd")))
                    .sorted()
                    .toList();
        }
    }
}
