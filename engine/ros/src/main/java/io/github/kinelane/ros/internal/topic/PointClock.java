package io.github.kinelane.ros.internal.topic;

import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Scans;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds each point's time. Makers give it in different fields and units, from the scan's stamp or in full, and a name
 * does not tell which. So the values decide: a scan lies near its stamp.
 */
final class PointClock {
    private static final int PIECE = 512;

    /** In nanoseconds. No scan is longer, or further from its stamp. */
    static final double LONGEST = 5e9;

    /** A scan that lasts more than so many times the spacing of scans does not fit it. */
    private static final double LONGER = 1.5;

    /** Times that are further apart than this smear a scan that is taken on the move. */
    private static final double COARSE = 1e5;

    /** The fields that hold the time: none, or one, or whole seconds and the rest. */
    final List<Integer> columns;

    /** The range of the last scan's times. */
    long first;

    long last;

    private final Messages messages;

    /** The nanoseconds from one scan to the next, or NaN. */
    private final double spacing;

    /** The nanoseconds in a unit of the second field, if there are two. */
    private final long restNanos;

    private final String name;
    private final int[] exponents;
    private final int x;
    private final double[] reals = new double[PIECE];
    private final long[] wholes = new long[PIECE];
    private final double[] otherReals = new double[PIECE];
    private final long[] otherWholes = new long[PIECE];

    // The range of the current scan's values, and the least that is not zero.
    private double least;
    private double leastSet;
    private double greatest;

    /** The one full time that all points of the last scan had, or NaN. */
    private double frozen = Double.NaN;

    /** The nanoseconds in a unit of the offsets, or 0 until a scan has shown it. */
    private long offsetUnit;

    PointClock(Messages messages, TimeFields timeFields, List<Field> fields, double spacing) {
        this.messages = messages;
        this.spacing = spacing;
        x = Names.find(fields, List.of("x"));
        columns = timeFields.columns();
        name = columns.isEmpty() ? "" : fields.get(columns.get(0)).name();
        restNanos = columns.size() == 2 ? Times.of(1L, Times.exponent(timeFields.unit())) : 0;
        String unit = columns.size() == 2 ? "ns" : timeFields.unit();
        exponents = unit.isEmpty() ? new int[] {9, 0, 3, 6} : new int[] {Times.exponent(unit)};
    }

    private void warn(String kind, String cause) {
        messages.warnOnce(kind, "field " + Source.quote(name) + " of " + Source.quote(messages.topic()) + cause);
        // This says more than the warning that there are no times.
        messages.source.use(Scans.POINT_TIMES);
    }

    /** Writes each point's nanoseconds to a little-endian record of {@code step} bytes, as its last eight. */
    void stamp(Cloud cloud, ByteBuffer out, int step) {
        least = Double.POSITIVE_INFINITY;
        leastSet = Double.POSITIVE_INFINITY;
        greatest = Double.NEGATIVE_INFINITY;
        for (int from = 0; !columns.isEmpty() && from < cloud.count(); from += PIECE) {
            widen(load(cloud, from));
        }
        Scale scale = least < 0 || greatest > 0
                ? scale(cloud, cloud.slots().get(columns.get(0)).type())
                : null;
        long unknown = scale == null ? cloud.stamp() : scale.of(greatest);
        if ((scale != null && least < greatest) || (cloud.count() == 1 && !columns.isEmpty())) {
            messages.source.use(Scans.POINT_TIMES);
        }
        first = Long.MAX_VALUE;
        last = Long.MIN_VALUE;
        for (int from = 0; from < cloud.count(); from += PIECE) {
            int count = Math.min(PIECE, cloud.count() - from);
            if (scale != null) {
                toNanos(
                        load(cloud, from),
                        cloud.slots().get(columns.get(0)).type().isReal(),
                        scale,
                        unknown);
            } else {
                Arrays.fill(wholes, unknown);
            }
            store(out, (from + 1) * step - Long.BYTES, step, count);
        }
        if ((double) (last - first) > LONGER * spacing
                && messages.source.inputChoices().timeUnit.isEmpty()) {
            messages.warnOnce(
                    "long",
                    "by its points' times, a scan of " + Source.quote(messages.topic()) + " lasts "
                            + Times.format(last - first) + " s, though scans are " + Times.format((long) spacing)
                            + " s apart");
        }
    }

