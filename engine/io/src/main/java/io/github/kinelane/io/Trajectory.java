package io.github.kinelane.io;

import io.github.kinelane.FramePool;
import io.github.kinelane.Interpolation;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Precision;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.format.Formats;
import io.github.kinelane.io.internal.job.FrameWriter;
import io.github.kinelane.io.internal.meaning.SampledPath;
import io.github.kinelane.io.internal.meaning.TrajectoryLoader;
import io.github.kinelane.io.internal.rows.Block;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Type;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Frames at times in nanoseconds that never decrease. It is held in memory. */
public final class Trajectory {
    private final long[] times;

    private final FramePool frames;

    private Trajectory(long[] times, FramePool frames) {
        this.times = times;
        this.frames = frames;
    }

    /**
     * A trajectory with a copy of the times, and the double-precision pool itself. A time may be repeated.
     *
     * @throws IllegalArgumentException if the times decrease, or there is not one for each frame
     */
    public static Trajectory of(long[] nanos, FramePool frames) {
        if (nanos.length == 0 || nanos.length != frames.size() || frames.precision() != Precision.DOUBLE) {
            throw new IllegalArgumentException(
                    "a trajectory needs one DOUBLE frame for each time, and at least one; not " + frames.size() + " "
                            + frames.precision() + " frames for " + nanos.length + " times");
        }
        for (int k = 1; k < nanos.length; k++) {
            if (nanos[k] < nanos[k - 1] || nanos[k] - nanos[0] < 0) {
                throw new IllegalArgumentException(
                        "time " + k + " is " + nanos[k] + " ns: before the last, or over 292 years after the first");
            }
        }
        return new Trajectory(nanos.clone(), frames);
    }

    /**
     * Reads a file whose header tells its format.
     *
     * @throws DataException if the file is missing or cannot be read as that, with the line and the cause
     */
    public static Trajectory read(Path file) throws IOException {
        return read(file, ReadOptions.DEFAULT);
    }

    /**
     * Reads a file that may have no header, in which case it has the format given. It is short for
     * {@link ReadOptions#withFormat}.
     */
    public static Trajectory read(Path file, TrajectoryFormat format) throws IOException {
        return read(file, ReadOptions.DEFAULT.withFormat(format));
    }

    /** Reads KITTI poses and their times. It is short for {@link ReadOptions#withTimes}. */
    public static Trajectory readKitti(Path poses, Path times) throws IOException {
        return read(
                poses, ReadOptions.DEFAULT.withFormat(TrajectoryFormat.KITTI).withTimes(times));
    }

    /** Reads a file with options. */
    public static Trajectory read(Path file, ReadOptions options) throws IOException {
        try (Source source = options.open(file)) {
            TrajectoryLoader.Samples samples = TrajectoryLoader.load(source, options.hints, Interpolation.LINEAR);
            return of(samples.times(), samples.frames());
        }
    }

    /** Writes the trajectory. For KITTI that is the poses alone; {@link #writeKitti} writes the times too. */
    public void write(Path file, TrajectoryFormat format) throws IOException {
        try (Destination out = Destination.file(file)) {
            write(new FrameWriter.Target(out, Formats.poses(format), null));
        }
    }

    /** Writes KITTI poses and their times. */
    public void writeKitti(Path poses, Path timesFile) throws IOException {
        try (Destination out = Destination.file(poses);
                Destination timesOut = Destination.file(timesFile)) {
            write(new FrameWriter.Target(out, Formats.poses(TrajectoryFormat.KITTI), timesOut));
        }
    }

    private void write(FrameWriter.Target target) throws IOException {
        Source self = Source.named("the trajectory", ReadOptions.DEFAULT.inputChoices());
        try (FrameWriter writer = new FrameWriter(target, frames.order(), List.of(new Field("t", Type.TIME)), self)) {
            writer.write(frames, List.of(new Column.Wholes(times)), new Block(size(), List.of()));
            writer.commit();
        }
    }

    /** The number of samples. */
    public int size() {
        return times.length;
    }

    /** A sample's time in nanoseconds. */
    public long time(int index) {
        return times[index];
    }

    /** The samples' frames. */
    public FramePool frames() {
        return frames;
    }

    /** A sampler that fills pools of {@code size} frames. */
    public TrajectorySampler sampler(Kinelane engine, Sampling sampling, int size) {
        return new TrajectorySampler(path(sampling).sampler(engine, size));
    }

    SampledPath path(Sampling sampling) {
        return new SampledPath(times, frames, sampling);
    }
}
