package io.github.kinelane.io.internal.binary;

import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Sink;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.Lines;
import io.github.kinelane.io.internal.text.TextSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes a schema's elements in order, as lines of text or packed records. */
public class RecordWriter implements Sink, Transcription.Target {
    protected final Destination out;
    protected final Schema schema;
    private final TextSink text;
    private ByteBuffer bytes;
    private long points;

    public RecordWriter(Destination out, Schema schema, char separator) {
        this.out = out;
        this.schema = schema;
        text = new TextSink(out, separator);
        bytes = ByteBuffer.allocate(0).order(Values.byteOrder(schema.encoding()));
    }

    protected final long pointsWritten() {
        return points;
    }

    @Override
    public Pipeline.Step preparePoints(Block block) {
        return prepare(schema.points(), block);
    }

    /** It has no slots for text. */
    @Override
    public Transcription.Layout layout() {
        List<Field> fields = schema.encoding() == CloudEncoding.ASCII
                ? List.of()
                : schema.points().fields();
        return new Transcription.Layout(
                new ArrayList<>(Slot.inTurn(fields)), Values.recordBytes(fields), bytes.order());
    }

    @Override
    public void write(byte[] records, int count) throws IOException {
        points += count;
        writeRecords(records, count * Values.recordBytes(schema.points().fields()));
    }

    @Override
    public Pipeline.Step prepare(Schema.Element element, Block block) {
        Pipeline.Step step = prepareRecords(element.fields(), block);
        return () -> {
            points += element == schema.points() ? block.count() : 0;
            step.run();
        };
    }

    private Pipeline.Step prepareRecords(List<Field> fields, Block block) {
        if (schema.encoding() == CloudEncoding.ASCII) {
            return text.prepare(
                    fields,
                    new Block(
                            block.count(),
                            block.columns().stream().map(Column::resolved).toList()));
        }
        if (Values.hasLists(fields)) {
            return () -> {
                int length = packOneByOne(fields, block);
                writeRecords(bytes.array(), length);
            };
        }
        int step = Values.recordBytes(fields);
        ByteBuffer records = Packed.pack(
                block, fields, new ArrayList<>(Slot.inTurn(fields)), step, Values.byteOrder(schema.encoding()));
        return () -> writeRecords(records.array(), step * block.count());
    }

    protected void writeRecords(byte[] records, int length) throws IOException {
        out.write(records, length);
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

    @Override
    public void commit() throws IOException {
        out.commit();
    }
}
