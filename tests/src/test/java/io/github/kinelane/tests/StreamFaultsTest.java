package io.github.kinelane.tests;

import static io.github.kinelane.cli.Folder.of;
import static io.github.kinelane.tests.Tape.at;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.examples.RosMessage;
import io.github.kinelane.io.FrameTables;
import io.github.kinelane.io.ReadOptions;
import io.github.kinelane.io.Recordings;
import io.github.kinelane.io.TopicRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Streams that disagree with themselves are reported, in recordings and in tables, and sound ones are not. */
class StreamFaultsTest {
    private static final String ARM = "joint,type,a,alpha,d,theta|a,revolute,1,0,0,0|b,revolute,1,0,0,0";

    private Tape tape;

    @BeforeEach
    void begin(@TempDir Path folder) throws IOException {
        tape = new Tape(folder);
    }

    private void hold(String frame) throws IOException {
        tape.tf(0, -1, frame, "odom", at(0, 0));
        tape.tf(0, 200, frame, "odom", at(0, 0));
    }

    /** The warning comes from the recording, from a table of its transforms, and from its rows in Java. */
    private void assertEachWarns(String... warning) throws IOException {
        tape.close();
        tape.column("lookup r --frame base --base odom", "x", warning);
        tape.run("compose r#/tf same -o tree.csv").ok();
        tape.column("lookup tree.csv --frame base --base odom", "x", warning);
        List<String> said = new ArrayList<>();
        try (TopicRows rows = Recordings.rows(tape.in.file("r"), "/tf", ReadOptions.DEFAULT.withWarnings(said::add))) {
            while (rows.next()) {
                assertTrue(rows.get(0) instanceof Long);
            }
        }
        assertEquals(warning.length, said.size(), said.toString());
    }

    @Test
    void aClockThatJumpsBackIsReportedAndEitherRunCanBePicked() throws IOException {
        tape.drive();
        for (int k = 0; k <= 20; k++) {
            tape.tf(3 + k / 10.0, 0.02 + k / 10.0, "base", "odom", at(0, -k / 10.0));
        }
        assertEachWarns("jump back by 1.98 s");
        tape.in.with("t", "t|1700000001.06");
        for (String command : List.of("lookup r --frame base --at t", "resample r --at t")) {
            assertArrayEquals(
                    of(2.12),
                    tape.column(command + " " + tape.advice(command, "first with (--end [\\d.]+)"), "x"),
                    1e-9);
            assertArrayEquals(
                    of(-1.04),
                    tape.column(command + " " + tape.advice(command, "next with (--start [\\d.]+)"), "y"),
                    1e-9);
        }
        int line = Integer.parseInt(
                tape.advice("lookup tree.csv --frame base", ":(\\d+): .*split the table at this line"));
        Files.write(
                tape.in.file("first.csv"),
                Files.readAllLines(tape.in.file("tree.csv")).subList(0, line - 1));
        assertEquals(21, tape.column("lookup first.csv --frame base", "x").length);
        assertEquals(
                21,
                FrameTables.readHistory(
                                tape.in.file("r"), ReadOptions.DEFAULT.withLogTimes(Tape.nanos(3), Long.MAX_VALUE))
                        .times("base")
                        .length);
        tape.run("lookup r --frame base --end 4").fails(1, "was logged from 1700000000 to 1700000005");
    }

    /** The second source is off by so much, and gives a pose for every so many of the first. */
    @ParameterizedTest
    @CsvSource({"0.6, 0.4, 0, 1", "0, 0.1, 0, 1", "0.5, 0, 0, 5", "0, 0, 0.3, 3"})
    void twoSourcesThatTakeTurnsAreReported(double x, double y, double turn, int every) throws IOException {
        for (int k = 0; k < 40; k++) {
            double time = k / 20.0;
            tape.tf(time, time, "base", "odom", at(time, 0));
            if (k % every == 0) {
                tape.tf(
                        time + 0.02,
                        time + 0.02,
                        "base",
                        "odom",
                        at(time + 0.02 + x, y).setAxisAngle(0, 0, 1, turn));
            }
        }
        assertEachWarns("'base' alternates between two paths");
    }

    @Test
    void aParentThatFlipsIsReported() throws IOException {

        hold("foot");
        for (int k = 0; k < 12; k++) {
            tape.tf(k / 10.0, k / 10.0, "base", k % 2 == 0 ? "odom" : "foot", at(0, k % 2));
        }
        assertEachWarns("the parent of 'base' changes again and again");
    }

    @Test
    void noiseALateMessageAJumpAndANewParentAreSound() throws IOException {
        Random random = new Random(30);

        hold("lift");
        for (int k = 0; k < 5000; k++) {
            double time = k / 50.0 - (k == 100 ? 1.01 : 0) + 0.008 * random.nextDouble();
            tape.tf(
                    k / 50.0,
                    time,
                    "base",
                    k < 4000 ? "odom" : "lift",
                    at(k / 50.0 + (k > 2000 ? 3 : 0) + 0.05 * random.nextGaussian(), 0.05 * random.nextGaussian()));
        }
        assertEachWarns();
    }

