package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A time column that a job only carries, read closely enough to check its stream by. */
final class CarriedTimes {
    /** Larger numbers with no unit are nanoseconds. */
    private static final double MOST_SECONDS = 1e17;

    final int column;
    private final String unit;

    private CarriedTimes(Table table, Names.Timed time) {
        column = time.column();
        unit = table.field(column).type() == Type.TIME ? "ns" : time.unit();
    }

    /** Null if no column that is carried is a time. */
    static @Nullable CarriedTimes in(Table table) {
        Names.Timed time = Names.time(table.header().meanings());
        return time != null
                        && (time.unit().isEmpty() || Times.isUnit(time.unit()))
                        && Arrays.stream(table.unclaimed()).anyMatch(column -> column == time.column())
                ? new CarriedTimes(table, time)
                : null;
    }

    /** None if a cell is no time, since the column is the user's own. */
    long[] of(Block block) {
        Column cells = block.columns().get(column);
        long[] times = new long[block.count()];
        try {
            for (int row = 0; row < times.length; row++) {
                times[row] = cells instanceof Column.Texts texts
                        ? of(texts.values()[row])
                        : Times.of(cells.resolved(), row, Times.exponent(unit));
            }
            return times;
        } catch (IllegalArgumentException noTimes) {
            return new long[0];
        }
    }

    private long of(String cell) {
        if (Times.isDate(cell)) {
            return Times.parse(cell, 0);
        }
        double value = Values.parseReal(cell);
        return Times.of(value, Times.exponent(unit.isEmpty() && value > MOST_SECONDS ? "ns" : unit));
    }
}
