package io.github.kinelane.io.internal.format.pcd;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.HeadedWriter;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.UnitNotes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

final class PcdWriter extends HeadedWriter {
    private final ByteArrayOutputStream uncompressed = new ByteArrayOutputStream();

    PcdWriter(Destination out, Schema schema) {
        super(out, schema, 1, "#");
    }

    @Override
    protected String header(long count) {
        List<Field> fields = schema.points().fields().stream()
                .filter(field -> field.repeats() > 0)
                .toList();
        Function<Function<Field, Object>, String> each =
                part -> fields.stream().map(part).map(String::valueOf).collect(Collectors.joining(" "));
        long height = count == schema.points().count() ? Math.max(1, schema.height()) : 1;
        return String.join(
                "\n",
                "# .PCD v0.7 - Point Cloud Data file format"
                        + schema.comments().stream()
                                .filter(comment -> new UnitNotes().read(0, comment))
                                .map(comment -> "\n#" + comment.replaceFirst("^\\S+", ""))
                                .collect(Collectors.joining()),
                "VERSION 0.7",
                "FIELDS "
                        + each.apply(
                                field -> field.repeats() > 1 ? field.name().replaceFirst("_0$", "") : field.name()),
                "SIZE " + each.apply(field -> field.type().bytes),
                "TYPE " + each.apply(field -> PcdReader.typeLetter(field.type())),
                "COUNT " + each.apply(Field::repeats),
                "WIDTH " + count / height,
                "HEIGHT " + height,
                "VIEWPOINT "
                        + Arrays.stream(schema.viewpoint().get(new double[7]))
                                .mapToObj(value -> Double.toString(value + 0.0))
                                .collect(Collectors.joining(" ")),
                "POINTS " + count,
                "DATA "
                        + (schema.encoding() == CloudEncoding.ASCII
                                ? "ascii"
                                : isCompressed() ? "binary_compressed" : "binary"),
                "");
    }

    private boolean isCompressed() {
        return schema.encoding() == CloudEncoding.COMPRESSED;
    }

    @Override
    protected void writeRecords(byte[] records, int length) throws IOException {
        if (!isCompressed()) {
            super.writeRecords(records, length);
        } else if ((long) uncompressed.size() + length > Lzf.maxBytes() / 2) {
            throw new DataException(
                    out.name(), 0, Lzf.tooLarge() + ", and half that to write; use the binary encoding");
        } else {
            uncompressed.write(records, 0, length);
        }
    }

    @Override
    public void commit() throws IOException {
        if (isCompressed()) {
            byte[] body = Lzf.compress(schema.points().fields(), uncompressed.toByteArray());
            out.write(body, body.length);
        }
        super.commit();
    }
}
