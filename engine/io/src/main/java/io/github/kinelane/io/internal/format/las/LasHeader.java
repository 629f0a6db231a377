package io.github.kinelane.io.internal.format.las;

import io.github.kinelane.io.internal.file.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** All that stands before the points of a LAS file, as its bytes: the public header and the variable-length records. */
final class LasHeader {
    // Places in the public header, by the ASPRS specification.
    private static final int GLOBAL_ENCODING = 6;
    private static final int VERSION = 24;
    private static final int SOFTWARE = 58;
    private static final int HEADER_SIZE = 94;
    private static final int POINTS_START = 96;
    private static final int RECORD_COUNT = 100;
    private static final int FORMAT = 104;
    private static final int POINT_SIZE = 105;
    private static final int OLD_COUNT = 107;
    private static final int SCALES = 131;
    private static final int OFFSETS = 155;
    private static final int BOUNDS = 179;
    private static final int WAVEFORMS_START = 227;
    private static final int EXTENDED_START = 235;
    private static final int COUNT = 247;

    /** The public header's size up to LAS 1.2, in 1.3, and in 1.4. */
    private static final int[] SIZES = {227, 235, 375};

    private static final int RECORD_HEAD = 54;
    private static final int COMPRESSED_BITS = 0xC0;
    private static final int WKT_BIT = 16;
    private static final int MAX_BYTES = 16 << 20;

    /** A variable-length record: where its head starts, and the size of what follows that. */
    record Entry(String user, int id, int start, int length) {
        int body() {
            return start + RECORD_HEAD;
        }
    }

    final ByteBuffer bytes;
    final List<Entry> entries = new ArrayList<>();

    private LasHeader(byte[] all) {
        bytes = ByteBuffer.wrap(all).order(ByteOrder.LITTLE_ENDIAN);
        long left = Integer.toUnsignedLong(bytes.getInt(RECORD_COUNT));
        for (int at = bytes.getChar(HEADER_SIZE); left > 0; left--) {
            if (at + RECORD_HEAD > all.length || at + RECORD_HEAD + bytes.getChar(at + 20) > all.length) {
                throw new IllegalArgumentException("its variable-length records run past the start of its points");
            }
            entries.add(new Entry(text(at + 2, 16), bytes.getChar(at + 18), at, bytes.getChar(at + 20)));
            at += RECORD_HEAD + bytes.getChar(at + 20);
        }
    }

