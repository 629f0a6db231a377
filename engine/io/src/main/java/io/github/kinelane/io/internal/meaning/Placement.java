package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import java.util.List;
import java.util.stream.IntStream;

/** Which frame a row places in which, with "" for a name that it does not give. */
public record Placement(String child, String parent) {
    static final Placement UNNAMED = new Placement("", "");

    /** Finds the two columns among a table's. */
    record Columns(int child, int parent) {
        static Columns among(List<Field> fields) {
            return new Columns(find(fields, true), find(fields, false));
        }

        private static int find(List<Field> fields, boolean child) {
            return IntStream.range(0, fields.size())
                    .filter(k -> Subject.isNamedBy(fields.get(k))
                            && Subject.isChild(Names.key(fields.get(k).name())) == child)
                    .findFirst()
                    .orElse(-1);
        }

        Placement of(List<Column> columns, int row) {
            return child < 0 && parent < 0
                    ? UNNAMED
                    : new Placement(name(columns, child, row), name(columns, parent, row));
        }

        /** A number counts rows, and names nothing. */
        private static String name(List<Column> columns, int column, int row) {
            String cell = column < 0 ? "" : columns.get(column).texts()[row];
            return cell.chars().allMatch(Character::isDigit) ? "" : cell.startsWith("/") ? cell.substring(1) : cell;
        }
    }

    /** Whether both names are given, and differ. */
    public static boolean differ(String name, String other) {
        return !name.isEmpty() && !other.isEmpty() && !name.equals(other);
    }

    public Placement inverse() {
        return new Placement(parent, child);
    }

    /** Whether points in this frame are in the parent already. */
    public boolean hasPlaced(String frame) {
        return !parent.isEmpty() && parent.equals(frame) && !child.equals(frame);
    }
}
