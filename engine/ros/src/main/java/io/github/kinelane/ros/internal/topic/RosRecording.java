package io.github.kinelane.ros.internal.topic;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Scans;
import io.github.kinelane.ros.internal.container.Part;
import io.github.kinelane.ros.internal.container.Parts;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A recording's parts, as topics with rows. */
final class RosRecording implements Recording {
    final Source source;
    final Parts parts;
    final Types types = new Types();
    final Set<Messages> open = new HashSet<>();
    private final Topics topics;

    RosRecording(Source source, Parts parts) {
        this.source = source;
        this.parts = parts;
        topics = new Topics(source, parts.all(), types);
    }

    @Override
    public Summary summary() {
        List<Part> all = parts.all();
        return new Summary(
                all.isEmpty() ? "Empty" : all.get(0).kind(),
                all.size(),
                all.stream().mapToLong(part -> part.contents().start()).min().orElse(0),
                all.stream().mapToLong(part -> part.contents().end()).max().orElse(0),
                topics.all);
    }

    @Override
    public Rows rows(Content wanted, Predicate<String> known) throws IOException {
        if (wanted == Content.EDGES) {
            return Poses.edges(new Messages(
                    this, topics.chooseTree(), content -> content == Content.EDGES || content == Content.FRAMES));
        }
        String topic = topics.choose(wanted);
        Content held = wanted == Content.JOINTS
                ? wanted
                : topics.holds(topic, Content.FRAMES) ? Content.FRAMES : Content.EDGES;
        Messages messages = new Messages(this, List.of(topic), content -> wanted == Content.TIMES || content == held);
        return switch (wanted) {
            case JOINTS -> JointStates.rows(messages, known);
            case TIMES ->
                RowQueue.of(
                        List.of(RowQueue.TIME),
                        messages,
                        false,
                        (message, rows) -> rows.add(messages.time(message), new double[0]));
            default -> Poses.rows(messages, wanted == Content.PATH);
        };
    }

    @Override
    public Scans scans() throws IOException {
        return new ScanReader(
                new Messages(this, List.of(topics.choose(Content.POINTS)), content -> content == Content.POINTS));
    }

    @Override
    public void close() throws IOException {
        try (parts) {
            for (Messages messages : List.copyOf(open)) {
                messages.close();
            }
        }
    }
}
