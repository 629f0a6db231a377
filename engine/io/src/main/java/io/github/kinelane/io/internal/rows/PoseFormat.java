package io.github.kinelane.io.internal.rows;

import io.github.kinelane.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A format with a line of text for each pose, in columns of its own choosing. */
public interface PoseFormat extends Format {
    /** The name of the time among its columns. As a whole number, it is in nanoseconds. */
    String TIME = "t";

    /** Its columns for frames of an order, named as a frame's or a matrix's are. */
    List<Field> columns(Order order);

    char separator();

    /** The line above those columns, if it has one. */
    default @Nullable String heading(List<Field> columns) {
        return null;
    }

    /** Whether it also takes any other columns, and names all in its first line. */
    default boolean carries() {
        return false;
    }

    /** The names of the first columns of a file with no header, or none if it cannot have so many. */
    default List<String> namesByPlace(int count) {
        return List.of();
    }
}