    /**
     * A time is the origin plus a value times so many nanoseconds. Among full times, zero is one that was never set.
     */
    private record Scale(long origin, long nanos, boolean full) {
        static Scale ofPower(long origin, int exponent, boolean full) {
            return new Scale(origin, Times.of(1L, exponent), full);
        }

        long of(double value) {
            long whole = (long) value;
            return of(whole) + Math.round((value - (double) whole) * (double) nanos);
        }

        long of(long value) {
            return origin + Math.multiplyExact(value, nanos);
        }
    }

    /** Decodes a piece's values, with NaN for a hole's, whose time is often unset. Returns their number. */
    private int load(Cloud cloud, int from) {
        int count = Math.min(PIECE, cloud.count() - from);
        if (!decode(cloud, columns.get(0), from, count, reals, wholes)) {
            if (columns.size() == 2) {
                boolean real = decode(cloud, columns.get(1), from, count, otherReals, otherWholes);
                Arrays.setAll(
                        wholes,
                        k -> wholes[k] * 1_000_000_000 + restNanos * (real ? (long) otherReals[k] : otherWholes[k]));
            }
            for (int k = 0; k < count; k++) {
                reals[k] = (double) wholes[k];
            }
        }
        if (x >= 0 && decode(cloud, x, from, count, otherReals, otherWholes)) {
            for (int k = 0; k < count; k++) {
                reals[k] += 0 * otherReals[k];
            }
        }
        return count;
    }

    /** Says whether the field is real. */
    private static boolean decode(Cloud cloud, int field, int from, int count, double[] reals, long[] wholes) {
        Slot slot = cloud.slots().get(field);
        Values.decode(
                cloud.records(),
                from * cloud.step() + slot.at(),
                cloud.step(),
                slot.type(),
                slot.type().isReal() ? new Column.Reals(reals) : new Column.Wholes(wholes),
                0,
                count);
        return slot.type().isReal();
    }

    private void widen(int count) {
        for (int k = 0; k < count; k++) {
            double value = reals[k];
            if (value > greatest) {
                greatest = value;
            }
            if (value < leastSet) {
                least = Math.min(least, value);
                leastSet = value != 0 ? value : leastSet;
            }
        }
    }

    private void toNanos(int count, boolean real, Scale scale, long unknown) {
        for (int k = 0; k < count; k++) {
            boolean unset = Double.isNaN(reals[k]) || (scale.full && reals[k] == 0);
            wholes[k] = unset ? unknown : real ? scale.of(reals[k]) : scale.of(wholes[k]);
        }
    }

    private void store(ByteBuffer out, int start, int step, int count) {
        long earliest = first;
        long latest = last;
        for (int k = 0; k < count; k++) {
            out.putLong(start + k * step, wholes[k]);
            earliest = wholes[k] < earliest ? wholes[k] : earliest;
            latest = wholes[k] > latest ? wholes[k] : latest;
        }
        first = earliest;
        last = latest;
    }

