package io.github.kinelane.io.internal.job;

import io.github.kinelane.Parametrisation;
import io.github.kinelane.RotationPool;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.meaning.Results;
import io.github.kinelane.io.internal.meaning.RotationCheck;
import io.github.kinelane.io.internal.rows.AngleCheck;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Header;
import io.github.kinelane.io.internal.rows.Table;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import io.github.kinelane.io.internal.text.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Converts the rotations of a table, whose angles are in radians unless {@code degrees}. */
public record RotationJob(Context context, Parametrisation from, Parametrisation to, boolean degrees) {
    public void run(Path file) throws IOException {
        Source source = context.open(file);
        Table table = Formats.table(source, Content.FRAMES, from.columns()::contains);
        int[] columns = new int[from.size()];
        List<Integer> unitless = new ArrayList<>();
        AngleCheck angles = new AngleCheck(source, "if it is degrees, use --degrees");
        for (int k = 0; k < columns.length; k++) {
            Quantity quantity = isAngle(from, k) ? Quantity.ANGLE : Quantity.NUMBER;
            Header.Match match = table.header().require(from.columns().get(k), quantity);
            columns[k] = table.claim(match, quantity, degrees);
            if (isAngle(from, k) && !degrees && match.unit().isEmpty()) {
                unitless.add(columns[k]);
            }
        }
        int[] carried = table.unclaimed();
        TableWriter out = context.table(List.of(Field.reals(to.columns()), table.fields(carried)));
        RotationPool given = RotationPool.allocate(Block.ROWS, from);
        RotationPool converted = RotationPool.allocate(Block.ROWS, to);
        RotationCheck check = new RotationCheck(source);
        for (Block block = table.read(Block.ROWS); block.count() > 0; block = table.read(Block.ROWS)) {
            for (int column : unitless) {
                angles.check(table.header().names().get(column), block.reals(column), block);
            }
            check.load(Results.pick(block, columns, columns.length), block, given);
            context.engine().rotations().convert(given, converted, 0, block.count());
            for (int row = 0; row < block.count(); row++) {
                if (!converted.isValid(row)) {
                    throw source.error(
                            block.line(row),
                            "this rotation cannot go from " + from + " to " + to
                                    + ": rodrigues and linear cannot hold a half turn, and no angle may be past 1e150");
                }
            }
            double[][] results = inWantedUnit(Results.columns(converted, block.count(), source, block));
            out.write(block.count(), List.of(Column.of(results), Results.carry(block, carried)));
        }
        out.commit();
    }

    private static boolean isAngle(Parametrisation form, int column) {
        return form == Parametrisation.ROTATION_VECTOR
                || form.columns().get(column).startsWith("a");
    }

    private double[][] inWantedUnit(double[][] columns) {
        for (int k = 0; k < columns.length; k++) {
            if (degrees && isAngle(to, k)) {
                columns[k] = Arrays.stream(columns[k]).map(Math::toDegrees).toArray();
            }
        }
        return columns;
    }
}
