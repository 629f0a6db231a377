package io.github.kinelane.io;

import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.FramePool;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameCollector;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.TreeLoader;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.text.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads and writes whole tables of frames, which have the columns of {@link Frame#COLUMNS}. */
public final class FrameTables {
    private FrameTables() {}

    /**
     * A frame for each row, in a double-precision pool of the order that the columns need. Other columns are left out.
     *
     * @throws DataException if the file is missing or cannot be read as that, with the line and the cause
     */
    public static FramePool read(Path file) throws IOException {
        return read(file, ReadOptions.DEFAULT);
    }

    /** Like {@link #read(Path)}, with options. */
    public static FramePool read(Path file, ReadOptions options) throws IOException {
        try (Source source = options.open(file)) {
            return FrameCollector.readAll(
                    new FrameReader(source, options.hints, FrameReader.Needs.BARE_FRAMES, Block.ROWS));
        }
    }

    /**
     * The tree of frames in a recording, or in a table that also has the columns {@code t}, {@code parent} and
     * {@code child}.
     *
     * @throws DataException if the file is missing or cannot be read as that, with the line and the cause
     */
    public static FrameHistory readHistory(Path file) throws IOException {
        return readHistory(file, ReadOptions.DEFAULT);
    }

    /** Like {@link #readHistory(Path)}, with options. */
    public static FrameHistory readHistory(Path file, ReadOptions options) throws IOException {
        try (Source source = options.open(file)) {
            return TreeLoader.load(source, options.hints);
        }
    }

    /** Writes frames as CSV, up to the pool's order. The file appears only when it is complete. */
    public static void write(FramePool frames, Path file) throws IOException {
        for (int index = 0; index < frames.size(); index++) {
            if (!frames.isValid(index)) {
                throw new DataException(file.toString(), 0, "frame " + index + " is not finite");
            }
        }
        try (Destination out = Destination.file(file);
                TableWriter table =
                        new TableWriter(out, List.of(Field.reals(Frame.COLUMNS.subList(0, frames.width()))))) {
            for (int first = 0; first < frames.size(); first += Block.ROWS) {
                int count = Math.min(Block.ROWS, frames.size() - first);
                double[][] columns = new double[frames.width()][count];
                frames.copyTo(columns, 0, first, count);
                table.write(count, List.of(Column.of(columns)));
            }
            table.commit();
        }
    }
}
