package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Frames;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Units;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Moves some columns of a block as points or as directions, and leaves holes as they are. */
public final class VectorFields {
    /** From here on, floats are a millimetre or more apart. */
    public static final double FLOAT_REACH = 8192;

    /** The columns' places among the fields. */
    public final int[] places;

    private final Geometry.Setting setting;
    private final Source source;
    private final List<Units.Unit> units;
    public final boolean directions;

    private final PointPool pool;
    private boolean far;

    VectorFields(Geometry.Setting setting, int[] places, List<Units.Unit> units, boolean directions) {
        this.setting = setting;
        source = setting.source();

        this.places = places;
        this.units = units;
        this.directions = directions;
        pool = PointPool.allocate(setting.rows(), Order.values()[places.length / 3 - 1]);
    }

    Order order() {
        return pool.order();
    }

    /** Whether the last block had a position beyond {@link #FLOAT_REACH}. */
    boolean wasFar() {
        return far;
    }

    /** Replaces its columns by reals in metres and seconds, and returns them. */
    double[][] take(List<Column> columns, int count) {
        double[][] reals = new double[places.length][];
        for (int k = 0; k < places.length; k++) {
            reals[k] = Values.asReals(columns.get(places[k]), count);
            for (int row = 0; !units.get(k).isSi() && row < count; row++) {
                reals[k][row] = units.get(k).toSi(reals[k][row]);
            }
            columns.set(places[k], new Column.Reals(reals[k]));
        }
        return reals;
    }

    /** Changes the arrays in place. */
    void move(Block block, Frames frames, double[][] columns) throws DataException {
        int count = block.count();
        int[] holes = load(block, columns);
        move(setting, directions, frames, pool, count);
        pool.copyTo(columns, 0, 0, count);
        // One pass shows the usual case: nothing has overflowed, and floats are good enough.
        boolean near = Arrays.stream(columns).allMatch(column -> allBelow(column, count, FLOAT_REACH));
        int[] overflowed =
                near || Arrays.stream(columns).allMatch(column -> allBelow(column, count, Double.POSITIVE_INFINITY))
                        ? new int[0]
                        : holes(columns, count);
        if (overflowed.length > 0) {
            throw source.error(block.line(overflowed[0]), "the result is too large for a double");
        }
        far = !near && !Arrays.stream(columns, 0, 3).allMatch(column -> allBelow(column, count, FLOAT_REACH));
        for (int row : holes) {
            Arrays.stream(columns).forEach(column -> column[row] = Double.NaN);
        }
    }

    public static void move(Geometry.Setting setting, boolean directions, Frames frames, PointPool pool, int count) {
        Kinelane engine = setting.engine();
        if (directions && setting.toLocal()) {
            engine.directionsToLocal(frames, pool, pool, 0, count);
        } else if (directions) {
            engine.directionsToParent(frames, pool, pool, 0, count);
        } else if (setting.toLocal()) {
            engine.pointsToLocal(frames, pool, pool, 0, count);
        } else {
            engine.pointsToParent(frames, pool, pool, 0, count);
        }
    }

    /** Whether it is three numbers that need no converting. */
    boolean isPlain() {
        return places.length == 3 && units.stream().allMatch(Units.Unit::isSi);
    }

    /** Copies the columns into the pool, with zeros for holes, and returns the holes' rows. */
    private int[] load(Block block, double[][] columns) throws DataException {
        try {
            pool.copyFrom(columns, 0, 0, block.count());
            return new int[0];
        } catch (IllegalArgumentException notFinite) {
            int[] holes = holes(columns, block.count());
            for (int row : holes) {
                if (columns.length > 3 && Double.isFinite(columns[0][row] + columns[1][row] + columns[2][row])) {
                    throw source.error(block.line(row), "a point's rate is not finite");
                }
                for (double[] column : columns) {
                    column[row] = 0;
                }
            }
            pool.copyFrom(columns, 0, 0, block.count());
            return holes;
        }
    }

    /** The rows that have a number that is not finite. */
    private static int[] holes(double[][] columns, int count) {
        boolean[] bad = new boolean[count];
        for (double[] column : columns) {
            for (int row = 0; row < count; row++) {
                bad[row] |= !Double.isFinite(column[row]);
            }
        }
        return IntStream.range(0, count).filter(row -> bad[row]).toArray();
    }

    /** False if any magnitude reaches the limit, or is NaN. */
    public static boolean allBelow(double[] column, int count, double limit) {
        for (int row = 0; row < count; row++) {
            if (!(Math.abs(column[row]) < limit)) {
                return false;
            }
        }
        return true;
    }
}
