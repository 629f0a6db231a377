package io.github.kinelane.io.internal.format.kitti;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.binary.BinaryRecords;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Caller.Setting;
import io.github.kinelane.io.internal.file.InputChoices;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.CloudFormat;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.RowFormat;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Sink;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Four little-endian floats a point, and no header. */
public final class KittiScans implements RowFormat, CloudFormat {
    static final List<Field> FIELDS = floats(List.of("x", "y", "z", "intensity"));

    private static List<Field> floats(List<String> names) {
        return names.stream().map(name -> new Field(name, Type.F32)).toList();
    }

    @Override
    public String name() {
        return "BIN";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return source.name().toLowerCase(Locale.ROOT).endsWith(".bin")
                && !source.start(32).matches("(?s)[ -~\\s]{32}|ply\\s.*");
    }

    @Override
    public Rows open(Source source, Content wanted) throws IOException {
        List<String> named = source.inputChoices().packedFields;
        source.inputChoices().ledger.use(InputChoices.Option.FIELDS);
        List<Field> fields = named.isEmpty() ? FIELDS : floats(named);
        int pointBytes = Values.recordBytes(fields);
        String advice = "; if its points have other floats, name them, as in "
                + source.caller().spell(Setting.FIELDS);
        if (source.size() < 0 || source.size() % pointBytes != 0) {
            throw source.error(
                    0,
                    source.size() < 0
                            ? "a KITTI scan must be a regular file, since only its size gives its count"
                            : "has " + source.size() + " bytes, which is no whole number of KITTI points of "
                                    + pointBytes + " bytes" + advice);
        }
        String doubt = named.isEmpty() ? Strides.doubt(source) : "";
        if (!doubt.isEmpty()) {
            source.warn(0, "is read as KITTI's four floats a point, but " + doubt + advice);
        }
        return new Rows(
                Schema.ofRows(source.size() / pointBytes, fields), new BinaryRecords(source, CloudEncoding.BINARY));
    }

    @Override
    public List<CloudEncoding> encodings() {
        return List.of(CloudEncoding.BINARY);
    }

    @Override
    public Coordinates coordinates() {
        return Coordinates.FLOATS;
    }

    @Override
    public Sink open(Request request) {
        return new ScanWriter(request.out(), request.schema().points().fields(), request.source());
    }
}