    static LasHeader read(Source source) throws IOException {
        ByteBuffer start = ByteBuffer.wrap(source.peek(SIZES[0])).order(ByteOrder.LITTLE_ENDIAN);
        if (start.capacity() < SIZES[0]) {
            throw source.error(0, "the file ends inside its header");
        }
        int minor = start.get(VERSION + 1);
        if (start.get(VERSION) != 1 || minor < 0 || minor > 4) {
            throw source.error(0, "is LAS " + start.get(VERSION) + "." + minor + ", but only 1.0 to 1.4 are read");
        }
        long size = Integer.toUnsignedLong(start.getInt(POINTS_START));
        if (start.getChar(HEADER_SIZE) < SIZES[Math.max(0, minor - 2)]
                || size < start.getChar(HEADER_SIZE)
                || size > MAX_BYTES) {
            throw source.error(
                    0,
                    "the header claims " + (int) start.getChar(HEADER_SIZE) + " bytes, and points from byte " + size
                            + " on; the limit is " + MAX_BYTES);
        }
        byte[] all = source.stream().readNBytes((int) size);
        try {
            if (all.length < size) {
                throw new IllegalArgumentException("the file ends inside its header");
            }
            return new LasHeader(all).checked();
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
    }

    private LasHeader checked() {
        for (int axis = 0; axis < 3; axis++) {
            if (!(Math.abs(scale(axis)) > 1e-100 && Math.abs(scale(axis)) < 1e100 && Math.abs(offset(axis)) < 1e100)) {
                throw new IllegalArgumentException(
                        "the header has the scale " + scale(axis) + " and the offset " + offset(axis));
            }
        }
        long old = Integer.toUnsignedLong(bytes.getInt(OLD_COUNT));
        if (count() < 0 || (old != 0 && old != count())) {
            throw new IllegalArgumentException(
                    "the header claims both " + old + " and " + Long.toUnsignedString(count()) + " points");
        }
        return this;
    }

    /** A header of LAS 1.4, with one record if there is a description of extra bytes. */
    static LasHeader create(int format, int pointSize, byte[] extraBytes) {
        int records = extraBytes.length == 0 ? 0 : 1;
        ByteBuffer all = ByteBuffer.allocate(SIZES[2] + records * RECORD_HEAD + extraBytes.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        all.put(0, ascii("LASF"))
                .putChar(GLOBAL_ENCODING, (char) WKT_BIT)
                .put(VERSION, new byte[] {1, 4})
                .put(SOFTWARE, ascii("Kinelane"));
        all.putChar(HEADER_SIZE, (char) SIZES[2])
                .putInt(POINTS_START, all.capacity())
                .putInt(RECORD_COUNT, records);
        all.put(FORMAT, (byte) format).putChar(POINT_SIZE, (char) pointSize);
        if (records > 0) {
            all.put(SIZES[2] + 2, ascii("LASF_Spec"))
                    .putChar(SIZES[2] + 18, (char) 4)
                    .putChar(SIZES[2] + 20, (char) extraBytes.length)
                    .put(SIZES[2] + RECORD_HEAD, extraBytes);
        }
        return new LasHeader(all.array());
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    /** The header of the same points unpacked, without the records that describe their packing. */
    LasHeader uncompressed() {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        List<Entry> packing = entries.stream()
                .filter(entry -> entry.user.equals("laszip encoded") || entry.user.equals("copc"))
                .toList();
        int done = 0;
        for (Entry entry : packing) {
            kept.write(bytes.array(), done, entry.start - done);
            done = entry.body() + entry.length;
        }
        kept.write(bytes.array(), done, bytes.capacity() - done);
        ByteBuffer all = ByteBuffer.wrap(kept.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        return new LasHeader(all.put(FORMAT, (byte) format())
                .putInt(POINTS_START, all.capacity())
                .putInt(RECORD_COUNT, entries.size() - packing.size())
                .array());
    }

    String text(int at, int length) {
        return new String(bytes.array(), at, length, StandardCharsets.ISO_8859_1)
                .replaceFirst("(?s)\0.*", "")
                .strip();
    }

    private int minor() {
        return bytes.get(VERSION + 1);
    }

    int format() {
        return bytes.get(FORMAT) & 0xFF & ~COMPRESSED_BITS;
    }

    boolean isCompressed() {
        return (bytes.get(FORMAT) & COMPRESSED_BITS) != 0;
    }

    int pointSize() {
        return bytes.getChar(POINT_SIZE);
    }

    long count() {
        return minor() >= 4 && bytes.getLong(COUNT) != 0
                ? bytes.getLong(COUNT)
                : Integer.toUnsignedLong(bytes.getInt(OLD_COUNT));
    }

    double scale(int axis) {
        return bytes.getDouble(SCALES + Double.BYTES * axis);
    }

    double offset(int axis) {
        return bytes.getDouble(OFFSETS + Double.BYTES * axis);
    }

    double extent(int axis) {
        return bytes.getDouble(BOUNDS + 2 * Double.BYTES * axis)
                - bytes.getDouble(BOUNDS + 2 * Double.BYTES * axis + Double.BYTES);
    }

    /** Where the records after the points start, or 0 if there are none. */
    long tailStart() {
        return LongStream.of(waveformsStart(), extendedStart())
                .filter(start -> start > 0)
                .min()
                .orElse(0);
    }

    long waveformsStart() {
        return minor() >= 3 ? Math.max(0, bytes.getLong(WAVEFORMS_START)) : 0;
    }

    long extendedStart() {
        return minor() >= 4 ? Math.max(0, bytes.getLong(EXTENDED_START)) : 0;
    }

    int extendedCount() {
        return extendedStart() > 0 ? bytes.getInt(EXTENDED_START + Long.BYTES) : 0;
    }

    ByteBuffer body(Entry entry) {
        return bytes.slice(entry.body(), entry.length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The record that says how the points are packed, which is empty if there is none. */
    ByteBuffer packing() {
        return entries.stream()
                .filter(entry -> entry.user.equals("laszip encoded"))
                .findFirst()
                .map(this::body)
                .orElse(ByteBuffer.allocate(0));
    }

    String clock() {
        return (bytes.get(GLOBAL_ENCODING) & 1) != 0 ? "adjusted standard GPS time" : "GPS seconds of the week";
    }

    void setTail(long waveformsStart, long extendedStart, int extendedCount) {
        if (minor() >= 3) {
            bytes.putLong(WAVEFORMS_START, waveformsStart);
        }
        if (minor() >= 4) {
            bytes.putLong(EXTENDED_START, extendedStart).putInt(EXTENDED_START + Long.BYTES, extendedCount);
        }
    }

    void setAxis(int axis, double scale, double offset, double least, double greatest) {
        bytes.putDouble(SCALES + Double.BYTES * axis, scale).putDouble(OFFSETS + Double.BYTES * axis, offset);
        bytes.putDouble(BOUNDS + 2 * Double.BYTES * axis, greatest)
                .putDouble(BOUNDS + 2 * Double.BYTES * axis + Double.BYTES, least);
    }

    /** {@code byReturn} starts with the points whose return number is 0, which no header counts. */
    void setCounts(long count, long[] byReturn) {
        boolean fitsOld = count >>> Integer.SIZE == 0;
        if (!fitsOld && minor() < 4) {
            throw new IllegalArgumentException("LAS 1." + minor() + " cannot hold " + count + " points");
        }
        boolean old = fitsOld && (format() < 6 || minor() < 4);
        bytes.putInt(OLD_COUNT, old ? (int) count : 0);
        for (int number = 1; number <= 5; number++) {
            bytes.putInt(OLD_COUNT + Integer.BYTES * number, old ? (int) byReturn[number] : 0);
        }
        for (int number = 0; number < byReturn.length && minor() >= 4; number++) {
            bytes.putLong(COUNT + Long.BYTES * number, number == 0 ? count : byReturn[number]);
        }
    }
}
