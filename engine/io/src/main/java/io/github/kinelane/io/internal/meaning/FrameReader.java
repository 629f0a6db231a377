package io.github.kinelane.io.internal.meaning;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Frames;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.internal.file.Caller.Setting;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.meaning.FrameColumns.Layout;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.RateCheck;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.rows.StreamCheck;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A frame table or trajectory in any format, read in blocks. */
public final class FrameReader {
    /** What the caller needs of the table. */
    public enum Needs {
        /** Frames, and the other columns to carry. */
        FRAMES,
        /** Frames alone. */
        BARE_FRAMES,
        /** Frames and their times alone. */
        TIMED_FRAMES,
        /** Frames with their times, and the labels that say which edge of a tree each is. */
        EDGES,
        /** Like {@link #FRAMES}, but the rotation may be missing. */
        POSITIONS
    }

    /**
     * What the user has said of the table: its format if it has no header, and the file of its times if it has none.
     */
    public record Hints(
            @Nullable TrajectoryFormat format, @Nullable Path times) {
        public static final Hints NONE = new Hints(null, null);
    }

    private final Table table;
    private final int rows;
    private final int linesEach;
    private final PoseColumns poses;
    private final int[] carriedColumns;
    private final int timeColumn;
    private final long @Nullable [] separateTimes;
    private final @Nullable Frame single;

    /** The columns that say which frame a row is about. */
    private final int[] subjectColumns;

    private final Subject subject;
    private final Placement.Columns naming;
    private final boolean isTree;

    /** Null if the rows may not be a log, or if they are a tree's, whose loader checks them. */
    private final @Nullable StreamCheck stream;

    private final @Nullable CarriedTimes carriedTimes;
    private Placement placement = Placement.UNNAMED;

    /** The columns that are not the frame's, nor its time. */
    private final List<Field> others;

    private Block block = new Block(0, List.of());
    private double[][] numbers = new double[0][];
    private long rowsBefore;

    /** Whether the block is the only row, read ahead and not yet handed out. */
    private boolean held;

    private @Nullable FramePool pool;

    public FrameReader(Source source, Hints hints, Needs needs, int rows) throws IOException {
        this(
                Formats.table(
                        source,
                        needs == Needs.EDGES
                                ? Content.EDGES
                                : needs == Needs.TIMED_FRAMES ? Content.PATH : Content.FRAMES,
                        FrameColumns::isKnown),
                hints,
                needs,
                rows);
    }

    FrameReader(Table table, Hints hints, Needs needs, int rows) throws IOException {
        this.rows = rows;
        this.table = table;
        Source source = table.source();
        Layout layout = FrameColumns.recognise(table, hints.format);
        linesEach = layout == Layout.MATRIX_ROWS ? 4 : 1;
        poses = new PoseColumns(table, layout, needs != Needs.POSITIONS);
        if (!missingRates().isEmpty() && needs != Needs.EDGES) {
            source.warn(
                    table.header().line(),
                    "there are rates, but no " + String.join(" ", missingRates()) + "; those count as zero");
        }
        boolean timed = needs == Needs.TIMED_FRAMES || needs == Needs.EDGES;
        boolean timeless = layout == Layout.NAMED
                ? timed && hints.times != null && Names.time(table.header().meanings()) == null
                : layout != Layout.TIMED;
        if (timeless) {
            source.inputChoices().ledger.use(InputChoices.Option.TIMES);
        }
        if (timeless && timed && hints.times == null) {
            throw source.error(
                    0,
                    "KITTI poses have no times; give their file with "
                            + source.caller().spell(Setting.POSE_TIMES));
        }
        separateTimes = timeless && hints.times != null ? readTimes(hints.times, source.inputChoices()) : null;
        timeColumn = !timeless && (timed || layout == Layout.TIMED) ? table.claimTime("") : -1;
        subjectColumns = Arrays.stream(table.unclaimed())
                .filter(column -> Subject.isNamedBy(table.field(column))
                        || (needs == Needs.EDGES
                                && Names.key(table.field(column).name()).equals(Subject.STATIC)))
                .toArray();
        if (needs == Needs.BARE_FRAMES || timed) {
            Arrays.stream(subjectColumns).forEach(table::claimRaw);
        }
        naming = Placement.Columns.among(labelFields());
        isTree = needs == Needs.EDGES;
        subject = new Subject(source, needs == Needs.TIMED_FRAMES ? labelFields() : List.of());
        others = table.fields(table.unclaimed());
        if (needs == Needs.BARE_FRAMES || timed) {
            table.ignoreUnclaimed();
        }
        carriedColumns = table.unclaimed();
        // Other columns may tell several bodies apart.
        boolean isOneLog = timed
                || layout == Layout.TIMED
                || others.stream()
                        .allMatch(field -> Subject.isNamedBy(field)
                                || field.name().equals("row")
                                || Names.time(List.of(field.name())) != null);
        stream = isOneLog && !isTree ? StreamCheck.ofPoses(source, table.log()) : null;
        carriedTimes = timeColumn < 0 ? CarriedTimes.in(table) : null;
        useRates(timed ? RateCheck.Use.BESIDE_PATH : RateCheck.Use.IN_ROWS);
        held = table.ready(2 * linesEach) == linesEach;
        if (held) {
            read(1);
        }
        single = held ? load(FramePool.allocate(1, order())).get(0, new Frame()) : null;
        if (held && separateTimes != null && separateTimes.length > 1) {
            throw unlikeTimes("fewer");
        }
    }

