package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.Trajectory;
import io.github.kinelane.io.TrajectorySampler;
import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves each point by the pose at its own time. */
public final class TimedCarrier implements Carrier {
    /**
     * {@code timeUnit} is for a field whose name gives none, and may be "" for seconds. The offset is added to each
     * time.
     */
    public record Settings(Trajectory trajectory, Sampling sampling, Frame mount, String timeUnit, long offsetNanos) {}

    /** Times that are further apart than this smear a scan that is taken on the move. */
    private static final long COARSE_NANOS = 100_000;

    private final Kinelane engine;
    private final Source source;
    private final Settings settings;
    private final int timeColumn;
    private final int xColumn;
    private final int exponent;
    private final int rows;
    private final boolean isMounted;
    private final TrajectorySampler sampler;
    private @Nullable FramePool poses;
    private long pointsBefore;
    private volatile boolean watchesFloats;

    public TimedCarrier(Kinelane engine, Source source, Settings settings, List<Field> fields, int rows)
            throws DataException {
        this.engine = engine;
        this.source = source;
        this.settings = settings;
        this.rows = rows;
        isMounted = !Arrays.equals(settings.mount.get(new double[19]), new Frame().get(new double[19]));
        Names.Timed timed = Names.time(fields.stream().map(Field::name).toList());
        timeColumn = timed == null ? -1 : timed.column();
        xColumn = Math.max(0, Names.find(fields, List.of("x")));
        if (timed == null || fields.get(timeColumn).lengthType() != null) {
            throw source.error(
                    0,
                    "the points have no time; it must be a field named one of " + String.join(", ", Names.TIMES)
                            + Names.suggestRename("t"));
        }
        Field time = fields.get(timeColumn);
        String unit = timed.unit().isEmpty() ? settings.timeUnit : timed.unit();
        watchesFloats = time.type() == Type.F32;
        if (unit.isEmpty() && time.type() != Type.TEXT && !time.type().isReal()) {
            throw source.error(
                    0, "field " + Source.quote(time.name()) + " holds whole numbers; give their unit with --time-unit");
        }
        try {
            exponent = Times.exponent(unit);
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
        sampler = settings.trajectory.sampler(engine, settings.sampling, rows);
    }

    @Override
    public Order order() {
        return Order.POSE;
    }

    @Override
    public boolean mayDrop() {
        return settings.sampling.outside() == Sampling.Outside.DROP;
    }

    @Override
    public Load next(Block points, Order order) throws IOException {
        if (poses == null) {
            poses = FramePool.allocate(rows, order);
        }
        if (points.count() == 0) {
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
                        ? settings.trajectory.time(0)
                        : time(given, row);
                kept[count] = row;
                count += sampler.accepts(times[count]) ? 1 : 0;
            }
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw source.error(
                    points.line(row),
                    (points.line(row) > 0 ? "" : "point " + (pointsBefore + row) + ": ") + e.getMessage());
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
        TrajectorySampler own = settings.trajectory.sampler(engine, settings.sampling, times.length);
        FramePool frames = FramePool.allocate(times.length, Order.POSE);
        return (records, start, count) -> {
            Values.decode(records, start + slot.at(), step, slot.type(), given, 0, count);
            try {
                toNanos(given, times, count);
                if ((watchesFloats && floatStep(given, count) > COARSE_NANOS)
                        || own.sample(times, count, frames) < count) {
                    return null;
                }
            } catch (IllegalArgumentException | ArithmeticException leftToNext) {
                return null;
            }
            mount(frames, count);
            return frames;
        };
    }

    private void toNanos(Column given, long[] times, int count) {
        for (int row = 0; row < count; row++) {
            times[row] = time(given, row);
        }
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
                            + " s apart, which is too coarse to deskew by; use doubles, or times from the scan's start with --time-offset");
        }
    }

    private long time(Column column, int row) {
        return Math.addExact(Times.of(column, row, exponent), settings.offsetNanos);
    }
}
