package io.github.kinelane.io.internal.meaning;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Interpolation;
import io.github.kinelane.Order;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.RateCheck;
import io.github.kinelane.io.internal.rows.Times;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads a whole trajectory into memory. */
public final class TrajectoryLoader {

    public record Samples(
            long[] times, FramePool frames, Source source, List<String> otherColumns, Placement placement) {
        public SampledPath path(Sampling sampling) {
            return new SampledPath(times, frames, sampling);
        }
    }

    private TrajectoryLoader() {}

    /** Refuses a file that lacks the rates that {@code method} needs. */
    public static Samples load(Source source, FrameReader.Hints hints, Interpolation method) throws IOException {
        FrameReader reader = new FrameReader(source, hints, FrameReader.Needs.TIMED_FRAMES, Block.ROWS);
        List<String> velocities = Frame.COLUMNS.subList(Order.POSE.frameWidth(), Order.VELOCITY.frameWidth());
        if (method == Interpolation.HERMITE
                && (reader.order() == Order.POSE || !Collections.disjoint(reader.missingRates(), velocities))) {
            throw source.error(0, "Hermite interpolation needs all of the columns " + String.join(" ", velocities));
        }
        if (method == Interpolation.HERMITE) {
            reader.useRates(RateCheck.Use.IN_PATH);
        }
        // Messages overtake each other, but a table's rows were put in their order.
        boolean sorts = reader.log() != null;
        FrameCollector frames = new FrameCollector(reader);
        LongStream.Builder all = LongStream.builder();
        long first = 0;
        long last = Long.MIN_VALUE;
        for (Block block = reader.next(); block.count() > 0; block = reader.next()) {
            long[] times = reader.carried().get(0).wholes();
            first = frames.isEmpty() ? times[0] : first;
            for (int row = 0; row < block.count(); row++) {
                if (!sorts && (times[row] < last || times[row] - first < 0)) {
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
            frames.add(block);
        }
        long[] times = all.build().toArray();
        if (times.length == 0) {
            throw source.error(0, "the trajectory has no poses");
        }
        FramePool pool = frames.toPool();
        if (IntStream.range(1, times.length).anyMatch(k -> times[k] < times[k - 1])) {
            pool = sort(times, pool);
        }
        return new Samples(times, pool, source, reader.otherData(), reader.placement());
    }

    /** Sorts the times, and returns the frames in their new order. */
    private static FramePool sort(long[] times, FramePool frames) {
        int[] order = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingLong(k -> times[k]))
                .mapToInt(k -> k)
                .toArray();
        FramePool sorted = FramePool.allocate(times.length, frames.order());
        for (int k = 0; k < order.length; k++) {
            sorted.copyFrom(frames, order[k], k, 1);
        }
        Arrays.sort(times);
        return sorted;
    }
}
