package io.github.kinelane.io.internal.job.cloud;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frames;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Transcription;
import io.github.kinelane.io.internal.meaning.Geometry;
import io.github.kinelane.io.internal.meaning.VectorFields;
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
    /** For each triple, its three columns. */
    private final double[][][] values;

    /** For each triple, the rows that are not finite, and how many those are. They move as zeros. */
    private final int[][] holeRows;

    private final int[] holes;
    private final PointPool pool = PointPool.allocate(ROWS, Order.POSE);
    private final int[] zeroRows = new int[ROWS];
    private long zeros;

    /** The first group is the position. */
    RecordPatcher(
            Geometry.Setting setting,
            FrameSupplier.Direct frameSupplier,
            List<VectorFields> groups,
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
        values = new double[triples.length][3][ROWS];
        holeRows = new int[triples.length][ROWS];
        holes = new int[triples.length];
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
            found = load(records, start, count, k);
            if (reach < limit && !areBelow(values[k], count, reach)) {
                return false;
            }
            pool.copyFrom(values[k], 0, 0, count);
            VectorFields.move(setting, triples[k].direction, frames, pool, count);
            pool.copyTo(values[k], 0, 0, count);
            fill(values[k], holeRows[k], holes[k], 0);
            if (!areBelow(values[k], count, limit)) {
                return false;
            }
            fill(values[k], holeRows[k], holes[k], Double.NaN);
        }
        fill(values[0], zeroRows, zeroIsHole ? found : 0, 0);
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

    /** Notes the rows of a triple that are holes or zero, and returns the number of the latter. */
    private int load(ByteBuffer records, int start, int count, int triple) {
        Places places = triples[triple].from;
        double[] xs = values[triple][0];
        double[] ys = values[triple][1];
        double[] zs = values[triple][2];
        int zeroCount = 0;
        int holeCount = 0;
        for (int row = 0, at = start; row < count; row++, at += step) {
            double x = get(records, at + places.x, places.floatX);
            double y = get(records, at + places.y, places.floatY);
            double z = get(records, at + places.z, places.floatZ);
            xs[row] = x;
            ys[row] = y;
            zs[row] = z;
            if (x == 0 && y == 0 && z == 0) {
                zeroRows[zeroCount++] = row;
            } else if (!(Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z))) {
                holeRows[triple][holeCount++] = row;
            }
        }
        holes[triple] = holeCount;
        fill(values[triple], holeRows[triple], holeCount, 0);
        return zeroCount;
    }

    private static boolean areBelow(double[][] columns, int count, double limit) {
        return VectorFields.allBelow(columns[0], count, limit)
                && VectorFields.allBelow(columns[1], count, limit)
                && VectorFields.allBelow(columns[2], count, limit);
    }

    private static void fill(double[][] columns, int[] rows, int count, double value) {
        for (int k = 0; k < count; k++) {
            for (double[] column : columns) {
                column[rows[k]] = value;
            }
        }
    }

    private void store(ByteBuffer records, int first, int count, Places triple, double[][] columns) {
        int stride = transcription.to.step();
        double[] xs = columns[0];
        double[] ys = columns[1];
        double[] zs = columns[2];
        for (int row = 0, at = first * stride; row < count; row++, at += stride) {
            put(records, at + triple.x, triple.floatX, xs[row]);
            put(records, at + triple.y, triple.floatY, ys[row]);
            put(records, at + triple.z, triple.floatZ, zs[row]);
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
