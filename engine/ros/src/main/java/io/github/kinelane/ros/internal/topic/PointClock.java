package io.github.kinelane.ros.internal.topic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Renames;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Type;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds each point's time. Makers give it in different fields and units, from the scan's stamp or in full, and a name
 * does not tell which. So the values decide: a scan lies near its stamp.
 */
final class PointClock {
    private static final List<String> NAMES = List.of(
            "t",
            "time",
            "timestamp",
            "time_stamp",
            "offset_time",
            "time_offset",
            "stamp",
            "point_time",
            "times",
            "timestamps",
            "gps_time");
    private static final List<List<String>> PAIRS = List.of(
            List.of("time_sec", "time_nsec"),
            List.of("timesecond", "timenanosecond"),
            List.of("sec", "nsec"),
            List.of("sec", "nanosec"));

    private static final int PIECE = 512;

    /** In nanoseconds. No scan is longer, or further from its stamp. */
    private static final double LONGEST = 5e9;

    /** The fields that hold the time: none, or one, or whole seconds and nanoseconds. */
    final List<Integer> columns;

    /** The range of the last scan's times. */
    long first;

    long last;

    private final Source source;
    private final String topic;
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

    PointClock(Source source, String topic, List<Field> fields) {
        this.source = source;
        this.topic = topic;
        x = Names.find(fields, List.of("x"));
        List<Field> wanted = fields.stream()
                .map(field -> Renames.mention(source.inputChoices(), field.name())
                        ? requireNonNull(Renames.apply(source.inputChoices(), field))
                        : field)
                .toList();
        List<String> names =
                wanted.stream().map(field -> Names.bare(field.name())).toList();
        int renamed = IntStream.range(0, names.size())
                .filter(k -> wanted.get(k) != fields.get(k) && NAMES.contains(names.get(k)))
                .findFirst()
                .orElse(-1);
        List<String> keys =
                fields.stream().map(field -> Names.key(field.name())).toList();
        columns = renamed >= 0
                ? List.of(renamed)
                : PAIRS.stream()
                        .filter(pair -> keys.containsAll(pair)
                                && !fields.get(keys.indexOf(pair.get(0))).type().isReal())
                        .map(pair -> pair.stream().map(keys::indexOf).toList())
                        .findFirst()
                        .orElseGet(() -> NAMES.stream()
                                .filter(names::contains)
                                .limit(1)
                                .map(names::indexOf)
                                .toList());
        name = columns.isEmpty() ? "" : fields.get(columns.get(0)).name();
        String unit = columns.size() == 1 ? unitOf(wanted.get(columns.get(0))) : "ns";
        exponents = unit.isEmpty() ? new int[] {9, 0, 3, 6} : new int[] {Times.exponent(unit)};
    }

    private String unitOf(Field field) {
        String named = requireNonNullElse(Names.unitAs(field.name(), Names.bare(field.name()), Times::isUnit), "");
        if (!named.isEmpty() || !field.unit().isEmpty()) {
            return named.isEmpty() ? field.unit() : named;
        }
        source.inputChoices().ledger.use(InputChoices.Option.TIME_UNIT);
        return source.inputChoices().timeUnit;
    }

