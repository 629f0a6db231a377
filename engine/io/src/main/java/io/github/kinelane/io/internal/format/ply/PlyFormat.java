package io.github.kinelane.io.internal.format.ply;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.RowFormat;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Sink;
import io.github.kinelane.io.internal.text.Lines;
import java.io.IOException;
import java.util.List;

/** A header of elements and their properties, and then their records. */
public final class PlyFormat implements RowFormat, CloudFormat {
    @Override
    public String name() {
        return "PLY";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return Lines.start(source).matches("(?is)ply\\s.*");
    }

    @Override
    public Rows open(Source source, Content wanted) throws IOException {
        return PlyReader.open(source);
    }

    @Override
    public List<CloudEncoding> encodings() {
        return List.of(CloudEncoding.BINARY, CloudEncoding.ASCII, CloudEncoding.BIG_ENDIAN);
    }

    @Override
    public Coordinates coordinates() {
        return Coordinates.TYPED;
    }

    @Override
    public ColourForm colours() {
        return ColourForm.BYTES;
    }

    @Override
    public List<String> normals() {
        return Names.NORMALS.get(0);
    }

    @Override
    public boolean holdsMeshes() {
        return true;
    }

    @Override
    public Sink open(Request request) throws IOException {
        return new PlyWriter(request.out(), request.schema()).started(request.countKnown());
    }
}
