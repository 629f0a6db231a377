package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the fields that a move would change, if it knew what they are. */
public final class Oriented {
    private static final Pattern KNOWN = Pattern.compile(
            "rot_\\d|q[wxyz]|(quat|rotation|orientation|dir|direction|normal|tangent|vp|origin|vel|velocity)_?[wxyz0-3]|n[xyz]|roll|pitch|yaw|cov_?\\w{1,2}|f_rest_0");

    /** Three numbers of these kinds are no vector in the parent. */
    private static final Pattern NO_VECTOR = Pattern.compile(".*(size|scale|index|idx|voxel|cell|bias|^b_|_s_).*");

    private Oriented() {}

    /** Warns if any of the fields, which are only carried, seem to be so. */
    public static void warn(Source source, List<Field> carried) {
        Set<String> keys =
                carried.stream().map(field -> Names.bare(field.name())).collect(Collectors.toSet());
        List<String> found = carried.stream()
                .map(Field::name)
                .filter(name -> KNOWN.matcher(Names.key(name)).matches() || isOfAVector(Names.bare(name), keys))
                .toList();
        if (!found.isEmpty()) {
            source.warn(
                    0,
                    "fields " + Source.quote(String.join(", ", found))
                            + " seem to hold orientations or places, but are carried as they are and not turned");
        }
    }

    private static boolean isOfAVector(String key, Set<String> keys) {
        String stem = key.substring(0, Math.max(0, key.length() - 1));
        return key.matches(".+[xyz]")
                && keys.containsAll(List.of(stem + "x", stem + "y", stem + "z"))
                && !NO_VECTOR.matcher(key).matches();
    }
}
