package io.github.kinelane.io.internal.format.euroc;

import io.github.kinelane.Order;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.PoseFormat;
import io.github.kinelane.io.internal.rows.Type;
import java.util.ArrayList;
import java.util.List;

/** Nanoseconds, a position, a quaternion with its scalar first, and perhaps a velocity. */
public final class EurocFormat implements PoseFormat {
    private static final int POSE_COLUMNS = 8;
    private static final List<String> NAMES =
            List.of("t [ns]", "x", "y", "z", "qw", "qx", "qy", "qz", "vx", "vy", "vz");
    private static final List<String> HEADING = List.of(
            "#timestamp [ns]",
            "p_RS_R_x [m]",
            "p_RS_R_y [m]",
            "p_RS_R_z [m]",
            "q_RS_w []",
            "q_RS_x []",
            "q_RS_y []",
            "q_RS_z []",
            "v_RS_R_x [m s^-1]",
            "v_RS_R_y [m s^-1]",
            "v_RS_R_z [m s^-1]");

    @Override
    public String name() {
        return "EUROC";
    }

    @Override
    public List<Field> columns(Order order) {
        List<Field> columns =
                new ArrayList<>(Field.reals(NAMES.subList(0, order == Order.POSE ? POSE_COLUMNS : NAMES.size())));
        columns.set(0, new Field(TIME, Type.I64));
        return columns;
    }

    @Override
    public char separator() {
        return ',';
    }

    @Override
    public String heading(List<Field> columns) {
        return String.join(",", HEADING.subList(0, columns.size()));
    }

    @Override
    public List<String> namesByPlace(int count) {
        return NAMES.subList(0, count >= NAMES.size() ? NAMES.size() : count >= POSE_COLUMNS ? POSE_COLUMNS : 0);
    }
}
