package io.github.kinelane.io.internal.job;

import io.github.kinelane.Parametrisation;
import io.github.kinelane.RotationPool;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Column;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.Names;
import io.github.kinelane.io.internal.table.Results;
import io.github.kinelane.io.internal.table.RotationCheck;
import io.github.kinelane.io.internal.table.Source;
import io.github.kinelane.io.internal.table.TableReader;
import io.github.kinelane.io.internal.table.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Converts the rotations of a table, whose angles are in radians unless {@code degrees}. */
public record RotationJob(Context context, Parametrisation from, Parametrisation to, boolean degrees) {
    public void run(Path file) throws IOException {
        Source source = context.open(file);
        TableReader table = new TableReader(source, from.columns()::contains);
        int[] columns = new int[from.size()];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = table.require(from.columns().get(k));
            if (degrees
                    && isAngle(from, k)
                    && Names.unit(table.names().get(columns[k])).matches("deg.*|°")) {
                table.rename(columns[k], from.columns().get(k));
            }
            table.claim(columns[k]);
        }
        int[] carried = table.unclaimed();
        TableWriter out = context.table(List.of(Field.reals(to.columns()), table.fields(carried)));
        RotationPool given = RotationPool.allocate(Block.ROWS, from);
        RotationPool converted = RotationPool.allocate(Block.ROWS, to);
        RotationCheck check = new RotationCheck(source, context.warnings());
        for (Block block = table.read(Block.ROWS); block.count() > 0; block = table.read(Block.ROWS)) {
            check.load(scaled(from, Results.pick(block, columns, columns.length), Math::toRadians), block, given);
            context.engine().rotations().convert(given, converted, 0, block.count());
            for (int row = 0; row < block.count(); row++) {
                if (!converted.isValid(row)) {
                    throw source.error(
                            block.line(row),
                            "this rotation cannot go from " + from + " to " + to
                                    + ": rodrigues and linear cannot hold a half turn, and no angle may be past 1e150");
                }
            }
            double[][] results = scaled(to, Results.columns(converted, block.count(), source, block), Math::toDegrees);
            out.write(block.count(), List.of(Column.of(results), Results.carry(block, carried)));
        }
        out.commit();
    }

    private static boolean isAngle(Parametrisation form, int column) {
        return form == Parametrisation.ROTATION_VECTOR
                || form.columns().get(column).startsWith("a");
    }

    private double[][] scaled(Parametrisation form, double[][] columns, DoubleUnaryOperator unit) {
        for (int k = 0; k < columns.length; k++) {
            if (degrees && isAngle(form, k)) {
                columns[k] = Arrays.stream(columns[k]).map(unit).toArray();
            }
        }
        return columns;
    }
}
