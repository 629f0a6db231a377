package io.github.kinelane.io;

import io.github.kinelane.JointPool;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.meaning.JointReader;
import io.github.kinelane.io.internal.rows.Block;
import java.io.IOException;
import java.nio.file.Path;

/** Reads whole tables of joint states, as the command line's {@code fk} takes them. */
public final class JointTables {
    private JointTables() {}

    /**
     * A state for each row, in a double-precision pool of the order that the columns need. Other columns are left out.
     */
    public static JointPool read(Robot robot, Path file, ReadOptions options) throws IOException {
        try (Source source = options.open(file)) {
            if (robot.joints().stream().anyMatch(joint -> joint.type().isFrame())) {
                source.warn(
                        0, "a joint pool has no place for floating, planar or spherical joints, which are left out");
            }
            JointReader reader = new JointReader(source, robot, JointReader.Purpose.STATES);
            JointPool block = allocate(robot, Block.rowsFor(3 * robot.inputs().size()), reader);
            JointPool all = allocate(robot, 0, reader);
            int size = 0;
            for (int count = reader.read(block, block.size()).count();
                    count > 0;
                    count = reader.read(block, block.size()).count()) {
                all = size + count > all.size()
                        ? resized(
                                all,
                                size,
                                allocate(robot, Math.max(size + count, Math.min(2 * size, Pool.MAX_SIZE)), reader))
                        : all;
                all.copyFrom(block, 0, size, count);
                size += count;
            }
            return resized(all, size, allocate(robot, size, reader));
        }
    }

    private static JointPool allocate(Robot robot, int size, JointReader reader) {
        return JointPool.allocate(robot, size, reader.order(), Precision.DOUBLE);
    }

    private static JointPool resized(JointPool pool, int count, JointPool room) {
        room.copyFrom(pool, 0, 0, count);
        return room;
    }
}
