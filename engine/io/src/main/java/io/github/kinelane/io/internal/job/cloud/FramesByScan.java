package io.github.kinelane.io.internal.job.cloud;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.Frame;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.binary.ScanRecords;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.Motion;
import io.github.kinelane.io.internal.meaning.PointRows;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Rows;
import io.github.kinelane.io.internal.rows.Scans;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Moves each point of a recording's scans by its frame's pose at its own time, and skips the scans that have none. */
public final class FramesByScan implements FrameSupplier, ScanRecords.Gate {
    /** A topic with more frames than this is not one of sensors. */
    private static final int MAX_FRAMES = 256;

    /**
     * Finds how a scan's frame moves. It throws {@link IllegalArgumentException} if that frame's scans are to be
     * skipped.
     */
    public interface Motions {
        Motion of(String frame) throws IOException;
    }

    private final Kinelane engine;
    private final Source source;
    private final Scans scans;
    private final Motions motions;
    private final Frame mount;
    private final long offsetNanos;
    private final Rows rows;
    private final Map<String, Motion> motionOf = new HashMap<>();
    private final Map<String, FrameSupplier> carrierOf = new HashMap<>();
    private FrameSupplier current = FrameSupplier.of(new Frame());
    private long seen;
    private long skipped;
    private String firstReason = "";

    public FramesByScan(Kinelane engine, Source source, Scans scans, Motions motions, Frame mount, long offsetNanos) {
        this.offsetNanos = offsetNanos;
        this.engine = engine;
        this.source = source;
        this.scans = scans;
        this.motions = motions;
        this.mount = mount;
        rows = PointRows.renamed(source, ScanRecords.rows(scans, this));
        scans.expectPointTimes(source);
    }

    Source source() {
        return source;
    }

    Rows rows() {
        return rows;
    }

    @Override
    public boolean admits(Scans.Scan scan) throws IOException {
        seen++;
        try {
            Motion motion = motionOf.get(scan.frame());
            if (motion == null && motionOf.size() == MAX_FRAMES) {
                throw source.error(
                        0, "the scans of " + scans.topic() + " have more frames than the limit of " + MAX_FRAMES);
            }
            motion = motion != null ? motion : motions.of(scan.frame());
            motionOf.put(scan.frame(), motion);
            motion.check(scan.first() + offsetNanos, scan.last() + offsetNanos);
            return true;
        } catch (IllegalArgumentException e) {
            firstReason = skipped++ == 0 ? String.valueOf(e.getMessage()) : firstReason;
            return false;
        }
    }

    @Override
    public void enter(String frame) throws IOException {
        if (!carrierOf.containsKey(frame)) {
            carrierOf.put(
                    frame,
                    new FramesByTime(
                            engine,
                            source,
                            new FramesByTime.Settings(requireNonNull(motionOf.get(frame)), mount, "", offsetNanos),
                            rows.schema(),
                            Block.rowsFor(scans.fields().size())));
        }
        current = requireNonNull(carrierOf.get(frame));
    }

    @Override
    public void end() throws DataException {
        if (skipped == seen) {
            throw source.error(
                    0,
                    "none of the " + seen + " scans of " + scans.topic() + " can be placed; for the first, "
                            + firstReason);
        }
        if (skipped > 0) {
            source.leave(
                    0,
                    skipped + " of the " + seen + " scans of " + scans.topic() + " are skipped; for the first, "
                            + firstReason);
        }
    }

    @Override
    public Order order() {
        return Order.POSE;
    }

    @Override
    public Load next(Block points, Order order) throws IOException {
        for (FrameSupplier other : points.count() == 0 ? carrierOf.values() : List.<FrameSupplier>of()) {
            if (other != current) {
                other.next(points, order);
            }
        }
        return current.next(points, order);
    }

    @Override
    public boolean isDirect() {
        return true;
    }

    @Override
    public Direct direct(List<Field> fields) {
        return current.direct(fields);
    }

    @Override
    public void passed(int count) {
        current.passed(count);
    }
}
