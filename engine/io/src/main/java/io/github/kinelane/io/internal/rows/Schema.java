package io.github.kinelane.io.internal.rows;

import io.github.kinelane.Frame;
import io.github.kinelane.io.CloudEncoding;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What holds for all rows of a file. {@code points} is the one of the elements that jobs work on; a mesh has others,
 * such as faces. An organised cloud has a {@code height} above 1.
 */
public record Schema(
        List<Element> elements,
        Element points,
        CloudEncoding encoding,
        List<String> comments,
        long height,
        Frame viewpoint,
        Facts facts) {
    public static final int MAX_FIELDS = 4096;

    /** A run of records. The count is −1 if only reading them all will tell. */
    public record Element(String name, long count, List<Field> fields) {}

    /**
     * What the numbers are measured in. A text is empty, and the step 0, where the file does not say.
     *
     * @param step the finest step of the coordinates
     * @param own what only the file's own format understands, and keeps in a copy
     */
    public record Facts(
            String lengthUnit,
            String clock,
            String timeField,
            double step,
            @Nullable Object own) {

        public static final Facts UNSTATED = new Facts("", "", "", 0, null);

        public static Facts sparse(Set<String> blank) {
            return new Facts("", "", "", 0, new Sparse(blank));
        }
    }

    /** Says that NaN stands for a value that a row does not give. No row gives one in the blank columns. */
    public record Sparse(Set<String> blank) {}

    public static Schema ofPoints(
            long count, List<Field> fields, CloudEncoding encoding, long height, Frame viewpoint) {
        Element points = new Element("vertex", count, fields);
        return new Schema(List.of(points), points, encoding, List.of(), height, viewpoint, Facts.UNSTATED);
    }

    public static Schema ofRows(long count, List<Field> fields) {
        return ofPoints(count, fields, CloudEncoding.BINARY, 1, new Frame());
    }

    public Schema withPoints(long count, List<Field> fields) {
        Element changed = new Element(points.name, count, fields);
        List<Element> all = elements.stream()
                .map(element -> element == points ? changed : element)
                .toList();
        return new Schema(all, changed, encoding, comments, height, viewpoint, facts);
    }

    public Schema with(CloudEncoding otherEncoding, Frame otherViewpoint) {
        return new Schema(elements, points, otherEncoding, comments, height, otherViewpoint, facts);
    }

    public Schema with(Facts other) {
        return new Schema(elements, points, encoding, comments, height, viewpoint, other);
    }

    /** With a header's comments, and any unit of length that they give. */
    public Schema withComments(List<String> lines) {
        UnitNotes notes = new UnitNotes();
        lines.forEach(line -> notes.read(0, line));
        return new Schema(
                elements, points, encoding, lines, height, viewpoint, new Facts(notes.otherLength(), "", "", 0, null));
    }

    public Schema with(Element more) {
        List<Element> all = Stream.concat(elements.stream(), Stream.of(more)).toList();
        return new Schema(all, points, encoding, comments, height, viewpoint, facts);
    }
}
