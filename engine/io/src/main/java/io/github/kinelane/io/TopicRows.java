package io.github.kinelane.io;

import io.github.kinelane.io.internal.binary.ScanRecords;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.TopicStream;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Content;
import io.github.kinelane.io.internal.rows.Cursor;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Scans;
import io.github.kinelane.io.internal.rows.Type;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A topic's rows, one at a time: a pose, a transform, a joint state or a point. The column {@code t} has nanoseconds,
 * and {@code frame_id} the frame that the row is given in. A joint that a message lacks is NaN, unless it is
 * {@linkplain ReadOptions#withHeldJoints held}.
 */
public final class TopicRows implements Closeable {
    private final Source source;
    private final List<Field> fields;
    private final Cursor cursor;
    private final @Nullable TopicStream stream;
    private Block block = new Block(0, List.of());
    private int row;
    private String frame = "";

    TopicRows(Source source, Recording recording, Content content) throws IOException {
        this.source = source;
        Rows rows = content != Content.POINTS
                ? recording.rows(content == Content.EDGES ? Content.FRAMES : content, name -> true)
                : ScanRecords.rows(recording.scans(), new ScanRecords.Gate() {
                    @Override
                    public boolean admits(Scans.Scan scan) {
                        return true;
                    }

                    @Override
                    public void enter(String next) {
                        frame = next;
                    }
                });
        stream = content == Content.POINTS ? null : new TopicStream(source, rows);
        cursor = rows.skipTo(rows.schema().points());
        fields = Field.join(List.of(
                rows.schema().points().fields(),
                content == Content.POINTS ? List.of(new Field("frame_id", Type.TEXT)) : List.of()));
    }

    /** The names of the columns. */
    public List<String> columns() {
        return fields.stream().map(Field::name).toList();
    }

    /** The class of a column's values: {@code Double}, {@code Long} or {@code String}. */
    public Class<?> type(int column) {
        Type type = fields.get(column).type();
        return type == Type.TEXT ? String.class : type.isReal() ? Double.class : Long.class;
    }

    /** Moves to the next row, or to the first. Returns false at the end. */
    public boolean next() throws IOException {
        if (++row >= block.count()) {
            block = cursor.next();
            row = 0;
            if (stream != null) {
                stream.pass(block);
            }
        }
        return block.count() > 0;
    }

    /** A value of the current row. */
    public Object get(int column) {
        Class<?> type = type(column);
        if (block.count() == 0) {
            throw new IllegalStateException("there is no current row");
        }
        if (type == String.class) {
            return column < block.columns().size() ? block.texts(column)[row] : frame;
        }
        return type == Double.class ? (Object) block.reals(column)[row] : (Object) block.wholes(column)[row];
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
