package io.github.kinelane.ros.internal.container;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a part holds: its feeds, how many messages each has, and when they were logged. */
public final class Contents {
    static final int MAX_FEEDS = 65_536;

    /** Of all definitions and names together. */
    private static final long MAX_TEXT = 16 << 20;

    private final Map<Integer, Feed> feeds = new LinkedHashMap<>();
    private final Map<Integer, Long> counts = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private long textLength;
    private long start = Long.MAX_VALUE;
    private long end = Long.MIN_VALUE;

    void add(Feed feed) {
        feeds.putIfAbsent(feed.id(), feed);
        if (feeds.size() > MAX_FEEDS) {
            throw new IllegalArgumentException("there are more channels than the limit of " + MAX_FEEDS);
        }
    }

    /** The one copy of a name or definition, which many feeds may share. */
    String keep(String text) {
        String known = texts.putIfAbsent(text, text);
        textLength += known == null ? text.length() : 0;
        if (textLength > MAX_TEXT) {
            throw new IllegalArgumentException(
                    "names and definitions are over the limit of " + MAX_TEXT + " characters");
        }
        return known == null ? text : known;
    }

    Feed feed(int id) {
        Feed feed = feeds.get(id);
        if (feed == null) {
            throw new IllegalArgumentException("a message is on channel " + id + ", which nothing describes");
        }
        return feed;
    }

    void count(int id, long messages) {
        counts.merge(id, messages, Long::sum);
    }

    void logged(long time) {
        start = Math.min(start, time);
        end = Math.max(end, time);
    }

    public Collection<Feed> feeds() {
        return feeds.values();
    }

    public long messages(Feed feed) {
        return counts.getOrDefault(feed.id(), 0L);
    }

    /** After {@link #end} if there are no messages. */
    public long start() {
        return start;
    }

    public long end() {
        return end;
    }
}
