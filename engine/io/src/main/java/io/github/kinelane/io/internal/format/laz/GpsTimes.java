package io.github.kinelane.io.internal.format.laz;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Decodes a time's bits as a multiple of its last step, in any of four interleaved sequences. */
final class GpsTimes implements Item {
    private static final int MOST = 500;
    private static final int LEAST = -10;
    private static final int MULTIPLES = MOST - LEAST + 1;
    private static final int SEQUENCES = 4;

    private final Coder coder;
    private final int at;

    /** 1 if there is a code for no change, and else 0. */
    private final int same;

    private final Symbols codes;
    private final Symbols firstCodes;
    private final Integers corrections;
    private final long[] times = new long[SEQUENCES];
    private final int[] steps = new int[SEQUENCES];
    private final int[] extremes = new int[SEQUENCES];
    private int current;
    private int newest;

    GpsTimes(Coder coder, int at, long first, boolean mayStay) {
        this.coder = coder;
        this.at = at;
        same = mayStay ? 1 : 0;
        codes = new Symbols(coder, MULTIPLES + same + SEQUENCES, 1);
        firstCodes = new Symbols(coder, 1 + same + SEQUENCES, 1);
        corrections = new Integers(coder, 32, 9);
        times[0] = first;
    }

    @Override
    public void next(ByteBuffer point) throws IOException {
        int switches = advance();
        while (switches > 0) {
            current = (current + switches) % SEQUENCES;
            switches = advance();
        }
        point.putLong(at, times[current]);
    }

    /** Returns by how many sequences to move on, if it is not the current one's turn. */
    private int advance() throws IOException {
        int beyond;
        if (steps[current] == 0) {
            beyond = firstCodes.next(0) - same - 1;
            if (beyond == -1) {
                steps[current] = corrections.next(0, 0);
                times[current] += steps[current];
                extremes[current] = 0;
            }
        } else {
            int code = codes.next(0);
            beyond = code - MULTIPLES - same;
            if (code < MULTIPLES) {
                times[current] += step(code <= MOST ? code : MOST - code);
            }
        }
        if (beyond == 0) {
            newest = (newest + 1) % SEQUENCES;
            times[newest] = (long) corrections.next((int) (times[current] >> 32), 8) << 32
                    | Integer.toUnsignedLong(coder.bits(32));
            current = newest;
            steps[current] = 0;
            extremes[current] = 0;
        }
        return beyond;
    }

    private int step(int multiple) throws IOException {
        int context = multiple == 0
                ? 7
                : multiple == LEAST
                        ? 6
                        : multiple < 0 ? 5 : multiple == MOST ? 4 : multiple >= 10 ? 3 : multiple == 1 ? 1 : 2;
        int step = corrections.next(multiple * steps[current], context);
        if (multiple == 1) {
            extremes[current] = 0;
        } else if ((multiple == 0 || multiple == MOST || multiple == LEAST) && ++extremes[current] > 3) {
            steps[current] = step;
            extremes[current] = 0;
        }
        return step;
    }
}
