package io.github.kinelane.io.internal.format.csv;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.binary.RecordWriter;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Sink;
import io.github.kinelane.io.internal.text.TextSink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Blanks between the numbers. Any names stand in a comment. */
public final class XyzFormat implements CloudFormat {
    @Override
    public String name() {
        return "XYZ";
    }

    @Override
    public List<CloudEncoding> encodings() {
        return List.of(CloudEncoding.ASCII);
    }

    @Override
    public Coordinates coordinates() {
        return Coordinates.TEXT;
    }

    @Override
    public Sink open(Request request) throws IOException {
        List<Field> fields = request.schema().points().fields();
        if (fields.stream().skip(3).anyMatch(field -> !field.name().matches("column\\d+"))) {
            request.out().write("# ".getBytes(StandardCharsets.US_ASCII), 2);
            new TextSink(request.out(), ' ').header(fields);
        }
        return new RecordWriter(request.out(), request.schema(), ' ');
    }
}
