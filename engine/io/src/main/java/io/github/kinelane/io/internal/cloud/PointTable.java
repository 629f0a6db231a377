package io.github.kinelane.io.internal.cloud;

import io.github.kinelane.Frame;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Results;
import io.github.kinelane.io.internal.table.Source;
import io.github.kinelane.io.internal.table.TableReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Points in a CSV or XYZ table. */
final class PointTable {
    private PointTable() {}

    static CloudReader open(Source source, Consumer<String> warnings) throws IOException {
        TableReader table = new TableReader(source, Geometry.MOTION::contains);
        int width = table.names().size();
        if (!table.hasHeader() && width >= 3) {
            table.rename(Geometry.MOTION.subList(0, 3));
        }
        if (!table.hasHeader() && width >= 6) {
            warnings.accept(
                    source.warning(
                            0,
                            "with no header, the columns after x y z are carried as they are; name any normals nx ny nz to have them turned"));
        }
        int[] position = new int[3];
        for (int k = 0; k < 3; k++) {
            position[k] = table.require(Geometry.MOTION.get(k));
        }
        IntStream.Builder order = IntStream.builder();
        for (String name : Stream.concat(
                        Geometry.MOTION.stream(), Geometry.NORMALS.stream().flatMap(List::stream))
                .toList()) {
            order.add(table.claim(table.find(name)));
        }
        Arrays.stream(table.unclaimed()).forEach(order);
        int[] columns = order.build().filter(column -> column >= 0).toArray();
        table.allowNan();
        return new CloudReader(
                Cloud.ofPoints(-1, table.fields(columns), CloudEncoding.BINARY, 1, new Frame()), (fields, rows) -> {
                    Block block = table.read(rows);
                    checkHoles(source, block, Results.pick(block, position, 3));
                    return new Block(block.count(), Results.carry(block, columns), block.lines());
                });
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
