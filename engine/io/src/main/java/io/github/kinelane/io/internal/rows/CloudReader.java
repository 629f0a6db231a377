package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.kitti.Kitti;
import io.github.kinelane.io.internal.format.las.LasReader;
import io.github.kinelane.io.internal.format.pcd.PcdReader;
import io.github.kinelane.io.internal.format.ply.PlyReader;
import io.github.kinelane.io.internal.meaning.PointTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An open cloud. Its elements are read in the header's order. */
public record CloudReader(Cloud cloud, Records records) {
    /** Reads a file's body. */
    public interface Records {
        /** The next {@code rows} records, or fewer if the element's count is not known and they run out. */
        Block read(List<Field> fields, int rows) throws IOException;

        /** Called after the last record. */
        default void checkEnd() throws IOException {}

        /** The reader of a LAS file, whose layout a copy keeps. */
        default @Nullable LasReader las() {
            return null;
        }
    }

    /** Tells the format by the file's first bytes, or for a KITTI scan, which has no header, by its name. */
    public static CloudReader open(Source source) throws IOException {
        if (new String(source.peek(4), StandardCharsets.ISO_8859_1).equals("LASF")) {
            return LasReader.open(source).renamed(source);
        }
        if (source.name().toLowerCase(Locale.ROOT).endsWith(".bin") && !startsLikeText(source)) {
            return Kitti.open(source).renamed(source);
        }
        String start = new String(source.peek(4096), StandardCharsets.ISO_8859_1)
                .replaceAll("^[\u00BB\u00BF\u00EF\u00FE\u00FF]+|\0", "")
                .stripLeading();
        if (start.matches("(?is)ply\\s.*")) {
            return PlyReader.open(source).renamed(source);
        }
        if (Pattern.compile("^(FIELDS|COLUMNS)\\s.*\\R(?s:.*)^(SIZE|TYPE)\\s|\\A# \\.PCD", Pattern.MULTILINE)
                .matcher(start)
                .find()) {
            return PcdReader.open(source).renamed(source);
        }
        return PointTable.open(source);
    }

    private static boolean startsLikeText(Source source) throws IOException {
        return new String(source.peek(32), StandardCharsets.ISO_8859_1).matches("(?s)[ -~\\s]{32}|ply\\s.*");
    }

    /** With the user's names for fields. One that had a wanted name makes way. */
    private CloudReader renamed(Source source) {
        List<Field> given = cloud.points().fields();
        List<Optional<String>> wanted = given.stream()
                .map(field -> Optional.ofNullable(source.reading().wanted(field.name())))
                .toList();
        Set<String> taken =
                wanted.stream().flatMap(Optional::stream).map(Names::key).collect(Collectors.toSet());
        List<Field> fields = IntStream.range(0, given.size())
                .mapToObj(k -> {
                    String name = given.get(k).name();
                    return given.get(k)
                            .named(wanted.get(k).orElse(taken.contains(Names.key(name)) ? name + "_2" : name));
                })
                .toList();
        return new CloudReader(cloud.with(fields, cloud.encoding(), cloud.viewpoint()), records);
    }

    /** Refuses at once a count that the file is too short for. */
    public static void checkRoom(Source source, Cloud.Element element, CloudEncoding encoding) throws DataException {
        long least = element.fields().stream()
                .mapToLong(field -> encoding == CloudEncoding.ASCII
                        ? 1
                        : Objects.requireNonNullElse(field.lengthType(), field.type()).bytes)
                .sum();
        if (element.count() > 0 && (least == 0 || (source.size() >= 0 && element.count() > source.size() / least))) {
            throw source.error(
                    0,
                    "the header claims " + element.count() + " records of " + Source.quote(element.name())
                            + (least == 0 ? " with no fields" : ", but the file has only " + source.size() + " bytes"));
        }
    }
}
