package io.github.kinelane.io;

import io.github.kinelane.JointPool;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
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
     *
     * @throws DataException if the file is missing or cannot be read as that, with the line and the cause
     */
    public static JointPool read(Robot robot, Path file, ReadOptions options) throws IOException {
        try (Source source = options.open(file)) {
            JointReader reader = new JointReader(source, robot, JointReader.Purpose.STATES);
            RobotBatch block = robot.batch(Block.rowsFor(3 * robot.joints().size()))
                    .order(reader.order())
                    .links()
                    .build();
            JointPool all = allocate(robot, 0, reader);
            int size = 0;
            while (true) {
                int count = reader.read(block.joints(), block::setJointFrame, block.size())
                        .count();
                if (count == 0) {
                    return copied(all, size, allocate(robot, size, reader), 0);
                }
                if (size + count > all.size()) {
                    all = copied(
                            all,
                            size,
                            allocate(robot, Math.max(size + count, Math.min(2 * size, Pool.MAX_SIZE)), reader),
                            0);
                }
                copied(block.joints(), count, all, size);
                size += count;
            }
        }
    }

    private static JointPool allocate(Robot robot, int size, JointReader reader) {
        return JointPool.allocate(robot, size, reader.order(), Precision.DOUBLE);
    }

    /** Copies the first states of a pool to a place in another, and returns that one. */
    private static JointPool copied(JointPool source, int count, JointPool target, int first) {
        target.copyFrom(source, 0, first, count);
        source.frameJoints().forEach(joint -> target.frames(joint).copyFrom(source.frames(joint), 0, first, count));
        return target;
    }
}
