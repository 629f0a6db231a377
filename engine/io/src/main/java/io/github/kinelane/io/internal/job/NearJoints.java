package io.github.kinelane.io.internal.job;

import io.github.kinelane.JointPool;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.JointReader;
import java.io.IOException;

/** The joints to stay near: a row for each target, or one row for all. */
final class NearJoints {
    private final JointReader reader;
    private final JointPool pool;
    private boolean first = true;
    private boolean single;

    NearJoints(JointReader reader, JointPool pool) {
        this.reader = reader;
        this.pool = pool;
    }

    void load(int count, Source targets) throws IOException {
        // At first, one row more than a lone target needs shows whether there is only one.
        int read = single
                ? count
                : reader.read(pool, Math.max(first ? 2 : 1, count)).count();
        if (first && read == 1) {
            single = true;
            for (int filled = 1; filled < pool.size(); filled *= 2) {
                pool.copyFrom(pool, 0, filled, Math.min(filled, pool.size() - filled));
            }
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
        if (reader.read(pool, 2).count() != 1) {
            throw reader.source().error(0, "the start of a path must be exactly one row");
        }
    }
}
