package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.reference;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.cli.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's recordings, against answers that were computed elsewhere. */
class RecordingReferenceTest {
    @TempDir
    Path folder;

    private static Path recording(String name) {
        return reference("recordings/" + name);
    }

    private static Csv quiet(Object... args) {
        Cli run = Cli.run(args);
        assertEquals("", run.err());
        return run.table();
    }

    private void assertLookup(String name, String frame, String base, String answers) throws IOException {
        Csv expected = Csv.read(recording(answers));
        Path times = Files.writeString(folder.resolve("times.csv"), "t\n" + String.join("\n", expected.column("t")));
        expected.assertMatches(quiet("lookup", recording(name), "--frame", frame, "--base", base, "--at", times), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"room.mcap", "room_sqlite3", "room_sqlite3/room_sqlite3.db3", "room.bag"})
    void theRoomIsTheSameInEachContainer(String name) throws IOException {
        assertLookup(name, "lidar", "map", "room.lidar-in-map.csv");
        assertLookup(name, "camera", "lidar", "room.camera-in-lidar.csv");
        for (String maker : List.of("velodyne", "ouster", "hesai", "livox")) {
            Csv map = quiet("map", recording(name), "--topic", "/" + maker + "/points", "--base", "map");
            assertEquals(1600, map.rows().size());
            for (int row = 0; row < 1600; row++) {
                double[] p = map.numbers(row, "x y z");
                assertEquals(
                        0,
                        DoubleStream.of(p[0] + 8, 9 - p[0], p[1] + 6, 7 - p[1], p[2] + 1, 4 - p[2])
                                .min()
                                .orElseThrow(),
                        1e-4,
                        maker);
            }
        }
        Csv expected = Csv.read(recording("room.ur5-tool0.csv"));
        Csv tool = quiet("fk", reference("robots/ur5.urdf"), recording(name), "--link", "tool0");
        expected.assertMatches(
                new Csv(
                        expected.header(),
                        IntStream.range(0, tool.rows().size())
                                .mapToObj(row -> expected.header().stream()
                                        .map(column -> tool.text(row, column))
                                        .toList())
                                .toList()),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"turtles-bz2.bag", "turtles-lz4.bag", "turtles-lz4.mcap"})
    void turtles(String name) throws IOException {
        assertLookup(name, "carrot", "turtle2", "turtles.carrot-in-turtle2.csv");
    }

    @Test
    void odometryIsATrajectoryAndATree() throws IOException {
        Path last = Files.writeString(folder.resolve("last.csv"), "t\n203.872\n");
        double[] expected = {-1.994297, 0.016768, -0.001008};
        assertArrayEquals(
                expected,
                Cli.run("resample", recording("turtlebot3.mcap"), "--at", last)
                        .table()
                        .numbers(0, "x y z"),
                1e-6);
        Csv all = Cli.run("lookup", recording("turtlebot3.mcap"), "--frame", "base_footprint")
                .table();
        assertEquals(2741, all.rows().size());
        assertArrayEquals(expected, all.numbers(2740, "x y z"), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "luminar.mcap, /luminar_pointcloud, 180822, 14.290890, 55.564873, -2.271665",
        "sick.bag, /cloud, 48149, 0.610291, 0.090208, 0"
    })
    void realClouds(String name, String topic, int count, double x, double y, double z) throws IOException {
        Csv points = Cli.run(
                        "points",
                        Files.writeString(folder.resolve("same.csv"), Folder.IDENTITY),
                        recording(name),
                        "--topic",
                        topic)
                .table();
        assertEquals(count, points.rows().size());
        assertArrayEquals(
                new double[] {x, y, z},
                Stream.of("x", "y", "z")
                        .mapToDouble(axis -> points.column(axis).stream()
                                .mapToDouble(Double::parseDouble)
                                .average()
                                .orElseThrow())
                        .toArray(),
                1e-6);
    }

    @Test
    void stampsOfZeroGiveWayToTheLogsTimes() throws IOException {
        Path arm = Files.writeString(folder.resolve("arm.csv"), "joint,a,alpha,d,theta\nshoulder_pan_joint,1,0,0,0\n");
        Cli run = Cli.run("fk", arm, recording("fetch.bag"), "--link", "link1");
        assertEquals(101, Set.copyOf(run.table().column("t")).size());
        assertTrue(run.err().contains("all stamps on 'calibration_joint_states' are zero"), run.err());
    }

    @ParameterizedTest
    @CsvSource({
        "split, 5 parts: 6074 messages",
        "packed, 6 messages",
        "packed/part_0.db3.zstd, 6 messages",
        "empty.bag, 0 messages"
    })
    void recordingsWithNothingToUseSaySo(String name, String count) {
        assertTrue(Cli.run("info", recording(name)).ok().contains(count));
        Cli.run("map", recording(name)).fails(1, "nothing to use");
        Cli.run("lookup", recording(name), "--frame", "a").fails(1, "nothing to use");
        Cli.run("invert", recording(name)).fails(1, "nothing to use");
    }
}
