package io.github.kinelane.io.internal.table;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Interpolation;
import io.github.kinelane.Order;
import io.github.kinelane.Pool;
import io.github.kinelane.io.Trajectory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Reads a whole trajectory into memory. */
public final class TrajectoryLoader {
    private TrajectoryLoader() {}

    /** Refuses a file that lacks the rates that {@code method} needs. */
    public static Trajectory load(
            Source source, FrameReader.Hints hints, Interpolation method, Consumer<String> warnings)
            throws IOException {
        FrameReader reader = new FrameReader(source, hints, FrameReader.Needs.TIMED_FRAMES, Block.ROWS, warnings);
        List<String> velocities = Frame.COLUMNS.subList(Order.POSE.frameWidth(), Order.VELOCITY.frameWidth());
        if (method == Interpolation.HERMITE
                && (reader.order() == Order.POSE || !Collections.disjoint(reader.missingRates(), velocities))) {
            throw source.error(0, "Hermite interpolation needs all of the columns " + String.join(" ", velocities));
        }
        List<double[][]> parts = new ArrayList<>();
        LongStream.Builder all = LongStream.builder();
        long first = 0;
        long last = Long.MIN_VALUE;
        for (Block block = reader.next(); block.count() > 0; block = reader.next()) {
            long[] times = (long[]) reader.carried().get(0);
            first = parts.isEmpty() ? times[0] : first;
            for (int row = 0; row < block.count(); row++) {
                if (times[row] < last || times[row] - first < 0) {
                    throw source.error(
                            block.line(row),
                            "the time " + Times.format(times[row])
                                    + (times[row] < last
                                            ? " is before the last, " + Times.format(last) + "; sort the rows by time"
                                            : " is over 292 years after the first"));
                }
                last = times[row];
                all.add(last);
            }
            parts.add(reader.numbers());
            if (parts.size() > Pool.MAX_SIZE / Block.ROWS) {
                throw source.error(0, "a trajectory may have at most " + Pool.MAX_SIZE + " poses");
            }
        }
        long[] times = all.build().toArray();
        if (times.length == 0) {
            throw source.error(0, "the trajectory has no poses");
        }
        FramePool frames = FramePool.allocate(times.length, reader.order());
        for (int part = 0; part < parts.size(); part++) {
            frames.copyFrom(
                    parts.get(part), 0, part * Block.ROWS, Math.min(Block.ROWS, times.length - part * Block.ROWS));
        }
        return Trajectory.of(times, frames);
    }
}
