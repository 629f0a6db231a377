package io.github.kinelane.io.internal.text;

import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Pipeline;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A CSV table with a header. */
public final class TableWriter implements Closeable {
    private final Destination out;
    private final List<Field> fields;
    private final TextSink sink;
    private final Pipeline pipeline = new Pipeline();
    private boolean started;

    public TableWriter(Destination out, List<List<Field>> parts) throws DataException {
        out.checkExtension(List.of());
        this.out = out;
        fields = Field.join(parts);
        sink = new TextSink(out, ',');
    }

    /** Queues rows, in parts like those of the fields. The arrays must not change afterwards. */
    public void write(int count, List<List<Column>> parts) throws IOException {
        Block block = new Block(count, parts.stream().flatMap(List::stream).toList());
        start();
        pipeline.submit(() -> sink.prepare(fields, block));
    }

    /** The header waits for the first rows, so that bad input in those leaves no output at all. */
    private void start() throws IOException {
        if (!started) {
            started = true;
            sink.header(fields);
        }
    }

    public void commit() throws IOException {
        start();
        pipeline.finish();
        out.commit();
    }

    @Override
    public void close() {
        pipeline.close();
    }
}
