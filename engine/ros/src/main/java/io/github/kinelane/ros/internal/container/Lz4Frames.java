package io.github.kinelane.ros.internal.container;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** LZ4's frame format. Recordings have linked blocks, which lz4-java refuses and Commons Compress reads at 3 MB/s. */
final class Lz4Frames {
    private static final int MAGIC = 0x184D2204;
    private static final int BLOCK_CHECKSUMS = 0x10;
    private static final int CONTENT_SIZE = 0x08;
    private static final int CONTENT_CHECKSUM = 0x04;
    private static final int DICTIONARY = 0x01;
    private static final int SHORTEST_MATCH = 4;

    private final InputStream in;
    private final Room room;
    private byte[] block = new byte[0];
    private int at;

    private Lz4Frames(InputStream in, Room room) {
        this.in = in;
        this.room = room;
    }

    /** What is unpacked before a fault stays in the room. */
    static void unpack(InputStream in, Room room) throws IOException {
        for (byte[] magic = in.readNBytes(4); magic.length > 0; magic = in.readNBytes(4)) {
            if (word(magic) != MAGIC) {
                throw new IOException("it is no frame");
            }
            new Lz4Frames(in, room).frame();
        }
    }

    private static int word(byte[] bytes) throws IOException {
        if (bytes.length < 4) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt();
    }

    private void frame() throws IOException {
        int flags = in.read();
        int largest = 1 << (8 + 2 * ((in.read() >> 4) & 7));
        if (flags >> 6 != 1 || (flags & DICTIONARY) != 0) {
            throw new IOException("it has a dictionary or an unknown version");
        }
        in.skipNBytes((flags & CONTENT_SIZE) != 0 ? 9 : 1);
        int start = room.length;
        for (int header = word(in.readNBytes(4)); header != 0; header = word(in.readNBytes(4))) {
            int length = header & Integer.MAX_VALUE;
            if (length > largest) {
                throw new IOException("a block is too long");
            }
            block = in.readNBytes(length);
            at = 0;
            if (header < 0) {
                literals(block.length);
            } else {
                sequences(start);
            }
            if ((flags & BLOCK_CHECKSUMS) != 0) {
                verify(block, 0, block.length);
            }
        }
        if ((flags & CONTENT_CHECKSUM) != 0) {
            verify(room.reserve(0), start, room.length - start);
        }
    }

    private void sequences(int frameStart) throws IOException {
        while (at < block.length) {
            int token = block[at++] & 0xff;
            literals(length(token >> 4));
            if (at < block.length) {
                int distance = (block[at++] & 0xff) | ((block[at++] & 0xff) << 8);
                if (distance == 0 || distance > room.length - frameStart) {
                    throw new IOException("it refers to bytes before its start");
                }
                match(room.length - distance, length(token & 15) + SHORTEST_MATCH);
            }
        }
    }

    private int length(int nibble) {
        int length = nibble;
        for (int more = nibble == 15 ? 255 : 0; more == 255; length += more) {
            more = block[at++] & 0xff;
        }
        return length;
    }

    private void literals(int claimed) {
        int count = Math.min(claimed, block.length - at);
        System.arraycopy(block, at, room.reserve(count), room.length, count);
        at += count;
        room.length += count;
    }

    /** A match may overlap what it writes, and then repeats. */
    private void match(int from, int count) {
        byte[] bytes = room.reserve(count);
        for (int end = room.length + count; room.length < end; ) {
            int piece = Math.min(end - room.length, room.length - from);
            System.arraycopy(bytes, from, bytes, room.length, piece);
            room.length += piece;
        }
    }

    private void verify(byte[] bytes, int from, int count) throws IOException {
        org.apache.commons.codec.digest.XXHash32 hash = new org.apache.commons.codec.digest.XXHash32();
        hash.update(bytes, from, count);
        if ((int) hash.getValue() != word(in.readNBytes(4))) {
            throw new IOException("its checksum is wrong");
        }
    }
}
