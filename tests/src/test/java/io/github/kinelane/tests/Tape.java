package io.github.kinelane.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Frame;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Folder;
import io.github.kinelane.examples.McapWriter;
import io.github.kinelane.examples.RosMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A recording that a test makes, named {@code r}. Its times are seconds after an epoch. */
final class Tape {
    static final long EPOCH = 1_700_000_000_000_000_000L;

    final Folder in;
    private final McapWriter out;

    Tape(Path folder) throws IOException {
        in = new Folder(folder).with("same", Folder.IDENTITY);
        out = new McapWriter(in.file("r"));
    }

    static long nanos(double seconds) {
        return EPOCH + Math.round(seconds * 1e6) * 1000;
    }

    static Frame at(double x, double y) {
        return new Frame().setPosition(x, y, 0);
    }

    void write(String topic, String type, double logged, RosMessage message) throws IOException {
        out.write(topic, type, nanos(logged), message);
    }

    void tf(double logged, double stamp, String child, String parent, Frame pose) throws IOException {
        write("/tf", "tf2_msgs/msg/TFMessage", logged, RosMessage.transform(nanos(stamp), child, parent, pose));
    }

    void fix(String child, String parent, Frame pose) throws IOException {
        write("/tf_static", "tf2_msgs/msg/TFMessage", 0, RosMessage.transform(0, child, parent, pose));
    }

    /** The frame {@code base} goes along x in {@code odom} at 2 m/s, for two seconds. */
    void drive() throws IOException {
        for (int k = 0; k <= 20; k++) {
            tf(k / 10.0, k / 10.0, "base", "odom", at(k / 5.0, 0));
        }
    }

    void odometry(String topic, double time, String child, Frame pose, double... twist) throws IOException {
        write(
                topic,
                "nav_msgs/msg/Odometry",
                time,
                new RosMessage()
                        .header(nanos(time), "odom")
                        .texts(child)
                        .pose(pose)
                        .doubles(new double[36])
                        .doubles(Arrays.copyOf(twist, 6))
                        .doubles(new double[36]));
    }

    /** The same drive as odometry. */
    void driveByOdometry(String topic, String child) throws IOException {
        for (int k = 0; k <= 20; k++) {
            odometry(topic, k / 10.0, child, at(k / 5.0, 0), 2);
        }
    }

    void pose(String topic, double time, Frame pose) throws IOException {
        write(
                topic,
                "geometry_msgs/msg/PoseStamped",
                time,
                new RosMessage().header(nanos(time), "odom").pose(pose));
    }

    void joints(double time, String names, double[] positions, double... velocities) throws IOException {
        String[] each = names.split(" ");
        write(
                "/joint_states",
                "sensor_msgs/msg/JointState",
                time,
                new RosMessage()
                        .header(nanos(time), "")
                        .ints(each.length)
                        .texts(each)
                        .ints(positions.length)
                        .doubles(positions)
                        .ints(velocities.length)
                        .doubles(velocities)
                        .ints(0));
    }

    /**
     * A field of a cloud, with PointField's number for its type, and its value from a scan's stamp and a point's
     * offset.
     */
    record Field(String name, int type, DoubleBinaryOperator value) {}

    /** Four scans, 0.1 s apart, of a wall at x = 10 as the drive sees it. Each has five points, 20 ms apart. */
    void scans(String frame, Field... more) throws IOException {
        scans(frame, false, 0, more);
    }

    /** Each field takes eight bytes, and {@code shortfall} bytes are missing from the end of each point. */
    void scans(String frame, boolean saysBigEndian, int shortfall, Field... more) throws IOException {
        List<Field> fields = new ArrayList<>(List.of(
                new Field("x", 7, (stamp, offset) -> frame.equals("odom") ? 10 : 10 - 2 * (stamp + offset)),
                new Field("y", 7, (stamp, offset) -> 1),
                new Field("z", 7, (stamp, offset) -> 0)));
        fields.addAll(List.of(more));
        int step = 8 * fields.size() - shortfall;
        for (int scan = 5; scan < 9; scan++) {
            RosMessage cloud =
                    new RosMessage().header(nanos(scan / 10.0), frame).ints(1, 5, fields.size());
            fields.forEach(field -> cloud.texts(field.name)
                    .ints(8 * fields.indexOf(field))
                    .bytes((byte) field.type)
                    .ints(1));
            cloud.bytes((byte) (saysBigEndian ? 1 : 0)).ints(step, 5 * step, 5 * step);
            for (int point = 0; point < 5; point++) {
                ByteBuffer bytes = ByteBuffer.allocate(8 * fields.size()).order(ByteOrder.LITTLE_ENDIAN);
                for (Field field : fields) {
                    double value = field.value.applyAsDouble(scan / 10.0, point / 50.0);
                    bytes.putLong(
                            field.type == 8
                                    ? Double.doubleToLongBits(value)
                                    : field.type == 7 ? Float.floatToIntBits((float) value) : Math.round(value));
                }
                cloud.bytes(Arrays.copyOf(bytes.array(), step));
            }
            write("/points", "sensor_msgs/msg/PointCloud2", scan / 10.0, cloud.bytes((byte) 1));
        }
    }

    void timedScans(String frame) throws IOException {
        scans(frame, new Field("time", 7, (stamp, offset) -> offset));
    }

    void close() throws IOException {
        out.close();
    }

    /** Runs a command in which {@code r#…} stands for the recording with choices of its own. */
    Cli run(String command) {
        return in.run(command.replace(" r#", " " + in.file("r") + "#"));
    }

    /** A column of a command's result. Standard error must have a line for each of the warnings, and no more. */
    double[] column(String command, String name, String... warnings) {
        Cli run = run(command);
        run.ok();
        assertEquals(warnings.length, run.err().lines().count(), run.err());
        Arrays.stream(warnings).forEach(part -> assertTrue(run.err().contains(part), run.err()));
        return run.table().column(name).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    void assertOnWall(String command, String... warnings) {
        double[] wall = new double[20];
        Arrays.fill(wall, 10);
        assertArrayEquals(wall, column(command, "x", warnings), 1e-5);
    }

    /** What a command's messages advise, as the first group of a pattern. */
    String advice(String command, String pattern) {
        String err = run(command).err();
        Matcher advice = Pattern.compile(pattern).matcher(err);
        assertTrue(advice.find(), err);
        return advice.group(1);
    }
}
