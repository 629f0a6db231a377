package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.rows.Renames;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Units;
import io.github.kinelane.io.internal.rows.Units.Quantity;
import java.io.IOException;

/** Opens any file as points. */
public final class PointRows {
    private PointRows() {}

    public static Rows open(Source source) throws IOException {
        Rows rows = Formats.typedPoints(source);
        if (rows == null) {
            return PointTable.open(source);
        }
        String unit = rows.schema().facts().lengthUnit();
        if (!unit.isEmpty()) {
            source.enter(
                    Quantity.LENGTH,
                    0,
                    "says that it is in " + unit + ", but its numbers are moved as if they were metres"
                            + (Units.measures(unit, Quantity.LENGTH)
                                    ? "; to convert them, use "
                                            + source.caller().column("x [" + unit + "]", "x")
                                            + ", and likewise for y and z"
                                    : "; project them to metres first"));
        }
        return renamed(source, rows);
    }

    /** With the names that the user wants. */
    public static Rows renamed(Source source, Rows rows) {
        Schema.Element points = rows.schema().points();
        return new Rows(
                rows.schema().withPoints(points.count(), Renames.apply(source.inputChoices(), points.fields())),
                rows.body());
    }
}
