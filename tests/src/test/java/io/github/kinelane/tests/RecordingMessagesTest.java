package io.github.kinelane.tests;

import static io.github.kinelane.cli.Folder.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Frame;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Folder;
import io.github.kinelane.examples.McapWriter;
import io.github.kinelane.examples.RosMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What real recordings hold. In each, the base moves along x at a metre a second. */
class RecordingMessagesTest {
    private static final long SECOND = 1_000_000_000;
    private static final long EPOCH = 1_700_000_000 * SECOND;

    private Folder in;
    private McapWriter out;

    @BeforeEach
    void begin(@TempDir Path folder) throws IOException {
        in = new Folder(folder).with("same", Folder.IDENTITY);
        out = new McapWriter(in.file("r"));
    }

    private static Frame at(double x) {
        return new Frame().setPosition(x, 0, 0);
    }

    private void tf(String topic, long time, String child, String parent, double x) throws IOException {
        out.write(topic, "tf2_msgs/msg/TFMessage", EPOCH, RosMessage.transform(time, child, parent, at(x)));
    }

    private void drive(long start) throws IOException {
        tf("/tf", start + 4 * SECOND, "/base", "/map", 4);
        tf("/tf", start, "base", "map", 0);
    }

    private void cloud(RosMessage message) throws IOException {
        out.write("/points", "sensor_msgs/msg/PointCloud2", EPOCH, message);
    }

    private double[] column(String command, String name, String... warnings) {
        Cli run = in.run(command);
        run.ok();
        assertEquals(warnings.length, run.err().lines().count(), run.err());
        Arrays.stream(warnings).forEach(part -> assertTrue(run.err().contains(part), run.err()));
        return run.table().column(name).stream()
                .mapToDouble(cell -> Double.parseDouble(cell.replace("nan", "NaN")))
                .toArray();
    }

    /** Two padded points in two rows, with no step between rows. */
    private static RosMessage timed(long stamp, String field, int type, double... times) {
        RosMessage cloud = new RosMessage().header(stamp, "base").ints(2, 1, 4);
        for (int k = 0; k < 4; k++) {
            cloud.texts(List.of("x", "y", "z", field).get(k))
                    .ints(k < 3 ? 4 * k : 16)
                    .bytes((byte) (k < 3 ? 7 : type))
                    .ints(1);
        }
        ByteBuffer data = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
        for (int k = 0; k < 2; k++) {
            data.putFloat(32 * k + 4, 1)
                    .putLong(
                            32 * k + 16,
                            type == 8
                                    ? Double.doubleToLongBits(times[k])
                                    : type == 7 ? Float.floatToIntBits((float) times[k]) : (long) times[k]);
        }
        return cloud.bytes((byte) 0).ints(32, 0, 64).bytes(data.array()).bytes((byte) 1);
    }

    /** The scan is stamped a second into the drive. */
    @ParameterizedTest
    @CsvSource({
        "1700000000, time, 7, -0.1, 0, 0.9, 1, ''",
        "1700000000, t, 6, 0, 1e8, 1, 1.1, ''",
        "1700000000, offset_time, 6, 0, 1e8, 1, 1.1, ''",
        "1700000000, time_us, 6, 0, 1e5, 1, 1.1, ''",
        "1700000000, timestamp, 8, 1700000001, 1700000001.1, 1, 1.1, ''",
        "1700000000, timestamp, 8, 1700000001e9, 1700000001.1e9, 1, 1.1, ''",
        "1700000000, timestamp, 8, 0, 0.1, 1, 1.1, ''",
        "1700000000, timestamp, 8, 0, 1700000001.1, 1.1, 1.1, ''",
        "1700000000, timestamp, 8, 5000, 5000.1, 1, 1.1, another clock",
        "1700000000, ring, 6, 0, 5, 1, 1, moves as a whole",
        "0, timestamp, 8, 1, 1.1, 1, 1.1, ''",
        "0, time, 7, 0, 0.1, 1, 1.1, ''"
    })
    void eachMakersTimeFieldIsUnderstood(
            long start, String field, int type, double first, double last, double x0, double x1, String warning)
            throws IOException {
        drive(start * SECOND);
        cloud(timed((start + 1) * SECOND, field, type, first, last));
        out.close();
        assertArrayEquals(of(x0, x1), warning.isEmpty() ? column("map r", "x") : column("map r", "x", warning), 1e-6);
    }

