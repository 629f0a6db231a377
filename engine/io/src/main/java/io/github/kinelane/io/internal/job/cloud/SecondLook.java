package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.PointRows;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Cursor;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Survey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Surveys an input by reading its files once more, unless its first points settle the matter. */
record SecondLook(
        List<Path> files,
        InputChoices inputChoices,
        List<Field> firstFields,
        @Nullable Block first) implements Survey {
    @Override
    public Range of(List<String> names, double enough) throws IOException {
        Range range = first == null ? Range.EMPTY : widened(Range.EMPTY, firstFields, first, names);
        for (int k = 0; k < files.size() && range.greatest() <= enough; k++) {
            try (Source source = Source.open(files.get(k), inputChoices.silent())) {
                Rows rows = PointRows.open(source);
                Cursor points = rows.skipTo(rows.schema().points());
                for (Block block = points.next();
                        block.count() > 0 && range.greatest() <= enough;
                        block = points.next()) {
                    range = widened(range, rows.schema().points().fields(), block, names);
                }
            }
        }
        return range;
    }

    private static Range widened(Range soFar, List<Field> fields, Block block, List<String> names) {
        Range range = soFar;
        for (String name : names) {
            int place = Names.find(fields, List.of(name));
            Column column = place < 0 ? null : block.columns().get(place).resolved();
            double[] values = column == null
                    ? new double[0]
                    : column instanceof Column.Texts texts
                            ? Arrays.stream(texts.values(), 0, block.count())
                                    .mapToDouble(SecondLook::number)
                                    .toArray()
                            : Values.asReals(column, block.count());
            for (int row = 0; row < Math.min(values.length, block.count()); row++) {
                range = range.with(values[row]);
            }
        }
        return range;
    }

    private static double number(String cell) {
        try {
            return Values.parseReal(cell);
        } catch (IllegalArgumentException leftToTheWriter) {
            return Double.NaN;
        }
    }
}
