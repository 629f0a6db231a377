package io.github.kinelane.io.internal.cloud;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** An open cloud. Its elements are read in the header's order. */
record CloudReader(Cloud cloud, Records records) {
    /** Reads a file's body. */
    interface Records {
        /** The next {@code rows} records, or fewer if the element's count is not known and they run out. */
        Block read(List<Field> fields, int rows) throws IOException;

        /** Called after the last record. */
        default void checkEnd() throws IOException {}
    }

    /** Tells the format by the file's first bytes. */
    static CloudReader open(Source source, Consumer<String> warnings) throws IOException {
        String start = new String(source.peek(4096), StandardCharsets.ISO_8859_1)
                .replaceAll("^[\u00BB\u00BF\u00EF\u00FE\u00FF]+|\0", "")
                .stripLeading();
        if (start.matches("(?is)ply\\s.*")) {
            return PlyReader.open(source);
        }
        if (Pattern.compile("^(FIELDS|COLUMNS)\\s.*\\R(?s:.*)^(SIZE|TYPE)\\s|\\A# \\.PCD", Pattern.MULTILINE)
                .matcher(start)
                .find()) {
            return PcdReader.open(source);
        }
        return PointTable.open(source, warnings);
    }

    /** Refuses at once a count that the file is too short for. */
    static void checkRoom(Source source, Cloud.Element element, CloudEncoding encoding) throws DataException {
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