    @Test
    void theAdviceOnAStrangeTimeFieldWorks() throws IOException {
        drive(EPOCH);
        cloud(timed(EPOCH + SECOND, "time", 7, 0, 100));
        out.close();
        in.run("map r").fails(1, "message 1, on '/points'", "--column 't [ms]=time'", "--column other=time");
        assertArrayEquals(of(1, 1.1), column("map r --column t~[ms]=time", "x"), 1e-6);
        assertArrayEquals(of(1, 1.1), column("map r --time-unit ms", "x"), 1e-6);
        assertArrayEquals(of(0, 100), column("map r --column other=time", "other", "moves as a whole"));
    }

    @Test
    void laserScansAndLivoxsOwnMessageArePoints() throws IOException {
        drive(EPOCH);
        out.write(
                "/scan",
                "sensor_msgs/msg/LaserScan",
                EPOCH,
                new RosMessage()
                        .header(EPOCH + SECOND, "base")
                        .floats(0, 0, (float) Math.PI / 2, 0.25f, 1, 0.1f, 30)
                        .ints(3)
                        .floats(2, Float.POSITIVE_INFINITY, 5)
                        .ints(0));
        out.write(
                "/livox",
                "livox_ros_driver2/msg/CustomMsg",
                EPOCH,
                new RosMessage()
                        .header(EPOCH + 2 * SECOND, "base")
                        .doubles(Double.longBitsToDouble(EPOCH + 19 * SECOND / 10))
                        .ints(1)
                        .bytes(new byte[4])
                        .ints(1, 50_000_000)
                        .floats(1, 2, 3)
                        .bytes((byte) 200, (byte) 0, (byte) 1));
        out.close();
        in.run("map r").fails(1, "choose with --topic /livox");
        in.run("map r --topic /scam").fails(1, "has no topic '/scam'", "'/scan'");
        assertArrayEquals(of(3, -3.5), column("map r --topic scan", "x"), 1e-6);
        in.expect("map r --topic /livox", "x y z reflectivity", of(2.95, 2, 3, 200));
        assertArrayEquals(of(1), column("lookup r --frame base --at r --topic /scan", "x"));
    }

    @Test
    void scansInSeveralFramesAreEachPlacedAndThoseWithNoPoseAreCounted() throws IOException {
        drive(EPOCH);
        tf("/tf_static", 0, "front", "base", 10);
        tf("/tf_static", 0, "rear", "base", -10);
        List<Double> expected = new ArrayList<>();
        for (int scan = -1; scan < 6; scan++) {
            float[] points = new float[4 * 3000];
            IntStream.range(0, 3000).forEach(k -> points[4 * k + 1] = 1);
            cloud(RosMessage.cloud(
                    EPOCH + scan * SECOND, scan < 3 ? "front" : "rear", List.of("x", "y", "z", "time"), points));
            expected.addAll(Collections.nCopies(scan >= 0 && scan <= 4 ? 3000 : 0, scan + (scan < 3 ? 10.0 : -10.0)));
        }
        out.close();
        assertTrue(in.run("map r -o m.pcd").err().contains("2 of the 7 scans of /points are skipped"));
        assertArrayEquals(expected.stream().mapToDouble(x -> x).toArray(), column("points same m.pcd", "x"), 1e-6);
        in.run("map r --base moon -o none.pcd").fails(1, "none of the 7 scans", "no frame 'moon'");
        assertFalse(Files.exists(in.file("none.pcd")));
        assertEquals(21_000, column("points same r", "x", "--where frame_id=front").length);
        assertEquals(12_000, column("points same r --where frame_id=front", "x").length);
    }

    @Test
    void aTrajectoryOfTheBodyReachesTheSensorThroughTheTree() throws IOException {
        tf("/tf_static", 0, "lidar", "base", 10);
        for (int second : new int[] {2, 0}) {
            out.write(
                    "/odom",
                    "nav_msgs/msg/Odometry",
                    EPOCH,
                    new RosMessage()
                            .header(EPOCH + second * SECOND, "odom")
                            .texts("base")
                            .pose(at(second).setAxisAngle(0, 0, 1, Math.PI))
                            .doubles(new double[36])
                            .doubles(-1, 0, 0, 0, 0, 0)
                            .doubles(new double[36]));
        }
        cloud(RosMessage.cloud(EPOCH + SECOND, "lidar", List.of("x", "y", "z", "time"), 1, 0, 0, 0.5f));
        out.close();
        in.with("slam.csv", "t,x,y,z,qw,qx,qy,qz|1700000000,0,0,0,1,0,0,0|1700000002,2,0,0,1,0,0,0");
        in.expect("map r r", "x", of(-9.5));
        in.expect("map r --topic /odom", "x", of(-9.5));
        in.expect("map slam.csv r", "x", of(2.5));
        in.expect("map slam.csv r --frame base", "x", of(12.5));
        in.expect("deskew slam.csv r", "x", of(2.5));
        in.expect("compose r same", "vx", of(1));
    }

