package io.github.kinelane.io.internal.binary;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.format.CloudFormat;
import io.github.kinelane.io.internal.format.pcd.Lzf;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Cloud;
import io.github.kinelane.io.internal.rows.CloudSink;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.Lines;
import io.github.kinelane.io.internal.text.TextSink;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a table, PLY or PCD: its header, then its elements in order. */
public final class CloudWriter implements CloudSink {
    private final Destination out;
    private final CloudFormat format;
    private final Cloud cloud;
    private final boolean countKnown;
    private final TextSink text;
    private final ByteArrayOutputStream uncompressed = new ByteArrayOutputStream();
    private ByteBuffer bytes;
    private long points;

    /** Unless {@code countKnown}, the header is written again at the end. */
    public CloudWriter(Destination out, CloudFormat format, Cloud cloud, boolean countKnown) throws IOException {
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

    @Override
    public Pipeline.Step preparePoints(Block block) {
        return prepare(cloud.points(), block);
    }

    @Override
    public @Nullable Verbatim verbatim(List<Field> given, ByteOrder order) {
        if (cloud.encoding() == CloudEncoding.ASCII
                || order != bytes.order()
                || !Slot.inTurn(given).equals(Slot.inTurn(cloud.points().fields()))) {
            return null;
        }
        int step = Values.recordBytes(given);
        return (records, count) -> {
            points += count;
            writeBinary(ByteBuffer.wrap(records), step * count);
        };
    }

    private byte[] header(long count) {
        return format.header(cloud, count, !countKnown).getBytes(StandardCharsets.ISO_8859_1);
    }

    @Override
    public Pipeline.Step prepare(Cloud.Element element, Block block) {
        Pipeline.Step step = prepareRecords(element.fields(), block);
        return () -> {
            points += element == cloud.points() ? block.count() : 0;
            step.run();
        };
    }

    private Pipeline.Step prepareRecords(List<Field> fields, Block block) {
        if (cloud.encoding() == CloudEncoding.ASCII) {
            return text.prepare(
                    fields,
                    new Block(
                            block.count(),
                            block.columns().stream().map(Column::resolved).toList()));
        }
        if (Values.hasLists(fields)) {
            return () -> {
                int length = packOneByOne(fields, block);
                writeBinary(bytes, length);
            };
        }
        int step = Values.recordBytes(fields);
        ByteBuffer records = Packed.pack(
                block, fields, new ArrayList<>(Slot.inTurn(fields)), step, Values.byteOrder(cloud.encoding()));
        return () -> writeBinary(records, step * block.count());
    }

    private void writeBinary(ByteBuffer records, int length) throws IOException {
        if (cloud.encoding() != CloudEncoding.COMPRESSED) {
            out.write(records.array(), length);
        } else if ((long) uncompressed.size() + length > Lzf.maxBytes() / 2) {
            throw new DataException(
                    out.name(), 0, Lzf.tooLarge() + ", and half that to write; use the binary encoding");
        } else {
            uncompressed.write(records.array(), 0, length);
        }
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

    @Override
    public void commit() throws IOException {
        if (cloud.encoding() == CloudEncoding.COMPRESSED) {
            write(Lzf.compress(cloud.points().fields(), uncompressed.toByteArray()));
        }
        if (!countKnown && !format.isTable()) {
            out.rewriteStart(header(points));
        }
        out.commit();
    }
}
