package io.github.kinelane.ros.internal.container;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bytes that are used again for each chunk, and grow only as far as real data fills them. */
public final class Room {
    private byte[] bytes = new byte[0];

    /** How many are filled. */
    int length;

    /** The array, with room for so many more. */
    byte[] reserve(long more) {
        int needed = PartFile.checkSize("what is unpacked", length + more);
        if (needed > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(PartFile.MAX_BYTES, Math.max(needed, length * 3L / 2)));
        }
        return bytes;
    }

    /** Empties it, for so many bytes. */
    public byte[] reset(long expected) {
        length = 0;
        if (expected > bytes.length) {
            bytes = new byte[0];
        }
        return reserve(expected);
    }

    /** Takes all of a stream, in pieces of at most so many bytes. */
    void fill(InputStream in, int piece) throws IOException {
        while (true) {
            if (length == bytes.length) {
                int next = in.read();
                if (next < 0) {
                    return;
                }
                reserve(1)[length++] = (byte) next;
                continue;
            }
            int count = in.read(bytes, length, Math.min(piece, bytes.length - length));
            if (count <= 0) {
                return;
            }
            length += count;
        }
    }

    ByteBuffer filled() {
        return ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.LITTLE_ENDIAN);
    }
}
