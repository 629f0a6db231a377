package io.github.kinelane.io.internal.format.laz;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Packed bytes, one at a time, with their place in the file. */
final class Input extends InputStream {
    private final InputStream more;
    private final byte[] bytes;
    private int next;
    private int end;
    private long placeOfEnd;

    Input(InputStream more, long place) {
        this.more = more;
        bytes = new byte[1 << 16];
        placeOfEnd = place;
    }

    Input(byte[] all) {
        more = InputStream.nullInputStream();
        bytes = all;
        end = all.length;
    }

    long place() {
        return placeOfEnd - (end - next);
    }

    private boolean fill() throws IOException {
        if (next == end) {
            next = 0;
            end = Math.max(0, more.read(bytes));
            placeOfEnd += end;
        }
        return next < end;
    }

    @Override
    public int read() throws IOException {
        return next < end || fill() ? bytes[next++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, end - next);
        System.arraycopy(bytes, next, target, offset, count);
        next += count;
        return count;
    }

    int nextByte() throws IOException {
        int value = read();
        if (value < 0) {
            throw new EOFException();
        }
        return value;
    }

    ByteBuffer nextBytes(int count) throws IOException {
        byte[] all = readNBytes(count);
        if (all.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(all).order(ByteOrder.LITTLE_ENDIAN);
    }
}