    /** Null if the values say less than the stamp does. */
    private @Nullable Scale scale(Cloud cloud, Type type) {
        int usual = exponents.length == 1 || type.isReal() ? exponents[0] : 0;
        if (cloud.fromStamp()) {
            return Scale.ofPower(cloud.stamp(), usual, false);
        }
        double unit = Math.pow(10, usual);
        boolean offsetsFit = Math.max(-least, greatest) * unit <= LONGEST;
        double offsetsMiss =
                !offsetsFit ? Double.POSITIVE_INFINITY : Math.min(Math.abs(least), Math.abs(greatest)) * unit;
        boolean repeated = least == greatest && least == frozen;
        frozen = repeated || (least == greatest && cloud.count() > 1 && !offsetsFit) ? least : Double.NaN;
        if (repeated) {
            warn(
                    "same",
                    " has one time for all points, even across scans, so each of those scans moves as a whole, at its stamp");
            return null;
        }
        // Where a simulation has just begun, both may fit. Only a wide field is likely to hold full times.
        boolean wide = type.bytes == Long.BYTES || columns.size() == 2;
        for (int exponent : exponents) {
            double start = leastSet * Math.pow(10, exponent) - (double) cloud.stamp();
            double end = greatest * Math.pow(10, exponent) - (double) cloud.stamp();
            double step = type == Type.F32 ? Math.ulp((float) greatest) * Math.pow(10, exponent) : 0;
            if (Math.max(-start, end) <= LONGEST + step
                    && Double.isFinite(step)
                    && Math.min(Math.abs(start), Math.abs(end)) + (wide ? 0 : LONGEST / 10) < offsetsMiss) {
                frozen = least == greatest && cloud.count() > 1 ? least : Double.NaN;
                return isUsable(step) ? Scale.ofPower(0, exponent, cloud.stamp() > LONGEST) : null;
            }
        }
        if (!offsetsFit) {
            return otherClock(cloud);
        }
        if (offsetUnit == 0 && least < greatest) {
            offsetUnit = exponents.length == 1 ? (long) unit : unitOfOffsets(cloud, type, (long) unit);
        }
        return new Scale(cloud.stamp(), offsetUnit > 0 ? offsetUnit : (long) unit, false);
    }

    /** Full times in floats are so many nanoseconds apart. */
    private boolean isUsable(double step) {
        boolean usable = step < LONGEST / 100;
        if (step > COARSE) {
            warn(
                    "same",
                    " has full times in floats, which are " + (float) (step / 1e9)
                            + " s apart and too coarse to deskew by"
                            + (usable ? "" : ", so each scan moves as a whole, at its stamp"));
        }
        return usable;
    }

    /** The usual unit, unless a scan would not fit the spacing of scans in that, and does in another. */
    private long unitOfOffsets(Cloud cloud, Type type, long usual) {
        double span = greatest - least;
        String misfit = " would make a scan last " + Times.format(Math.round(span * (double) usual))
                + " s, though scans are " + Times.format((long) spacing) + " s apart, so it is read as ";
        if (type.isReal() && least >= 0 && greatest <= 1 && span >= 0.5 && span * (double) usual > LONGER * spacing) {
            warn(
                    "unit",
                    misfit + "a share of that time; if it is seconds, use "
                            + messages.source.caller().timeUnit("s", name));
            return (long) spacing;
        }
        for (String unit : List.of("us", "ms")) {
            long nanos = Times.of(1L, Times.exponent(unit));
            double share = span * (double) nanos / spacing;
            if (!type.isReal() && share >= 0.05 && share <= LONGER) {
                warn(
                        "unit",
                        misfit + unit + "; if it is nanoseconds, use "
                                + messages.source.caller().timeUnit("ns", name));
                return nanos;
            }
        }
        if (!type.isReal() && span < 1e6 && cloud.count() > 100) {
            warn(
                    "unit",
                    " is read as nanoseconds, so a scan takes under a millisecond; give its unit with "
                            + messages.source
                                    .caller()
                                    .either(
                                            "--time-unit",
                                            messages.source.caller().timeUnit("us", name)));
        }
        return usual;
    }

    /** Full times of the sensor's own clock, which a scan spans only a sliver of. */
    private Scale otherClock(Cloud cloud) {
        for (int exponent : exponents.length == 1 ? exponents : new int[] {9, 0}) {
            double span = (greatest - leastSet) * Math.pow(10, exponent);
            if (span <= LONGEST
                    && (span >= 1e6 || exponents.length == 1)
                    && leastSet * Math.pow(10, exponent) > LONGEST
                    && leastSet > 10 * (greatest - leastSet)) {
                warn("clock", " is on another clock than the stamps, so each scan is taken to start at its stamp");
                return Scale.ofPower(cloud.stamp() - Times.of(leastSet, exponent), exponent, true);
            }
        }
        throw new IllegalArgumentException("field " + Source.quote(name) + " runs to " + greatest
                + ", which is no time near the stamp " + Times.format(cloud.stamp()) + "; give its unit with "
                + messages.source.caller().column("t [ms]", name) + ", or if it is no time, another name with "
                + messages.source.caller().column("other", name));
    }
}
