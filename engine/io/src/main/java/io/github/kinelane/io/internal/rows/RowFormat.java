package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;

/** A format that says the names and types of its own columns. */
public interface RowFormat extends Format {

    /** Tells by the first bytes or the name, and takes nothing from the stream. */
    boolean recognises(Source source) throws IOException;

    Rows open(Source source, Content wanted) throws IOException;
}
