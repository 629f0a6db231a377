package io.github.kinelane.io.internal.format.ply;

import io.github.kinelane.Frame;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.BinaryRecords;
import io.github.kinelane.io.internal.binary.TextRecords;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a PLY header. */
public final class PlyReader {
    /** The format's own names, in the order of {@link Type}, with none for 64-bit integers. */
    static final List<String> TYPE_NAMES =
            List.of("char", "uchar", "short", "ushort", "int", "uint", "", "", "float", "double");

    public static final List<String> FORMATS = List.of("ascii", "binary_little_endian", "binary_big_endian");

    private static final List<String> SIZED_NAMES =
            List.of("int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "float32", "float64");

    private final Lines lines;
    private final List<Schema.Element> elements = new ArrayList<>();
    private final List<String> comments = new ArrayList<>();
    private @Nullable CloudEncoding encoding;

    private PlyReader(Lines lines) {
        this.lines = lines;
    }

    public static Rows open(Source source) throws IOException {
        return new PlyReader(new Lines(source)).read();
    }

    private Rows read() throws IOException {
        lines.nextOfHeader();
        for (String line = lines.nextOfHeader(); !line.equals("end_header"); line = lines.nextOfHeader()) {
            take(line);
        }
        Schema.Element points = elements.stream()
                .filter(element -> element.name().equalsIgnoreCase("vertex"))
                .findFirst()
                .orElse(null);
        if (encoding == null || points == null) {
            throw lines.error("the header has no " + (encoding == null ? "format" : "vertex element"));
        }
        for (Schema.Element element : elements.subList(0, elements.indexOf(points) + 1)) {
            Rows.checkRoom(lines.source, element, encoding);
        }
        return new Rows(
                new Schema(elements, points, encoding, comments, 1, new Frame(), Schema.Facts.UNSTATED)
                        .withComments(comments),
                encoding == CloudEncoding.ASCII
                        ? new TextRecords(lines, Set.of())
                        : new BinaryRecords(lines.source, encoding));
    }

    private void take(String line) throws DataException {
        List<String> words = Lines.words(line);
        String keyword = words.get(0);
        if (keyword.equals("comment") || keyword.equals("obj_info")) {
            comments.add(line);
        } else if (keyword.equals("format") && words.size() == 3 && FORMATS.contains(words.get(1))) {
            encoding = CloudEncoding.values()[FORMATS.indexOf(words.get(1))];
        } else if (keyword.equals("element") && words.size() == 3) {
            elements.add(new Schema.Element(words.get(1), lines.count(words.get(2)), new ArrayList<>()));
        } else if (keyword.equals("property")
                && !elements.isEmpty()
                && (words.size() == 3 || (words.size() == 5 && words.get(1).equals("list")))) {
            Type lengthType = words.size() == 5 ? type(words.get(2)) : null;
            List<Field> fields = elements.get(elements.size() - 1).fields();
            if ((lengthType != null && lengthType.isReal()) || fields.size() == Schema.MAX_FIELDS) {
                throw lines.error("an element may have " + Schema.MAX_FIELDS
                        + " properties, and a list's length must be a whole number");
            }
            fields.add(new Field(words.get(words.size() - 1), type(words.get(words.size() - 2)), lengthType, 1));
        } else {
            throw lines.unknown(line, "PLY");
        }
    }

    private Type type(String name) throws DataException {
        int index = Math.max(TYPE_NAMES.indexOf(name.equals("bool") ? "uchar" : name), SIZED_NAMES.indexOf(name));
        if (index < 0) {
            throw lines.error("there is no PLY type " + Source.quote(name));
        }
        return Type.values()[index];
    }

    public static String typeName(Type type) {
        return TYPE_NAMES.get(type.ordinal()).isEmpty()
                ? SIZED_NAMES.get(type.ordinal())
                : TYPE_NAMES.get(type.ordinal());
    }
}
