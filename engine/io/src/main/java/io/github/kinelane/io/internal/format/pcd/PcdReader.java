package io.github.kinelane.io.internal.format.pcd;

import io.github.kinelane.Frame;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.BinaryRecords;
import io.github.kinelane.io.internal.binary.TextRecords;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Names;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.rows.UnitNotes;
import io.github.kinelane.io.internal.text.Lines;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads a PCD header. */
public final class PcdReader {

    private static final Set<String> KEYWORDS =
            Set.of("VERSION", "FIELDS", "SIZE", "TYPE", "COUNT", "WIDTH", "HEIGHT", "VIEWPOINT", "POINTS", "DATA");

    private final Lines lines;
    private final Map<String, List<String>> header = new HashMap<>();
    private final Set<String> packed = new HashSet<>();

    /** Those that give units. */
    private final List<String> comments = new ArrayList<>();

    private PcdReader(Lines lines) {
        this.lines = lines;
    }

    public static Rows open(Source source) throws IOException {
        return new PcdReader(new Lines(source)).read();
    }

    private Rows read() throws IOException {
        while (!header.containsKey("DATA")) {
            String line = lines.nextOfHeader();
            List<String> words = Lines.words(line);
            String keyword = words.get(0).toUpperCase(Locale.ROOT).replace("COLUMNS", "FIELDS");
            if (!line.startsWith("#") && (!KEYWORDS.contains(keyword) || words.size() < 2)) {
                throw lines.unknown(line, "PCD");
            }
            if (line.startsWith("#") && new UnitNotes().read(0, line)) {
                comments.add("comment " + line.substring(1).strip());
            }
            header.put(keyword, words.subList(1, words.size()));
        }
        CloudEncoding encoding = switch (entry("DATA").get(0).toLowerCase(Locale.ROOT)) {
            case "ascii" -> CloudEncoding.ASCII;
            case "binary" -> CloudEncoding.BINARY;
            case "binary_compressed" -> CloudEncoding.COMPRESSED;
            default -> throw lines.error("DATA must be ascii, binary or binary_compressed");
        };
        long height = header.containsKey("HEIGHT") ? lines.count(entry("HEIGHT").get(0)) : 1;
        Schema cloud = Schema.ofPoints(points(height), fields(), encoding, height, viewpoint())
                .withComments(comments);
        if (encoding == CloudEncoding.COMPRESSED) {
            return new Rows(cloud, Lzf.open(lines.source, cloud.points()));
        }
        Rows.checkRoom(lines.source, cloud.points(), encoding);
        return new Rows(
                cloud,
                encoding == CloudEncoding.ASCII
                        ? new TextRecords(lines, packed)
                        : new BinaryRecords(lines.source, encoding));
    }

    private List<String> entry(String keyword) throws DataException {
        List<String> words = header.get(keyword);
        if (words == null) {
            throw lines.error("the header has no " + keyword);
        }
        return words;
    }

    private long points(long height) throws DataException {
        if (!header.containsKey("WIDTH")) {
            return lines.count(entry("POINTS").get(0));
        }
        BigInteger area = BigInteger.valueOf(lines.count(entry("WIDTH").get(0))).multiply(BigInteger.valueOf(height));
        long points = lines.count(header.containsKey("POINTS") ? entry("POINTS").get(0) : area.toString());
        if (!area.equals(BigInteger.valueOf(points))) {
            throw lines.error("the header claims " + points + " POINTS, but WIDTH times HEIGHT is " + area);
        }
        return points;
    }

    private List<Field> fields() throws DataException {
        List<String> names = entry("FIELDS");
        List<String> counts = header.getOrDefault("COUNT", Collections.nCopies(names.size(), "1"));
        if (entry("SIZE").size() != names.size()
                || entry("TYPE").size() != names.size()
                || counts.size() != names.size()) {
            throw lines.error(
                    "SIZE, TYPE and COUNT must each have one entry for each of the " + names.size() + " FIELDS");
        }
        List<Field> fields = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            Type type = type(entry("TYPE").get(k), entry("SIZE").get(k));
            // The bits of a packed colour can be a signalling NaN, which no trip through a float may touch.
            if (type == Type.F32 && name.matches("rgba?")) {
                packed.add(name);
                type = Type.U32;
            }
            long count = lines.count(counts.get(k));
            if (fields.size() + count > Schema.MAX_FIELDS) {
                throw lines.error("a point may have at most " + Schema.MAX_FIELDS + " values");
            }
            for (int part = 0; part < count; part++) {
                fields.add(new Field(
                        count == 1 || name.equals(Names.PADDING) ? name : name + "_" + part,
                        type,
                        null,
                        part == 0 ? (int) count : 0));
            }
        }
        return fields;
    }

    public static char typeLetter(Type type) {
        return type.isReal() ? 'F' : type.isUnsigned() ? 'U' : 'I';
    }

    private Type type(String letter, String size) throws DataException {
        for (Type type : EnumSet.range(Type.I8, Type.F64)) {
            if (letter.equalsIgnoreCase(String.valueOf(typeLetter(type)))
                    && size.equals(Integer.toString(type.bytes))) {
                return type;
            }
        }
        throw lines.error("there is no TYPE " + Source.quote(letter) + " of SIZE " + Source.quote(size));
    }

    private Frame viewpoint() throws DataException {
        List<String> words = header.get("VIEWPOINT");
        try {
            return words == null
                    ? new Frame()
                    : new Frame()
                            .set(Arrays.copyOf(
                                    words.stream()
                                            .mapToDouble(Values::parseReal)
                                            .toArray(),
                                    7));
        } catch (IllegalArgumentException e) {
            throw lines.error("VIEWPOINT: " + e.getMessage());
        }
    }
}
