package io.github.kinelane.io.internal.job;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.JointPool;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.JointReader;
import java.io.IOException;
import java.util.Map;

/** Joints for a batch to stay near: a row for each target, or one row for all. */
final class NearJoints {
    private final JointReader reader;
    private final JointPool pool;
    private final Map<String, FramePool> frames;
    private boolean first = true;
    private boolean single;

    /** Only the frame-valued joints that are given have their frames read. */
    NearJoints(JointReader reader, JointPool pool, Map<String, FramePool> frames) {
        this.reader = reader;
        this.pool = pool;
        this.frames = frames;
    }

    private int read(int most) throws IOException {
        return reader.read(
                        pool,
                        (row, joint, state) -> {
                            if (frames.containsKey(joint)) {
                                frames.get(joint).set(row, state);
                            }
                        },
                        most)
                .count();
    }

    void load(int count, Source targets) throws IOException {
        // At first, one row more than a lone target needs shows whether there is only one.
        int read = single ? count : read(Math.max(first ? 2 : 1, count));
        if (first && read == 1) {
            single = true;
            for (int filled = 1; filled < pool.size(); filled *= 2) {
                pool.copyFrom(pool, 0, filled, Math.min(filled, pool.size() - filled));
            }
            frames.values().forEach(states -> states.fill(states.get(0, new Frame())));
        } else if (read != count) {
            throw reader.source()
                    .error(
                            0,
                            "has " + (read < count ? "fewer" : "more") + " rows than " + targets.name()
                                    + "; they must match, or this must have one row");
        }
        first = false;
    }

    /** The joints that a path starts from. */
    void loadStart() throws IOException {
        if (read(2) != 1) {
            throw reader.source().error(0, "the start of a path must be exactly one row");
        }
    }
}
