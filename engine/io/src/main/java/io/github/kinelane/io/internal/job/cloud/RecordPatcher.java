package io.github.kinelane.io.internal.job.cloud;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frames;
import io.github.kinelane.PointPool;
import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Transcription;
import io.github.kinelane.io.internal.meaning.Geometry;
import io.github.kinelane.io.internal.meaning.Vectors;
import io.github.kinelane.io.internal.rows.Type;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The short way for packed records: they go straight to the output's layout, or stay where they lie, with no garbage.
 * It does only what is ordinary, and leaves a piece that needs a warning or an error to the general way. Each thread
 * has its own.
 */
public final class RecordPatcher {
    /** Few enough to stay in the cache, and for the loops to be compiled after the first few calls. */
    static final int ROWS = 1024;

    /** Where three real numbers lie in a record, and which of them are floats. */
    private record Places(int x, int y, int z, boolean floatX, boolean floatY, boolean floatZ) {
        static Places of(Transcription.Layout layout, int[] fields) {
            List<Slot> slots = Arrays.stream(fields)
                    .mapToObj(field -> requireNonNull(layout.slots().get(field)))
                    .toList();
            return new Places(
                    slots.get(0).at(),
                    slots.get(1).at(),
                    slots.get(2).at(),
                    slots.get(0).type() == Type.F32,
                    slots.get(1).type() == Type.F32,
                    slots.get(2).type() == Type.F32);
        }
    }

    /** Three fields that move together. */
    private record Triple(Places from, Places to, boolean direction) {}

    private final Geometry.Setting setting;
    private final FrameSupplier.Direct frameSupplier;
    private final Triple[] triples;
    private final Transcription transcription;
    private final int step;
    private final boolean zeroIsHole;
    private final double[][] values;
    private final PointPool[] pools;
    private final int[] zeroRows = new int[ROWS];
    private long zeros;

    /** The first group is the position. */
    RecordPatcher(
            Geometry.Setting setting,
            FrameSupplier.Direct frameSupplier,
            List<Vectors> groups,
            Transcription transcription,
            boolean zeroIsHole) {
        this.setting = setting;
        this.frameSupplier = frameSupplier;
        this.transcription = transcription;
        triples = groups.stream()
                .filter(group -> transcription.to.slots().get(group.places[0]) != null)
                .map(group -> new Triple(
                        Places.of(transcription.from, group.places),
                        Places.of(transcription.to, group.places),
                        group.directions))
                .toArray(Triple[]::new);
        step = transcription.from.step();
        this.zeroIsHole = zeroIsHole;
        values = new double[triples.length][3 * ROWS];
        pools = Arrays.stream(values).map(PointPool::wrap).toArray(PointPool[]::new);
    }

    /**
     * Moves some records, unless a point reaches {@code reach}, or a result the limit. Returns false if it has changed
     * nothing.
     */
    boolean patch(ByteBuffer records, ByteBuffer target, int first, int count, double reach, double limit) {
        int start = first * step;
        Frames frames = frameSupplier.frames(records, start, count);
        if (frames == null) {
            return false;
        }
        int found = 0;
        for (int k = triples.length - 1; k >= 0; k--) {
            found = load(records, start, count, triples[k].from, values[k]);
            if (reach < limit && !isOrdinary(records, start, count, triples[k].from, values[k], reach)) {
                return false;
            }
            Vectors.move(setting, triples[k].direction, frames, pools[k], count);
            if (!isOrdinary(records, start, count, triples[k].from, values[k], limit)) {
                return false;
            }
        }
        for (int k = 0; zeroIsHole && k < found; k++) {
            Arrays.fill(values[0], 3 * zeroRows[k], 3 * zeroRows[k] + 3, 0);
        }
        zeros += found;
        transcription.copy(records, target, first, count);
        for (int k = 0; k < triples.length; k++) {
            store(target, first, count, triples[k].to, values[k]);
        }
        return true;
    }

    /** The points so far that were at exactly zero. */
    long zeros() {
        return zeros;
    }

    /** Returns the number of vectors that are zero, whose rows it notes. */
    private int load(ByteBuffer records, int start, int count, Places triple, double[] xyz) {
        int found = 0;
        for (int row = 0, at = start; row < count; row++, at += step) {
            double x = get(records, at + triple.x, triple.floatX);
            double y = get(records, at + triple.y, triple.floatY);
            double z = get(records, at + triple.z, triple.floatZ);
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
    private boolean isOrdinary(ByteBuffer records, int start, int count, Places triple, double[] xyz, double limit) {
        for (int k = 0; k < 3 * count; k++) {
            if (!(Math.abs(xyz[k]) < limit)) {
                int at = start + k / 3 * step;
                if (Double.isFinite(0
                        * get(records, at + triple.x, triple.floatX)
                        * get(records, at + triple.y, triple.floatY)
                        * get(records, at + triple.z, triple.floatZ))) {
                    return false;
                }
                xyz[k] = Double.NaN;
            }
        }
        return true;
    }

    private void store(ByteBuffer records, int first, int count, Places triple, double[] xyz) {
        int stride = transcription.to.step();
        for (int row = 0, at = first * stride; row < count; row++, at += stride) {
            put(records, at + triple.x, triple.floatX, xyz[3 * row]);
            put(records, at + triple.y, triple.floatY, xyz[3 * row + 1]);
            put(records, at + triple.z, triple.floatZ, xyz[3 * row + 2]);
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
