package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Frame;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a cloud was seen from, as a mesh holds it: an element with one record, of a position and three axes. */
public final class Camera {
    public static final String NAME = "camera";

    /** The matrix's columns, and then the position. */
    private static final List<String> FIELDS = Stream.of("x_axis", "y_axis", "z_axis", "view_p")
            .flatMap(stem -> Stream.of(stem + "x", stem + "y", stem + "z"))
            .toList();

    /** Readers expect the position first. */
    public static final Schema.Element ELEMENT = new Schema.Element(
            NAME,
            1,
            Field.reals(Stream.concat(FIELDS.stream().skip(9), FIELDS.stream().limit(9))
                    .toList()));

    private Camera() {}

    public static Block record(Frame viewpoint) {
        double[] matrix = viewpoint.getMatrixRowMajor(new double[16]);
        return new Block(
                1,
                ELEMENT.fields().stream()
                        .map(field -> FIELDS.indexOf(field.name()))
                        .<Column>map(k -> new Column.Reals(new double[] {matrix[k % 3 * 4 + k / 3]}))
                        .toList());
    }

    /** The camera comes after the points, so this reads the file once more. Null if it cannot, or there is no pose. */
    public static @Nullable Frame readAhead(Source source, Schema schema) throws IOException {
        int place =
                schema.elements().stream().map(Schema.Element::name).toList().indexOf(NAME);
        Path file = source.file();
        if (place < 0 || file == null || schema.elements().get(place).count() != 1) {
            return null;
        }
        try (Source again = Source.open(file, source.inputChoices().silent())) {
            Rows rows = PointRows.open(again);
            Schema.Element camera = rows.schema().elements().get(place);
            Block record = rows.skipTo(camera).next();
            double[] matrix = new Frame().getMatrixRowMajor(new double[16]);
            for (int k = 0; k < FIELDS.size(); k++) {
                int column = Names.find(camera.fields(), List.of(FIELDS.get(k)));
                if (column < 0) {
                    return null;
                }
                matrix[k % 3 * 4 + k / 3] =
                        Double.parseDouble(record.columns().get(column).text(0));
            }
            return new Frame().setMatrixRowMajor(matrix);
        } catch (IllegalArgumentException noPose) {
            return null;
        }
    }
}
