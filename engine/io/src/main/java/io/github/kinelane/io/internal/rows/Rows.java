package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An open file with types of its own. Its elements are read in the schema's order. */
public record Rows(Schema schema, Body body) {
    /** Reads a file's body. */
    public interface Body {
        /** The next {@code rows} records, or fewer if the element's count is not known and they run out. */
        Block read(List<Field> fields, int rows) throws IOException;

        /** Called after the last record. */
        default void checkEnd() throws IOException {}
    }

    /** Null unless they are a recording's. */
    public Recording.@Nullable Log log() {
        return body instanceof Recording.Log log ? log : null;
    }

    /** Refuses at once a count that the file is too short for. */
    public static void checkRoom(Source source, Schema.Element element, CloudEncoding encoding) throws DataException {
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

    /** Passes over the elements before one, which must not have been read yet. */
    public Cursor skipTo(Schema.Element wanted) throws IOException {
        for (int k = 0; schema.elements().get(k) != wanted; k++) {
            for (Cursor before = new Cursor(body, schema.elements().get(k));
                    before.next().count() > 0; ) {
                // Until its end.
            }
        }
        return new Cursor(body, wanted);
    }
}
