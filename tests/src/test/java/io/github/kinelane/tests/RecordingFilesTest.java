package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ROOT;
import static io.github.kinelane.testing.Fixtures.SCALAR;
import static io.github.kinelane.testing.Fixtures.example;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Frame;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import io.github.kinelane.cli.Folder;
import io.github.kinelane.cli.Main;
import io.github.kinelane.examples.Drive;
import io.github.kinelane.examples.McapWriter;
import io.github.kinelane.examples.RosMessage;
import io.github.kinelane.io.FrameTables;
import io.github.kinelane.io.PointClouds;
import io.github.kinelane.io.ReadOptions;
import io.github.kinelane.io.Recordings;
import io.github.kinelane.io.Trajectory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One made-up drive in each container, whole, cut off and damaged. */
class RecordingFilesTest {
    private static final Path OTHERS = ROOT.resolve("engine/cli/src/test/resources/recordings");

    @TempDir
    Path folder;

    private Path drive(int scans, int points) throws IOException {
        Drive.write(folder.resolve("drive.mcap"), scans, points);
        return folder.resolve("drive.mcap");
    }

    private static void assertOnWalls(Csv map, int count) {
        assertEquals(count, map.rows().size());
        for (int row = 0; row < count; row++) {
            double[] p = map.numbers(row, "x y z");
            assertEquals(
                    0,
                    DoubleStream.of(p[0] + 4, 6 - p[0], p[1] + 3, 4 - p[1])
                            .min()
                            .orElseThrow(),
                    2e-4);
            assertEquals(0.5, p[2], 1e-9);
        }
    }

    @Test
    void theShippedRecordingIsTheDriveAndItsMapLiesOnTheWalls() throws IOException {
        assertEquals(Files.size(drive(10, 240)), Files.size(example("drive.mcap")));
        assertOnWalls(Cli.run("map", example("drive.mcap")).table(), 2400);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain.bag",
                "plain.mcap",
                "bz2.bag",
                "lz4.bag",
                "zstd.mcap",
                "by-message.db3",
                "whole",
                "whole/metadata.yaml",
                "whole/whole.db3.zstd"
            })
    void everyContainerGivesTheSameResults(String name) throws IOException {
        Path plain = drive(3, 24);
        assertEquals(new Cli(0, Cli.run("map", plain).ok(), ""), Cli.run("map", OTHERS.resolve(name)));
        assertEquals(
                new Cli(0, Cli.run("fk", example("gripper-arm.urdf"), plain).ok(), ""),
                Cli.run("fk", example("gripper-arm.urdf"), OTHERS.resolve(name)));
    }

    @Test
    void binaryOutputTakesTheShortWayToTheSamePointsAndVoxelsThinThem() throws IOException {
        Path recording = drive(10, 3000);
        Path same = Files.writeString(folder.resolve("same.csv"), Folder.IDENTITY);
        Path map = folder.resolve("map.ply");
        Cli.run("map", recording, "-o", map).ok();
        Csv binary = Cli.run("points", same, map).table();
        assertOnWalls(binary, 30_000);
        assertEquals(1_700_000_000.9999667, binary.numbers(29_999, "t")[0], 1e-6);

        Cli.run("map", recording, "-o", map, "--voxel", 0.3).ok();
        Function<Csv, List<String>> cells =
                table -> IntStream.range(0, table.rows().size())
                        .mapToObj(row -> Arrays.toString(Arrays.stream(table.numbers(row, "x y z"))
                                .map(value -> Math.floor(value / 0.3))
                                .toArray()))
                        .toList();
        assertEquals(
                cells.apply(binary).stream().distinct().toList(),
                cells.apply(Cli.run("points", same, map).table()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "plain.bag", "plain.mcap", "bz2.bag", "lz4.bag", "zstd.mcap", "by-message.db3"})
    void aRecordingThatIsCutOffGivesItsWholeMessagesAndAWarning(String name) throws IOException {
        Path file = name.isEmpty() ? drive(3, 24) : OTHERS.resolve(name);
        byte[] whole = Files.readAllBytes(file);
        String all = Cli.run("fk", example("gripper-arm.urdf"), file).ok();
        int longest = 0;
        for (int length = 100; length < whole.length; length += whole.length / 40) {
            Cli run = Cli.run(
                    "fk",
                    example("gripper-arm.urdf"),
                    Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length)));
            assertTrue(run.err().contains("is cut off") || run.err().contains("no tables"), run.err());
            assertTrue(all.startsWith(run.out()) && run.out().length() >= longest, length + " bytes: " + run.err());
            longest = run.out().length();
        }
        assertTrue(longest > all.length() / 2);
    }

    @Test
    void aWrongChecksumOrAnAbsurdLengthIsAnErrorWithItsOffset() throws IOException {
        byte[] whole = Files.readAllBytes(drive(3, 24));
        byte[] flipped = whole.clone();
        flipped[2000] ^= 1;
        Cli.run("map", Files.write(folder.resolve("bad"), flipped))
                .fails(1, "bad: at byte 37: the checksum of a chunk is wrong");
        for (int place : new int[] {37 + 1, 37 + 25}) {
            Files.write(
                    folder.resolve("bad"),
                    ByteBuffer.wrap(whole.clone())
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putLong(place, 1L << 40)
                            .array());
            Cli.run("map", folder.resolve("bad")).fails(1, "at byte 37", "claims 1099511627776 bytes");
        }
    }

    @Test
    void partsAreReadInTheOrderOfTheirTimesAndAMissingOneIsReported() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        for (int part : new int[] {2, 10}) {
            try (McapWriter out = new McapWriter(parts.resolve("part_" + part + ".mcap"))) {
                for (int second : new int[] {part + 1, part}) {
                    out.write(
                            "/tf",
                            "tf2_msgs/msg/TFMessage",
                            second,
                            RosMessage.transform(
                                    second * 1_000_000_000L, "a", "b", new Frame().setPosition(second, 0, 0)));
                    out.endChunk();
                }
            }
        }
        Files.writeString(
                parts.resolve("metadata.yaml"),
                "  relative_file_paths:\n    - part_2.mcap\n    - part_3.mcap\n    - part_10.mcap\n");
        Cli run = Cli.run("invert", parts);
        assertEquals(List.of("2", "3", "10", "11"), run.table().column("t"));
        assertTrue(run.err().contains("lists 'part_3.mcap', which is not there"), run.err());
    }

    @Test
    void manyScansStreamThroughASmallHeap() throws Exception {
        Cli.forked(List.of("-Xmx32m"), Main.class, "map", drive(40, 50_000), "-o", folder.resolve("map.pcd"))
                .ok();
        assertEquals(2_000_000 * 20, Files.size(folder.resolve("map.pcd")), 400);
    }

    @Test
    void theLibraryDoesTheSame() throws IOException {
        Path recording = drive(3, 24);
        PointClouds.on(SCALAR).map(FrameTables.readHistory(recording), "map", recording, folder.resolve("map.csv"));
        assertOnWalls(Csv.read(folder.resolve("map.csv")), 72);
        assertEquals(
                new Recordings.Topic("/points", "sensor_msgs/PointCloud2", 3),
                Recordings.topics(recording, ReadOptions.DEFAULT).get(1));
        assertEquals(
                16,
                Trajectory.read(recording, ReadOptions.DEFAULT.withRowsWhere("child_frame_id", "base"))
                        .size());
    }
}
