package io.github.kinelane.io.internal.rows;

import java.io.IOException;
import java.util.List;

/** Reads one element's records in blocks. */
public final class Cursor {
    private final Rows.Body body;
    private final List<Field> fields;
    private long left;

    public Cursor(Rows.Body body, Schema.Element element) {
        this.body = body;
        fields = element.fields();
        left = element.count() < 0 ? Long.MAX_VALUE : element.count();
    }

    /** The next block, which is empty at the end. */
    public Block next() throws IOException {
        return next(Block.rowsFor(fields.size()));
    }

    public Block next(int most) throws IOException {
        Block block = left == 0 ? new Block(0, List.of()) : body.read(fields, (int) Math.min(most, left));
        left = block.count() == 0 ? 0 : left - block.count();
        return block;
    }

    /** The records that are still to come, if the element has a count. */
    public long left() {
        return left;
    }

    /** Hears of records that were read past it. */
    public void skipped(int count) {
        left -= count;
    }
}
