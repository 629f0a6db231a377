package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.FramePool;
import io.github.kinelane.Pool;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.rows.Block;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Gathers the blocks of a frame table into one pool. */
public final class FrameCollector {
    private final FrameReader reader;
    private final List<Batch> parts = new ArrayList<>();
    private int size;

    private record Batch(double[][] columns, int first, int count) {}

    public FrameCollector(FrameReader reader) {
        this.reader = reader;
    }

    /** Keeps the reader's current block. */
    public void add(Block block) throws DataException {
        if (block.count() > Pool.MAX_SIZE - size) {
            throw reader.source()
                    .error(0, "a table that is held in memory may have at most " + Pool.MAX_SIZE + " poses");
        }
        parts.add(new Batch(reader.numbers(), size, block.count()));
        size += block.count();
    }

    boolean isEmpty() {
        return size == 0;
    }

    public FramePool toPool() {
        FramePool frames = FramePool.allocate(size, reader.order());
        parts.forEach(part -> frames.copyFrom(part.columns, 0, part.first, part.count));
        return frames;
    }

    /** Every frame that a reader has left. */
    public static FramePool readAll(FrameReader reader) throws IOException {
        FrameCollector frames = new FrameCollector(reader);
        for (Block block = reader.next(); block.count() > 0; block = reader.next()) {
            frames.add(block);
        }
        return frames.toPool();
    }
}
