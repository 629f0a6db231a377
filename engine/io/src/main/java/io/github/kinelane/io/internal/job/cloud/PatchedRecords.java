package io.github.kinelane.io.internal.job.cloud;

import io.github.kinelane.io.internal.binary.Packed;
import io.github.kinelane.io.internal.binary.RecordStream;
import io.github.kinelane.io.internal.binary.Slot;
import io.github.kinelane.io.internal.binary.Transcription;
import io.github.kinelane.io.internal.binary.Values;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Cursor;
import io.github.kinelane.io.internal.rows.Field;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Moves the rest of a cloud's points within their packed records, on two threads. */
final class PatchedRecords {
    private static final int CHUNK_BYTES = 1 << 19;

    /** The cloud job, which writes the records and handles any block that is not ordinary. */
    interface Job {
        /** Returns the magnitude from which a result needs a warning, and so cannot be patched. */
        double limit();

        /** Returns that magnitude for a point before it moves. */
        double reach();

        /** Writes records that have been patched. */
        void write(byte[] records, int count) throws IOException;

        /** Moves and writes a block the general way. */
        void move(Block block) throws IOException;
    }

    private final RecordStream input;
    private final List<Field> fields;
    private final Transcription transcription;
    private final Job job;
    private final int step;
    private final int chunkRows;
    private final Cursor points;

    PatchedRecords(RecordStream input, List<Field> fields, Transcription transcription, Cursor points, Job job) {
        this.input = input;
        this.fields = fields;
        this.job = job;
        this.transcription = transcription;
        this.points = points;
        step = Values.recordBytes(fields);
        chunkRows = Math.max(1, CHUNK_BYTES / step);
    }

    /** Returns the number of patched points that were at exactly zero. */
    long run(Supplier<RecordPatcher> patchers) throws IOException {
        Worker first = new Worker(patchers.get());
        Worker second = new Worker(patchers.get());
        AlternatingThreads.run(first, second);
        return first.patcher.zeros() + second.patcher.zeros();
    }

    private final class Worker implements AlternatingThreads.Runner {
        final RecordPatcher patcher;
        private final ByteBuffer chunk = ByteBuffer.allocate(chunkRows * step).order(input.order());
        private final ByteBuffer target = transcription.isInPlace()
                ? chunk
                : ByteBuffer.allocate(chunkRows * transcription.to.step()).order(transcription.to.order());
        private double reach = job.reach();
        private double limit = job.limit();
        private int count;
        private int patched;

        Worker(RecordPatcher patcher) {
            this.patcher = patcher;
        }

        @Override
        public boolean read() throws IOException {
            count = input.copy(chunk.array(), (int) Math.min(chunkRows, points.left()), step);
            points.skipped(count);
            return count > 0;
        }

        @Override
        public void work() {
            patched = 0;
            while (patched < count
                    && patcher.patch(
                            chunk, target, patched, Math.min(RecordPatcher.ROWS, count - patched), reach, limit)) {
                patched = Math.min(count, patched + RecordPatcher.ROWS);
            }
        }

        @Override
        public void write() throws IOException {
            job.write(target.array(), patched);
            for (int row = patched; row < count; row += Block.rowsFor(fields.size())) {
                int rows = Math.min(Block.rowsFor(fields.size()), count - row);
                ByteBuffer copy = ByteBuffer.wrap(Arrays.copyOfRange(chunk.array(), row * step, (row + rows) * step))
                        .order(chunk.order());
                job.move(Packed.block(copy, step, Slot.inTurn(fields), rows));
            }
            limit = job.limit();
            reach = job.reach();
        }
    }
}
