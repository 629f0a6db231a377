package io.github.kinelane.io.internal.binary;

import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Scans;
import io.github.kinelane.io.internal.rows.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A topic's scans as one run of points. No block has points of two frames. */
public final class ScanRecords implements RecordStream {
    /** Chooses the scans, and hears whose points come next. */
    public interface Gate {
        boolean admits(Scans.Scan scan) throws IOException;

        default void enter(String frame) throws IOException {}

        /** Called once, after the last scan. */
        default void end() throws IOException {}
    }

    private final Scans scans;
    private final Gate gate;
    private Scans.@Nullable Scan scan;
    private @Nullable String frame;
    private int taken;
    private boolean ended;

    private ScanRecords(Scans scans, Gate gate) {
        this.scans = scans;
        this.gate = gate;
    }

    public static Rows rows(Scans scans, Gate gate) {
        return new Rows(
                Schema.ofRows(-1, scans.fields()).with(new Schema.Facts("", "", "t", 0, null)),
                new ScanRecords(scans, gate));
    }

    /** Takes every scan, for a job that moves them all alike. */
    public static Gate alike(Source source, Scans scans) {
        return new Gate() {
            private @Nullable String first;

            @Override
            public boolean admits(Scans.Scan scan) {
                first = first == null ? scan.frame() : first;
                if (!first.equals(scan.frame())) {
                    source.warnOnce(
                            this,
                            0,
                            "the scans of " + scans.topic() + " are in different frames, " + Source.quote(first)
                                    + " and " + Source.quote(scan.frame())
                                    + ", but are all moved alike; choose with "
                                    + source.caller().rowsWhere("frame_id", first));
                }
                return true;
            }
        };
    }

    /** The scan that has the next point. */
    private Scans.@Nullable Scan current() throws IOException {
        while (!ended && (scan == null || taken == scan.count())) {
            scan = scans.next();
            ended = scan == null;
            taken = scan == null || gate.admits(scan) ? 0 : scan.count();
            if (ended) {
                gate.end();
            }
        }
        return scan;
    }

    @Override
    public Block read(List<Field> fields, int rows) throws IOException {
        Scans.Scan next = current();
        if (next != null && !next.frame().equals(frame)) {
            frame = next.frame();
            gate.enter(frame);
        }
        int step = Values.recordBytes(fields);
        ByteBuffer records = ByteBuffer.allocate(rows * step).order(order());
        return Packed.block(records, step, Slot.inTurn(fields), copy(records.array(), rows, step));
    }

    @Override
    public int copy(byte[] target, int records, int step) throws IOException {
        int done = 0;
        while (done < records) {
            Scans.Scan next = current();
            if (next == null || !next.frame().equals(frame)) {
                break;
            }
            int count = Math.min(records - done, next.count() - taken);
            System.arraycopy(next.records(), taken * step, target, done * step, count * step);
            taken += count;
            done += count;
        }
        return done;
    }

    @Override
    public ByteOrder order() {
        return ByteOrder.LITTLE_ENDIAN;
    }
}
