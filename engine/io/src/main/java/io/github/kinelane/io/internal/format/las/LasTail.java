package io.github.kinelane.io.internal.format.las;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Copies the records after a file's points. */
final class LasTail {
    /** The bytes before an extended record's data. */
    static final int HEAD = 60;

    private LasTail() {}

    static String user(ByteBuffer head) {
        return new String(head.array(), 2, 16, StandardCharsets.ISO_8859_1).replaceFirst("(?s)\0.*", "");
    }

    static int id(ByteBuffer head) {
        return head.getChar(18);
    }

    static long length(ByteBuffer head) {
        return head.getLong(20) & Long.MAX_VALUE;
    }

    /** The header is told where the records now are, which is from {@code start} on. */
    static void copy(InputStream tail, Source source, LasHeader header, Destination out, long start)
            throws IOException {
        long from = header.tailStart();
        long extended = header.extendedStart();
        long waveforms = header.waveformsStart();
        long place = from;
        long dropped = 0;
        int kept = 0;
        if (header.extendedCount() > 0) {
            transfer(tail, extended - from, source, out);
            place = extended;
        }
        for (int k = 0; k < header.extendedCount(); k++) {
            ByteBuffer head = ByteBuffer.wrap(tail.readNBytes(HEAD)).order(ByteOrder.LITTLE_ENDIAN);
            if (head.limit() < HEAD) {
                throw cutShort(source);
            }
            // COPC's index is of the packed points.
            boolean keeps = !user(head).equals("copc");
            out.write(head.array(), keeps ? HEAD : 0);
            transfer(tail, length(head), source, keeps ? out : Destination.of("", OutputStream.nullOutputStream()));
            waveforms -= !keeps && place < header.waveformsStart() ? HEAD + length(head) : 0;
            dropped += keeps ? 0 : HEAD + length(head);
            place += HEAD + length(head);
            kept += keeps ? 1 : 0;
        }
        transfer(tail, -1, source, out);
        header.setTail(
                waveforms == 0 ? 0 : waveforms - from + start,
                extended == 0 || (kept == 0 && dropped > 0) ? 0 : extended - from + start,
                kept);
    }

    /** A count of −1 stands for all the rest. */
    private static void transfer(InputStream tail, long count, Source source, Destination out) throws IOException {
        byte[] chunk = new byte[1 << 16];
        for (long left = count < 0 ? Long.MAX_VALUE : count; left > 0; ) {
            int read = tail.read(chunk, 0, (int) Math.min(chunk.length, left));
            if (read < 0 && count >= 0) {
                throw cutShort(source);
            }
            out.write(chunk, Math.max(read, 0));
            left = read < 0 ? 0 : left - read;
        }
    }

    private static DataException cutShort(Source source) {
        return source.error(0, "the file ends inside one of the records after its points");
    }
}
