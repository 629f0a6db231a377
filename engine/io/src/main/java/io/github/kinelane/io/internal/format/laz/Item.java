package io.github.kinelane.io.internal.format.laz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Decodes some fields of a record, from their values in the one before. */
interface Item {
    /** Turns the last point's fields into the next one's, in place. */
    void next(ByteBuffer point) throws IOException;

    static int unsigned(ByteBuffer point, int at) {
        return point.get(at) & 0xFF;
    }

    /** A byte that is stored as its change. */
    static Item changingByte(Coder coder, int at) {
        Symbols changes = new Symbols(coder, 256, 1);
        return point -> point.put(at, (byte) (point.get(at) + changes.next(0)));
    }

    static Item nearInfrared(Coder coder, int at) {
        Symbols changed = new Symbols(coder, 4, 1);
        List<Item> halves = List.of(changingByte(coder, at), changingByte(coder, at + 1));
        return point -> {
            int which = changed.next(0);
            for (int half = 0; half < 2; half++) {
                if ((which >> half & 1) != 0) {
                    halves.get(half).next(point);
                }
            }
        };
    }
}
