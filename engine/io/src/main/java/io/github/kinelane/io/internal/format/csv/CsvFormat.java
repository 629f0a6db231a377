package io.github.kinelane.io.internal.format.csv;

import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.binary.RecordWriter;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.PoseFormat;
import io.github.kinelane.io.internal.rows.Sink;
import io.github.kinelane.io.internal.text.TextSink;
import java.io.IOException;
import java.util.List;

/** Commas, and a first line of names. */
public final class CsvFormat implements PoseFormat, CloudFormat {
    @Override
    public String name() {
        return "CSV";
    }

    @Override
    public List<Field> columns(Order order) {
        return Field.reals(Frame.COLUMNS.subList(0, order.frameWidth()));
    }

    @Override
    public char separator() {
        return ',';
    }

    @Override
    public boolean carries() {
        return true;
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
        new TextSink(request.out(), ',').header(request.schema().points().fields());
        return new RecordWriter(request.out(), request.schema(), ',');
    }
}
