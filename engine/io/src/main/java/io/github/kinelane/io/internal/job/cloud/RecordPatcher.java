package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.Frames;
import io.github.kinelane.PointPool;
import io.github.kinelane.io.internal.meaning.Geometry;
import io.github.kinelane.io.internal.meaning.Vectors;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The short way for packed records that keep their layout: coordinates are changed where they lie, with no garbage. It
 * does only what is ordinary, and leaves a piece that needs a warning or an error to the general way. Each thread has
 * its own.
 */
public final class RecordPatcher {
    /** Few enough to stay in the cache, and for the loops to be compiled after the first few calls. */
    static final int ROWS = 1024;

    /** Three fields of one real type that move together. */
    public record Triple(int x, int y, int z, boolean floats, boolean direction) {}

    private final Geometry.Setting setting;
    private final Carrier.Direct carrier;
    private final Triple[] triples;
    private final int step;
    private final boolean zeroIsHole;
    private final double[][] values;
    private final PointPool[] pools;
    private final int[] zeroRows = new int[ROWS];
    private long zeros;

    /** The first triple is the position. */
    RecordPatcher(
            Geometry.Setting setting, Carrier.Direct carrier, List<Triple> triples, int step, boolean zeroIsHole) {
        this.setting = setting;
        this.carrier = carrier;
        this.triples = triples.toArray(Triple[]::new);
        this.step = step;
        this.zeroIsHole = zeroIsHole;
        values = new double[triples.size()][3 * ROWS];
        pools = Arrays.stream(values).map(PointPool::wrap).toArray(PointPool[]::new);
    }

    /**
     * Moves the records that start at a byte, unless some result reaches the limit. Returns false if it has changed
     * nothing.
     */
    boolean patch(ByteBuffer records, int start, int count, double limit) {
        Frames frames = carrier.frames(records, start, count);
        if (frames == null) {
            return false;
        }
        int found = 0;
        for (int k = triples.length - 1; k >= 0; k--) {
            found = load(records, start, count, triples[k], values[k]);
            Vectors.move(setting, triples[k].direction, frames, pools[k], count);
            if (!isOrdinary(records, start, count, triples[k], values[k], limit)) {
                return false;
            }
        }
        for (int k = 0; zeroIsHole && k < found; k++) {
            Arrays.fill(values[0], 3 * zeroRows[k], 3 * zeroRows[k] + 3, 0);
        }
        zeros += found;
        for (int k = 0; k < triples.length; k++) {
            store(records, start, count, triples[k], values[k]);
        }
        return true;
    }

    /** The points so far that were at exactly zero. */
    long zeros() {
        return zeros;
    }

    /** Returns the number of vectors that are zero, whose rows it notes. */
    private int load(ByteBuffer records, int start, int count, Triple triple, double[] xyz) {
        int found = 0;
        for (int row = 0, at = start; row < count; row++, at += step) {
            double x = get(records, at + triple.x, triple.floats);
            double y = get(records, at + triple.y, triple.floats);
            double z = get(records, at + triple.z, triple.floats);
            xyz[3 * row] = x;
            xyz[3 * row + 1] = y;
            xyz[3 * row + 2] = z;
            if (x == 0 && y == 0 && z == 0) {
                zeroRows[found++] = row;
            }
        }
        return found;
    }

    /** Whether each result is below the limit or comes from a hole, which it then makes a hole throughout. */
    private boolean isOrdinary(ByteBuffer records, int start, int count, Triple triple, double[] xyz, double limit) {
        for (int k = 0; k < 3 * count; k++) {
            if (!(Math.abs(xyz[k]) < limit)) {
                int at = start + k / 3 * step;
                if (Double.isFinite(0
                        * get(records, at + triple.x, triple.floats)
                        * get(records, at + triple.y, triple.floats)
                        * get(records, at + triple.z, triple.floats))) {
                    return false;
                }
                xyz[k] = Double.NaN;
            }
        }
        return true;
    }

    private void store(ByteBuffer records, int start, int count, Triple triple, double[] xyz) {
        for (int row = 0, at = start; row < count; row++, at += step) {
            put(records, at + triple.x, triple.floats, xyz[3 * row]);
            put(records, at + triple.y, triple.floats, xyz[3 * row + 1]);
            put(records, at + triple.z, triple.floats, xyz[3 * row + 2]);
        }
    }

    private static double get(ByteBuffer records, int at, boolean floats) {
        return floats ? records.getFloat(at) : records.getDouble(at);
    }

    private static void put(ByteBuffer records, int at, boolean floats, double value) {
        if (floats) {
            records.putFloat(at, (float) value);
        } else {
            records.putDouble(at, value);
        }
    }
}
