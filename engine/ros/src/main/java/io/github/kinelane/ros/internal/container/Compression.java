package io.github.kinelane.ros.internal.container;

import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;

/** How chunks, messages and whole files are packed. */
enum Compression {
    ZSTD,
    LZ4,
    BZ2;

    private static final int ZSTD_MAGIC = 0xFD2FB528;

    static Compression named(String name) {
        return Arrays.stream(values())
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "a chunk is packed with " + Source.quote(name) + ", which is none of zstd, lz4 and bz2"));
    }

    static boolean isZstd(ByteBuffer bytes) {
        return bytes.remaining() >= Integer.BYTES
                && bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).getInt() == ZSTD_MAGIC;
    }

    /** What it reads simply ends where the packed bytes are cut off, if they may be. */
    static InputStream zstd(InputStream packed, boolean mayBeCut) throws IOException {
        NativeCode.loadZstd();
        return new com.github.luben.zstd.ZstdInputStreamNoFinalizer(packed).setContinuous(mayBeCut);
    }

    /** Throws {@link IllegalArgumentException} for bad data, unless it is cut off anyway. */
    void unpack(InputStream packed, Room room, boolean cut) throws HostException {
        try (packed) {
            if (this == LZ4) {
                Lz4Frames.unpack(packed, room);
                return;
            }
            try (InputStream in = this == ZSTD
                    ? zstd(packed, cut)
                    : new org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream(packed)) {
                // A read that fails loses all that it had, so bzip2 goes byte by byte towards a cut.
                room.fill(in, cut && this == BZ2 ? 1 : 1 << 17);
            }
        } catch (HostException e) {
            throw e;
        } catch (IOException | IndexOutOfBoundsException e) {
            if (!cut) {
                throw new IllegalArgumentException(
                        "the " + name().toLowerCase(Locale.ROOT) + " data is damaged: "
                                + (e instanceof IOException && e.getMessage() != null
                                        ? e.getMessage()
                                        : "it ends early"),
                        e);
            }
        }
    }
}
