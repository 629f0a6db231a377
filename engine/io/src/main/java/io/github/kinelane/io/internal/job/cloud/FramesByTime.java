package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Caller.Setting;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.Motion;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.rows.Units;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Moves each point by the pose at its own time. */
public final class FramesByTime implements FrameSupplier {
    /**
     * {@code timeUnit} is for a field whose name gives none, and may be "" for seconds. The offset is added to each
     * time.
     */
    public record Settings(Motion motion, Frame mount, String timeUnit, long offsetNanos) {}

    /** Times that are further apart than this smear a scan that is taken on the move. */
    private static final long COARSE_NANOS = 100_000;

    private static final long WEEK_NANOS = TimeUnit.DAYS.toNanos(7);

    private final Kinelane engine;
    private final Source source;
    private final Settings settings;
    private final String clock;
    private final int timeColumn;
    private final int xColumn;
    private final int exponent;
    private final int rows;
    private final boolean isMounted;
    private final Motion.Sampler sampler;
    private @Nullable FramePool poses;
    private long pointsBefore;
    private volatile boolean watchesFloats;

    public FramesByTime(Kinelane engine, Source source, Settings settings, Schema schema, int rows)
            throws DataException {
        List<Field> fields = schema.points().fields();
        clock = schema.facts().clock();
        this.engine = engine;
        this.source = source;
        this.settings = settings;
        this.rows = rows;
        isMounted = !Arrays.equals(settings.mount.get(new double[19]), new Frame().get(new double[19]));
        Names.Timed timed = chooseTime(source, schema);
        timeColumn = timed == null ? -1 : timed.column();
        xColumn = Math.max(0, Names.find(fields, List.of("x")));
        if (timed == null || fields.get(timeColumn).lengthType() != null) {
            throw source.error(
                    0,
                    "the points have no time; it must be a field named one of " + String.join(", ", Names.TIMES)
                            + source.caller().suggestRename("t"));
        }
        Field time = fields.get(timeColumn);
        String own = time.type() == Type.TIME
                ? "ns"
                : timed.unit().isEmpty() && Times.isUnit(time.unit()) ? time.unit() : timed.unit();
        if (own.isEmpty() && !time.unit().isEmpty()) {
            source.warn(0, Units.misfit(time.name(), time.unit()));
        }
        String unit = own.isEmpty() ? settings.timeUnit : own;
        if (unit.equals(settings.timeUnit)) {
            source.inputChoices().ledger.use(InputChoices.Option.TIME_UNIT);
        }
        watchesFloats = time.type() == Type.F32;
        if (unit.isEmpty() && time.type() != Type.TEXT && !time.type().isReal()) {
            throw source.error(
                    0,
                    "field " + Source.quote(time.name()) + " holds whole numbers; give their unit with "
                            + source.caller().spell(Setting.TIME_UNIT));
        }
        try {
            exponent = Times.exponent(unit);
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
        sampler = settings.motion.sampler(engine, rows);
    }

    /** The field that the user has named a time, or else the format's own, or else the one with the best name. */
    private static Names.@Nullable Timed chooseTime(Source source, Schema schema) {
        List<String> names = schema.points().fields().stream().map(Field::name).toList();
        Names.Timed named = Names.time(names);
        if (named == null
                || source.inputChoices().renames.stream()
                        .anyMatch(rename -> Names.time(List.of(rename.wanted())) != null)) {
            return named;
        }
        int own = names.indexOf(schema.facts().timeField());
        Names.Timed chosen = own >= 0 ? new Names.Timed(own, "") : named;
        // A format with a place for the time has zeros there, if the time is elsewhere.
        names.stream()
                .filter(name -> !name.equals(names.get(chosen.column())) && Names.time(List.of(name)) != null)
                .filter(name -> own >= 0 || schema.facts().own() == null)
                .findFirst()
                .ifPresent(other -> source.warn(
                        0,
                        "the times are those of " + Source.quote(names.get(chosen.column())) + ", but "
                                + Source.quote(other) + " holds times too; to take those, use "
                                + source.caller().column("t", other)));
        return chosen;
    }

    /** What to say if the points and the trajectory seem to be on GPS's two clocks. */
    private String clocks(long time) {
        boolean differ =
                !clock.isEmpty() && (Math.abs(time) <= WEEK_NANOS) != (Math.abs(settings.motion.start()) <= WEEK_NANOS);
        return !differ
                ? ""
                : "; the points are in " + clock + ", and the trajectory seems to be in "
                        + (Math.abs(time) <= WEEK_NANOS
                                ? "adjusted standard GPS time or another long count"
                                : "GPS seconds of the week")
                        + "; " + source.caller().spell(Setting.TIME_OFFSET) + " joins the two clocks";
    }

    @Override
    public Order order() {
        return Order.POSE;
    }

    @Override
    public boolean mayDrop() {
        return settings.motion.mayDrop();
    }

    @Override
    public Load next(Block points, Order order) throws IOException {
        if (poses == null) {
            poses = FramePool.allocate(rows, order);
        }
        if (points.count() == 0) {
            settings.motion.report(source, sampler);
            return new Load(points, poses);
        }
        Column given = points.columns().get(timeColumn).resolved();
        Column x = points.columns().get(xColumn).resolved();
        checkResolution(given, points.count());
        long[] times = new long[points.count()];
        int[] kept = new int[points.count()];
        int count = 0;
        int row = 0;
        try {
            for (; row < points.count(); row++) {
                // A hole's time is often zero, and it stays a hole whatever moves it.
                times[count] = x instanceof Column.Reals reals && Double.isNaN(reals.values()[row])
                        ? settings.motion.start()
                        : time(given, row);
                kept[count] = row;
                count += sampler.accepts(times[count]) ? 1 : 0;
            }
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw source.error(
                    points.line(row),
                    (points.line(row) > 0 ? "" : "point " + (pointsBefore + row) + ": ")
                            + e.getMessage()
                            + clocks(times[count]));
        }
        if (pointsBefore == 0 && !clocks(times[0]).isEmpty()) {
            source.warn(0, "its first time is " + Times.format(times[0]) + clocks(times[0]));
        }
        pointsBefore += points.count();
        sampler.sample(times, count, poses);
        mount(poses, count);
        return new Load(count == points.count() ? points : points.select(Arrays.copyOf(kept, count)), poses);
    }

    private void mount(FramePool frames, int count) {
        if (isMounted) {
            engine.compose(settings.mount, frames, frames, 0, count);
        }
    }

    @Override
    public boolean isDirect() {
        return true;
    }

    @Override
    public Direct direct(List<Field> fields) {
        Slot slot = Slot.inTurn(fields).get(timeColumn);
        int step = Values.recordBytes(fields);
        Column given = fields.get(timeColumn).allocate(RecordPatcher.ROWS);
        long[] times = new long[RecordPatcher.ROWS];
        Motion.Sampler own = settings.motion.sampler(engine, times.length);
        FramePool frames = FramePool.allocate(times.length, Order.POSE);
        return (records, start, count) -> {
            Values.decode(records, start + slot.at(), step, slot.type(), given, 0, count);
            try {
                Times.of(given, count, exponent, settings.offsetNanos, times);
                long clamped = own.clamped();
                if ((watchesFloats && floatStep(given, count) > COARSE_NANOS)
                        || own.sample(times, count, frames) < count
                        || own.clamped() > clamped) {
                    return null;
                }
            } catch (IllegalArgumentException | ArithmeticException leftToNext) {
                return null;
            }
            mount(frames, count);
            return frames;
        };
    }

    @Override
    public void passed(int count) {
        pointsBefore += count;
    }

    /** In nanoseconds. */
    private double floatStep(Column given, int count) {
        return Math.ulp((float) Math.max(Math.abs(given.reals()[0]), Math.abs(given.reals()[count - 1])))
                * Math.pow(10, exponent);
    }

    private void checkResolution(Column given, int count) {
        double step = watchesFloats ? floatStep(given, count) : 0;
        if (step > COARSE_NANOS) {
            watchesFloats = false;
            source.warn(
                    0,
                    "its times are floats so large that they are " + (float) (step / 1e9)
                            + " s apart, which is too coarse to deskew by; use doubles, or times from the scan's start with "
                            + source.caller().spell(Setting.TIME_OFFSET));
        }
    }

    private long time(Column column, int row) {
        return Math.addExact(Times.of(column, row, exponent), settings.offsetNanos);
    }
}
