package io.github.kinelane.io.internal.table;

import io.github.kinelane.Backend;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Frames;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.RotationPool;
import io.github.kinelane.io.TrajectoryFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A frame table or trajectory in any format, read in blocks. */
public final class FrameReader {
    /** What the caller needs of the table. */
    public enum Needs {
        FRAMES,
        TIMED_FRAMES,
        /** The quaternion's columns may be missing. */
        POSITIONS
    }

    /** What the user has said of the table: its format if it has no header, and KITTI's file of times. */
    public record Hints(
            @Nullable TrajectoryFormat format, @Nullable Path times) {
        public static final Hints NONE = new Hints(null, null);
    }

    private final TableReader table;
    private final int rows;
    private final int[] columns = new int[Frame.COLUMNS.size()];
    private final int[] matrixColumns;
    private final int[] carriedColumns;
    private final int timeColumn;
    private final long @Nullable [] separateTimes;
    private final RotationCheck rotations;
    private final @Nullable Frame single;

    private Block block;
    private double[][] numbers = new double[0][];
    private long rowsBefore;
    private boolean started;
    private @Nullable FramePool pool;

    public FrameReader(Source source, Hints hints, Needs needs, int rows, Consumer<String> warnings)
            throws IOException {
        this.rows = rows;
        table = new TableReader(source, FrameColumns::isKnown);
        rotations = new RotationCheck(source, warnings);
        TrajectoryFormat format = FrameColumns.recognise(table, hints.format);
        boolean kitti = format == TrajectoryFormat.KITTI;
        matrixColumns = new int[kitti ? 9 : 0];
        for (int k = 0; k < matrixColumns.length; k++) {
            matrixColumns[k] = table.claim(
                    table.require(Parametrisation.MATRIX_ROW_MAJOR.columns().get(k)));
        }
        int required = kitti || (needs == Needs.POSITIONS && table.find("qw") < 0) ? 3 : Order.POSE.frameWidth();
        for (int k = 0; k < columns.length; k++) {
            columns[k] =
                    table.claim(k < required ? table.require(Frame.COLUMNS.get(k)) : table.find(Frame.COLUMNS.get(k)));
        }
        if (!missingRates().isEmpty()) {
            warnings.accept(source.warning(
                    table.headerLine(),
                    "there are rates, but no " + String.join(" ", missingRates()) + "; those count as zero"));
        }
        if (kitti && needs == Needs.TIMED_FRAMES && hints.times == null) {
            throw source.error(0, "KITTI poses have no times; give their file with --times");
        }
        separateTimes = kitti && hints.times != null ? readTimes(hints.times) : null;
        timeColumn =
                !kitti && (needs == Needs.TIMED_FRAMES || format != TrajectoryFormat.CSV) ? table.claimTime("") : -1;
        carriedColumns = table.unclaimed();
        block = read();
        single = block.count() == 1 ? load(FramePool.allocate(1, order())).get(0, new Frame()) : null;
    }

    /** The times in a file's {@code t} column, or its only one. */
    private static long[] readTimes(Path file) throws IOException {
        try (Source source = Source.open(file)) {
            TableReader times = timeTable(source);
            int column = times.claimTime("");
            LongStream.Builder all = LongStream.builder();
            for (Block part = times.read(Block.ROWS); part.count() > 0; part = times.read(Block.ROWS)) {
                Arrays.stream(part.wholes(column), 0, part.count()).forEach(all);
            }
            return all.build().toArray();
        }
    }

    /** A table of times, whose first column is taken for them if it has no header. */
    public static TableReader timeTable(Source source) throws IOException {
        TableReader times = new TableReader(source, Names.TIMES::contains);
        if (!times.hasHeader()) {
            times.rename(0, "t");
        }
        return times;
    }

    public Source source() {
        return table.source();
    }

    public Order order() {
        return FrameColumns.order(columns);
    }

    /** The rates within the table's order that it has no column for. */
    public List<String> missingRates() {
        return IntStream.range(Order.POSE.frameWidth(), order().frameWidth())
                .filter(k -> columns[k] < 0)
                .mapToObj(Frame.COLUMNS::get)
                .toList();
    }

    /** The table's frame, if it has exactly one row. */
    public @Nullable Frame single() {
        return single;
    }

    /** The time, if it was parsed, and then the columns that are not the frame's. */
    public List<Field> carriedFields() {
        Stream<Field> time =
                timeColumn >= 0 || separateTimes != null ? Stream.of(new Field("t", Type.TIME)) : Stream.empty();
        return Stream.concat(time, table.fields(carriedColumns).stream()).toList();
    }

    public List<Column> carried() {
        List<Column> carried = new ArrayList<>(Results.carry(block, carriedColumns));
        if (separateTimes != null) {
            carried.add(
                    0,
                    new Column.Wholes(
                            Arrays.copyOfRange(separateTimes, (int) rowsBefore, (int) rowsBefore + block.count())));
        } else if (timeColumn >= 0) {
            carried.add(0, block.columns().get(timeColumn));
        }
        return carried;
    }

    /** Moves to the next block, which is empty at the end. */
    public Block next() throws IOException {
        if (started) {
            rowsBefore += block.count();
            block = read();
        }
        started = true;
        return block;
    }

    /** The frames for the next {@code count} rows of another table: this one's next block, or its only row. */
    public Frames matching(int count, Source other, Order order) throws IOException {
        if (single != null) {
            return single;
        }
        if (next().count() != count) {
            throw source().error(
                            0,
                            block.count() < count
                                    ? "ends after " + (rowsBefore + block.count()) + " rows, but " + other.name()
                                            + " has more; they must match, or this must have one row"
                                    : "has more rows than the " + (rowsBefore + count) + " of " + other.name()
                                            + "; they must match, or this must have one row");
        }
        return frames(order);
    }

    /** The current block, in a pool that is used again for the next. */
    public FramePool frames(Order order) {
        if (pool == null) {
            pool = FramePool.allocate(rows, order);
        }
        return load(pool);
    }

    /** The current block's columns, at the table's order. */
    public double[][] numbers() {
        return numbers;
    }

    private FramePool load(FramePool target) {
        double[][] padded = new double[target.width()][];
        Arrays.setAll(padded, k -> k < numbers.length ? numbers[k] : new double[block.count()]);
        target.copyFrom(padded, 0, 0, block.count());
        return target;
    }

    private Block read() throws IOException {
        Block next = table.read(rows);
        long total = rowsBefore + next.count();
        if (separateTimes != null
                && (total > separateTimes.length || (next.count() < rows && total < separateTimes.length))) {
            throw source().error(
                            0,
                            "has " + (total > separateTimes.length ? "more" : "fewer") + " poses than its "
                                    + separateTimes.length + " times");
        }
        numbers = Results.pick(next, columns, order().frameWidth());
        double[][] quaternions = Arrays.copyOfRange(numbers, 3, 7);
        if (matrixColumns.length > 0) {
            RotationPool matrices = RotationPool.allocate(next.count(), Parametrisation.MATRIX_ROW_MAJOR);
            rotations.load(Results.pick(next, matrixColumns, 9), next, matrices);
            RotationPool converted = RotationPool.allocate(next.count(), Parametrisation.QUATERNION_WXYZ);
            Kinelane.builder().backend(Backend.SCALAR).build().rotations().convert(matrices, converted);
            converted.copyTo(quaternions, 0, 0, next.count());
        } else if (columns[3] < 0) {
            Arrays.fill(quaternions[0], 1);
        }
        rotations.checkUnit("quaternion", quaternions, next);
        return next;
    }
}
