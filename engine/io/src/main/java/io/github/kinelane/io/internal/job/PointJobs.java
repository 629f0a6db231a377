package io.github.kinelane.io.internal.job;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Frames;
import io.github.kinelane.Order;
import io.github.kinelane.io.DataException;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.internal.file.Input;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.job.cloud.CloudChoices;
import io.github.kinelane.io.internal.job.cloud.CloudJob;
import io.github.kinelane.io.internal.job.cloud.FrameSupplier;
import io.github.kinelane.io.internal.job.cloud.FramesByTime;
import io.github.kinelane.io.internal.job.cloud.ScanSequence;
import io.github.kinelane.io.internal.meaning.FrameCollector;
import io.github.kinelane.io.internal.meaning.FrameReader;
import io.github.kinelane.io.internal.meaning.Motion;
import io.github.kinelane.io.internal.meaning.TrajectoryLoader;
import io.github.kinelane.io.internal.rows.Block;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves a cloud by frames from other files. */
public record PointJobs(Context context, FrameReader.Hints hints, CloudChoices choices) {
    /** Moves each point by its row of a frame table, or by the table's only row. */
    public void move(Path frameFile, Path pointFile, boolean toLocal) throws IOException {
        Source points = context.open(pointFile);
        run(points, (schema, rows) -> rowByRow(context.bareFrames(frameFile, hints, rows), points, toLocal), toLocal);
    }

    /** Moves each point by the pose at its own time, and returns the number dropped. */
    public long deskew(
            Path trajectoryFile,
            Sampling sampling,
            @Nullable Path mountFile,
            String timeUnit,
            long offsetNanos,
            Path pointFile)
            throws IOException {
        TrajectoryLoader.Samples trajectory = context.trajectory(trajectoryFile, hints, sampling);
        Frame given = mountFile == null ? null : mount(mountFile);
        Source points = context.open(pointFile);
        CloudFrames cloud = new CloudFrames(points);
        cloud.refuseIfPlaced(trajectory.placement());
        cloud.expectPointTimes();
        FramesByTime.Settings settings = new FramesByTime.Settings(
                trajectory.path(sampling),
                given != null ? given : cloud.mountOn(trajectory.placement(), context.engine()),
                timeUnit,
                offsetNanos);
        return run(points, (schema, rows) -> new FramesByTime(context.engine(), points, settings, schema, rows), false);
    }

    /**
     * Merges the scans in a folder. Each has a row of the frame table, or with a file of times the trajectory's pose at
     * its time.
     */
    public void merge(Path frameFile, Path written, @Nullable Path timeFile, Sampling sampling, Frame mount)
            throws IOException {
        Input input = Input.of(written, context.inputChoices());
        Path folder = input.file();
        List<Path> scans = ScanSequence.list(folder);
        FramePool poses = timeFile == null
                ? FrameCollector.readAll(context.bareFrames(frameFile, hints, Block.ROWS))
                : sample(frameFile, timeFile, sampling);
        if (poses.size() != scans.size()) {
            throw new DataException(
                    folder.toString(),
                    0,
                    "holds " + scans.size() + " scans, but there are " + poses.size()
                            + (timeFile == null ? " poses; give a time for each scan with --scan-times" : " times"));
        }
        context.engine().compose(mount, poses, poses);
        new CloudJob(context.engine(), context.closeLater(new ScanSequence(scans, poses, input.choices())), output())
                .run();
    }

    private FramePool sample(Path frameFile, Path timeFile, Sampling sampling) throws IOException {
        long[] times = FrameReader.readTimes(timeFile, context.inputChoices());
        FramePool poses = FramePool.allocate(times.length, Order.POSE);
        Motion motion = context.trajectory(frameFile, hints, sampling).path(sampling);
        Motion.Sampler sampler = motion.sampler(context.engine(), times.length);
        try {
            sampler.sample(times, times.length, poses);
        } catch (IllegalArgumentException e) {
            throw new DataException(timeFile.toString(), 0, String.valueOf(e.getMessage()));
        }
        motion.report(Source.named(timeFile.toString(), context.inputChoices()), sampler);
        return poses;
    }

    /** The frame in a table of one row. */
    public Frame mount(Path file) throws IOException {
        FrameReader reader = context.bareFrames(file, new FrameReader.Hints(hints.format(), null), 2);
        Frame mount = reader.single();
        if (mount == null) {
            throw reader.source().error(0, "a mounting frame must have exactly one row");
        }
        return mount;
    }

    private long run(Source points, FrameSupplier.Factory suppliers, boolean toLocal) throws IOException {
        return new CloudJob(context.engine(), points, suppliers, toLocal, output()).run();
    }

    private CloudJob.Output output() throws IOException {
        return new CloudJob.Output(context.destination(), choices);
    }

    private static FrameSupplier rowByRow(FrameReader frames, Source points, boolean toLocal) throws IOException {
        CloudFrames cloud = new CloudFrames(points);
        return new FrameSupplier() {
            @Override
            public Order order() {
                Frame single = frames.single();
                return single != null ? single.order() : frames.order();
            }

            @Override
            public Load next(Block block, Order order) throws IOException {
                Frames matching = frames.matching(block.count(), points, order);
                cloud.check(toLocal ? frames.placement().inverse() : frames.placement(), "");
                return new Load(block, matching);
            }

            @Override
            public @Nullable Frame single() {
                return frames.single();
            }

            @Override
            public double reach() {
                return frames.rigidity().reach();
            }

            @Override
            public void moved(double distance) {
                frames.rigidity().moved(distance);
            }
        };
    }
}
