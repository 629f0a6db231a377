package io.github.kinelane.io.internal.format.tum;

import io.github.kinelane.Order;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.PoseFormat;
import io.github.kinelane.io.internal.rows.Type;
import java.util.List;

/** Seconds, a position, and a quaternion with its scalar last. */
public final class TumFormat implements PoseFormat {
    private static final List<String> NAMES = List.of(TIME, "x", "y", "z", "qx", "qy", "qz", "qw");

    @Override
    public String name() {
        return "TUM";
    }

    @Override
    public List<Field> columns(Order order) {
        return NAMES.stream()
                .map(name -> new Field(name, name.equals(TIME) ? Type.TIME : Type.F64))
                .toList();
    }

    @Override
    public char separator() {
        return ' ';
    }

    @Override
    public String heading(List<Field> columns) {
        return "# timestamp tx ty tz qx qy qz qw";
    }

    @Override
    public List<String> namesByPlace(int count) {
        return count == NAMES.size() ? NAMES : List.of();
    }
}
