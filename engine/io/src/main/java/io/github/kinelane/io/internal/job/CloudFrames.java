package io.github.kinelane.io.internal.job;

import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.FrameLookup;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.Placement;
import io.github.kinelane.io.internal.meaning.TreeLoader;
import io.github.kinelane.io.internal.rows.Scans;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Checks the frame that a recording's cloud says it is in against the names of the poses that are to move it. */
final class CloudFrames {
    private final Source points;
    private final @Nullable Scans scans;

    /** The cloud's frame is "" if the file does not say. */
    private final String frame;

    CloudFrames(Source points) throws IOException {
        this.points = points;
        scans = MapJob.isRecording(points) ? MapJob.scansOf(points) : null;
        frame = scans == null ? "" : scans.frame();
    }

    /** Warns if the points have no times of their own, which this job needs. */
    void expectPointTimes() {
        if (scans != null) {
            scans.expectPointTimes(points);
        }
    }

    void refuseIfPlaced(Placement poses) throws DataException {
        if (poses.hasPlaced(frame)) {
            throw points.error(0, MapJob.alreadyThere(frame));
        }
    }

    void check(Placement poses, String advice) throws DataException {
        refuseIfPlaced(poses);
        if (Placement.differ(frame, poses.child())) {
            points.warnOnce(
                    this,
                    0,
                    "its points are in " + Source.quote(frame) + ", but are moved as if they were in "
                            + Source.quote(poses.child()) + advice);
        }
    }

    /** The cloud's frame on the body that a trajectory is of, if the recording's tree fixes it there. */
    Frame mountOn(Placement body, Kinelane engine) throws IOException {
        refuseIfPlaced(body);
        FrameHistory tree = Placement.differ(frame, body.child())
                ? TreeLoader.load(points, FrameReader.Hints.NONE)
                : new FrameHistory();
        if (tree.has(frame) && tree.has(body.child())) {
            FrameLookup way = tree.lookup(frame, body.child());
            if (way.covers(0) && way.edges().stream().allMatch(edge -> tree.times(edge).length == 0)) {
                FramePool mount = FramePool.allocate(1, Order.POSE);
                way.sample(engine, new long[1], mount);
                return mount.get(0, new Frame());
            }
        }
        check(body, "; give their frame on that with --mount, or use map if it moves");
        return new Frame();
    }
}
