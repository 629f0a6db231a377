package io.github.kinelane.io.internal.binary;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** A body of packed records. */
public final class BinaryRecords implements RecordStream {
    private static final int MAX_LIST = 1 << 16;

    private final Source source;
    private ByteBuffer bytes;

    public BinaryRecords(Source source, CloudEncoding encoding) {
        this.source = source;
        bytes = ByteBuffer.allocate(0).order(Values.byteOrder(encoding));
    }

    public static int checkLength(long length) {
        if (length < 0 || length > MAX_LIST) {
            throw new IllegalArgumentException("a list claims " + length + " items, but the limit is " + MAX_LIST);
        }
        return (int) length;
    }

    @Override
    public Block read(List<Field> fields, int rows) throws IOException {
        if (Values.hasLists(fields)) {
            return readOneByOne(
                    fields, fields.stream().map(field -> field.allocate(rows)).toList(), rows);
        }
        int step = Values.recordBytes(fields);
        // The block keeps the bytes, so each has its own.
        bytes = ByteBuffer.allocate(rows * step).order(bytes.order());
        Block block = Packed.block(fill(rows * step), step, Slot.inTurn(fields), rows);
        bytes = ByteBuffer.allocate(0).order(bytes.order());
        return block;
    }

    private Block readOneByOne(List<Field> fields, List<Column> columns, int rows) throws IOException {
        int row = 0;
        for (int chars = 0; row < rows && chars < TextRecords.MAX_BLOCK_CHARS; row++) {
            for (int k = 0; k < fields.size(); k++) {
                Field field = fields.get(k);
                if (field.lengthType() == null) {
                    Values.decode(fill(field.type().bytes), 0, 0, field.type(), columns.get(k), row, row + 1);
                    continue;
                }
                String list = readList(field.lengthType(), field.type());
                columns.get(k).texts()[row] = list;
                chars += list.length();
                if (chars > 2 * TextRecords.MAX_BLOCK_CHARS) {
                    throw source.error(
                            0,
                            "one record's lists are over the limit of " + TextRecords.MAX_BLOCK_CHARS + " characters");
                }
            }
        }
        return new Block(row, columns);
    }

    private String readList(Type lengthType, Type type) throws IOException {
        int length;
        try {
            length = checkLength(Values.getWhole(fill(lengthType.bytes), 0, lengthType));
        } catch (IllegalArgumentException e) {
            throw source.error(0, String.valueOf(e.getMessage()));
        }
        fill(length * type.bytes);
        StringBuilder list = new StringBuilder().append(length);
        for (int at = 0; at < length * type.bytes; at += type.bytes) {
            list.append(' ')
                    .append(
                            type.isReal()
                                    ? Double.toString(Values.getReal(bytes, at, type))
                                    : Long.toString(Values.getWhole(bytes, at, type)));
        }
        return list.toString();
    }

    private ByteBuffer fill(int count) throws IOException {
        if (bytes.capacity() < count) {
            bytes = ByteBuffer.allocate(count).order(bytes.order());
        }
        readFully(bytes.array(), count);
        return bytes;
    }

    @Override
    public int copy(byte[] target, int records, int step) throws IOException {
        readFully(target, records * step);
        return records;
    }

    private void readFully(byte[] target, int count) throws IOException {
        if (source.stream().readNBytes(target, 0, count) < count) {
            throw source.error(
                    0,
                    "the file ends after " + source.bytesRead() + " bytes, before the records that its header claims");
        }
    }

    @Override
    public ByteOrder order() {
        return bytes.order();
    }
}
