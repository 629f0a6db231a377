package io.github.kinelane.ros.internal.message;

import io.github.kinelane.io.internal.rows.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A message's bytes, and the rules of its encoding. A fault is an {@link IllegalArgumentException}. */
final class Encoded {
    private static final int CDR_HEADER = 4;

    /** They start after any header, which is where CDR aligns from. */
    final ByteBuffer bytes;

    /** It is 1 in ROS 1, which pads nothing. */
    private final int alignment;

    private Encoded(ByteBuffer bytes, int alignment) {
        this.bytes = bytes;
        this.alignment = alignment;
    }

    static Encoded of(String encoding, ByteBuffer message) {
        if (encoding.equals("ros1")) {
            return new Encoded(message.slice().order(ByteOrder.LITTLE_ENDIAN), 1);
        }
        // Plain CDR of version 1 or 2. The lowest bit tells the byte order.
        int kind = message.remaining() < CDR_HEADER ? -1 : message.slice().getChar();
        if (kind >> 1 != 0 && kind >> 1 != 3) {
            throw new IllegalArgumentException("it does not start as plain CDR does");
        }
        return new Encoded(
                message.slice(message.position() + CDR_HEADER, message.remaining() - CDR_HEADER)
                        .order((kind & 1) == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN),
                kind < 2 ? 8 : 4);
    }

    int align(int at, int size) {
        int step = Math.min(size, alignment);
        return (at + step - 1) & -step;
    }

    private int past(int at, long length) {
        if (length > bytes.limit() - at) {
            throw new IllegalArgumentException(
                    "it ends after " + bytes.limit() + " bytes, but claims " + (at + length) + " or more");
        }
        return at + (int) length;
    }

    /** The number of a member's elements. */
    int count(MessageType.Member member, int at) {
        if (member.length() != MessageType.SEQUENCE) {
            return member.length() == MessageType.SINGLE ? 1 : member.length();
        }
        int first = first(member, at);
        long count = Integer.toUnsignedLong(bytes.getInt(first - Integer.BYTES));
        past(first, count);
        return (int) count;
    }

    /** Where a member's elements start, but for their own padding. */
    int first(MessageType.Member member, int at) {
        boolean array = member.length() != MessageType.SINGLE;
        // Version 2 puts the length in bytes before an array of strings or messages.
        boolean delimited = alignment == 4 && array && (member.nested() != null || member.primitive() == Type.TEXT);
        int words = (delimited ? 1 : 0) + (member.length() == MessageType.SEQUENCE ? 1 : 0);
        return words == 0 ? at : past(align(at, Integer.BYTES), (long) words * Integer.BYTES);
    }

    /** Returns where a message ends, and notes where its members start if there is an array for that. */
    int skip(MessageType type, int start, int @Nullable [] places) {
        int at = type.members.isEmpty() && alignment > 1 ? past(start, 1) : start;
        for (int k = 0; k < type.members.size(); k++) {
            if (places != null) {
                places[k] = at;
            }
            at = skip(type.members.get(k), at);
        }
        return at;
    }

    private int skip(MessageType.Member member, int start) {
        int count = count(member, start);
        int at = first(member, start);
        Type primitive = member.primitive();
        MessageType nested = member.nested();
        if (primitive != null && primitive != Type.TEXT) {
            // An empty sequence adds no padding for its elements.
            return count == 0 ? at : past(align(at, primitive.bytes), (long) count * primitive.bytes);
        }
        boolean hollow = nested != null && nested.isHollow && alignment == 1;
        for (int k = 0; k < count && !hollow; k++) {
            at = nested == null ? skipText(at) : skip(nested, at, null);
        }
        return at;
    }

    int skipText(int start) {
        int first = past(align(start, Integer.BYTES), Integer.BYTES);
        return past(first, Integer.toUnsignedLong(bytes.getInt(first - Integer.BYTES)));
    }

    /** Without the zero that CDR ends it with. */
    String text(int start) {
        int first = align(start, Integer.BYTES) + Integer.BYTES;
        int end = skipText(start);
        end -= end > first && bytes.get(end - 1) == 0 ? 1 : 0;
        return new String(bytes.array(), bytes.arrayOffset() + first, end - first, StandardCharsets.UTF_8);
    }
}
