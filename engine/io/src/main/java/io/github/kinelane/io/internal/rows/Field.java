package io.github.kinelane.io.internal.rows;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column. With a {@code lengthType} it is a PLY list, held as text: its length, then its values. {@code repeats} is
 * the COUNT of a PCD field on its first column, and 0 on the others. {@code unit} is one that the file gives apart from
 * the name, or "".
 */
public record Field(String name, Type type, @Nullable Type lengthType, int repeats, String unit) {
    public Field(String name, Type type, @Nullable Type lengthType, int repeats) {
        this(name, type, lengthType, repeats, "");
    }

    public Field(String name, Type type) {
        this(name, type, null, 1);
    }

    public static List<Field> reals(List<String> names) {
        return names.stream().map(name -> new Field(name, Type.F64)).toList();
    }

    public Field as(Type other) {
        return new Field(name, other, lengthType, repeats, unit);
    }

    public Field named(String other) {
        return new Field(other, type, lengthType, repeats, unit);
    }

    public Field in(String other) {
        return new Field(name, type, lengthType, repeats, other);
    }

    public Column allocate(int rows) {
        return type == Type.TEXT || lengthType != null
                ? new Column.Texts(new String[rows])
                : type.isReal() ? new Column.Reals(new double[rows]) : new Column.Wholes(new long[rows]);
    }

    /** The fields of all lists, with a suffix on any name that has come before. */
    public static List<Field> join(List<List<Field>> parts) {
        Set<String> taken = new HashSet<>();
        List<Field> all = new ArrayList<>();
        for (Field field : parts.stream().flatMap(List::stream).toList()) {
            String name = field.name;
            for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = field.name + "_" + copy;
            }
            all.add(field.named(name));
        }
        return all;
    }
}
