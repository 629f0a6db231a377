package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.file.Source;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An open file or folder with many topics, each a run of timed messages. Its source closes it. */
public interface Recording extends Closeable {
    /** What another jar provides, so that its libraries are loaded only when a recording is read. */
    interface Opener {
        /** There are no files if the source is a pipe. */
        Recording open(Source source, List<Path> files) throws IOException;
    }

    /** The content is null if its messages are of no kind that is understood. */
    record Topic(
            String name,
            String type,
            long messages,
            @Nullable Content content) {}

    /** The times are the log's. */
    record Summary(String container, int parts, long start, long end, List<Topic> topics) {}

    /** A topic that places one frame in another, and is no part of the tree. */
    record Odometry(String topic, String parent, String child) {}

    /** Rows whose lines are the numbers of messages. */
    interface Log {
        long logTime(long line) throws IOException;
    }

    Summary summary();

    /** Those that are left once the tree's rows have been asked for. */
    List<Odometry> odometry() throws IOException;

    /** As rows of {@link Content#EDGES}. */
    Rows edges(Odometry odometry) throws IOException;

    /** Any content but points. {@code known} tells the joints that are wanted, by their names in lower case. */
    Rows rows(Content wanted, Predicate<String> known) throws IOException;

    Scans scans() throws IOException;

    /** Whether two names are the same topic's, with or without a leading slash. */
    static boolean same(String topic, String other) {
        return topic.replaceFirst("^/", "").equals(other.replaceFirst("^/", ""));
    }
}
