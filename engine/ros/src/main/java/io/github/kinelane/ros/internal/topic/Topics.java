package io.github.kinelane.ros.internal.topic;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.ros.internal.container.Feed;
import io.github.kinelane.ros.internal.container.Part;
import io.github.kinelane.ros.internal.message.Definitions;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A recording's topics, and the choice among them. */
final class Topics {
    private static final int MAX_LISTED = 12;

    final List<Recording.Topic> all;
    private final Source source;
    private final Map<String, Feed> feeds = new HashMap<>();
    private final Types types;

    Topics(Source source, List<Part> parts, Types types) {
        this.source = source;
        this.types = types;
        Map<List<String>, Recording.Topic> merged = new HashMap<>();
        for (Part part : parts) {
            for (Feed feed : part.contents().feeds()) {
                String type = Definitions.shortName(feed.type());
                feeds.putIfAbsent(feed.topic(), feed);
                merged.merge(
                        List.of(feed.topic(), type),
                        new Recording.Topic(feed.topic(), type, part.contents().messages(feed), types.content(feed)),
                        (first, more) -> new Recording.Topic(
                                first.name(),
                                type,
                                first.messages() + more.messages(),
                                first.content() != null ? first.content() : more.content()));
            }
        }
        all = merged.values().stream()
                .sorted(Comparator.comparing(Recording.Topic::name).thenComparing(Recording.Topic::type))
                .toList();
    }

    private List<String> names(Predicate<Recording.Topic> fits) {
        return all.stream()
                .filter(topic -> topic.messages() > 0 && fits.test(topic))
                .map(Recording.Topic::name)
                .distinct()
                .toList();
    }

    private List<String> holding(Content content) {
        return names(topic -> topic.content() == content);
    }

    boolean holds(String topic, Content content) {
        return holding(content).contains(topic);
    }

    /** Those that the user has named. */
    private List<String> named(List<String> topics) {
        return topics.stream()
                .filter(topic ->
                        source.inputChoices().topics.stream().anyMatch(wanted -> Recording.same(wanted.name(), topic)))
                .toList();
    }

    private List<String> use(List<String> topics) {
        source.inputChoices().topics.stream()
                .filter(wanted -> topics.stream().anyMatch(topic -> Recording.same(wanted.name(), topic)))
                .forEach(source.inputChoices().ledger::use);
        return topics;
    }

    /** The one that the user has named, or else the only one that fits. */
    String choose(Content wanted) throws DataException {
        List<String> fitting = switch (wanted) {
            case FRAMES, PATH -> names(topic -> topic.content() == Content.FRAMES || topic.content() == Content.EDGES);
            case TIMES -> names(topic -> topic.content() != Content.EDGES);
            default -> holding(wanted);
        };
        List<String> chosen = named(fitting);
        if (chosen.isEmpty()) {
            checkNamed(wanted, fitting);
            boolean hasPoses = (wanted == Content.FRAMES || wanted == Content.PATH)
                    && !holding(Content.FRAMES).isEmpty();
            chosen = hasPoses
                    ? holding(Content.FRAMES)
                    : fitting.stream()
                            .filter(topic -> fitting.size() == 1 || !topic.endsWith("tf_static"))
                            .toList();
        }
        if (chosen.size() != 1) {
            throw chosen.isEmpty() ? nothing(wanted) : several(wanted, chosen);
        }
        return use(chosen).get(0);
    }

    /** A named topic that fits nothing here may be meant for another input, if it is of a kind that jobs open later. */
    private void checkNamed(Content wanted, List<String> fitting) throws DataException {
        for (InputChoices.Topic name : source.inputChoices().topics) {
            Recording.Topic topic = all.stream()
                    .filter(each -> Recording.same(each.name(), name.name()))
                    .findFirst()
                    .orElse(null);
            boolean usable = topic != null && topic.content() != null && topic.messages() > 0;
            boolean mayBeLater = topic == null
                    ? wanted != Content.POINTS && wanted != Content.JOINTS
                    : usable
                            && (wanted != Content.POINTS
                                    || topic.content() == Content.EDGES
                                    || topic.content() == Content.FRAMES);
            if (!source.inputChoices().ledger.hasEnded(name) && (!mayBeLater || fitting.isEmpty())) {
                throw source.error(
                        0,
                        (topic == null
                                        ? "has no topic " + Source.quote(name.name())
                                        : Source.quote(topic.name()) + whyNot(topic, wanted))
                                + (fitting.isEmpty() ? "" : "; there are " + wanted.words + " in " + listed(fitting)));
            }
        }
    }

    private String whyNot(Recording.Topic topic, Content wanted) {
        try {
            types.of(requireNonNull(feeds.get(topic.name())));
        } catch (IllegalArgumentException e) {
            return " cannot be read: " + e.getMessage();
        }
        return topic.messages() == 0 ? " has no messages" : " has " + topic.type() + ", and no " + wanted.words;
    }

    /** The tree is in /tf and /tf_static, unless the user names others. Where there is none, it may be odometry. */
    List<String> chooseTree() throws DataException {
        List<String> transforms = holding(Content.EDGES);
        List<String> single = names(topic -> topic.content() == Content.FRAMES
                && types.isKnown(requireNonNull(feeds.get(topic.name())))
                && types.of(requireNonNull(feeds.get(topic.name()))).has("child_frame_id"));
        List<String> chosen =
                named(Stream.concat(transforms.stream(), single.stream()).toList());
        if (chosen.isEmpty()) {
            List<String> usual = transforms.stream()
                    .filter(topic -> topic.matches("/?tf(_static)?"))
                    .toList();
            chosen = !usual.isEmpty() ? usual : transforms.isEmpty() ? single : transforms;
            if (chosen.stream()
                            .map(topic -> topic.replaceAll("^/|_static$", ""))
                            .distinct()
                            .count()
                    > 1) {
                throw several(Content.EDGES, chosen);
            }
        }
        Set<String> twins = chosen.stream()
                .map(topic -> single.contains(topic) ? "/tf_static" : topic + "_static")
                .collect(Collectors.toSet());
        List<String> statics = transforms.stream()
                .filter(topic -> twins.stream().anyMatch(twin -> Recording.same(twin, topic)))
                .toList();
        return use(Stream.concat(chosen.stream(), statics.stream()).distinct().toList());
    }

    private DataException nothing(Content wanted) {
        List<String> others = names(topic -> true);
        return source.error(
                0,
                "has no " + wanted.words + ", so there is nothing to use; "
                        + (others.isEmpty() ? "it has no messages at all" : "its topics are " + listed(others)));
    }

    private DataException several(Content wanted, List<String> topics) {
        return source.error(
                0,
                "has " + wanted.words + " in " + listed(topics) + "; choose with --topic "
                        + Source.argument(topics.get(0)));
    }

    static String listed(Collection<String> names) {
        return names.stream().limit(MAX_LISTED).map(Source::quote).collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
    }
}
