package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Frame;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Header;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Points in a CSV or XYZ table. */
public final class PointTable {
    private PointTable() {}

    public static Rows open(Source source) throws IOException {
        Table table = Formats.textTable(source, Geometry.MOTION::contains);
        Header header = table.header();
        if (!header.isNamed(Geometry.MOTION.subList(0, 3)) && header.places() >= 3) {
            header.nameByPlace(Geometry.MOTION.subList(0, 3));
            if (header.names().stream()
                            .filter(name -> name.matches("column\\d+"))
                            .count()
                    >= 3) {
                int first = header.size() - header.places() + 4;
                source.warn(
                        0,
                        "with no header, the columns after x y z are carried as they are; to have normals turned, use "
                                + source.caller().column("nx", "column" + first) + " "
                                + source.caller().column("ny", "column" + (first + 1)) + " "
                                + source.caller().column("nz", "column" + (first + 2)));
            }
        }
        IntStream.Builder order = IntStream.builder();
        for (int k = 0; k < Geometry.MOTION.size(); k++) {
            String name = Geometry.MOTION.get(k);
            Quantity quantity = Quantity.LENGTH.rate(k / 3);
            order.add(named(table, k < 3 ? table.claimRequired(name, quantity) : table.claim(name, quantity), name));
        }
        for (String name : Names.NORMALS.stream().flatMap(List::stream).toList()) {
            order.add(table.claim(name, Quantity.NUMBER));
        }
        for (String name : Geometry.VIEWPOINT) {
            order.add(named(table, table.claim(name, Quantity.LENGTH), name));
        }
        Arrays.stream(table.unclaimed()).forEach(order);
        // Directions other than normals keep their places among the rest, and their names.
        for (List<String> names : Names.DIRECTIONS) {
            if (!Names.NORMALS.contains(names) && header.names().containsAll(names)) {
                for (String name : names) {
                    table.claim(name, Quantity.NUMBER);
                }
            }
        }
        int[] columns = order.build().filter(column -> column >= 0).toArray();
        table.allowNan();
        return new Rows(
                Schema.ofPoints(-1, table.fields(columns), CloudEncoding.BINARY, 1, new Frame()), (fields, rows) -> {
                    Block block = table.read(rows);
                    if (block.count() == 0) {
                        return block;
                    }
                    checkHoles(source, block, Results.pick(block, columns, 3));
                    return new Block(block.count(), Results.carry(block, columns), block.lines());
                });
    }

    /** A column that has been converted loses the unit in its name. */
    private static int named(Table table, int column, String name) {
        if (column >= 0) {
            table.header().rename(column, name);
        }
        return column;
    }

    /** In a table, only a point that is NaN throughout is taken for a hole. */
    private static void checkHoles(Source source, Block block, double[][] xyz) throws DataException {
        for (int row = 0; row < block.count(); row++) {
            if (Double.isNaN(xyz[0][row]) != Double.isNaN(xyz[1][row])
                    || Double.isNaN(xyz[0][row]) != Double.isNaN(xyz[2][row])) {
                throw source.error(block.line(row), "a coordinate is NaN; a hole must be NaN in all of x, y and z");
            }
        }
    }
}
