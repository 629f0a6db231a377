package io.github.kinelane.io.internal.format.laz;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The first 30 bytes of point formats 6 to 10, for one channel of a scanner. Each field has a layer of its own. */
final class NewPoint {
    static final int BYTES = 30;
    static final int LAYERS = 9;
    static final int FLAGS = 15;

    // Places in the record.
    private static final int INTENSITY = 12;
    private static final int RETURNS = 14;
    private static final int CLASS = 16;
    private static final int USER = 17;
    private static final int ANGLE = 18;
    private static final int SOURCE = 20;
    private static final int TIME = 22;

    // Bits that say what has changed.
    static final int NEW_CHANNEL = 64;
    private static final int NEW_SOURCE = 32;
    private static final int NEW_TIME = 16;
    private static final int NEW_ANGLE = 8;
    private static final int NEW_COUNT = 4;

    /** The kind of a point: a row for each number of returns, and a digit for each return. */
    private static final String[] KINDS = {
        "0123453445555555", "1013333333333333", "2124444444433333", "3345444444444444",
        "4344544444444444", "5344454444444444", "3344445444444444", "4344444544444444",
        "4344444454444444", "5344444445444444", "5344444444544444", "5334444444455444",
        "5334444444455544", "5334444444445554", "5334444444444555", "5334444444444455"
    };

    /** The channel's last point. */
    final ByteBuffer point;

    final Symbols channelSteps;

    private final Symbols changes;
    private final Symbols counts;
    private final Symbols numbers;
    private final Symbols numberSteps;
    private final Positions positions;

    // These are null for a field that never changes in the chunk.
    private final @Nullable Symbols classes;
    private final @Nullable Symbols flags;
    private final @Nullable Integers intensities;
    private final @Nullable Integers angles;
    private final @Nullable Symbols users;
    private final @Nullable Integers sources;
    private final @Nullable Item times;

    private final int[] lastIntensities = new int[8];
    private int timeChanged;

    NewPoint(List<@Nullable Coder> layers, ByteBuffer last) {
        point = ByteBuffer.wrap(Arrays.copyOf(last.array(), BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        Coder main = requireNonNull(layers.get(0));
        changes = new Symbols(main, 128, 8);
        channelSteps = new Symbols(main, 3, 1);
        counts = new Symbols(main, 16, 16);
        numbers = new Symbols(main, 16, 16);
        numberSteps = new Symbols(main, 13, 1);
        positions = new Positions(main, layers.get(1), point.getInt(2 * Integer.BYTES));
        classes = on(layers.get(2), coder -> new Symbols(coder, 256, 64));
        flags = on(layers.get(3), coder -> new Symbols(coder, 64, 64));
        intensities = on(layers.get(4), coder -> new Integers(coder, 16, 4));
        angles = on(layers.get(5), coder -> new Integers(coder, 16, 2));
        users = on(layers.get(6), coder -> new Symbols(coder, 256, 64));
        sources = on(layers.get(7), coder -> new Integers(coder, 16, 1));
        times = on(layers.get(8), coder -> new GpsTimes(coder, TIME, point.getLong(TIME), false));
        Arrays.fill(lastIntensities, point.getChar(INTENSITY));
    }

    private static <T> @Nullable T on(@Nullable Coder layer, Function<Coder, T> model) {
        return layer == null ? null : model.apply(layer);
    }

    /** What changes after this channel's last point. The next may be another channel's. */
    int changes() throws IOException {
        int number = point.get(RETURNS) & 15;
        return changes.next(
                (number == 1 ? 1 : 0) + (number >= Item.unsigned(point, RETURNS) >> 4 ? 2 : 0) + 4 * timeChanged);
    }

    void next(int changed) throws IOException {
        timeChanged = (changed & NEW_TIME) != 0 ? 1 : 0;
        int count = Item.unsigned(point, RETURNS) >> 4;
        count = (changed & NEW_COUNT) != 0 ? counts.next(count) : count;
        int number = nextNumber(point.get(RETURNS) & 15, changed & 3) & 15;
        point.put(RETURNS, (byte) (count << 4 | number));
        positions.next(point, 2 * (KINDS[count].charAt(number) - '0') + timeChanged, number, count);
        nextAttributes((number == 1 ? 2 : 0) + (number >= count ? 1 : 0));
        if (angles != null && (changed & NEW_ANGLE) != 0) {
            point.putChar(ANGLE, (char) angles.next(point.getChar(ANGLE), timeChanged));
        }
        if (sources != null && (changed & NEW_SOURCE) != 0) {
            point.putChar(SOURCE, (char) sources.next(point.getChar(SOURCE), 0));
        }
        if (times != null && timeChanged != 0) {
            times.next(point);
        }
    }

    private int nextNumber(int last, int how) throws IOException {
        if (how < 3) {
            return last + (how == 2 ? -1 : how);
        }
        return timeChanged != 0 ? numbers.next(last) : last + numberSteps.next(0) + 2;
    }

    /** The place has a bit for a first return, and one for a last. */
    private void nextAttributes(int place) throws IOException {
        if (classes != null) {
            point.put(CLASS, (byte) classes.next(2 * (point.get(CLASS) & 31) + (place == 3 ? 1 : 0)));
        }
        if (flags != null) {
            // The channel's two bits lie among these.
            int last = Item.unsigned(point, FLAGS);
            int next = flags.next((last >> 6) << 4 | (last & 15));
            point.put(FLAGS, (byte) ((next >> 4) << 6 | (last & 0x30) | (next & 15)));
        }
        if (intensities != null) {
            int kind = 2 * place + timeChanged;
            lastIntensities[kind] = intensities.next(lastIntensities[kind], place);
            point.putChar(INTENSITY, (char) lastIntensities[kind]);
        }
        if (users != null) {
            point.put(USER, (byte) users.next(Item.unsigned(point, USER) / 4));
        }
    }
}