    /** The times in a file's {@code t} column, or its only one. */
    public static long[] readTimes(Path file, InputChoices inputChoices) throws IOException {
        try (Source source = Source.open(file, inputChoices)) {
            Table times = timeTable(source);
            int column = times.claimTime("");
            times.ignoreUnclaimed();
            LongStream.Builder all = LongStream.builder();
            for (Block part = times.read(Block.ROWS); part.count() > 0; part = times.read(Block.ROWS)) {
                Arrays.stream(part.wholes(column), 0, part.count()).forEach(all);
            }
            return all.build().toArray();
        }
    }

    /** A table of times, whose first column is taken for them if it has no header. */
    public static Table timeTable(Source source) throws IOException {
        Table times = Formats.table(
                source, Content.TIMES, name -> Names.TIMES.contains(name) || Names.TIME_ALIASES.apply(name) != null);
        if (!times.header().isNamed()) {
            times.header().nameByPlace(List.of("t"));
        }
        return times;
    }

    /** The names of the columns that hold more than a log's bookkeeping, and are not the frame's. */
    List<String> otherData() {
        return others.stream()
                .map(Field::name)
                .filter(name -> !Names.isBookkeeping(name))
                .toList();
    }

    /** The columns that say which frame a row is about. */
    List<Field> labelFields() {
        return table.fields(subjectColumns);
    }

    List<Column> labels() {
        return Results.carry(block, subjectColumns);
    }

    /** That of the first row, once it has been read. */
    public Placement placement() {
        return placement;
    }

    Recording.@Nullable Log log() {
        return table.log();
    }

    /** Says what the rates are for, before any rows are read. */
    void useRates(RateCheck.Use use) {
        if (stream != null && (use != RateCheck.Use.IN_ROWS || missingRates().isEmpty())) {
            stream.checkRates(poses.reading(use));
        }
    }

    public Rigidity rigidity() {
        return poses.rigidity;
    }

    public Source source() {
        return table.source();
    }

    public Order order() {
        return FrameColumns.order(poses.columns);
    }

    /** The rates within the table's order that it has no column for. */
    public List<String> missingRates() {
        return IntStream.range(Order.POSE.frameWidth(), order().frameWidth())
                .filter(k -> poses.columns[k] < 0)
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

    /**
     * The most rows, up to those given, that another table should read for this one to match them within its memory.
     */
    public int limit(int most) throws IOException {
        int ready = single != null || linesEach > 1 ? 0 : table.ready(most);
        return ready == 0 ? most : ready;
    }

    /** Moves to the next block, which is empty at the end. */
    public Block next() throws IOException {
        return next(rows);
    }

    public Block next(int most) throws IOException {
        if (!held) {
            rowsBefore += block.count();
            read(most);
        }
        held = false;
        return block;
    }

    /** The frames for the next {@code count} rows of another table: this one's next block, or its only row. */
    public Frames matching(int count, Source other, Order order) throws IOException {
        if (single != null) {
            return single;
        }
        if (next(Math.max(1, count)).count() != count) {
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

    /** The largest coordinate in the current block. */
    public double furthest() {
        return Results.furthest(numbers, block.count());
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

    private void read(int most) throws IOException {
        block = linesEach == 1 ? table.read(most) : poses.joinRows(table.read(linesEach * most));
        long total = rowsBefore + block.count();
        if (separateTimes != null
                && (total > separateTimes.length || (block.count() == 0 && total < separateTimes.length))) {
            throw unlikeTimes(total > separateTimes.length ? "more" : "fewer");
        }
        numbers = poses.numbers(block, order());
        subject.check(labels(), block);
        if (rowsBefore == 0 && block.count() > 0) {
            placement = naming.of(labels(), 0);
        }
        if (stream != null) {
            checkStream(stream);
        }
        if (timeColumn >= 0
                && !isTree
                && rowsBefore == 0
                && block.count() > 1
                && Arrays.stream(block.wholes(timeColumn), 0, block.count()).allMatch(time -> time == 0)) {
            source().warn(
                            block.line(0),
                            Times.UNSET
                                    + (table.header().names().contains("%time")
                                            ? "; for the times of arrival, use "
                                                    + table.source().caller().column("t [ns]", "%time")
                                            : ""));
        }
    }

    private void checkStream(StreamCheck check) throws IOException {
        if (block.count() == 0) {
            check.finish();
            return;
        }
        long[] times = timeColumn >= 0 || separateTimes != null
                ? carried().get(0).wholes()
                : carriedTimes != null ? carriedTimes.of(block) : new long[0];
        List<Column> labels = labels();
        double[] frame = new double[numbers.length];
        for (int row = 0; row < Math.min(times.length, block.count()); row++) {
            for (int k = 0; k < frame.length; k++) {
                frame[k] = numbers[k][row];
            }
            Placement names = naming.of(labels, row);
            check.add(names.child(), names.parent(), times[row], frame, block.line(row));
        }
    }

    private DataException unlikeTimes(String comparison) {
        return source().error(
                        0, "has " + comparison + " poses than its " + requireNonNull(separateTimes).length + " times");
    }
}
