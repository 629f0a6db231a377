package io.github.kinelane.examples;

import io.github.kinelane.Frame;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Makes up the recording {@code drive.mcap}: a robot with an arm and a spinning lidar takes a fast corner, in a room
 * from (−4, −3) to (6, 4).
 */
public final class Drive {
    /** When the drive starts, in nanoseconds. */
    public static final long START = 1_700_000_000_000_000_000L;

    private static final long SCAN_NANOS = 100_000_000;
    private static final int POSES_A_SCAN = 5;
    private static final Frame ODOM = new Frame().setPosition(0.5, -1, 0);
    private static final Frame LIDAR = new Frame().setPosition(0.2, 0, 0.5);

    private Drive() {}

    /** Writes the file that is named. */
    public static void main(String[] args) throws IOException {
        write(Path.of(args[0]), 10, 240);
    }

    /** Writes so many scans, ten a second, of so many points. */
    public static void write(Path file, int scans, int points) throws IOException {
        try (McapWriter out = new McapWriter(file)) {
            out.write("/tf_static", "tf2_msgs/msg/TFMessage", START, RosMessage.transform(0, "lidar", "base", LIDAR));
            for (int tick = 0; tick <= scans * POSES_A_SCAN; tick++) {
                long time = START + tick * SCAN_NANOS / POSES_A_SCAN;
                out.write(
                        "/tf", "tf2_msgs/msg/TFMessage", time, RosMessage.transform(time, "base", "odom", base(time)));
                if (tick % POSES_A_SCAN != 0) {
                    continue;
                }
                out.write("/tf", "tf2_msgs/msg/TFMessage", time, RosMessage.transform(time, "odom", "map", ODOM));
                double seconds = (double) (time - START) / 1e9;
                out.write(
                        "/joint_states",
                        "sensor_msgs/msg/JointState",
                        time,
                        new RosMessage()
                                .header(time, "")
                                .ints(4)
                                .texts("slew", "luff", "reach", "grip")
                                .ints(4)
                                .doubles(seconds, -0.4, 0.1, 0.02)
                                .ints(0, 0));
                if (tick > 0) {
                    out.write("/points", "sensor_msgs/msg/PointCloud2", time, scan(time - SCAN_NANOS, points));
                }
            }
        }
    }

    /** On a circle of 1.5 m, at 1.2 rad/s. */
    private static Frame base(long time) {
        double heading = 1.2 * (double) (time - START) / 1e9;
        return new Frame()
                .setPosition(1.5 * Math.sin(heading), 1.5 - 1.5 * Math.cos(heading), 0)
                .setAxisAngle(0, 0, 1, heading);
    }

    /** Each ray is cast from where the lidar is at that moment. */
    private static RosMessage scan(long start, int points) {
        float[] values = new float[4 * points];
        for (int k = 0; k < points; k++) {
            long offset = SCAN_NANOS * k / points;
            Frame lidar = new Frame().set(LIDAR).compose(base(start + offset)).compose(ODOM);
            double[] ray = {Math.cos(2 * Math.PI * k / points), Math.sin(2 * Math.PI * k / points), 0};
            double[] from = lidar.getPosition(new double[3]);
            double[] along = lidar.directionToParent(ray, new double[3]);
            double range = Math.min(
                    Math.abs(((along[0] > 0 ? 6 : -4) - from[0]) / along[0]),
                    Math.abs(((along[1] > 0 ? 4 : -3) - from[1]) / along[1]));
            values[4 * k] = (float) (range * ray[0]);
            values[4 * k + 1] = (float) (range * ray[1]);
            values[4 * k + 3] = (float) ((double) offset / 1e9);
        }
        return RosMessage.cloud(start, "lidar", List.of("x", "y", "z", "time"), values);
    }
}
