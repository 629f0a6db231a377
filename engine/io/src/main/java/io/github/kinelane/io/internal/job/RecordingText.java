package io.github.kinelane.io.internal.job;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.kinelane.FrameHistory;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.TreeLoader;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.rows.Times;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What {@code info} shows of a recording. */
final class RecordingText {
    private final StringJoiner lines = new StringJoiner("\n");

    private RecordingText() {}

    static String of(Source source, Recording.Summary summary) throws IOException {
        RecordingText text = new RecordingText();
        long messages =
                summary.topics().stream().mapToLong(Recording.Topic::messages).sum();
        text.line(summary.container() + (summary.parts() > 1 ? " in " + summary.parts() + " parts" : "") + ": "
                + messages + " messages" + (messages == 0 ? "" : ", logged " + span(summary.start(), summary.end())));
        text.topics(summary.topics());
        if (summary.topics().stream().anyMatch(topic -> topic.content() == Content.EDGES && topic.messages() > 0)) {
            text.line("Frames:");
            try {
                text.tree(TreeLoader.load(source, FrameReader.Hints.NONE).edges());
            } catch (DataException e) {
                source.inputChoices().warnings.accept(String.valueOf(e.getMessage()));
            }
        }
        return text.lines.toString();
    }

    private void line(String line) {
        lines.add(line.replaceAll("\\p{Cc}", "?"));
    }

    private static String span(long first, long last) {
        return first == last
                ? "at " + Times.format(first)
                : "from " + Times.format(first) + " to " + Times.format(last);
    }

    private void topics(List<Recording.Topic> topics) {
        int names = Math.min(
                60, topics.stream().mapToInt(topic -> topic.name().length()).reduce(1, Math::max));
        int types = Math.min(
                60, topics.stream().mapToInt(topic -> topic.type().length()).reduce(1, Math::max));
        topics.forEach(topic -> line(String.format(
                Locale.ROOT,
                "  %-" + names + "s  %-" + types + "s %8d",
                topic.name(),
                topic.type(),
                topic.messages())));
    }

    /** Roots come first, and then any frame that is left, as those of a loop are. */
    private void tree(List<FrameHistory.Edge> edges) {
        Map<String, List<FrameHistory.Edge>> under = edges.stream()
                .sorted(Comparator.comparing(FrameHistory.Edge::child).reversed())
                .collect(Collectors.groupingBy(FrameHistory.Edge::parent, TreeMap::new, Collectors.toList()));
        Set<String> children = edges.stream().map(FrameHistory.Edge::child).collect(Collectors.toSet());
        for (String root : under.keySet().stream()
                .sorted(Comparator.comparing(children::contains))
                .toList()) {
            if (under.containsKey(root)) {
                line("  " + root);
                branch(root, under);
            }
        }
    }

    private void branch(String root, Map<String, List<FrameHistory.Edge>> under) {
        Map<String, Integer> depths = new HashMap<>(Map.of(root, 1));
        Deque<FrameHistory.Edge> waiting = new ArrayDeque<>();
        requireNonNull(under.remove(root)).forEach(waiting::push);
        while (!waiting.isEmpty()) {
            FrameHistory.Edge edge = waiting.pop();
            int depth = Math.min(InfoJob.MAX_INDENT, requireNonNull(depths.get(edge.parent())) + 1);
            depths.putIfAbsent(edge.child(), depth);
            line("  ".repeat(depth) + edge.child() + ": "
                    + (edge.isStatic()
                            ? "static"
                            : edge.samples()
                                    + (edge.samples() == 1 ? " sample " : " samples ")
                                    + span(edge.first(), edge.last())));
            requireNonNullElse(under.remove(edge.child()), List.<FrameHistory.Edge>of())
                    .forEach(waiting::push);
        }
    }
}
