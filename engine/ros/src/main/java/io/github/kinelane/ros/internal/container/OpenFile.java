package io.github.kinelane.ros.internal.container;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;

/** A part's file, read at any place. A fault in the data is an {@link IllegalArgumentException}. */
final class OpenFile implements Closeable {
    /** Reads of the JDK's go through a native buffer of their own size. */
    private static final int PIECE = 1 << 16;

    final long size;
    private final FileChannel channel;
    private final Room room = new Room();

    OpenFile(PartFile file) throws IOException {
        size = file.size();
        channel = FileChannel.open(file.path());
    }

    /** Up to so many bytes, in a buffer of their own. */
    ByteBuffer head(long offset, int length) throws IOException {
        return ByteBuffer.wrap(stream(offset, length).readNBytes(length)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Bytes that last until the next are loaded. */
    ByteBuffer load(String what, long offset, long length) throws IOException {
        room.reset(Math.max(0, Math.min(PartFile.checkSize(what, length), size - offset)));
        room.fill(stream(offset, length), PIECE);
        return room.filled();
    }

    /** A chunk's records. With a size of −1 it is cut off, and gives as much as it can. */
    ByteBuffer unpack(String compression, long offset, long length, long unpacked) throws IOException {
        if (compression.isEmpty() || compression.equals("none")) {
            load("a chunk", offset, length);
        } else {
            room.reset(unpacked == -1 ? 0 : PartFile.checkSize("a chunk", unpacked));
            Compression.named(compression)
                    .unpack(new BufferedInputStream(stream(offset, length), PIECE), room, unpacked == -1);
        }
        if (unpacked != -1 && room.length != unpacked) {
            throw new IllegalArgumentException("a chunk claims " + unpacked + " bytes, but has " + room.length);
        }
        return room.filled();
    }

    long checksum(long offset, long length) throws IOException {
        CRC32 crc = new CRC32();
        new java.util.zip.CheckedInputStream(stream(offset, length), crc).transferTo(OutputStream.nullOutputStream());
        return crc.getValue();
    }

    private InputStream stream(long offset, long length) {
        return new InputStream() {
            private long done;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 1 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int start, int most) throws IOException {
                int wanted = (int) Math.min(most, length - done);
                if (wanted <= 0 || offset < 0 || offset >= size - done) {
                    return most == 0 ? 0 : -1;
                }
                int count = channel.read(ByteBuffer.wrap(bytes, start, wanted), offset + done);
                done += Math.max(0, count);
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
