package io.github.kinelane.io;

import io.github.kinelane.io.internal.file.PartNames;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.rows.Recording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Reads the topics of ROS recordings: MCAP, rosbag2's SQLite and ROS 1 bags, as a file or a folder of parts. It needs
 * the jar {@code kinelane-ros}, with which every other reader takes a recording too.
 */
public final class Recordings {
    /**
     * A topic of a recording.
     *
     * @param name as the recording has it
     * @param type of its messages, such as {@code sensor_msgs/PointCloud2}
     * @param messages how many it has
     */
    public record Topic(String name, String type, long messages) {}

    private Recordings() {}

    /** The topics, in the order of their names. */
    public static List<Topic> topics(Path recording, ReadOptions options) throws IOException {
        try (Source source = options.open(recording)) {
            return in(source).summary().topics().stream()
                    .map(topic -> new Topic(topic.name(), topic.type(), topic.messages()))
                    .toList();
        }
    }

    /**
     * Those of a folder's files that are recordings or their parts, without the backups and copies beside them. It is
     * for folders that are not on this machine; any other can be read as it is.
     *
     * @param names of all the files in the folder
     * @param metadata the folder's {@code metadata.yaml}, or an empty stream if it has none
     */
    public static List<String> partsAmong(List<String> names, InputStream metadata, ReadOptions options)
            throws IOException {
        return PartNames.among(names, metadata, options.inputChoices().warnings);
    }

    /**
     * Opens a topic of poses, transforms, joint states or points as rows.
     *
     * @throws DataException if the file is missing or cannot be read as that, with the line and the cause
     */
    public static TopicRows rows(Path recording, String topic, ReadOptions options) throws IOException {
        Source source = options.withTopic(topic).open(recording);
        try {
            Recording opened = in(source);
            return new TopicRows(
                    source,
                    opened,
                    opened.summary().topics().stream()
                            .filter(each -> Recording.same(each.name(), topic))
                            .map(Recording.Topic::content)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElseThrow(() -> source.error(
                                    0,
                                    "has no topic " + Source.quote(topic)
                                            + " of poses, transforms, joint states or points")));
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private static Recording in(Source source) throws IOException {
        Recording recording = Formats.recording(source);
        if (recording == null) {
            throw source.error(0, "is no recording");
        }
        return recording;
    }
}
