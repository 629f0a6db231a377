package io.github.kinelane.ros.internal.topic;

import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Recording;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Schema;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.ros.internal.message.Message;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** Turns messages into blocks. A row has a time, then numbers, then names. Its line is its message's number. */
final class RowQueue implements Rows.Body, Recording.Log {
    static final Field TIME = new Field("t", Type.TIME);

    record Row(long time, double[] numbers, String[] names, long message) {}

    /** Adds a message's rows. */
    interface Decoder {
        void decode(Message message, RowQueue rows) throws IOException;

        /** Adds the rows that it has held back, when no message is left. */
        default void flush(RowQueue rows) {}
    }

    final Deque<Row> waiting = new ArrayDeque<>();
    private final Messages messages;
    private final Decoder decoder;

    private RowQueue(Messages messages, Decoder decoder) {
        this.messages = messages;
        this.decoder = decoder;
    }

    /** Rows that stream, in the order of their logging. */
    static Rows of(List<Field> fields, Messages messages, Decoder decoder) {
        return new Rows(Schema.ofRows(-1, fields), new RowQueue(messages, decoder));
    }

    /** Rows that later messages may replace. They are all read first, and come in the order of their times. */
    static Rows revised(List<Field> fields, Messages messages, Decoder decoder) throws IOException {
        RowQueue queue = new RowQueue(messages, decoder);
        queue.fill(Integer.MAX_VALUE);
        List<Row> sorted = queue.waiting.stream()
                .sorted(Comparator.comparingLong(Row::time))
                .toList();
        queue.waiting.clear();
        queue.waiting.addAll(sorted);
        return new Rows(Schema.ofRows(-1, fields), queue);
    }

    void add(long time, double[] numbers, String... names) {
        waiting.add(new Row(time, numbers, names, messages.number()));
    }

    private void fill(int rows) throws IOException {
        while (waiting.size() < rows) {
            if (!messages.next(message -> decoder.decode(message, this))) {
                decoder.flush(this);
                return;
            }
        }
    }

    @Override
    public long logTime(long line) throws IOException {
        return messages.logTime(line);
    }

    @Override
    public Block read(List<Field> fields, int rows) throws IOException {
        fill(rows);
        int count = Math.min(rows, waiting.size());
        Block block = new Block(
                count, fields.stream().map(field -> field.allocate(count)).toList(), new long[count]);
        for (int k = 0; k < count; k++) {
            Row row = waiting.remove();
            block.lines()[k] = row.message;
            block.wholes(0)[k] = row.time;
            for (int column = 1; column < fields.size(); column++) {
                if (column <= row.numbers.length) {
                    block.reals(column)[k] = row.numbers[column - 1];
                } else {
                    block.texts(column)[k] = row.names[column - 1 - row.numbers.length];
                }
            }
        }
        return block;
    }
}
