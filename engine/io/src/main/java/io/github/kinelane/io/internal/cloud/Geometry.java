package io.github.kinelane.io.internal.cloud;

import io.github.kinelane.Frames;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Column;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.Names;
import io.github.kinelane.io.internal.table.Source;
import io.github.kinelane.io.internal.table.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Moves the positions, rates and normals in blocks of points, and leaves holes and all other fields as they are. */
final class Geometry {
    static final List<String> MOTION = List.of("x", "y", "z", "vx", "vy", "vz", "ax", "ay", "az");
    /** PLY's names, then PCD's. */
    static final List<List<String>> NORMALS =
            List.of(List.of("nx", "ny", "nz"), List.of("normal_x", "normal_y", "normal_z"));

    /** From here on, floats are a millimetre or more apart. */
    static final double FLOAT_REACH = 8192;

    private final Kinelane engine;
    private final Source source;
    private final boolean toLocal;
    private final int[] motion;
    private final int[] normal;
    /** The input's fields, less padding, with any rates that the frames add. Each has its input column, or −1. */
    private final List<Field> fields = new ArrayList<>();

    private final List<Integer> origins = new ArrayList<>();
    private final PointPool points;
    private final PointPool normals;
    private boolean far;

    Geometry(Kinelane engine, Source source, List<Field> given, Order frameOrder, boolean toLocal, int rows)
            throws DataException {
        this.engine = engine;
        this.source = source;
        this.toLocal = toLocal;
        for (int k = 0; k < given.size(); k++) {
            if (!given.get(k).name().equals(PcdReader.PADDING)) {
                fields.add(given.get(k));
                origins.add(k);
            }
        }
        int last = IntStream.range(0, MOTION.size())
                .filter(k -> find(MOTION.get(k)) >= 0)
                .max()
                .orElse(0);
        Order order = frameOrder.max(Order.values()[last / 3]);
        for (int k = 0; k < order.pointWidth(); k++) {
            if (find(MOTION.get(k)) < 0 && k < 3) {
                throw source.error(0, "the points have no field '" + MOTION.get(k) + "'");
            } else if (find(MOTION.get(k)) < 0) {
                int place = find(MOTION.get(k - 1)) + 1;
                fields.add(place, new Field(MOTION.get(k), Type.F64));
                origins.add(place, -1);
            }
        }
        motion = claim(MOTION.subList(0, order.pointWidth()));
        normal = claim(NORMALS.stream()
                .filter(names -> names.stream().allMatch(name -> find(name) >= 0))
                .findFirst()
                .orElse(List.of()));
        points = PointPool.allocate(rows, order);
        normals = PointPool.allocate(rows, Order.POSE);
    }

    /** Takes the first plain field of that name. */
    private int find(String name) {
        return IntStream.range(0, fields.size())
                .filter(k -> fields.get(k).lengthType() == null
                        && fields.get(k).repeats() == 1
                        && Names.key(fields.get(k).name()).equals(name))
                .findFirst()
                .orElse(-1);
    }

    private int[] claim(List<String> names) {
        int[] places = names.stream().mapToInt(this::find).toArray();
        for (int k = 0; k < places.length; k++) {
            Field field = fields.get(places[k]);
            fields.set(places[k], new Field(names.get(k), field.type().isReal() ? field.type() : Type.F64));
        }
        return places;
    }

    Order order() {
        return points.order();
    }

    List<Field> fields() {
        return fields;
    }

    /** The places of x, y and z among the fields. */
    int[] position() {
        return Arrays.copyOf(motion, 3);
    }

    /** Whether the last block had a position beyond {@link #FLOAT_REACH}. */
    boolean wasFar() {
        return far;
    }

    boolean isMoved(int place) {
        return IntStream.concat(Arrays.stream(motion), Arrays.stream(normal)).anyMatch(moved -> moved == place);
    }

    /** The block in the order of {@link #fields}. Its arrays are changed in place. */
    Block move(Block block, Frames frames) throws DataException {
        List<Column> columns = new ArrayList<>();
        origins.forEach(origin -> columns.add(
                origin < 0
                        ? new Column.Reals(new double[block.count()])
                        : block.columns().get(origin)));
        move(block, frames, points, reals(columns, motion));
        if (normal.length > 0) {
            move(block, frames, normals, reals(columns, normal));
        }
        return new Block(block.count(), columns, block.lines());
    }

    private static double[][] reals(List<Column> columns, int[] places) {
        double[][] reals = new double[places.length][];
        for (int k = 0; k < places.length; k++) {
            Column column = columns.get(places[k]);
            reals[k] = column instanceof Column.Wholes wholes
                    ? Arrays.stream(wholes.values()).asDoubleStream().toArray()
                    : column.reals();
            columns.set(places[k], new Column.Reals(reals[k]));
        }
        return reals;
    }

    private void move(Block block, Frames frames, PointPool pool, double[][] columns) throws DataException {
        int count = block.count();
        int[] holes = load(block, pool, columns);

        if (pool == points && toLocal) {
            engine.pointsToLocal(frames, pool, pool, 0, count);
        } else if (pool == points) {
            engine.pointsToParent(frames, pool, pool, 0, count);
        } else if (toLocal) {
            engine.directionsToLocal(frames, pool, pool, 0, count);
        } else {
            engine.directionsToParent(frames, pool, pool, 0, count);
        }
        pool.copyTo(columns, 0, 0, count);
        // One pass shows the usual case: nothing has overflowed, and floats are good enough.
        boolean near = Arrays.stream(columns).allMatch(column -> allBelow(column, count, FLOAT_REACH));
        int[] overflowed = near ? new int[0] : holes(columns, count);
        if (overflowed.length > 0) {
            throw source.error(block.line(overflowed[0]), "the result is too large for a double");
        }
        if (pool == points) {
            far = !near && !Arrays.stream(columns, 0, 3).allMatch(column -> allBelow(column, count, FLOAT_REACH));
        }

        for (int row : holes) {
            Arrays.stream(columns).forEach(column -> column[row] = Double.NaN);
        }
    }

    /** Copies the columns into the pool, with zeros for holes, and returns the holes' rows. */
    private int[] load(Block block, PointPool pool, double[][] columns) throws DataException {
        try {
            pool.copyFrom(columns, 0, 0, block.count());
            return new int[0];
        } catch (IllegalArgumentException notFinite) {
            int[] holes = holes(columns, block.count());
            for (int row : holes) {
                if (pool == points && Double.isFinite(columns[0][row] + columns[1][row] + columns[2][row])) {
                    throw source.error(block.line(row), "a point's rate is not finite");
                }
                Arrays.stream(columns).forEach(column -> column[row] = 0);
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
    private static boolean allBelow(double[] column, int count, double limit) {
        for (int row = 0; row < count; row++) {
            if (!(Math.abs(column[row]) < limit)) {
                return false;
            }
        }
        return true;
    }
}
