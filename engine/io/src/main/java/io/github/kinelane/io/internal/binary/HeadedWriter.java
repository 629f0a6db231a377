package io.github.kinelane.io.internal.binary;

import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Sink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/**
 * Records under a header of text that counts them. If the count is not known, the header is written again at the end.
 */
public abstract class HeadedWriter extends RecordWriter {
    private final int fixedLines;
    private final String commentMark;
    private boolean countKnown;

    /** A comment may stand after so many lines. */
    protected HeadedWriter(Destination out, Schema schema, int fixedLines, String commentMark) {
        super(out, schema, ' ');
        this.fixedLines = fixedLines;
        this.commentMark = commentMark;
    }

    protected abstract String header(long count);

    public final Sink started(boolean knowsCount) throws IOException {
        countKnown = knowsCount;
        byte[] header = knowsCount ? header(schema.points().count()).getBytes(StandardCharsets.ISO_8859_1) : padded(0);
        out.write(header, header.length);
        return this;
    }

    /** Of the same length whatever the count. */
    private byte[] padded(long count) {
        String header = header(count);
        int place = 0;
        for (int line = 0; line < fixedLines; line++) {
            place = header.indexOf('\n', place) + 1;
        }
        String padding = commentMark + " ".repeat(header(Long.MAX_VALUE).length() + 20 - header.length()) + "\n";
        return (header.substring(0, place) + padding + header.substring(place)).getBytes(StandardCharsets.ISO_8859_1);
    }

    @Override
    public void commit() throws IOException {
        if (!countKnown) {
            out.rewriteStart(padded(pointsWritten()));
        }
        super.commit();
    }
}
