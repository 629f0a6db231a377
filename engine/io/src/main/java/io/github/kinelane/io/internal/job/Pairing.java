package io.github.kinelane.io.internal.job;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import java.util.List;
import java.util.stream.IntStream;

/** Warns once if two tables that are paired row by row have other times in the same row. */
final class Pairing {
    /** Times may differ by this part of a step, as those of two clocks or two roundings do. */
    private static final int PARTS_OF_A_STEP = 10;

    private Pairing() {}

    /** The times of a block's first and last row, or none if it has none that can be read. */
    private static long[] ends(List<Field> fields, List<Column> columns, int count) {
        Names.Timed time = Names.time(fields.stream().map(Field::name).toList());
        try {
            int exponent =
                    time == null || fields.get(time.column()).type() == Type.TIME ? 0 : Times.exponent(time.unit());
            return time == null || count == 0
                    ? new long[0]
                    : IntStream.of(0, count - 1)
                            .mapToLong(row -> Times.of(columns.get(time.column()), row, exponent))
                            .toArray();
        } catch (IllegalArgumentException noTimes) {
            return new long[0];
        }
    }

    static void check(Source lead, List<Field> fields, List<Column> columns, FrameReader other, int count) {
        long[] ours = ends(fields, columns, count);
        long[] theirs = ends(other.carriedFields(), other.carried(), count);
        for (int end = 0; end < Math.min(ours.length, theirs.length) && count > 1; end++) {
            double apart = Math.abs((double) ours[end] - (double) theirs[end]);
            if (apart > Math.max(1000, Math.abs((double) (ours[1] - ours[0])) / (count - 1) / PARTS_OF_A_STEP)) {
                other.source()
                        .warnOnce(
                                Pairing.class,
                                0,
                                "is paired with " + lead.name() + " row by row, but its time "
                                        + Times.format(theirs[end]) + " meets " + Times.format(ours[end])
                                        + "; resample it at the other's times first");
            }
        }
    }
}
