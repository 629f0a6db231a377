package io.github.kinelane.io;

import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.io.internal.file.Destination;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.job.MapJob;
import io.github.kinelane.io.internal.job.cloud.CloudChoices;
import io.github.kinelane.io.internal.job.cloud.CloudJob;
import io.github.kinelane.io.internal.job.cloud.FrameSupplier;
import io.github.kinelane.io.internal.job.cloud.FramesByScan;
import io.github.kinelane.io.internal.job.cloud.FramesByTime;
import io.github.kinelane.io.internal.job.cloud.ScanSequence;
import io.github.kinelane.io.internal.rows.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Moves point clouds from file to file in constant memory. The input may be CSV, XYZ, PLY, PCD, LAS, LAZ or a KITTI
 * scan, and the output's format follows its extension. Normals are turned, and all other fields survive. Each
 * {@code with} method returns a copy.
 *
 * <pre>{@code
 * PointClouds.on(engine).deskew(Trajectory.read(poses), Sampling.DEFAULT, new Frame(), scan, output);
 * }</pre>
 *
 * <p>A job throws {@link DataException}, with the file and the cause, if an input is bad or the output cannot be
 * written. The output appears only when it is complete.
 */
public final class PointClouds {
    /** The names of the fields that are turned as directions, in sets of x, y and z. */
    public static final List<List<String>> DIRECTIONS = Names.DIRECTIONS;

    private final Kinelane engine;
    private final CloudChoices choices;
    private final ReadOptions options;
    private final String timeUnit;
    private final long offsetNanos;

    private PointClouds(Kinelane engine, CloudChoices choices, ReadOptions options, String timeUnit, long offsetNanos) {
        this.engine = engine;
        this.choices = choices;
        this.options = options;
        this.timeUnit = timeUnit;
        this.offsetNanos = offsetNanos;
    }

    /** Jobs on the engine given, which keep the input's encoding where they can and read times as seconds. */
    public static PointClouds on(Kinelane engine) {
        return new PointClouds(engine, CloudChoices.DEFAULT, ReadOptions.DEFAULT, "", 0);
    }

    /** With a set encoding for PLY and PCD output. */
    public PointClouds withEncoding(CloudEncoding other) {
        return with(new CloudChoices(
                other,
                choices.floats(),
                choices.nativeColours(),
                choices.zeroIsHole(),
                choices.scale(),
                choices.voxel()));
    }

    /** With floats in place of doubles in PLY and PCD output, as PCL's tools need. A time keeps its type. */
    public PointClouds withFloats() {
        return with(new CloudChoices(
                choices.encoding(),
                true,
                choices.nativeColours(),
                choices.zeroIsHole(),
                choices.scale(),
                choices.voxel()));
    }

    /** With colours as the output's format has them: packed into one field for PCD, and else in three. */
    public PointClouds withNativeColours() {
        return with(new CloudChoices(
                choices.encoding(), choices.floats(), true, choices.zeroIsHole(), choices.scale(), choices.voxel()));
    }

    /** With points at exactly zero, which some sensors write for no return, left there. */
    public PointClouds withZeroAsHole() {
        return with(new CloudChoices(
                choices.encoding(), choices.floats(), choices.nativeColours(), true, choices.scale(), choices.voxel()));
    }

    /** With LAS output in steps of so many metres. By default they are the input's, or a millimetre. */
    public PointClouds withScale(double step) {
        return with(new CloudChoices(
                choices.encoding(),
                choices.floats(),
                choices.nativeColours(),
                choices.zeroIsHole(),
                step,
                choices.voxel()));
    }

    /** With only the first point in each cube of this size, and no holes. The cubes take some ten bytes each. */
    public PointClouds withVoxel(double size) {
        return with(new CloudChoices(
                choices.encoding(),
                choices.floats(),
                choices.nativeColours(),
                choices.zeroIsHole(),
                choices.scale(),
                size));
    }

    /** With options for reading the input. */
    public PointClouds withOptions(ReadOptions other) {
        return new PointClouds(engine, choices, other, timeUnit, offsetNanos);
    }

    private PointClouds with(CloudChoices other) {
        return new PointClouds(engine, other, options, timeUnit, offsetNanos);
    }

    /**
     * With points' times in a unit from seconds to nanoseconds, counted from {@code originNanos} on the trajectory's
     * clock.
     */
    public PointClouds withTimes(TimeUnit unit, long originNanos) {
        String symbol = switch (unit) {
            case SECONDS -> "s";
            case MILLISECONDS -> "ms";
            case MICROSECONDS -> "us";
            case NANOSECONDS -> "ns";
            default -> throw new IllegalArgumentException("times cannot be in " + unit);
        };
        return new PointClouds(engine, choices, options, symbol, originNanos);
    }

    /** Moves every point from a frame to its parent. The output may be the input. */
    public void transform(Frame frame, Path input, Path output) throws IOException {
        try (Source source = options.open(input)) {
            run(source, (schema, rows) -> FrameSupplier.of(frame), false, output);
        }
    }

    /** Moves every point from the parent into a frame. The output may be the input. */
    public void transformToLocal(Frame frame, Path input, Path output) throws IOException {
        try (Source source = options.open(input)) {
            run(source, (schema, rows) -> FrameSupplier.of(frame), true, output);
        }
    }

    /**
     * Moves every point by {@code mount}, the sensor's frame on the body, and then by the body's pose at the point's
     * time. Returns the number of points dropped.
     */
    public long deskew(Trajectory trajectory, Sampling sampling, Frame mount, Path input, Path output)
            throws IOException {
        FramesByTime.Settings settings =
                new FramesByTime.Settings(trajectory.path(sampling), mount, timeUnit, offsetNanos);
        try (Source source = options.open(input)) {
            return run(
                    source, (schema, rows) -> new FramesByTime(engine, source, settings, schema, rows), false, output);
        }
    }

    /** Moves each scan by the pose at the same place in the pool, and writes them all as one cloud. */
    public void merge(List<Path> scans, FramePool poses, Path output) throws IOException {
        if (scans.isEmpty() || scans.size() != poses.size()) {
            throw new IllegalArgumentException("there must be a pose for each scan, and at least one; not "
                    + poses.size() + " for " + scans.size());
        }
        try (ScanSequence sequence = new ScanSequence(scans, poses, options.inputChoices());
                Destination out = Destination.file(output)) {
            new CloudJob(engine, sequence, new CloudJob.Output(out, choices)).run();
        }
    }

    /**
     * Makes one cloud of a recording's scans, in a frame of the tree. A scan that the tree does not cover is skipped
     * with a warning. The origin of {@link #withTimes} is the time on the tree's clock at which the stamps are zero.
     */
    public void map(FrameHistory tree, String base, Path recording, Path output) throws IOException {
        try (Source source = options.open(recording);
                Destination out = Destination.file(output)) {
            source.inputChoices().timeUnit = timeUnit;
            FramesByScan scans = new FramesByScan(
                    engine,
                    source,
                    MapJob.scansOf(source),
                    MapJob.inTree(tree, base, Sampling.DEFAULT),
                    new Frame(),
                    offsetNanos);
            new CloudJob(engine, scans, new CloudJob.Output(out, choices)).run();
        }
    }

    private long run(Source source, FrameSupplier.Factory suppliers, boolean toLocal, Path output) throws IOException {
        try (Destination out = Destination.file(output)) {
            return new CloudJob(engine, source, suppliers, toLocal, new CloudJob.Output(out, choices)).run();
        }
    }
}
