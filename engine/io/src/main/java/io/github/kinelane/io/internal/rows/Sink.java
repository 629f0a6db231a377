package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.file.Pipeline;
import java.io.IOException;

/** Takes a cloud's elements in order. */
public interface Sink {
    /** Does what any thread may do of writing a block of points, and returns the rest, which must run in order. */
    Pipeline.Step preparePoints(Block block);

    /** Likewise for another element, which only some formats take. */
    default Pipeline.Step prepare(Schema.Element element, Block block) {
        return () -> {};
    }

    void commit() throws IOException;
}
