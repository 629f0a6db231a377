package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Keeps a path to one frame in one parent, where a table's rows say which they are about. */
public final class Subject {
    static final String STATIC = "static";

    private static final Pattern NAMING = Pattern.compile("(.*[./])?(child_)?frame_id|link|(parent|child)(_frame)?");

    private final Source source;
    private final List<Field> fields;
    private final Map<Integer, String> firstValues = new HashMap<>();
    private final int[] columns;

    public Subject(Source source, List<Field> fields) {
        this.source = source;
        this.fields = fields;
        // A child comes after its parent, and choosing it mostly settles both.
        columns = IntStream.iterate(fields.size() - 1, k -> k >= 0, k -> k - 1)
                .filter(k -> isNamedBy(fields.get(k)))
                .toArray();
    }

    static boolean isNamedBy(Field field) {
        return field.type() == Type.TEXT
                && NAMING.matcher(Names.key(field.name())).matches();
    }

    /** The columns are those of the fields. Numbers there count rows, and name nothing. */
    public void check(List<Column> values, Block rows) throws DataException {
        for (int row = 0; row < rows.count(); row++) {
            for (int column : columns) {
                String value = values.get(column).texts()[row];
                String first = firstValues.computeIfAbsent(column, k -> value);
                if (!value.equals(first) && !first.matches("\\d+")) {
                    String name = fields.get(column).name();
                    boolean parent = !isChild(Names.key(name));
                    throw source.error(
                            rows.line(row),
                            "the rows " + (parent ? "have different parents" : "are about different frames") + ", "
                                    + Source.quote(first) + " and " + Source.quote(value)
                                    + ", so they are no one path; choose with "
                                    + source.caller().rowsWhere(name, first));
                }
            }
        }
    }

    static boolean isChild(String key) {
        return key.contains("child") || key.equals("link");
    }
}
