package io.github.kinelane.ros.internal.topic;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Caller.Setting;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Scans;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.ros.internal.container.Parts;
import io.github.kinelane.ros.internal.container.RecordingPart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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
        List<RecordingPart> all = parts.all();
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
            return edges(topics.chooseTree());
        }
        String topic = topics.choose(wanted);
        Content held = wanted == Content.JOINTS
                ? wanted
                : topics.holds(topic, Content.FRAMES) ? Content.FRAMES : Content.EDGES;
        Messages messages = begin(List.of(topic), content -> wanted == Content.TIMES || content == held);
        return switch (wanted) {
            case JOINTS -> JointStates.rows(messages, known);
            case TIMES ->
                RowQueue.of(
                        List.of(RowQueue.TIME),
                        messages,
                        (message, rows) -> rows.add(messages.time(message), new double[0]));
            default -> Poses.rows(messages);
        };
    }

    private Messages begin(List<String> chosen, Predicate<@Nullable Content> fits) throws DataException {
        InputChoices choices = source.inputChoices();
        choices.ledger.use(InputChoices.Option.START);
        choices.ledger.use(InputChoices.Option.END);
        Summary all = summary();
        if (all.start() <= all.end() && (choices.start > all.end() || choices.end < all.start())) {
            throw source.error(
                    0,
                    "was logged from " + Times.format(all.start()) + " to " + Times.format(all.end()) + ", so "
                            + source.caller().spell(Setting.LOG_TIMES) + " leave none of it");
        }
        return new Messages(this, chosen, fits);
    }

    private Rows edges(List<String> chosen) throws IOException {
        return Poses.edges(begin(chosen, content -> content == Content.EDGES || content == Content.FRAMES));
    }

    @Override
    public Rows edges(Odometry odometry) throws IOException {
        return edges(List.of(odometry.topic()));
    }

    @Override
    public List<Odometry> odometry() throws IOException {
        List<Odometry> found = new ArrayList<>();
        for (String topic : topics.spareOdometry()) {
            try (Messages messages = new Messages(this, List.of(topic), content -> content == Content.FRAMES)) {
                messages.next(first -> found.add(new Odometry(topic, first.frame(), first.frame("child_frame_id"))));
            }
        }
        return found;
    }

    @Override
    public Scans scans() throws IOException {
        return new ScanReader(begin(List.of(topics.choose(Content.POINTS)), content -> content == Content.POINTS));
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
