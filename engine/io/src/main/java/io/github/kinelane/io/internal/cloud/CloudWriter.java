package io.github.kinelane.io.internal.cloud;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.table.Block;
import io.github.kinelane.io.internal.table.Destination;
import io.github.kinelane.io.internal.table.Field;
import io.github.kinelane.io.internal.table.Pipeline;
import io.github.kinelane.io.internal.table.TextSink;
import io.github.kinelane.io.internal.table.Type;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes a cloud's header, then its elements in order. */
final class CloudWriter {
    private final Destination out;
    private final CloudFormat format;
    private final Cloud cloud;
    private final boolean countKnown;
    private final TextSink text;
    private final ByteArrayOutputStream uncompressed = new ByteArrayOutputStream();
    private ByteBuffer bytes;
    private long points;

    /** Unless {@code countKnown}, the header is written again at the end. */
    CloudWriter(Destination out, CloudFormat format, Cloud cloud, boolean countKnown) throws IOException {
        this.out = out;
        this.format = format;
        this.cloud = cloud;
        this.countKnown = countKnown;
        text = new TextSink(out, format == CloudFormat.CSV ? ',' : ' ');
        bytes = ByteBuffer.allocate(0).order(Values.byteOrder(cloud.encoding()));
        List<Field> fields = cloud.points().fields();
        if (format == CloudFormat.CSV) {
            text.header(fields);
        } else if (format != CloudFormat.XYZ) {
            write(header(countKnown ? cloud.points().count() : 0));
        } else if (fields.stream().skip(3).anyMatch(field -> !field.name().matches("column\\d+"))) {
            write("# ".getBytes(StandardCharsets.US_ASCII));
            text.header(fields);
        }
    }

    Cloud cloud() {
        return cloud;
    }

    private byte[] header(long count) {
        return format.header(cloud, count, !countKnown).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** Does what any thread may do of writing a block, and returns the rest, which must run in order. */
    Pipeline.Step prepare(Cloud.Element element, Block block) {
        Pipeline.Step step = cloud.encoding() == CloudEncoding.ASCII
                ? text.prepare(element.fields(), block)
                : () -> writeBinary(element.fields(), block);
        return () -> {
            points += element == cloud.points() ? block.count() : 0;
            step.run();
        };
    }

    private void writeBinary(List<Field> fields, Block block) throws IOException {
        int length = Values.hasLists(fields) ? packOneByOne(fields, block) : pack(fields, block);
        if (cloud.encoding() != CloudEncoding.COMPRESSED) {
            out.write(bytes.array(), length);
        } else if ((long) uncompressed.size() + length > Lzf.maxBytes() / 2) {
            throw new DataException(
                    out.name(), 0, Lzf.tooLarge() + ", and half that to write; use the binary encoding");
        } else {
            uncompressed.write(bytes.array(), 0, length);
        }
    }

    private int pack(List<Field> fields, Block block) {
        int step = Values.recordBytes(fields);
        reserve(step * block.count());
        for (int k = 0, at = 0; k < fields.size(); at += fields.get(k++).type().bytes) {
            Values.encode(bytes, at, step, fields.get(k).type(), block.columns().get(k), 0, block.count());
        }
        return step * block.count();
    }

    private int packOneByOne(List<Field> fields, Block block) {
        int at = 0;
        for (int row = 0; row < block.count(); row++) {
            for (int k = 0; k < fields.size(); k++) {
                Field field = fields.get(k);
                if (field.lengthType() == null) {
                    Values.encode(
                            reserve(at + Long.BYTES),
                            at,
                            0,
                            field.type(),
                            block.columns().get(k),
                            row,
                            row + 1);
                    at += field.type().bytes;
                    continue;
                }
                Type type = field.lengthType();
                for (String word : Lines.words(block.texts(k)[row])) {
                    if (type.isReal()) {
                        Values.putReal(reserve(at + Long.BYTES), at, type, Double.parseDouble(word));
                    } else {
                        Values.putWhole(reserve(at + Long.BYTES), at, type, Values.parseWhole(word, Type.I64));
                    }
                    at += type.bytes;
                    type = field.type();
                }
            }
        }
        return at;
    }

    private ByteBuffer reserve(int length) {
        if (bytes.capacity() < length) {
            bytes = ByteBuffer.wrap(Arrays.copyOf(bytes.array(), 2 * length)).order(bytes.order());
        }
        return bytes;
    }

    private void write(byte[] all) throws IOException {
        out.write(all, all.length);
    }

    void commit() throws IOException {
        if (cloud.encoding() == CloudEncoding.COMPRESSED) {
            write(Lzf.compress(cloud.points().fields(), uncompressed.toByteArray()));
        }
        if (!countKnown && !format.isTable()) {
            out.rewriteStart(header(points));
        }
        out.commit();
    }
}
