package io.github.kinelane.io.internal.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/**
 * Reads bytes as UTF-8. If the first that are not ASCII are no UTF-8 either, it takes them and all later ones for
 * Windows-1252, as spreadsheets save, and says so.
 */
public final class Decoding extends Reader {
    private final Source source;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private boolean decided;
    private boolean ended;

    private Decoding(Source source) {
        this.source = source;
    }

    public static Reader of(Source source) throws IOException {
        boolean marked = new String(source.peek(3), StandardCharsets.UTF_8).equals("\uFEFF");
        Charset charset = source.detectCharset();
        // The buffer keeps a read of one character from meeting a pair.
        return marked || !charset.equals(StandardCharsets.UTF_8)
                ? new InputStreamReader(source.stream(), charset)
                : new BufferedReader(new Decoding(source));
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
        CharBuffer out = CharBuffer.wrap(chars, offset, length);
        while (true) {
            int before = bytes.position();
            CoderResult result = decoder.decode(bytes, out, ended);
            if (!decided && bytes.position() - before > out.position() - offset) {
                decide(StandardCharsets.UTF_8);
            }
            if (out.position() > offset) {
                return out.position() - offset;
            }
            if (result.isError() && !decided) {
                source.warn(0, "is not UTF-8, and is read as Windows-1252; if its text looks wrong, save it as UTF-8");
                decide(Charset.forName("windows-1252"));
            } else if (ended && !result.isError()) {
                return -1;
            } else if (!result.isError()) {
                refill();
            }
        }
    }

    private void decide(Charset charset) {
        decided = true;
        decoder = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
    }

    private void refill() throws IOException {
        bytes.compact();
        int count = source.stream().read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
