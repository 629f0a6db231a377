package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a format that has types of its own, as a table. */
public final class TypedTable extends Table {
    private final Cursor cursor;
    private final Recording.@Nullable Log log;
    private final Schema.@Nullable Sparse sparse;
    private final List<Field> fields;
    private Block waiting = new Block(0, List.of());

    public TypedTable(Source source, Rows rows) throws IOException {
        super(source, new Header(source, 0, rows.schema().points().fields(), true, new UnitNotes()));
        sparse = rows.schema().facts().own() instanceof Schema.Sparse gaps ? gaps : null;
        log = rows.log();
        cursor = rows.skipTo(rows.schema().points());
        fields = rows.schema().points().fields();
    }

    @Override
    public int ready(int wanted) throws IOException {
        while (waiting.count() < wanted && cursor.left() > 0) {
            Block more = cursor.next(wanted - waiting.count());
            waiting = waiting.followedBy(converted(more.select(IntStream.range(0, more.count())
                    .filter(row -> passes(more.columns(), row))
                    .toArray())));
        }
        return Math.min(wanted, waiting.count());
    }

    @Override
    protected Block take(int count) {
        Block all = waiting.count() > 0
                ? waiting
                : new Block(
                        0,
                        IntStream.range(0, fields.size())
                                .mapToObj(k -> field(k).allocate(0))
                                .toList());
        waiting = all.select(IntStream.range(count, all.count()).toArray());
        return count == all.count() ? all : all.select(IntStream.range(0, count).toArray());
    }

    private Block converted(Block block) throws DataException {
        List<Column> columns = new ArrayList<>();
        for (int k = 0; k < fields.size() && block.count() > 0; k++) {
            Column given = block.columns().get(k).resolved();
            Column column = claims.uses[k] == Use.REAL || claims.uses[k] == Use.TIME || claims.uses[k] == Use.RAW
                    ? field(k).allocate(block.count())
                    : given;
            for (int row = 0; row < block.count() && column != given; row++) {
                try {
                    convert(k, given, column, row);
                } catch (IllegalArgumentException e) {
                    throw source.error(
                            block.line(row),
                            "field " + Source.quote(fields.get(k).name()) + ": " + e.getMessage());
                }
            }
            columns.add(column);
        }
        return new Block(block.count(), columns, block.lines());
    }

    private void convert(int k, Column given, Column column, int row) {
        if (claims.uses[k] == Use.RAW) {
            column.texts()[row] = given.text(row);
        } else if (claims.uses[k] == Use.TIME) {
            int exponent = fields.get(k).type() == Type.TIME ? 0 : claims.timeExponent;
            column.wholes()[row] = Times.of(given, row, exponent < 0 ? Times.exponent("s") : exponent);
        } else {
            double value = given instanceof Column.Reals reals ? reals.values()[row] : number(given.text(row));
            if (!Double.isFinite(value) && !(claims.nanAllowed && Double.isNaN(value))) {
                throw new IllegalArgumentException(value + " is not a finite number");
            }
            Units.Unit unit = claims.units[k];
            column.reals()[row] = unit == null ? value : unit.toSi(value);
        }
    }

    @Override
    public List<String> firstRow() {
        return List.of();
    }

    @Override
    public double number(String cell) {
        return Double.parseDouble(cell);
    }

    @Override
    protected Type carriedType(int column) {
        return fields.get(column).lengthType() == null ? fields.get(column).type() : Type.TEXT;
    }

    @Override
    public boolean isSparse() {
        return sparse != null;
    }

    @Override
    public Recording.@Nullable Log log() {
        return log;
    }

    @Override
    public boolean isBlank(int column) {
        return sparse != null && sparse.blank().contains(fields.get(column).name());
    }
}
