package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.RowFormat;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Opens any file as points. */
public final class PointRows {
    private PointRows() {}

    public static Rows open(Source source) throws IOException {
        Rows rows = Formats.typedRows(source, RowFormat.Content.POINTS);
        if (rows == null) {
            return PointTable.open(source);
        }
        Schema.Element points = rows.schema().points();
        return new Rows(rows.schema().withPoints(points.count(), renamed(points.fields(), source)), rows.body());
    }

    /** With the user's names. A field that had a wanted name makes way. */
    private static List<Field> renamed(List<Field> given, Source source) {
        List<Optional<String>> wanted = given.stream()
                .map(field -> Optional.ofNullable(source.reading().wanted(field.name())))
                .toList();
        Set<String> taken =
                wanted.stream().flatMap(Optional::stream).map(Names::key).collect(Collectors.toSet());
        return IntStream.range(0, given.size())
                .mapToObj(k -> {
                    String name = given.get(k).name();
                    return given.get(k)
                            .named(wanted.get(k).orElse(taken.contains(Names.key(name)) ? name + "_2" : name));
                })
                .toList();
    }
}
