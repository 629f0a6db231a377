package io.github.kinelane.io.internal.format.ply;

import io.github.kinelane.io.internal.binary.HeadedWriter;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Schema;
import java.util.StringJoiner;

final class PlyWriter extends HeadedWriter {
    PlyWriter(Destination out, Schema schema) {
        super(out, schema, 2, "comment");
    }

    @Override
    protected String header(long count) {
        StringJoiner lines = new StringJoiner("\n", "ply\n", "\nend_header\n");
        lines.add("format " + PlyReader.FORMATS.get(schema.encoding().ordinal()) + " 1.0");
        schema.comments().forEach(lines::add);
        for (Schema.Element element : schema.elements()) {
            lines.add("element " + element.name() + " " + (element == schema.points() ? count : element.count()));
            for (Field field : element.fields()) {
                String list = field.lengthType() == null ? "" : "list " + PlyReader.typeName(field.lengthType()) + " ";
                lines.add("property " + list + PlyReader.typeName(field.type()) + " " + field.name());
            }
        }
        return lines.toString();
    }
}
