package io.github.kinelane.io.internal.rows;

import io.github.kinelane.Frame;
import io.github.kinelane.io.CloudEncoding;
import java.util.List;

/**
 * What a cloud's header says. {@code points} is one of the elements; PLY files may have others, such as faces. An
 * organised cloud has a {@code height} above 1.
 */
public record Cloud(
        List<Element> elements,
        Element points,
        CloudEncoding encoding,
        List<String> comments,
        long height,
        Frame viewpoint) {
    public static final int MAX_FIELDS = 4096;

    /** A run of records. The count is −1 if only reading them all will tell. */
    public record Element(String name, long count, List<Field> fields) {}

    public static Cloud ofPoints(long count, List<Field> fields, CloudEncoding encoding, long height, Frame viewpoint) {
        Element points = new Element("vertex", count, fields);
        return new Cloud(List.of(points), points, encoding, List.of(), height, viewpoint);
    }

    public Cloud with(List<Field> pointFields, CloudEncoding otherEncoding, Frame otherViewpoint) {
        Element changed = new Element(points.name, points.count, pointFields);
        List<Element> all = elements.stream()
                .map(element -> element == points ? changed : element)
                .toList();
        return new Cloud(all, changed, otherEncoding, comments, height, otherViewpoint);
    }
}
