package io.github.kinelane.io.internal.job;

import static java.util.Objects.requireNonNullElse;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.MatrixOrder;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.Results;
import io.github.kinelane.io.internal.meaning.Subject;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.PoseFormat;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.TextSink;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes frames in a trajectory format, or as a frame table. */
public final class FrameWriter implements Closeable {
    /** Where the frames go, and perhaps their times apart. */
    public record Target(
            Destination out, PoseFormat format, @Nullable Destination times) {}

    private final Target target;
    private final Source source;
    private final List<Field> carried;
    private final int timeColumn;
    private final String timeUnit;
    private final List<Field> layout;

    private final List<Field> fields;
    private final TextSink sink;
    private final Pipeline pipeline = new Pipeline();
    private final Subject subject;
    private boolean started;

    /** {@code source} is blamed for rows that cannot be written. */
    public FrameWriter(Target target, Order order, List<Field> carried, Source source) throws IOException {
        this.target = target;
        this.source = source;
        this.carried = carried;
        subject = new Subject(source, target.format.carries() ? List.of() : carried);
        PoseFormat format = target.format;
        layout = format.columns(order);
        boolean isTimed = layout.get(0).name().equals(PoseFormat.TIME);
        Names.Timed time = Names.time(carried.stream()
                .map(field -> requireNonNullElse(Names.TIME_ALIASES.apply(field.name()), field.name()))
                .toList());
        timeColumn = time == null ? -1 : time.column();
        timeUnit = time == null ? "" : time.unit();
        if (timeColumn < 0 && (isTimed || target.times != null)) {
            throw source.error(
                    0,
                    "has no column 't', which " + format.name() + " output needs"
                            + source.caller().suggestRename("t"));
        }
        int leading = format.carries() && leadsWithTime() ? 1 : 0;
        fields = format.carries()
                ? Field.join(List.of(carried.subList(0, leading), layout, carried.subList(leading, carried.size())))
                : layout;
        boolean keepsTime = timeColumn >= 0 && (isTimed || target.times != null);
        if (!format.carries()
                && (order != Order.POSE
                        || IntStream.range(0, carried.size())
                                .anyMatch(k -> k == timeColumn
                                        ? !keepsTime
                                        : !Names.isBookkeeping(carried.get(k).name())))) {
            source.inputChoices()
                    .warnings
                    .accept(target.out.name() + ": " + format.name()
                            + " has no place for some of the columns, which are left out");
        }
        sink = new TextSink(target.out, format.separator());
    }

    private boolean leadsWithTime() {
        return timeColumn == 0 && carried.get(0).type() == Type.TIME;
    }

    /** Queues a pool's first frames, one for each of the rows, with their carried columns. */
    public void write(FramePool frames, List<Column> extra, Block rows) throws IOException {
        int count = rows.count();
        List<Column> columns = new ArrayList<>(Column.of(Results.columns(frames, count, source, rows)));
        if (target.format.carries()) {
            columns.addAll(extra);
            if (leadsWithTime()) {
                columns.add(0, columns.remove(frames.width()));
            }
        } else {
            subject.check(extra, rows);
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
        double[][] matrices = null;
        for (Field field : layout) {
            if (field.name().equals(PoseFormat.TIME)) {
                columns.add(times(extra, rows));
            } else if (Frame.COLUMNS.contains(field.name())) {
                columns.add(own.get(Frame.COLUMNS.indexOf(field.name())));
            } else {
                if (matrices == null) {
                    matrices = new double[Names.MATRIX.size()][rows.count()];
                    frames.matrices(MatrixOrder.ROW_MAJOR).copyTo(matrices, 0, 0, rows.count());
                }
                columns.add(new Column.Reals(matrices[Names.MATRIX.indexOf(field.name())]));
            }
        }
        return columns;
    }

    private Column times(List<Column> extra, Block rows) throws DataException {
        if (extra.get(timeColumn) instanceof Column.Wholes exact
                && carried.get(timeColumn).type() == Type.TIME) {
            return exact;
        }
        long[] times = new long[rows.count()];
        for (int row = 0; row < times.length; row++) {
            try {
                times[row] = Times.of(extra.get(timeColumn), row, Times.exponent(timeUnit));
            } catch (IllegalArgumentException e) {
                throw source.error(rows.line(row), String.valueOf(e.getMessage()));
            }
        }
        if (times.length > 1 && Arrays.stream(times).allMatch(time -> time == 0)) {
            source.warnOnce(this, rows.line(0), Times.UNSET);
        }
        return new Column.Wholes(times);
    }

    private void start() throws IOException {
        if (!started) {
            started = true;
            String heading = target.format.heading(layout);
            if (target.format.carries()) {
                sink.header(fields);
            } else if (heading != null) {
                sink.line(heading);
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
