package io.github.kinelane.io.internal.cloud;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.Trajectory;
import io.github.kinelane.io.TrajectorySampler;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Column;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.Names;
import io.github.kinelane.io.internal.table.Source;
import io.github.kinelane.io.internal.table.Times;
import io.github.kinelane.io.internal.table.Type;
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

    private final Kinelane engine;
    private final Source source;
    private final Settings settings;
    private final int timeColumn;
    private final int xColumn;
    private final int exponent;
    private final int rows;
    private final TrajectorySampler sampler;
    private @Nullable FramePool poses;
    private long pointsBefore;

    public TimedCarrier(Kinelane engine, Source source, Settings settings, List<Field> fields, int rows)
            throws DataException {
        this.engine = engine;
        this.source = source;
        this.settings = settings;
        this.rows = rows;
        timeColumn = Names.find(fields, Names.TIMES);
        xColumn = Names.find(fields, List.of("x"));
        if (timeColumn < 0 || fields.get(timeColumn).lengthType() != null) {
            throw source.error(
                    0, "the points have no time; it must be a field named one of " + String.join(", ", Names.TIMES));
        }
        Field time = fields.get(timeColumn);
        String unit = Names.unit(time.name()).isEmpty() ? settings.timeUnit : Names.unit(time.name());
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
        long[] times = new long[points.count()];
        int[] kept = new int[points.count()];
        int count = 0;
        for (int row = 0; row < points.count(); row++) {
            try {
                times[count] = time(points, row);
                kept[count] = row;
                count += sampler.accepts(times[count]) ? 1 : 0;
            } catch (IllegalArgumentException | ArithmeticException e) {
                throw source.error(
                        points.line(row),
                        (points.line(row) > 0 ? "" : "point " + (pointsBefore + row) + ": ") + e.getMessage());
            }
        }
        pointsBefore += points.count();
        if (poses == null) {
            poses = FramePool.allocate(rows, order);
        }
        sampler.sample(times, count, poses);
        engine.compose(settings.mount, poses, poses, 0, count);
        return new Load(count == points.count() ? points : points.select(Arrays.copyOf(kept, count)), poses);
    }

    private long time(Block points, int row) {
        // A hole's time is often zero, and it stays a hole whatever moves it.
        if (points.columns().get(xColumn) instanceof Column.Reals x && Double.isNaN(x.values()[row])) {
            return settings.trajectory.time(0);
        }
        Column column = points.columns().get(timeColumn);
        long time = column instanceof Column.Reals reals
                ? Times.of(reals.values()[row], exponent)
                : column instanceof Column.Wholes wholes
                        ? Times.of(wholes.values()[row], exponent)
                        : Times.parse(column.texts()[row], exponent);
        return Math.addExact(time, settings.offsetNanos);
    }
}
