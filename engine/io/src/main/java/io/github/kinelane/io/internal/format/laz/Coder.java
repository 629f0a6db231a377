package io.github.kinelane.io.internal.format.laz;

import java.io.EOFException;
import java.io.IOException;

/** An arithmetic decoder. Its interval has 32 bits. */
final class Coder {
    private static final long SHORTEST = 1 << 24;

    private final Input input;
    private long length = 0xFFFF_FFFFL;
    private long value;

    Coder(Input input) throws IOException {
        this.input = input;
        for (int k = 0; k < Integer.BYTES; k++) {
            value = value << 8 | input.nextByte();
        }
    }

    /** How far into the interval the value lies, in 2 to this power of equal parts. */
    int share(int bits) {
        return (int) Math.min(value / (length >>> bits), Integer.MAX_VALUE);
    }

    /** Narrows the interval to some of those parts. An end of −1 stands for all the rest. */
    void narrow(int bits, int start, int end) throws IOException {
        long part = length >>> bits;
        value -= start * part;
        length = (end < 0 ? length : end * part) - start * part;
        if (length <= 0) {
            throw new EOFException();
        }
        while (length < SHORTEST) {
            value = (value << 8 | input.nextByte()) & 0xFFFF_FFFFL;
            length <<= 8;
        }
    }

    /** Up to 32 bits that were stored with no model. */
    int bits(int count) throws IOException {
        if (count > 19) {
            return bits(16) | bits(count - 16) << 16;
        }
        int bits = share(count);
        narrow(count, bits, bits + 1);
        return bits;
    }

    long wideBits() throws IOException {
        return Integer.toUnsignedLong(bits(32)) | (long) bits(32) << 32;
    }
}
