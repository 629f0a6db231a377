package io.github.kinelane.ros.internal.topic;

import static java.util.Objects.requireNonNullElse;

import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Renames;
import io.github.kinelane.io.internal.rows.Times;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a cloud that hold a point's time: none, or one, or whole seconds and the rest.
 *
 * @param unit that of the one field, or of the rest, or "" if only the values can show it
 */
record TimeFields(List<Integer> columns, String unit) {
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

    static TimeFields of(Source source, List<Field> fields) {
        InputChoices choices = source.inputChoices();
        List<Field> wanted = fields.stream()
                .map(field -> requireNonNullElse(Renames.apply(choices, field), field))
                .toList();
        List<String> names =
                wanted.stream().map(field -> Names.bare(field.name())).toList();
        int renamed = IntStream.range(0, names.size())
                .filter(k -> wanted.get(k) != fields.get(k) && NAMES.contains(names.get(k)))
                .findFirst()
                .orElse(-1);
        TimeFields pair = renamed >= 0 ? null : pairIn(wanted);
        if (pair != null) {
            return pair;
        }
        int one = renamed >= 0
                ? renamed
                : NAMES.stream()
                        .mapToInt(names::indexOf)
                        .filter(k -> k >= 0)
                        .findFirst()
                        .orElse(-1);
        if (one < 0) {
            return new TimeFields(List.of(), "ns");
        }
        String stated = unitOf(wanted.get(one));
        if (stated.isEmpty()) {
            choices.ledger.use(InputChoices.Option.TIME_UNIT);
        }
        return new TimeFields(List.of(one), stated.isEmpty() ? choices.timeUnit : stated);
    }

    private static @Nullable TimeFields pairIn(List<Field> fields) {
        List<String> keys =
                fields.stream().map(field -> Names.key(field.name())).toList();
        for (List<String> pair : PAIRS) {
            if (keys.containsAll(pair)
                    && !fields.get(keys.indexOf(pair.get(0))).type().isReal()) {
                return new TimeFields(pair.stream().map(keys::indexOf).toList(), "ns");
            }
        }
        for (String name : NAMES) {
            int seconds = find(fields, name, true);
            int rest = find(fields, name, false);
            // A wider field could hold the whole time by itself.
            if (seconds >= 0 && rest >= 0 && fields.get(rest).type().bytes <= Integer.BYTES) {
                return new TimeFields(List.of(seconds, rest), unitOf(fields.get(rest)));
            }
        }
        return null;
    }

    /** The whole-numbered field that has this name and then a unit, which is seconds or is not. */
    private static int find(List<Field> fields, String name, boolean seconds) {
        return IntStream.range(0, fields.size())
                .filter(k -> !fields.get(k).type().isReal()
                        && Names.bare(fields.get(k).name()).equals(name))
                .filter(k -> Times.isUnit(unitOf(fields.get(k)))
                        && (Times.exponent(unitOf(fields.get(k))) == Times.exponent("s")) == seconds)
                .findFirst()
                .orElse(-1);
    }

    private static String unitOf(Field field) {
        String named = requireNonNullElse(Names.unitAs(field.name(), Names.bare(field.name()), Times::isUnit), "");
        return named.isEmpty() ? field.unit() : named;
    }
}
