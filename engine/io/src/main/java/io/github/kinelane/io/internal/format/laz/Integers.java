package io.github.kinelane.io.internal.format.laz;

import java.io.IOException;
import java.util.Arrays;

/** Decodes whole numbers as corrections to a guess: first how many bits the correction has, and then those. */
final class Integers {
    /** A correction's bits past these are stored with no model. */
    private static final int MODELLED_BITS = 8;

    private static final int FLAG_BITS = 13;

    private final Coder coder;
    private final Symbols lengths;
    private final Symbols[] corrections;

    /** The bits of the last correction. */
    int length;

    // The model for the corrections 0 and 1.
    private int zeros = 1;
    private int total = 2;
    private int zeroShare = 1 << (FLAG_BITS - 1);
    private int period = 4;
    private int untilUpdate = period;

    Integers(Coder coder, int bits, int contexts) {
        this.coder = coder;
        lengths = new Symbols(coder, bits + 1, contexts);
        corrections = new Symbols[bits + 1];
        Arrays.setAll(corrections, k -> new Symbols(coder, 1 << Math.min(k, MODELLED_BITS), 1));
    }

    /** The caller keeps as many low bits as the numbers have. */
    int next(int guess, int context) throws IOException {
        length = lengths.next(context);
        if (length == 0 || length == Integer.SIZE) {
            return guess + (length == 0 ? zeroOrOne() : Integer.MIN_VALUE);
        }
        int code = corrections[length].next(0);
        if (length > MODELLED_BITS) {
            code = code << (length - MODELLED_BITS) | coder.bits(length - MODELLED_BITS);
        }
        return guess + (code >= 1 << (length - 1) ? code + 1 : code - ((1 << length) - 1));
    }

    private int zeroOrOne() throws IOException {
        boolean zero = coder.share(FLAG_BITS) < zeroShare;
        coder.narrow(FLAG_BITS, zero ? 0 : zeroShare, zero ? zeroShare : -1);
        zeros += zero ? 1 : 0;
        if (--untilUpdate == 0) {
            total += period;
            if (total > 1 << FLAG_BITS) {
                zeros = (zeros + 1) / 2;
                total = Math.max((total + 1) / 2, zeros + 1);
            }
            zeroShare = (int) ((zeros * ((1L << 31) / total)) >>> (31 - FLAG_BITS));
            period = Math.min(5 * period / 4, 64);
            untilUpdate = period;
        }
        return zero ? 0 : 1;
    }
}
