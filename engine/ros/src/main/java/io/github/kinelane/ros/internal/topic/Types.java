package io.github.kinelane.ros.internal.topic;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.ros.internal.container.Feed;
import io.github.kinelane.ros.internal.message.Definitions;
import io.github.kinelane.ros.internal.message.MessageType;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The parsed type of each feed, and what its messages hold. That goes by their members, whatever the type is called.
 */
final class Types {
    private final Map<List<String>, MessageType> parsed = new HashMap<>();
    private final IdentityHashMap<Feed, MessageType> ofFeed = new IdentityHashMap<>();

    private final Set<Feed> unknown = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Throws {@link IllegalArgumentException} if its messages cannot be decoded. */
    MessageType of(Feed feed) {
        return ofFeed.computeIfAbsent(feed, unseen -> {
            if (!feed.encoding().matches("cdr|ros1")) {
                throw new IllegalArgumentException(
                        "its messages are in " + Source.quote(feed.encoding()) + ", and only cdr and ros1 are decoded");
            }
            return parsed.computeIfAbsent(
                    List.of(feed.type(), feed.definition()), key -> Definitions.parse(feed.type(), feed.definition()));
        });
    }

    /** Why not is said if somebody asks for the feed. */
    boolean isKnown(Feed feed) {
        try {
            if (!unknown.contains(feed)) {
                of(feed);
            }
        } catch (IllegalArgumentException e) {
            unknown.add(feed);
        }
        return !unknown.contains(feed);
    }

    @Nullable
    Content content(Feed feed) {
        if (!isKnown(feed)) {
            return null;
        }
        MessageType type = of(feed);
        if (type.has("transforms.child_frame_id", "transforms.transform")) {
            return Content.EDGES;
        }
        if (!type.has("header.stamp")) {
            return null;
        }
        if (type.has("name", "position", "velocity")) {
            return Content.JOINTS;
        }
        return ScanReader.layout(type) != null ? Content.POINTS : Poses.areIn(type) ? Content.FRAMES : null;
    }
}
