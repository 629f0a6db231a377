package io.github.kinelane.io.internal.binary;

import io.github.kinelane.io.internal.rows.Rows;
import java.io.IOException;
import java.nio.ByteOrder;

/** A body that can hand over its packed records as they are. */
public interface RecordStream extends Rows.Body {
    /**
     * Copies up to so many records of {@code step} bytes, and returns their number. After 0, any others come only in
     * blocks.
     */
    int copy(byte[] target, int records, int step) throws IOException;

    ByteOrder order();
}
