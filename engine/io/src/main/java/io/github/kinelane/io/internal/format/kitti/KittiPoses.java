package io.github.kinelane.io.internal.format.kitti;

import io.github.kinelane.Order;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.PoseFormat;
import java.util.List;

/** A 3×4 matrix a line, and no time. Any table of twelve numbers with no header is read so. */
public final class KittiPoses implements PoseFormat {
    @Override
    public String name() {
        return "KITTI";
    }

    @Override
    public List<Field> columns(Order order) {
        return Field.reals(Names.MATRIX.subList(0, 12));
    }

    @Override
    public char separator() {
        return ' ';
    }
}
