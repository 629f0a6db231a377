package io.github.kinelane.io.internal.format.laz;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Decodes where a point's waveform is stored, and which way it points. */
final class WavePacket implements Item {
    // Places after its descriptor's index.
    private static final int OFFSET = 1;
    private static final int SIZE = 9;
    private static final int LOCATION = 13;
    private static final int DIRECTION = 17;

    private final Coder coder;
    private final int at;
    private final Symbols indices;
    private final Symbols ways;
    private final Integers steps;
    private final Integers sizes;
    private final Integers locations;
    private final Integers directions;
    private int way;
    private int step;

    WavePacket(Coder coder, int at) {
        this.coder = coder;
        this.at = at;
        indices = new Symbols(coder, 256, 1);
        ways = new Symbols(coder, 4, 4);
        steps = new Integers(coder, 32, 1);
        sizes = new Integers(coder, 32, 1);
        locations = new Integers(coder, 32, 1);
        directions = new Integers(coder, 32, 3);
    }

    @Override
    public void next(ByteBuffer point) throws IOException {
        point.put(at, (byte) indices.next(0));
        way = ways.next(way);
        step = way == 2 ? steps.next(step, 0) : step;
        long offset = point.getLong(at + OFFSET);
        point.putLong(
                at + OFFSET,
                switch (way) {
                    case 0 -> offset;
                    case 1 -> offset + Integer.toUnsignedLong(point.getInt(at + SIZE));
                    case 2 -> offset + step;
                    default -> coder.wideBits();
                });
        correct(point, at + SIZE, sizes, 0);
        correct(point, at + LOCATION, locations, 0);
        for (int axis = 0; axis < 3; axis++) {
            correct(point, at + DIRECTION + Float.BYTES * axis, directions, axis);
        }
    }

    private static void correct(ByteBuffer point, int place, Integers corrections, int context) throws IOException {
        point.putInt(place, corrections.next(point.getInt(place), context));
    }
}
