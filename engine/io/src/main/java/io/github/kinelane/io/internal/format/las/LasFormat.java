package io.github.kinelane.io.internal.format.las;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.RowFormat;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Sink;
import java.io.IOException;
import java.util.List;

/** LAS 1.0 to 1.4. LAZ is read as it too. */
public final class LasFormat implements RowFormat, CloudFormat {
    @Override
    public String name() {
        return "LAS";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return source.start(4).equals("LASF");
    }

    @Override
    public Rows open(Source source, Content wanted) throws IOException {
        return LasReader.open(source);
    }

    @Override
    public List<CloudEncoding> encodings() {
        return List.of(CloudEncoding.BINARY);
    }

    @Override
    public Coordinates coordinates() {
        return Coordinates.STEPS;
    }

    @Override
    public ColourForm colours() {
        return ColourForm.FIXED;
    }

    @Override
    public Sink open(Request request) throws IOException {
        return new LasWriter(request);
    }
}
