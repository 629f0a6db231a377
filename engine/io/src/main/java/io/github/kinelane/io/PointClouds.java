package io.github.kinelane.io;

import io.github.kinelane.Frame;
import io.github.kinelane.Kinelane;
import io.github.kinelane.io.internal.cloud.Carrier;
import io.github.kinelane.io.internal.cloud.CloudJob;
import io.github.kinelane.io.internal.cloud.TimedCarrier;
import io.github.kinelane.io.internal.table.Destination;
import io.github.kinelane.io.internal.table.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Moves point clouds from file to file in constant memory. The input may be CSV, XYZ, PLY or PCD, and the output's
 * format follows its extension. Normals are turned, and all other fields survive. Each {@code with} method returns a
 * copy.
 */
public final class PointClouds {
    private final Kinelane engine;
    private final @Nullable CloudEncoding encoding;
    private final String timeUnit;
    private final long offsetNanos;

    private PointClouds(Kinelane engine, @Nullable CloudEncoding encoding, String timeUnit, long offsetNanos) {
        this.engine = engine;
        this.encoding = encoding;
        this.timeUnit = timeUnit;
        this.offsetNanos = offsetNanos;
    }

    /** Jobs on the engine given, which keep the input's encoding where they can and read times as seconds. */
    public static PointClouds on(Kinelane engine) {
        return new PointClouds(engine, null, "", 0);
    }

    /** With a set encoding for PLY and PCD output. */
    public PointClouds withEncoding(CloudEncoding other) {
        return new PointClouds(engine, other, timeUnit, offsetNanos);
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
        return new PointClouds(engine, encoding, symbol, originNanos);
    }

    /** Moves every point from a frame to its parent. The output may be the input. */
    public void transform(Frame frame, Path input, Path output) throws IOException {
        try (Source source = Source.open(input)) {
            run(source, (fields, rows) -> Carrier.of(frame), false, output);
        }
    }

    /** Moves every point from the parent into a frame. The output may be the input. */
    public void transformToLocal(Frame frame, Path input, Path output) throws IOException {
        try (Source source = Source.open(input)) {
            run(source, (fields, rows) -> Carrier.of(frame), true, output);
        }
    }

    /**
     * Moves every point by {@code mount}, the sensor's frame on the body, and then by the body's pose at the point's
     * time. Returns the number of points dropped.
     */
    public long deskew(Trajectory trajectory, Sampling sampling, Frame mount, Path input, Path output)
            throws IOException {
        TimedCarrier.Settings settings = new TimedCarrier.Settings(trajectory, sampling, mount, timeUnit, offsetNanos);
        try (Source source = Source.open(input)) {
            return run(
                    source, (fields, rows) -> new TimedCarrier(engine, source, settings, fields, rows), false, output);
        }
    }

    private long run(Source source, Carrier.Factory carriers, boolean toLocal, Path output) throws IOException {
        try (Destination out = Destination.file(output)) {
            return new CloudJob(engine, source, carriers, toLocal, new CloudJob.Output(out, encoding), Warnings::log)
                    .run();
        }
    }
}
