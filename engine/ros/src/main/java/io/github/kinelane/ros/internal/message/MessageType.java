package io.github.kinelane.ros.internal.message;

import io.github.kinelane.io.internal.rows.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The members of a message, in the order in which they are stored. */
public final class MessageType {
    static final int SINGLE = -2;
    static final int SEQUENCE = -1;

    /**
     * Has either a primitive type, which is {@code TEXT} for a string, or a message's.
     *
     * @param length that of a fixed array, or {@link #SINGLE} or {@link #SEQUENCE}
     */
    record Member(
            String name, @Nullable Type primitive, @Nullable MessageType nested, int length) {}

    final List<Member> members;

    /** Whether it takes no bytes in ROS 1, however many it has of what. */
    final boolean isHollow;

    private final Map<String, Integer> places = new HashMap<>();

    MessageType(List<Member> members) {
        this.members = members;
        members.forEach(member -> places.put(member.name, places.size()));
        isHollow = members.stream()
                .allMatch(member -> member.length != SEQUENCE && member.nested != null && member.nested.isHollow);
    }

    int place(String name) {
        Integer place = places.get(name);
        if (place == null) {
            throw new IllegalArgumentException("its type has no member '" + name + "'");
        }
        return place;
    }

    /** Whether it has all these members. A name with dots goes down into nested ones. */
    public boolean has(String... paths) {
        for (String path : paths) {
            int dot = path.indexOf('.');
            Integer place = places.get(dot < 0 ? path : path.substring(0, dot));
            MessageType nested = place == null ? null : members.get(place).nested;
            if (dot < 0 ? place == null : nested == null || !nested.has(path.substring(dot + 1))) {
                return false;
            }
        }
        return true;
    }
}
