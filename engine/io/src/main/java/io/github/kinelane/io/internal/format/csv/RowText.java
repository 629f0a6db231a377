package io.github.kinelane.io.internal.format.csv;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;

/**
 * The text of a table's rows: what was read to find the dialect, and then the rest. It takes the quotes out of
 * comments, and refuses a quote that never closes, since the CSV parser would read on through the rows below either.
 */
final class RowText extends Reader {
    private final Source source;
    private final CharBuffer start;
    private final Reader rest;
    private final char separator;
    private long line;

    /** The line of the quote that is open, or 0. */
    private long quoteLine;

    private boolean inComment;
    private boolean atLineStart = true;
    private boolean justClosed;

    /** The last character of the reads before that is no padding. */
    private char before = '\n';

    RowText(Source source, CharBuffer start, Reader rest, Dialect dialect) {
        this.source = source;
        this.start = start;
        this.rest = rest;
        separator = dialect.separator();
        line = dialect.skippedLines() + 1L;
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
        int count = start.hasRemaining()
                ? start.read(CharBuffer.wrap(chars, offset, length))
                : rest.read(chars, offset, length);
        if (count < 0 && quoteLine > 0) {
            throw openQuote();
        }
        for (int k = offset; k < offset + count; k++) {
            if (chars[k] <= '"' || atLineStart) {
                look(chars, offset, k);
            }
        }
        before = count > 0 ? previous(chars, offset, offset + count) : before;
        return count;
    }

    private DataException openQuote() {
        return source.error(quoteLine, "a quote opens here and never closes");
    }

    private char previous(char[] chars, int offset, int place) {
        int k = place - 1;
        while (k >= offset && chars[k] == ' ' && separator != ' ') {
            k--;
        }
        return k >= offset ? chars[k] : before;
    }

    private void look(char[] chars, int offset, int k) {
        char c = chars[k];
        if (c == '\n' || c == '\r') {
            line += c == '\n' && previous(chars, offset, k) == '\r' ? 0 : 1;
            inComment = false;
            atLineStart = quoteLine == 0;
        } else if (c <= ' ') {
            chars[k] = c == '\t' && separator == ' ' ? ' ' : c;
            atLineStart &= c != separator || separator == ' ';
        } else if (c == '"') {
            chars[k] = inComment ? '\'' : c;
            quote(previous(chars, offset, k));
        } else if (atLineStart) {
            inComment = c == '#' || c == '%' || (c == '/' && k + 1 < chars.length && chars[k + 1] == '/');
            atLineStart = false;
        }
    }

    /** A quote opens at the start of a cell, or straight after one that closed, which is how a cell holds one. */
    private void quote(char previous) {
        boolean opens = !inComment
                && quoteLine == 0
                && (previous == separator || previous == '\n' || previous == '\r' || (previous == '"' && justClosed));
        justClosed = quoteLine > 0;
        quoteLine = opens ? line : 0;
        atLineStart = false;
    }

    @Override
    public void close() throws IOException {
        rest.close();
    }
}
