package io.github.kinelane.io.internal.format.pcd;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.file.Caller.Setting;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.RowFormat;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Sink;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.Lines;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** A header of fields, and then the points' records. */
public final class PcdFormat implements RowFormat, CloudFormat {
    @Override
    public String name() {
        return "PCD";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        String start = Lines.start(source);
        return (start.contains("FIELDS") || start.contains("COLUMNS") || start.startsWith("# .PCD"))
                && Pattern.compile("^(FIELDS|COLUMNS)\\s.*\\R(?s:.*)^(SIZE|TYPE)\\s|\\A# \\.PCD", Pattern.MULTILINE)
                        .matcher(start)
                        .find();
    }

    @Override
    public Rows open(Source source, Content wanted) throws IOException {
        return PcdReader.open(source);
    }

    @Override
    public List<CloudEncoding> encodings() {
        return List.of(CloudEncoding.BINARY, CloudEncoding.ASCII, CloudEncoding.COMPRESSED);
    }

    @Override
    public Coordinates coordinates() {
        return Coordinates.TYPED;
    }

    @Override
    public ColourForm colours() {
        return ColourForm.PACKED;
    }

    @Override
    public List<String> normals() {
        return Names.NORMALS.get(1);
    }

    @Override
    public boolean holdsViewpoint() {
        return true;
    }

    @Override
    public Sink open(Request request) throws IOException {
        List<Field> fields = request.schema().points().fields();
        if (fields.get(Names.find(fields, List.of("x"))).type() == Type.F64) {
            request.source()
                    .warn(
                            0,
                            "PCL's tools read zeros from the doubles that x, y and z are written as; "
                                    + request.source().caller().spell(Setting.FLOATS) + " writes floats");
        }
        return new PcdWriter(request.out(), request.schema()).started(request.countKnown());
    }
}
