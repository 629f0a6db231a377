package io.github.kinelane.io.internal.job;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameColumns;
import io.github.kinelane.io.internal.meaning.Results;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.TextSink;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes frames in a trajectory format, or as a frame table. */
public final class FrameWriter implements Closeable {
    /** Where the frames go, and for KITTI, their times. */
    public record Target(
            Destination out,
            TrajectoryFormat format,
            @Nullable Destination times) {}

    private final Target target;
    private final Source source;
    private final List<Field> carried;
    private final int timeColumn;
    private final String timeUnit;
    /** The format's columns, by Kinelane's names for them. */
    private final List<String> layout;

    private final List<Field> fields;
    private final TextSink sink;
    private final Pipeline pipeline = new Pipeline();
    private boolean started;

    /** {@code source} is blamed for rows that cannot be written. */
    public FrameWriter(Target target, Order order, List<Field> carried, Source source) throws IOException {
        this.target = target;
        this.source = source;
        this.carried = carried;
        TrajectoryFormat format = target.format;
        Names.Timed time = Names.time(carried.stream().map(Field::name).toList());
        timeColumn = time == null ? -1 : time.column();
        timeUnit = time == null ? "" : time.unit();
        if (timeColumn < 0
                && (format == TrajectoryFormat.TUM || format == TrajectoryFormat.EUROC || target.times != null)) {
            throw source.error(0, "has no column 't', which " + format + " output needs" + Names.suggestRename("t"));
        }
        layout = switch (format) {
            case CSV -> Frame.COLUMNS.subList(0, order.frameWidth());
            case TUM -> FrameColumns.TUM;
            case KITTI -> FrameColumns.KITTI;
            case EUROC -> FrameColumns.EUROC.subList(0, order == Order.POSE ? 8 : FrameColumns.EUROC.size());
        };
        List<Field> own = layout.stream()
                .map(name -> new Field(name, name.equals("t") ? Type.TIME : name.startsWith("t") ? Type.I64 : Type.F64))
                .toList();
        int leading = format == TrajectoryFormat.CSV && leadsWithTime() ? 1 : 0;
        fields = format == TrajectoryFormat.CSV
                ? Field.join(List.of(carried.subList(0, leading), own, carried.subList(leading, carried.size())))
                : own;
        boolean keepsTime = timeColumn >= 0 && (format != TrajectoryFormat.KITTI || target.times != null);
        if (format != TrajectoryFormat.CSV && (order != Order.POSE || carried.size() > (keepsTime ? 1 : 0))) {
            source.reading()
                    .warnings
                    .accept(target.out.name() + ": " + format
                            + " has no place for some of the columns, which are left out");
        }
        sink = new TextSink(target.out, format == TrajectoryFormat.TUM || format == TrajectoryFormat.KITTI ? ' ' : ',');
    }

    private boolean leadsWithTime() {
        return timeColumn == 0 && carried.get(0).type() == Type.TIME;
    }

    /** Queues a pool's first frames, one for each of the rows, with their carried columns. */
    public void write(FramePool frames, List<Column> extra, Block rows) throws IOException {
        int count = rows.count();
        List<Column> columns = new ArrayList<>(Column.of(Results.columns(frames, count, source, rows)));
        if (target.format == TrajectoryFormat.CSV) {
            columns.addAll(extra);
            if (leadsWithTime()) {
                columns.add(0, columns.remove(frames.width()));
            }
        } else {
            columns = arrange(frames, columns, extra, rows);
        }
        Block block = new Block(count, columns);
        start();
        pipeline.submit(() -> sink.prepare(fields, block));
        if (target.times != null) {
            new TextSink(target.times, ' ')
                    .prepare(List.of(new Field("t", Type.TIME)), new Block(count, List.of(times(extra, rows))))
                    .run();
        }
    }

    private List<Column> arrange(FramePool frames, List<Column> own, List<Column> extra, Block rows)
            throws DataException {
        List<Column> columns = new ArrayList<>();
        double[] matrices = new double[target.format == TrajectoryFormat.KITTI ? 16 * rows.count() : 0];
        frames.copyToMatricesRowMajor(matrices, 0, 0, matrices.length / 16);
        for (String name : layout) {
            int place = columns.size();
            if (target.format == TrajectoryFormat.KITTI) {
                columns.add(new Column.Reals(IntStream.range(0, rows.count())
                        .mapToDouble(row -> matrices[16 * row + place])
                        .toArray()));
            } else {
                columns.add(place == 0 ? times(extra, rows) : own.get(Frame.COLUMNS.indexOf(name)));
            }
        }
        return columns;
    }

    private Column times(List<Column> extra, Block rows) throws DataException {
        if (extra.get(timeColumn) instanceof Column.Wholes exact) {
            return exact;
        }
        long[] times = new long[rows.count()];
        for (int row = 0; row < times.length; row++) {
            try {
                times[row] = Times.parse(extra.get(timeColumn).texts()[row], Times.exponent(timeUnit));
            } catch (IllegalArgumentException e) {
                throw source.error(rows.line(row), String.valueOf(e.getMessage()));
            }
        }
        return new Column.Wholes(times);
    }

    private void start() throws IOException {
        if (!started) {
            started = true;
            switch (target.format) {
                case CSV -> sink.header(fields);
                case TUM -> sink.line("# timestamp tx ty tz qx qy qz qw");
                case EUROC -> sink.line(String.join(",", FrameColumns.EUROC_HEADER.subList(0, layout.size())));
                case KITTI -> {}
            }
        }
    }

    public void commit() throws IOException {
        start();
        pipeline.finish();
        target.out.commit();
        if (target.times != null) {
            target.times.commit();
        }
    }

    @Override
    public void close() {
        pipeline.close();
    }
}
