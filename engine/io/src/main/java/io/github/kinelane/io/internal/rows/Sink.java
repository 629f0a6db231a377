package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.file.Pipeline;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a cloud's elements in order. */
public interface Sink {
    /** Does what any thread may do of writing a block of points, and returns the rest, which must run in order. */
    Pipeline.Step preparePoints(Block block);

    /** Likewise for another element, which only some formats take. */
    default Pipeline.Step prepare(Schema.Element element, Block block) {
        return () -> {};
    }

    /** Writes packed points as they are. */
    interface Verbatim {
        void write(byte[] records, int count) throws IOException;
    }

    /** Null unless its own records are laid out like those of the fields given. */
    default @Nullable Verbatim verbatim(List<Field> given, ByteOrder order) {
        return null;
    }

    void commit() throws IOException;
}
