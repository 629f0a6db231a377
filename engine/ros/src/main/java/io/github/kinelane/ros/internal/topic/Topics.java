package io.github.kinelane.ros.internal.topic;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.ros.internal.container.Feed;
import io.github.kinelane.ros.internal.container.RecordingPart;
import io.github.kinelane.ros.internal.message.Definitions;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A recording's topics, and the choice among them. */
final class Topics {

    final List<Recording.Topic> all;
    private final Source source;
    private final Map<String, Feed> feeds = new HashMap<>();
    private final Types types;
    private final InputChoices choices;

    /** The user's names that this input has taken. */
    private final Set<InputChoices.Topic> taken = new HashSet<>();

    private List<String> tree = List.of();

    Topics(Source source, List<RecordingPart> parts, Types types) {
        this.source = source;
        this.types = types;
        choices = source.inputChoices();
        Map<List<String>, Recording.Topic> merged = new HashMap<>();
        for (RecordingPart part : parts) {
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

    /** The user's names among some topics, in the user's order. An input's own come before those for any input. */
    private List<InputChoices.Topic> named(List<String> topics) {
        Predicate<InputChoices.Topic> isAmong =
                name -> topics.stream().anyMatch(topic -> Recording.same(name.name, topic));
        List<InputChoices.Topic> own =
                choices.ownTopics.stream().filter(isAmong).toList();
        return !own.isEmpty() ? own : choices.topics.stream().filter(isAmong).toList();
    }

    /** Those that no other input has taken. */
    private List<InputChoices.Topic> free(List<InputChoices.Topic> names) {
        return names.stream()
                .filter(name -> taken.contains(name) || !choices.ledger.hasEnded(name))
                .toList();
    }

    /** Returns the topics as the recording spells them. */
    private List<String> take(List<InputChoices.Topic> names) {
        names.forEach(choices.ledger::use);
        taken.addAll(names);
        return spelt(names);
    }

    private List<String> spelt(List<InputChoices.Topic> names) {
        return names(topic -> names.stream().anyMatch(name -> Recording.same(name.name, topic.name())));
    }

    /** The next that the user has named, or else the only one that fits. */
    String choose(Content wanted) throws DataException {
        List<String> fitting = switch (wanted) {
            case FRAMES, PATH -> names(topic -> topic.content() == Content.FRAMES || topic.content() == Content.EDGES);
            case TIMES -> names(topic -> topic.content() != Content.EDGES);
            default -> holding(wanted);
        };
        checkNamed(choices.ownTopics, wanted, fitting, wanted == Content.POINTS);
        List<InputChoices.Topic> named = named(fitting);
        if (wanted == Content.POINTS && spelt(named).size() > 1) {
            throw several(wanted, spelt(named));
        }
        if (!named.isEmpty()) {
            List<InputChoices.Topic> free = free(named);
            // The times are a job's last input, and an input that finds all names taken shares the last.
            InputChoices.Topic next = free.isEmpty()
                    ? named.get(named.size() - 1)
                    : free.get(wanted == Content.TIMES ? free.size() - 1 : 0);
            return take(List.of(next)).get(0);
        }
        checkNamed(choices.topics, wanted, fitting, true);
        boolean hasPoses = (wanted == Content.FRAMES || wanted == Content.PATH)
                && !holding(Content.FRAMES).isEmpty();
        List<String> usual = hasPoses
                ? holding(Content.FRAMES)
                : fitting.stream()
                        .filter(topic -> fitting.size() == 1 || !topic.endsWith("tf_static"))
                        .toList();
        if (usual.size() != 1) {
            throw usual.isEmpty() ? nothing(wanted) : several(wanted, usual);
        }
        return usual.get(0);
    }

    /** Refuses a name that does not fit, unless it may be {@code forLater}: of a kind that jobs open after this one. */
    private void checkNamed(List<InputChoices.Topic> names, Content wanted, List<String> fitting, boolean forLater)
            throws DataException {
        for (InputChoices.Topic name : names) {
            Recording.Topic topic = all.stream()
                    .filter(each -> Recording.same(each.name(), name.name))
                    .findFirst()
                    .orElse(null);
            boolean usable = topic != null && topic.messages() > 0;
            boolean mayBeLater = topic == null
                    ? wanted != Content.POINTS && wanted != Content.JOINTS
                    : usable
                            && (wanted == Content.PATH
                                    || (topic.content() != null
                                            && (wanted != Content.POINTS
                                                    || topic.content() == Content.EDGES
                                                    || topic.content() == Content.FRAMES)));
            boolean fits = topic != null && fitting.contains(topic.name());
            if (!fits && !choices.ledger.hasEnded(name) && (!forLater || !mayBeLater || fitting.isEmpty())) {
                throw source.error(
                        0,
                        (topic == null
                                        ? "has no topic " + Source.quote(name.name)
                                        : Source.quote(topic.name()) + whyNot(topic, wanted))
                                + (fitting.isEmpty()
                                        ? ""
                                        : "; there are " + wanted.words + " in " + Source.listed(fitting)));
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

    /** The topics whose messages each place one named frame in another, as odometry does. */
    private List<String> odometry() {
        return names(topic -> topic.content() == Content.FRAMES
                && types.isKnown(requireNonNull(feeds.get(topic.name())))
                && types.of(requireNonNull(feeds.get(topic.name()))).has("child_frame_id"));
    }

    /** Those that may fill what the tree lacks: the ones that the user has named for anything, or else all. */
    List<String> spareOdometry() {
        List<String> named = spelt(named(odometry()));
        return (named.isEmpty() ? odometry() : named)
                .stream().filter(topic -> !tree.contains(topic)).toList();
    }

    /**
     * The tree is in /tf and /tf_static, unless the user names others. Where there is none, it may be odometry. A topic
     * that another input has taken is the tree only as a last resort.
     */
    List<String> chooseTree() throws DataException {
        List<String> transforms = holding(Content.EDGES);
        List<String> single = odometry();
        List<String> fitting =
                Stream.concat(transforms.stream(), single.stream()).toList();
        checkNamed(choices.ownTopics, Content.EDGES, fitting, false);
        List<InputChoices.Topic> named = named(fitting);
        List<String> chosen = take(transforms.isEmpty() && free(named).isEmpty() ? named : free(named));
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
        tree = Stream.concat(chosen.stream(), statics.stream()).distinct().toList();
        return tree;
    }

    private DataException nothing(Content wanted) {
        List<String> others = names(topic -> true);
        String unread = all.stream()
                .filter(topic -> topic.messages() > 0
                        && Definitions.isStandard(topic.type())
                        && !types.isKnown(requireNonNull(feeds.get(topic.name()))))
                .map(topic -> "; " + Source.quote(topic.name()) + whyNot(topic, wanted))
                .findFirst()
                .orElse("");
        return source.error(
                0,
                "has no " + wanted.words + ", so there is nothing to use; "
                        + (others.isEmpty() ? "it has no messages at all" : "its topics are " + Source.listed(others))
                        + unread);
    }

    private DataException several(Content wanted, List<String> topics) {
        return source.error(
                0,
                "has " + wanted.words + " in " + Source.listed(topics) + "; choose with "
                        + source.caller().topic(topics.get(0))
                        + source.caller()
                                .onCommandLine(", or for this input alone as "
                                        + Source.argument(source.name() + "#" + topics.get(0))));
    }
}
