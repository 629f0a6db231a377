package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.util.List;

/** A format that points can be written in. A job fits its fields to what the format says here, and then opens it. */
public interface CloudFormat extends Format {
    /** How x, y and z are stored. */
    enum Coordinates {
        TEXT,
        /** As floats or doubles, which the header tells. */
        TYPED,
        FLOATS,
        /** As whole numbers of steps. */
        STEPS
    }

    /** What its readers expect of colours. */
    enum ColourForm {
        ANY,
        /** Red, green and blue, of a byte each. */
        BYTES,
        /** One field for all. */
        PACKED,
        /** Red, green and blue, which it always converts to. */
        FIXED
    }

    /**
     * All that a writer needs.
     *
     * @param schema what is to be written
     * @param countKnown whether the schema's count of points is the one that will be written
     * @param step the step of coordinates that the user asks for, or 0
     */
    record Request(
            Destination out,
            Source source,
            Rows input,
            Schema schema,
            boolean countKnown,
            Survey survey,
            double step) {}

    /** The first is the one to use if the input's is not among them. */
    List<CloudEncoding> encodings();

    Coordinates coordinates();

    default ColourForm colours() {
        return ColourForm.ANY;
    }

    /** Its names for a normal, or none if it takes any. */
    default List<String> normals() {
        return List.of();
    }

    /** Whether it holds lists, and other elements than points. */
    default boolean holdsMeshes() {
        return false;
    }

    /** Whether its header says where the points were seen from. */
    default boolean holdsViewpoint() {
        return false;
    }

    Sink open(Request request) throws IOException;
}