    @Test
    void aPathIsItsLatestVersionAndStampedPosesAreRows() throws IOException {
        for (int version = 1; version <= 2; version++) {
            RosMessage path = new RosMessage().header(EPOCH, "map").ints(version + 1);
            for (int k = 0; k <= version; k++) {
                path.header(EPOCH + k * SECOND, "").pose(at(k * version));
            }
            out.write("/path", "nav_msgs/msg/Path", EPOCH, path);
        }
        out.write(
                "/amcl",
                "geometry_msgs/msg/PoseWithCovarianceStamped",
                EPOCH + SECOND,
                new RosMessage().header(0, "map").pose(at(7)).doubles(new double[36]));
        out.close();
        assertArrayEquals(of(0, 2, 4), column("compose r same --topic /path", "x"));
        assertArrayEquals(of(1_700_000_001), column("invert r --topic /amcl", "t", "all stamps on '/amcl' are zero"));
    }

    @Test
    void jointsComeInAnyOrderFromSeveralPublishers() throws IOException {
        String[][] names = {{"b", "a"}, {"finger"}, {"a"}};
        for (int k = 0; k < 3; k++) {
            out.write(
                    "/joint_states",
                    "sensor_msgs/msg/JointState",
                    EPOCH,
                    new RosMessage()
                            .header(EPOCH + k, "")
                            .ints(names[k].length)
                            .texts(names[k])
                            .ints(names[k].length)
                            .doubles(Arrays.copyOf(of(k + 1, 10), names[k].length))
                            .ints(0, 0));
        }
        out.close();
        in.with("arm", "joint,type,a,alpha,d,theta|a,prismatic,0,0,0,0|b,prismatic,0,0,0,0")
                .with("other", "joint,type,a,alpha,d,theta|c,prismatic,0,0,0,0");
        assertArrayEquals(of(11, 4), column("fk arm r --link link2", "z", "keep their last state"));
        in.run("fk other r").fails(1, "'b', 'a', 'finger'", "--column JOINT=NAME");
        assertArrayEquals(of(2), column("fk other r --link link1 --column c=finger", "z"));
    }

    @Test
    void lookupTakesTheBusiestEdgesTimesAndSaysWhatIsDoubtful() throws IOException {
        drive(EPOCH);
        for (double second : of(-1, 0, 0.01, 0.02, 0.03, 0.04, 3)) {
            tf("/tf", EPOCH + Math.round(second * 1e9), "head", "base", 0);
        }
        tf("/tf", EPOCH, "", "base", 0);
        out.close();
        in.with("t", "t|1700000002|1700000009");
        assertArrayEquals(
                of(0, 0.01, 0.02, 0.03, 0.04, 3),
                column("lookup r --frame /head", "x", "lacks a pose or two names"),
                1e-9);
        in.run("lookup r --frame head --at t")
                .fails(
                        1,
                        "t:3: cannot find 'head' in 'map' at 1700000009",
                        "from 1699999999 to 1700000003",
                        "--outside drop");
        assertArrayEquals(
                of(1),
                column(
                        "lookup r --frame head --at t --outside drop --rates",
                        "vx",
                        "lacks",
                        "gap of 2.96 s",
                        "dropped 1"),
                1e-9);
        in.run("lookup r --frame head --at t --max-gap 1").fails(1, "in a gap");
    }

    @Test
    void aTableIsATreeToo() throws IOException {
        out.close();
        in.with(
                        "tree",
                        "t,parent,child,x,y,z,qw,qx,qy,qz|2,map,base,2,0,0,1,0,0,0|0,base,lidar,0,1,0,1,0,0,0|1,map,base,0,0,0,1,0,0,0|1,map,base,1,0,0,1,0,0,0")
                .with("t", "t|1.5");
        in.expect("lookup tree --frame lidar --at t", "x y", of(1.5, 1), "different poses for one time");
        in.run("lookup t --frame lidar").fails(1);
    }
}
