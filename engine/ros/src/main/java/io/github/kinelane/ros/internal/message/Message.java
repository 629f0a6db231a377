package io.github.kinelane.ros.internal.message;

import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.rows.Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A view of a message, which decodes only what is asked for. A fault is an {@link IllegalArgumentException}. */
public final class Message {
    /** Of the elements that are decoded at once. */
    private static final int MAX_ELEMENTS = 1 << 20;

    private static final MessageType HEADED = Definitions.parse("", "std_msgs/Header header");
    private static final MessageType EMPTY = Definitions.parse("", "#");

    /** Where the letters of a header's frame start, after its stamp and their number. */
    private static final int FRAME_START = 12;

    private final MessageType type;
    private final Encoded encoded;
    private final int[] places;
    private final int end;

    private Message(MessageType type, Encoded encoded, int start) {
        this.type = type;
        this.encoded = encoded;
        places = new int[type.members.size()];
        end = encoded.skip(type, start, places);
    }

    /** The encoding is {@code cdr} or {@code ros1}. */
    public static Message of(MessageType type, String encoding, ByteBuffer bytes) {
        return new Message(type, Encoded.of(encoding, bytes), 0);
    }

    /** Its header, if it starts as one does, and else an empty message. */
    public static Message ofUnknownType(String encoding, ByteBuffer bytes) {
        try {
            Message headed = of(HEADED, encoding, bytes);
            // A frame's name ends in a zero, which its length counts.
            if (encoding.equals("cdr")
                    && headed.get("header").get("stamp").whole("nanosec") < 1_000_000_000
                    && headed.end > FRAME_START
                    && headed.encoded.bytes.get(headed.end - 1) == 0
                    && headed.stamp() >= 0
                    && headed.frame().matches("[ -~]{0,255}")) {
                return headed;
            }
        } catch (IllegalArgumentException noHeader) {
            // Then it has no stamp.
        }
        return of(EMPTY, "ros1", bytes);
    }

    public MessageType type() {
        return type;
    }

    private MessageType.Member member(String name) {
        return type.members.get(type.place(name));
    }

    private int first(String name) {
        return encoded.first(member(name), places[type.place(name)]);
    }

    public int count(String name) {
        return encoded.count(member(name), places[type.place(name)]);
    }

    private int limitedCount(String name) {
        if (count(name) > MAX_ELEMENTS) {
            throw new IllegalArgumentException(
                    "'" + name + "' has " + count(name) + " elements, but the limit is " + MAX_ELEMENTS);
        }
        return count(name);
    }

    private static IllegalArgumentException unlike(String name, String what) {
        return new IllegalArgumentException("its member '" + name + "' is not " + what);
    }

    public Message get(String name) {
        MessageType nested = member(name).nested();
        if (nested == null || member(name).length() != MessageType.SINGLE) {
            throw unlike(name, "a message");
        }
        return new Message(nested, encoded, first(name));
    }

    public void each(String name, Consumer<Message> action) {
        MessageType nested = member(name).nested();
        if (nested == null) {
            throw unlike(name, "a list of messages");
        }
        int at = first(name);
        for (int left = limitedCount(name); left > 0; left--) {
            Message element = new Message(nested, encoded, at);
            action.accept(element);
            at = element.end;
        }
    }

    public double number(String name) {
        int place = type.place(name);
        MessageType.Member member = type.members.get(place);
        if (member.length() != MessageType.SINGLE) {
            throw unlike(name, "one number");
        }
        Type primitive = numeric(member);
        return Values.getNumber(encoded.bytes, encoded.align(places[place], primitive.bytes), primitive);
    }

    /** With every digit. */
    public long whole(String name) {
        Type primitive = numeric(member(name));
        if (member(name).length() != MessageType.SINGLE || primitive.isReal()) {
            throw unlike(name, "a whole number");
        }
        return Values.getWhole(encoded.bytes, encoded.align(first(name), primitive.bytes), primitive);
    }

    public double[] numbers(String name) {
        Type primitive = numeric(member(name));
        int first = encoded.align(first(name), primitive.bytes);
        double[] values = new double[limitedCount(name)];
        Arrays.setAll(values, k -> Values.getNumber(encoded.bytes, first + k * primitive.bytes, primitive));
        return values;
    }

    private static Type numeric(MessageType.Member member) {
        Type primitive = member.primitive();
        if (primitive == null || primitive == Type.TEXT) {
            throw unlike(member.name(), "a number");
        }
        return primitive;
    }

    public ByteBuffer bytes(String name) {
        if (numeric(member(name)).bytes != 1) {
            throw unlike(name, "bytes");
        }
        return encoded.bytes.slice(first(name), count(name));
    }

    public String text(String name) {
        if (member(name).length() != MessageType.SINGLE) {
            throw unlike(name, "one string");
        }
        return texts(name).get(0);
    }

    public List<String> texts(String name) {
        if (member(name).primitive() != Type.TEXT) {
            throw unlike(name, "text");
        }
        List<String> texts = new ArrayList<>();
        for (int left = limitedCount(name), at = first(name); left > 0; left--, at = encoded.skipText(at)) {
            texts.add(encoded.text(at));
        }
        return texts;
    }

    /** The time in its header, in nanoseconds. */
    public long stamp() {
        Message stamp = get("header").get("stamp");
        return stamp.whole("sec") * 1_000_000_000 + stamp.whole("nanosec");
    }

    /** The frame in its header. */
    public String frame() {
        return get("header").frame("frame_id");
    }

    /** A frame's name, without the leading slash that older programs write. */
    public String frame(String name) {
        String frame = text(name);
        return frame.startsWith("/") ? frame.substring(1) : frame;
    }
}