    /** Writes each point's nanoseconds to a little-endian record of {@code step} bytes, as its last eight. */
    void stamp(Cloud cloud, ByteBuffer out, int step) {
        least = Double.POSITIVE_INFINITY;
        leastSet = Double.POSITIVE_INFINITY;
        greatest = Double.NEGATIVE_INFINITY;
        for (int from = 0; !columns.isEmpty() && from < cloud.count(); from += PIECE) {
            widen(load(cloud, from));
        }
        boolean timed = least < 0 || greatest > 0;
        Scale scale =
                timed ? scale(cloud, cloud.slots().get(columns.get(0)).type()) : new Scale(cloud.stamp(), 0, false);
        long unknown = scale.origin + (timed ? Times.of(greatest, scale.exponent) : 0);
        first = Long.MAX_VALUE;
        last = Long.MIN_VALUE;
        for (int from = 0; from < cloud.count(); from += PIECE) {
            int count = Math.min(PIECE, cloud.count() - from);
            if (timed) {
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
    }

    /** A time is the origin plus a value times 10 to the exponent. Among full times, zero is one that was never set. */
    private record Scale(long origin, int exponent, boolean full) {}

    /** Decodes a piece's values, with NaN for a hole's, whose time is often unset. Returns their number. */
    private int load(Cloud cloud, int from) {
        int count = Math.min(PIECE, cloud.count() - from);
        if (!decode(cloud, columns.get(0), from, count, reals, wholes)) {
            if (columns.size() == 2) {
                boolean real = decode(cloud, columns.get(1), from, count, otherReals, otherWholes);
                Arrays.setAll(wholes, k -> wholes[k] * 1_000_000_000 + (real ? (long) otherReals[k] : otherWholes[k]));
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
            wholes[k] = unset
                    ? unknown
                    : scale.origin + (real ? Times.of(reals[k], scale.exponent) : Times.of(wholes[k], scale.exponent));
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

    private Scale scale(Cloud cloud, Type type) {
        int usual = exponents.length == 1 || type.isReal() ? exponents[0] : 0;
        double unit = Math.pow(10, usual);
        boolean offsetsFit = Math.max(-least, greatest) * unit <= LONGEST;
        double offsetsMiss =
                !offsetsFit ? Double.POSITIVE_INFINITY : Math.min(Math.abs(least), Math.abs(greatest)) * unit;
        // Where a simulation has just begun, both may fit. Only a wide field is likely to hold full times.
        boolean wide = type.bytes == Long.BYTES || columns.size() == 2;
        for (int exponent : exponents) {
            double start = leastSet * Math.pow(10, exponent) - (double) cloud.stamp();
            double end = greatest * Math.pow(10, exponent) - (double) cloud.stamp();
            if (Math.max(-start, end) <= LONGEST
                    && Math.min(Math.abs(start), Math.abs(end)) + (wide ? 0 : LONGEST / 10) < offsetsMiss) {
                return new Scale(0, exponent, cloud.stamp() > LONGEST);
            }
        }
        if (offsetsFit) {
            if (exponents.length > 1 && !type.isReal() && greatest - least < 1e6 && cloud.count() > 100) {
                source.warnOnce(
                        this,
                        0,
                        "field " + Source.quote(name) + " of " + Source.quote(topic)
                                + " is read as nanoseconds, so a scan takes under a millisecond; give its unit with --time-unit");
            }
            return new Scale(cloud.stamp(), usual, false);
        }
        return otherClock(cloud);
    }

    /** Full times of the sensor's own clock, which a scan spans only a sliver of. */
    private Scale otherClock(Cloud cloud) {
        for (int exponent : exponents.length == 1 ? exponents : new int[] {9, 0}) {
            double span = (greatest - leastSet) * Math.pow(10, exponent);
            if (span <= LONGEST
                    && (span >= 1e6 || exponents.length == 1)
                    && leastSet * Math.pow(10, exponent) > LONGEST
                    && leastSet > 10 * (greatest - leastSet)) {
                source.warnOnce(
                        this,
                        0,
                        "field " + Source.quote(name) + " of " + Source.quote(topic)
                                + " is on another clock than the stamps, so each scan is taken to start at its stamp");
                return new Scale(cloud.stamp() - Times.of(leastSet, exponent), exponent, true);
            }
        }
        throw new IllegalArgumentException("field " + Source.quote(name) + " runs to " + greatest
                + ", which is no time near the stamp " + Times.format(cloud.stamp()) + "; give its unit with --column "
                + Source.argument("t [ms]=" + name) + ", or if it is no time, another name with --column "
                + Source.argument("other=" + name));
    }
}