    @Test
    void aTwistThatContradictsThePosesIsReportedWhereverItCounts() throws IOException {
        for (int k = 0; k <= 10; k++) {
            tape.odometry("/world", k / 10.0, "base", at(0, k / 5.0).setAxisAngle(0, 0, 1, Math.PI / 2), 0, 2);
            tape.odometry("/unfilled", k / 10.0, "base", at(k / 5.0, 0));
            tape.odometry("/jumps", k / 10.0, "base", at(k / 5.0 + (k > 5 ? 9 : 0), 0), 2);
        }
        tape.close();
        tape.in.with("t", "t|1700000000.35");
        String advice = tape.advice("compose same r#/world", "only in the parent's basis.* name with (\\S+)");
        assertEquals(2, tape.column("compose same r#/world" + advice, "vy")[0], 1e-12);
        tape.run("compose same r#/world -o world.csv").ok();
        tape.column("invert world.csv", "x", "vx vy vz contradict the poses");
        tape.column("resample r#/unfilled --at t --method hermite", "x", "all zero while the poses move");
        tape.column("invert r#/unfilled", "x", "all zero while the poses move");
        tape.column("resample r#/unfilled --at t", "x");
        tape.column("invert r#/jumps", "x");
    }

    @Test
    void nullPosesAreLeftOut() throws IOException {
        tape.pose("/pose", 0, at(0, 0));
        tape.write(
                "/pose",
                "geometry_msgs/msg/PoseStamped",
                1,
                new RosMessage().header(Tape.nanos(1), "odom").doubles(new double[7]));
        tape.pose("/pose", 2, at(4, 0));
        tape.close();
        tape.in.with("t", "t|1700000001");
        assertArrayEquals(of(2), tape.column("resample r --at t", "x", "tracking is lost"));
        assertArrayEquals(of(0, 4), tape.column("compose r same", "x", "tracking is lost"));
    }

    @Test
    void twoSourcesOfJointsAreReported() throws IOException {
        for (int k = 0; k < 10; k++) {
            tape.joints(k / 10.0, "a b", of(1, 1));
            tape.joints(k / 10.0 + 0.03, "b a", of(0, 0));
        }
        tape.close();
        tape.in
                .with("arm", ARM)
                .with(
                        "log",
                        "t,a,b"
                                + IntStream.range(0, 20)
                                        .mapToObj(k -> "|" + k / 10.0 + "," + k % 2 + ",0")
                                        .collect(Collectors.joining()));
        tape.column("fk arm r", "x", "one of them all zeros");
        tape.column("fk arm log", "x", "one of them all zeros");
    }

    @Test
    void velocitiesMayComeApartAndAJointMayNeverHaveAPosition() throws IOException {
        for (int k = 0; k < 3; k++) {
            tape.joints(k, "a b", of(k, Double.NaN));
            tape.joints(k + 0.1, "a b", of(), 1 + k, 9);
        }
        tape.joints(3, "a b", of(3, Double.NaN), 7);
        tape.close();
        tape.in.with("arm", ARM);
        assertArrayEquals(
                of(1, 1, 2, 3),
                tape.column(
                        "fk arm r --link link2",
                        "wz",
                        "messages of their own",
                        "not as many velocities",
                        "stay at zero: b"),
                1e-12);
    }

    @Test
    void jointsThatWereAppendedComeInTheOrderOfTheirLogging() throws IOException {
        for (int k = 0; k < 6; k++) {
            tape.joints(k % 3 + k / 3 * 0.5, k < 3 ? "a" : "b", of(k < 3 ? k : 0));
        }
        tape.close();
        tape.in.with("arm", ARM);
        assertArrayEquals(
                DoubleStream.of(0, 1, 1, 2, 2).map(angle -> 2 * Math.cos(angle)).toArray(),
                tape.column("fk arm r --link link2", "x", "keep their last state"),
                1e-12);
    }

    @Test
    void aMessageOfAnUnknownTypeHasItsStampIfItStartsWithAHeader() throws IOException {
        tape.drive();
        tape.write(
                "/image",
                "sensor_msgs/msg/Image",
                0.58,
                new RosMessage().header(Tape.nanos(0.5), "eye").ints(480, 640));
        tape.write("/note", "std_msgs/msg/String", 0.58, new RosMessage().texts("a word or two about it"));
        tape.close();
        assertArrayEquals(of(1), tape.column("lookup r --frame base --at r#/image", "x"), 1e-9);
        assertArrayEquals(of(1.16), tape.column("lookup r --frame base --at r#/note", "x", "no stamp is found"), 1e-9);
    }

    @Test
    void timesThatALookupLeavesOutAreCounted() throws IOException {
        tape.close();
        tape.in.with(
                "tree",
                "t,parent,child,x,y,z,qw,qx,qy,qz|0,MAP,base,0,0,0,1,0,0,0|1,map,base,1,0,0,1,0,0,0|2,map,base,2,0,0,1,0,0,0");
        assertArrayEquals(
                of(1, 2), tape.column("lookup tree --frame base --base map", "x", "1 of the 3 times are left out"));
    }
}
