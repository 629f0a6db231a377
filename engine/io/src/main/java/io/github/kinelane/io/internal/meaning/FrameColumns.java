package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.TrajectoryFormat;
import io.github.kinelane.io.internal.file.Caller;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.rows.Header;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.Times;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a frame's columns in a table, under Kinelane's names or those of a trajectory format. */
public final class FrameColumns {

    static final List<String> LOCAL_VELOCITY = List.of("local_vx", "local_vy", "local_vz");

    private static final Set<String> KNOWN = Stream.of(Frame.COLUMNS, List.of("roll", "pitch", "yaw"))
            .flatMap(List::stream)
            .collect(Collectors.toSet());

    /** How a table lays its poses out. */
    enum Layout {
        /** A header names the columns. */
        NAMED,
        /** So does a trajectory format, which also has a time. */
        TIMED,
        /** The upper twelve numbers of a matrix. */
        THREE_BY_FOUR,
        /** A matrix in a row, perhaps after an index. Only its being a rotation shows that it is one. */
        MATRIX,
        /** A matrix in four rows. */
        MATRIX_ROWS
    }

    private FrameColumns() {}

    static String noHeader(Caller caller) {
        return "there is no header, so the quaternion's order is unknown; add one such as 'x,y,z,qw,qx,qy,qz', or use "
                + caller.spell(Caller.Setting.FORMAT);
    }

    static boolean isKnown(String key) {
        return KNOWN.contains(key) || Aliases.FRAMES.apply(key) != null;
    }

    /** Gives the table Kinelane's names, and returns its layout. {@code asked} is used only if it has no header. */
    static Layout recognise(Table table, @Nullable TrajectoryFormat asked) throws DataException {
        Header header = table.header();
        if (!header.isNamed(Frame.COLUMNS)) {
            return nameByPlace(table.source(), header, asked != null ? asked : byExtension(table.source()));
        }
        boolean euroc = header.has("p_rs_r_x", Quantity.LENGTH);
        Header.Match stamp = header.find("timestamp", Times::isUnit, column -> true);
        boolean tum = stamp != null && !header.has("x", Quantity.LENGTH) && header.has("tx", Quantity.LENGTH);
        if (euroc && stamp != null && stamp.unit().isEmpty()) {
            header.rename(stamp.column(), "t [ns]");
        }
        header.alias(Aliases.FRAMES::apply);
        if (Names.time(header.meanings()) != null
                || (asked != null && Formats.poses(asked).carries())) {
            table.source().inputChoices().ledger.use(InputChoices.Option.FORMAT);
        }
        return euroc || tum || table.hasForeignTime() ? Layout.TIMED : Layout.NAMED;
    }

    /** What a column of {@link Frame#COLUMNS} measures. */
    static Quantity quantity(int column) {
        if (column < Order.POSE.frameWidth()) {
            return column < 3 ? Quantity.LENGTH : Quantity.NUMBER;
        }
        int rate = column - Order.POSE.frameWidth();
        return (rate % 6 < 3 ? Quantity.LENGTH : Quantity.ANGLE).rate(1 + rate / 6);
    }

    /** An input's name tells its format as an output's does. */
    private static @Nullable TrajectoryFormat byExtension(Source source) {
        return Arrays.stream(TrajectoryFormat.values())
                .filter(format -> source.name()
                        .toLowerCase(Locale.ROOT)
                        .endsWith("." + Formats.poses(format).extension()))
                .findFirst()
                .orElse(null);
    }

    private static Layout nameByPlace(Source source, Header header, @Nullable TrajectoryFormat asked)
            throws DataException {
        int count = header.places();
        List<String> names = asked == null ? List.of() : Formats.poses(asked).namesByPlace(count);
        if (!names.isEmpty()) {
            header.nameByPlace(names);
            source.inputChoices().ledger.use(InputChoices.Option.FORMAT);
            return Layout.TIMED;
        }
        if (count == 4 && count == header.size()) {
            return Layout.MATRIX_ROWS;
        }
        if (count == 12 || count == 16) {
            if (asked != null && Formats.poses(asked).columns(Order.POSE).size() == count) {
                source.inputChoices().ledger.use(InputChoices.Option.FORMAT);
            }
            header.nameByPlace(Names.MATRIX.subList(0, count));
            return count == 12 ? Layout.THREE_BY_FOUR : Layout.MATRIX;
        }
        if (count == 13 || count == 17) {
            header.nameByPlace(
                    Stream.concat(Stream.of("index"), Names.MATRIX.stream().limit(count - 1L))
                            .toList());
            return Layout.MATRIX;
        }
        throw header.error(
                asked == null || Formats.poses(asked).carries()
                        ? noHeader(header.caller())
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
