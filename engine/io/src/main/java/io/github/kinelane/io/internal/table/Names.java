package io.github.kinelane.io.internal.table;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Column names as people write them: in any case, and perhaps with a unit. */
public final class Names {
    public static final List<String> TIMES = List.of("t", "time", "timestamp", "stamp", "gps_time", "gpstime");

    private static final Pattern UNIT = Pattern.compile("[\\[(]([^\\[\\]()]*)[\\])]$");
    private static final Pattern FOREIGN_UNIT =
            Pattern.compile("(mm|cm|km|um|µm|in|inch|ft|feet|deg|degrees?|°|rpm|g)([ /].*)?");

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

    public static boolean hasForeignUnit(String name) {
        return FOREIGN_UNIT.matcher(unit(name)).matches();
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

    /** The candidate that the fewest edits turn the name into. */
    public static String nearest(String name, Collection<String> candidates) {
        return candidates.stream()
                .min(Comparator.comparingInt(other -> edits(key(name), key(other))))
                .orElse("");
    }

    private static int edits(String longA, String longB) {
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
}
