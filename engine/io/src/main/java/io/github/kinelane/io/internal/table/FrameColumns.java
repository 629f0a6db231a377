package io.github.kinelane.io.internal.table;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.TrajectoryFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a frame's columns in a table, under Kinelane's names or those of a trajectory format. */
final class FrameColumns {
    static final List<String> TUM = List.of("t", "x", "y", "z", "qx", "qy", "qz", "qw");
    static final List<String> KITTI =
            List.of("r11", "r12", "r13", "x", "r21", "r22", "r23", "y", "r31", "r32", "r33", "z");
    static final List<String> EUROC = List.of("t [ns]", "x", "y", "z", "qw", "qx", "qy", "qz", "vx", "vy", "vz");
    static final List<String> EUROC_HEADER = List.of(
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

    private static final List<String> TUM_POSITION = List.of("tx", "ty", "tz");
    private static final Set<String> KNOWN = Stream.of(Frame.COLUMNS, TUM_POSITION, EUROC_HEADER.subList(1, 8))
            .flatMap(List::stream)
            .map(Names::key)
            .collect(Collectors.toSet());

    private FrameColumns() {}

    static boolean isKnown(String key) {
        return KNOWN.contains(key);
    }

    /** Gives the table Kinelane's names, and returns its format. {@code asked} is used only if it has no header. */
    static TrajectoryFormat recognise(TableReader table, @Nullable TrajectoryFormat asked) throws DataException {
        if (!table.hasHeader()) {
            return nameByPlace(table, asked);
        }
        if (table.find(EUROC_HEADER.get(1)) >= 0) {
            int time = table.find("timestamp");
            if (time >= 0 && Names.unit(table.names().get(time)).isEmpty()) {
                table.rename(time, EUROC.get(0));
            }
            alias(table, EUROC_HEADER.subList(1, EUROC.size()), EUROC.subList(1, EUROC.size()));
            return TrajectoryFormat.EUROC;
        }
        if (table.find("x") < 0 && table.find("tx") >= 0) {
            alias(table, TUM_POSITION, Frame.COLUMNS);
            return table.find("timestamp") >= 0 ? TrajectoryFormat.TUM : TrajectoryFormat.CSV;
        }
        return TrajectoryFormat.CSV;
    }

    private static void alias(TableReader table, List<String> theirs, List<String> ours) throws DataException {
        for (int k = 0; k < theirs.size(); k++) {
            int column = table.claim(table.find(theirs.get(k)));
            if (column >= 0) {
                table.rename(column, ours.get(k));
            }
        }
    }

    private static TrajectoryFormat nameByPlace(TableReader table, @Nullable TrajectoryFormat asked)
            throws DataException {
        int count = table.names().size();
        // Only KITTI's rows have 12 numbers, and each is checked to be a rotation.
        if (count == KITTI.size() && asked != TrajectoryFormat.EUROC) {
            table.rename(KITTI);
            return TrajectoryFormat.KITTI;
        }
        if (asked == TrajectoryFormat.TUM && count == TUM.size()) {
            table.rename(TUM);
            return asked;
        }
        if (asked == TrajectoryFormat.EUROC && count >= 8) {
            table.rename(EUROC.subList(0, count >= EUROC.size() ? EUROC.size() : 8));
            return asked;
        }
        throw table.source()
                .error(
                        table.headerLine(),
                        asked == null || asked == TrajectoryFormat.CSV
                                ? "there is no header, so the quaternion's order is unknown; add one such as 'x,y,z,qw,qx,qy,qz', or use --format tum or euroc"
                                : "a row has " + count + " numbers, which is not " + asked + " format");
    }

    /** The order that the columns present need, of those in {@link Frame#COLUMNS}' order with −1 for the missing. */
    static Order order(int[] columns) {
        int last = IntStream.range(0, columns.length)
                .filter(k -> columns[k] >= 0)
                .max()
                .orElse(0);
        return Arrays.stream(Order.values())
                .filter(order -> last < order.frameWidth())
                .findFirst()
                .orElseThrow();
    }
}
