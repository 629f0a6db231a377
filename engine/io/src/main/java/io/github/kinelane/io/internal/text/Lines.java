package io.github.kinelane.io.internal.text;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a cloud's lines without looking past them, since binary data may follow. */
public final class Lines {
    private static final int MAX_LINE_BYTES = 1 << 20;
    private static final int MAX_HEADER_LINES = 10_000;

    public final Source source;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    /** For text files that a shell or an editor has saved as UTF-16. */
    private final @Nullable Reader wide;

    private final char ending;
    private long number;
    private int headerBytes;

    public Lines(Source source) throws IOException {
        this.source = source;
        Charset charset = source.detectCharset();
        wide = charset.equals(StandardCharsets.UTF_8)
                ? null
                : new BufferedReader(new InputStreamReader(source.stream(), charset));
        String start = new String(source.peek(256), charset);
        ending = start.matches("[^\r\n]*\r[^\n](?s:.*)") ? '\r' : '\n';
    }

    private int read() throws IOException {
        if (wide == null) {
            return source.stream().read();
        }
        int c = wide.read();
        return c > '~' ? '?' : c;
    }

    public long number() {
        return number;
    }

    public DataException error(String cause) {
        return source.error(number, cause);
    }

    /** Quotes the line as UTF-8, which its bytes most likely are. */
    public DataException unknown(String line, String format) {
        String text = new String(line.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        return error(Source.quote(text) + " is no line of a " + format + " header");
    }

    /** The next line that is not blank, trimmed, or null at the end. */
    @Nullable
    public String next() throws IOException {
        for (int last = 0; last >= 0; ) {
            bytes.reset();
            number++;
            for (last = read(); last >= 0 && last != ending; last = read()) {
                if (bytes.size() == MAX_LINE_BYTES) {
                    throw error("a line may have at most " + MAX_LINE_BYTES + " bytes");
                }
                bytes.write(last);
            }
            // Latin-1 keeps every byte, so comments in any encoding are written back as they came.
            String line = bytes.toString(StandardCharsets.ISO_8859_1).trim();
            if (!line.isEmpty()) {
                return line;
            }
        }
        return null;
    }

    public String nextOfHeader() throws IOException {
        String line = next();
        if (line == null) {
            throw error("the file ends inside its header");
        }
        headerBytes += line.length();
        if (number > MAX_HEADER_LINES || headerBytes > MAX_LINE_BYTES) {
            throw error("a header may have at most " + MAX_HEADER_LINES + " lines and " + MAX_LINE_BYTES + " bytes");
        }
        return line;
    }

    public static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (int start = 0, end = 0; end <= line.length(); end++) {
            if (end == line.length() || line.charAt(end) <= ' ') {
                if (end > start) {
                    words.add(line.substring(start, end));
                }
                start = end + 1;
            }
        }
        return words;
    }

    public long count(String word) throws DataException {
        if (!word.matches("\\d{1,18}")) {
            throw error(Source.quote(word) + " is not a count");
        }
        return Long.parseLong(word);
    }

    /** How a file starts, in any charset, for a format to tell whether it is one of its own. */
    public static String start(Source source) throws IOException {
        String start = source.start(4096).replace("\0", "");
        int first = 0;
        while (first < start.length() && "\u00BB\u00BF\u00EF\u00FE\u00FF".indexOf(start.charAt(first)) >= 0) {
            first++;
        }
        return start.substring(first).stripLeading();
    }
}
