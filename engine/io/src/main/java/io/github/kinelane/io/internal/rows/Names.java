package io.github.kinelane.io.internal.rows;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Column names as people write them: in any case, and perhaps with a unit. */
public final class Names {
    public static final List<String> TIMES = List.of("t", "time", "timestamp", "stamp", "gps_time", "gpstime");

    /** A stamp says when a value held, and so comes before the time at which a message arrived. */
    public static final AliasRules TIME_ALIASES = new AliasRules()
            // rostopic echo -p
            .add("field\\.(?:transforms0\\.)?header\\.stamp", "t [ns]")
            .add("%time", "time [ns]")
            // PlotJuggler
            .add("/.*/header/stamp", "t")
            .add("__time", "time");

    /** A 4×4 matrix, row by row. */
    public static final List<String> MATRIX = List.of(
            "r11", "r12", "r13", "x", "r21", "r22", "r23", "y", "r31", "r32", "r33", "z", "r41", "r42", "r43", "r44");

    /** PLY's names, then PCD's. */
    public static final List<List<String>> NORMALS =
            List.of(List.of("nx", "ny", "nz"), List.of("normal_x", "normal_y", "normal_z"));

    /**
     * The fields of a cloud that turn with its points: normals, PCL's curvature, a LAS waveform's line, and a camera's
     * axes.
     */
    public static final List<List<String>> DIRECTIONS = Stream.concat(
                    NORMALS.stream(),
                    Stream.of("%s_t", "normal%s", "principal_curvature_%s", "x_axis%s", "y_axis%s", "z_axis%s")
                            .map(form -> Stream.of("x", "y", "z")
                                    .map(form::formatted)
                                    .toList()))
            .toList();

    public static final List<String> COLOURS = List.of("red", "green", "blue");

    /** The name of a field that only fills a record. */
    public static final String PADDING = "_";

    private static final Pattern UNIT = Pattern.compile("[\\[(]([^\\[\\]()]*)[\\])]$");

    private Names() {}

    /** The name in lower case, without its unit. */
    public static String key(String name) {
        return UNIT.matcher(name).replaceFirst("").strip().toLowerCase(Locale.ROOT);
    }

    /** What stands in brackets at the end of the name, or "". */
    public static String unit(String name) {
        Matcher unit = UNIT.matcher(name);
        return unit.find() ? unit.group(1).strip().toLowerCase(Locale.ROOT) : "";
    }

    /** The index of the first field with one of the keys, taken in order, or −1. */
    public static int find(List<Field> fields, List<String> keys) {
        List<String> present = fields.stream().map(field -> key(field.name())).toList();
        return keys.stream()
                .mapToInt(present::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    /**
     * The unit that a name gives to the column wanted: "" for the bare name, and null if it is another's name. A unit
     * in brackets may be any, but one after an underscore must pass the test, or it is just part of a name.
     */
    public static @Nullable String unitAs(String name, String wanted, Predicate<String> isSuffix) {
        if (!name.regionMatches(true, 0, wanted, 0, wanted.length())) {
            return null;
        }
        if (name.length() == wanted.length() || key(name).equalsIgnoreCase(wanted)) {
            return name.length() == wanted.length() ? "" : unit(name);
        }
        String suffix = name.substring(wanted.length() + 1).toLowerCase(Locale.ROOT);
        return name.charAt(wanted.length()) == '_' && isSuffix.test(suffix) ? suffix : null;
    }

    /** A time's place among some fields, and the unit that its name gives. */
    public record Timed(int column, String unit) {}

    public static @Nullable Timed time(List<String> names) {
        for (String wanted : TIMES) {
            for (boolean suffixed : new boolean[] {false, true}) {
                for (int column = 0; column < names.size(); column++) {
                    String unit = unitAs(names.get(column), wanted, suffix -> suffixed && Times.isUnit(suffix));
                    if (unit != null) {
                        return new Timed(column, unit);
                    }
                }
            }
        }
        return null;
    }

    /** The name without a unit in either form, in lower case. */
    public static String bare(String name) {
        String key = key(name);
        for (int at = key.indexOf('_'); at > 0; at = key.indexOf('_', at + 1)) {
            if (key.length() - at < 16 && Units.isUnit(key.substring(at + 1))) {
                return key.substring(0, at);
            }
        }
        return key;
    }

    /** What follows the last underscores of a name and looks like a unit, known or not, or "". */
    static String suffix(String name) {
        String key = key(name);
        return bare(name).length() < key.length()
                ? key.substring(bare(name).length() + 1)
                : key.matches(".+_(min|minutes|h|hours|days|mi|miles|nm|gon|grad)")
                        ? key.substring(key.lastIndexOf('_') + 1)
                        : "";
    }

    /** Whether a column only counts, times or labels the rows of a log. */
    public static boolean isBookkeeping(String name) {
        return key(name)
                .matches(
                        "(.*[_. %/])?(t|time|timestamp|stamp|n?secs?|nanosec|id|idx|index|row|seq|step|frame|sample|status|residual|slot|jump|link)([_. ](s|ms|us|ns))?|column1");
    }

    /** The candidate that the fewest edits turn the name into. */
    public static String nearest(String name, Collection<String> candidates) {
        return candidates.stream()
                .min(Comparator.comparingInt(other -> edits(key(name), key(other))))
                .orElse("");
    }

    public static int edits(String longA, String longB) {
        String a = longA.substring(0, Math.min(longA.length(), 100));
        String b = longB.substring(0, Math.min(longB.length(), 100));
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[b.length()];
    }

    /** One slip, or two neighbours swapped. */
    public static boolean isNearly(String name, String word) {
        int edits = edits(name, word);
        return edits <= 1
                || (edits == 2
                        && Arrays.equals(
                                name.chars().sorted().toArray(),
                                word.chars().sorted().toArray()));
    }
}
