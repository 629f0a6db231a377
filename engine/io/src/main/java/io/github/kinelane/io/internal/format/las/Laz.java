package io.github.kinelane.io.internal.format.las;

import com.github.mreutegg.laszip4j.laslib.LASreaderLAS;
import com.github.mreutegg.laszip4j.laszip.ByteStreamOutOstream;
import com.github.mreutegg.laszip4j.laszip.LASwritePoint;
import com.github.mreutegg.laszip4j.laszip.LASzip;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks LAZ to the records of LAS. It is the one class that touches laszip4j, and is loaded only when that is
 * present.
 */
final class Laz implements LasReader.Points {
    private static final int USER_BEFORE_BODY = 52;

    private final Source source;
    private final LASreaderLAS reader = new LASreaderLAS();
    private final LASwritePoint writer = new LASwritePoint();
    private final ByteArrayOutputStream unpacked = new ByteArrayOutputStream();
    private long position;

    Laz(Source source, LasHeader header) throws IOException {
        this.source = source;
        InputStream whole =
                new FilterInputStream(new SequenceInputStream(
                        new ByteArrayInputStream(withOnlyItsOwnRecord(header)), source.stream())) {
                    @Override
                    public int read() throws IOException {
                        position++;
                        return in.read();
                    }

                    @Override
                    public int read(byte[] bytes, int offset, int length) throws IOException {
                        int count = in.read(bytes, offset, length);
                        position += Math.max(0, count);
                        return count;
                    }

                    @Override
                    public void close() {
                        // The source is its opener's to close.
                    }
                };
        attempt(() -> reader.open(whole, LASzip.LASZIP_DECOMPRESS_SELECTIVE_ALL)
                && writer.setup(reader.point.num_items, reader.point.items)
                && writer.init(new ByteStreamOutOstream(unpacked)));
    }

    /** The library throws, or prints, at records that it finds odd, so it is not told whose the others are. */
    private static byte[] withOnlyItsOwnRecord(LasHeader header) {
        byte[] bytes = header.bytes.array().clone();
        for (LasHeader.Entry entry : header.entries) {
            if (!entry.user().equals("laszip encoded")) {
                bytes[entry.body() - USER_BEFORE_BODY] = 0;
            }
        }
        return bytes;
    }

    @Override
    public void read(byte[] records) throws IOException {
        unpacked.reset();
        attempt(() -> {
            while (unpacked.size() < records.length) {
                int before = unpacked.size();
                if (!reader.read_point() || !writer.write(reader.point.PointRecords) || unpacked.size() == before) {
                    return false;
                }
            }
            return unpacked.size() == records.length;
        });
        System.arraycopy(unpacked.toByteArray(), 0, records, 0, records.length);
    }

    /** The library tells of damage by returning false, or by whatever goes wrong inside it. */
    private void attempt(BooleanSupplier step) throws DataException {
        boolean done;
        try {
            done = step.getAsBoolean();
        } catch (RuntimeException | AssertionError | OutOfMemoryError e) {
            done = false;
        }
        if (!done) {
            throw source.error(
                    0,
                    "the compressed points are cut short or damaged, or are COPC, which must be unpacked to LAS first");
        }
    }

    @Override
    public @Nullable InputStream rest(long start) throws IOException {
        if (start < position || (source.size() >= 0 && start > source.size())) {
            return null;
        }
        source.stream().skipNBytes(start - position);
        return source.stream();
    }
}
