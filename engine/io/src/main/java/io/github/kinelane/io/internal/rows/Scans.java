package io.github.kinelane.io.internal.rows;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The clouds of one topic, one after another. */
public interface Scans {
    /** Packed little-endian records, which last until the next scan is read, and the range of their times. */
    record Scan(String frame, long first, long last, byte[] records, int count) {}

    String topic();

    /** One is {@code t}, the point's own time. */
    List<Field> fields();

    /** If not, each point has its scan's time. */
    boolean hasPointTimes();

    /** The next that has any points, or null at the end. */
    @Nullable
    Scan next() throws IOException;
}
