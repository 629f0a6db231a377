package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The clouds of one topic, one after another. */
public interface Scans {
    /** Packed little-endian records, which last until the next scan is read, and the range of their times. */
    record Scan(String frame, long first, long last, byte[] records, int count) {}

    /** The ledger's entry that is used once the points of a scan show times of their own. */
    String POINT_TIMES = "the times of points";

    String topic();

    /** That of the first scan. */
    String frame();

    /** One is {@code t}, the point's own time. */
    List<Field> fields();

    /** For a job that relies on the points' own times: has a warning given if none show. */
    default void expectPointTimes(Source source) {
        source.enter(
                POINT_TIMES,
                0,
                "the points of " + topic()
                        + " have no times of their own, or all the same, so each scan moves as a whole"
                        + source.caller().suggestRename("t").replace("it has", "the time has"));
    }

    /** The next that has any points, or null at the end. */
    @Nullable
    Scan next() throws IOException;
}
