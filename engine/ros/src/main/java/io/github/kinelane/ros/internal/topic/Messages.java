package io.github.kinelane.ros.internal.topic;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.ros.internal.container.Feed;
import io.github.kinelane.ros.internal.container.Packet;
import io.github.kinelane.ros.internal.container.Parts;
import io.github.kinelane.ros.internal.container.RecordingPart;
import io.github.kinelane.ros.internal.container.Room;
import io.github.kinelane.ros.internal.message.Message;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The messages of some topics, through all the parts of a recording. */
final class Messages implements Closeable, Recording.Log {
    /** Stamps from this time on are the wall clock's, and no simulation's. */
    private static final long WALL_CLOCK = TimeUnit.DAYS.toNanos(365);

    final Source source;
    private final RosRecording recording;
    private final List<String> topics;
    private final Predicate<@Nullable Content> fits;
    private final Map<String, Boolean> zeroIsUnset = new HashMap<>();
    private final Room room = new Room();
    private int parts;
    private long bytesBefore;
    private final long bytes;
    private RecordingPart.@Nullable Packets packets;
    private @Nullable Packet packet;
    private long number;

    /** What to do with a message. It throws {@link IllegalArgumentException} if that is bad. */
    interface Action {
        void take(Message message) throws IOException;
    }

    Messages(RosRecording recording, List<String> topics, Predicate<@Nullable Content> fits) {
        this.recording = recording;
        this.topics = topics;
        this.fits = fits;
        source = recording.source;
        bytes = recording.parts.all().stream()
                .mapToLong(part -> part.file().size())
                .sum();
    }

    /** The same messages from their start. */
    Messages again() {
        return new Messages(recording, topics, fits);
    }

    /** That of the current message. */
    String topic() {
        return packet == null ? topics.get(0) : packet.feed().topic();
    }

    /** The current message's, counted from 1. */
    long number() {
        return number;
    }

    /** When the current message was logged. */
    long logTime() {
        return requireNonNull(packet).logTime();
    }

    @Override
    public long logTime(long line) throws IOException {
        try (Messages earlier = again()) {
            while (earlier.number < line && earlier.next(message -> {})) {
                // Until that message.
            }
            return earlier.logTime();
        }
    }

    /** Warns of something about this topic, unless that has been done for the same kind of thing. */
    void warnOnce(String kind, String cause) {
        source.warnOnce(List.of(topic(), kind), 0, cause);
    }

    private boolean isWanted(Packet stored) {
        InputChoices choices = source.inputChoices();
        return (stored.logTime() >= choices.start && stored.logTime() <= choices.end)
                || stored.feed().topic().endsWith("tf_static");
    }

    /** Hands over the next message, or returns false. */
    boolean next(Action action) throws IOException {
        Packet next;
        do {
            next = nextPacket();
            if (next == null) {
                return false;
            }
            number++;
        } while (!isWanted(next));
        packet = next;
        try {
            action.take(decode(next));
            return true;
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw part().file()
                    .error(
                            next.offset(),
                            "message " + number + ", on " + Source.quote(topic()) + ": " + e.getMessage());
        }
    }

    /** One of an unknown type is wanted only for its time. */
    private Message decode(Packet stored) throws IOException {
        Feed feed = stored.feed();
        ByteBuffer content = Parts.unpacked(stored, room);
        return fits.test(null) && !recording.types.isKnown(feed)
                ? Message.ofUnknownType(feed.encoding(), content)
                : Message.of(recording.types.of(feed), feed.encoding(), content);
    }

    private RecordingPart part() {
        return recording.parts.all().get(parts - 1);
    }

    private @Nullable Packet nextPacket() throws IOException {
        while (packets != null || parts < recording.parts.all().size()) {
            if (packets == null) {
                parts++;
                packets = part().read(wantedFeeds());
                recording.open.add(this);
            }
            Packet next = packets.next();
            source.setProgress(
                    bytesBefore
                            + (long) ((next == null ? 1 : packets.progress())
                                    * (double) part().file().size()),
                    bytes);
            if (next != null) {
                return next;
            }
            bytesBefore += part().file().size();
            close();
        }
        return null;
    }

    private Set<Integer> wantedFeeds() {
        Set<Integer> ids = new HashSet<>();
        for (Feed feed : part().contents().feeds()) {
            if (topics.contains(feed.topic()) && fits.test(recording.types.content(feed))) {
                ids.add(feed.id());
            } else if (topics.contains(feed.topic()) && part().contents().messages(feed) > 0) {
                source.leave(
                        0,
                        "the messages of type " + Source.quote(feed.type()) + " on " + Source.quote(feed.topic())
                                + " are left out");
            }
        }
        return ids;
    }

    /** The time of the current message or a part of it: its stamp, or the log's if it has none. */
    long time(Message stamped) throws IOException {
        boolean hasStamp = stamped.type().has("header.stamp");
        if (!hasStamp) {
            warnOnce(
                    "stamp",
                    "no stamp is found in the messages on " + Source.quote(topic())
                            + ", so the times at which they were logged are used");
        }
        long stamp = hasStamp ? stamped.stamp() : 0;
        return stamp != 0 || (hasStamp && !isZeroUnset()) ? stamp : logTime();
    }

    /** A simulation starts at zero. Elsewhere, zero is a stamp that was never set. */
    private boolean isZeroUnset() throws IOException {
        Boolean known = zeroIsUnset.get(topic());
        if (known != null) {
            return known;
        }
        long[] stamp = {0};
        boolean unset;
        try (Messages all = new Messages(recording, List.of(topic()), fits)) {
            while (stamp[0] == 0
                    && all.next(message ->
                            Poses.eachStamped(message, part -> stamp[0] = Math.max(stamp[0], part.stamp())))) {
                // Until one is set.
            }
            unset = stamp[0] == 0
                    ? all.number > 1 || requireNonNull(packet).logTime() > WALL_CLOCK
                    : stamp[0] > WALL_CLOCK;
        }
        if (unset) {
            source.warnOnce(
                    List.of(Messages.class, topic()),
                    0,
                    (stamp[0] == 0 ? "all" : "some") + " stamps on " + Source.quote(topic())
                            + " are zero, so the times at which they were logged are used");
        }
        zeroIsUnset.put(topic(), unset);
        return unset;
    }

    @Override
    public void close() throws IOException {
        recording.open.remove(this);
        if (packets != null) {
            packets.close();
            packets = null;
        }
    }
}
