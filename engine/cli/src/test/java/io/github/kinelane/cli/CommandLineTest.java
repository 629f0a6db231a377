package io.github.kinelane.cli;

import static io.github.kinelane.testing.Fixtures.ROOT;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.example;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.Frame;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    private static final String HEADER = "x,y,z,qw,qx,qy,qz\n";

    @TempDir
    Path folder;

    private Path shifts(String name, int rows) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                HEADER
                        + IntStream.range(0, rows)
                                .mapToObj(k -> k + ",1,0,1,0,0,0\n")
                                .collect(Collectors.joining()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fk",
                "jacobian",
                "ik",
                "compose",
                "invert",
                "relative",
                "points",
                "rotations",
                "resample",
                "deskew",
                "info"
            })
    void helpShowsAnExampleThatWorks(String command) {
        String help = Cli.run(command, "--help").ok();
        String[] words = help.substring(help.indexOf("Example:")).strip().split("\\s+");
        assertTrue(Cli.run(Arrays.stream(words)
                                .skip(2)
                                .map(word -> word.startsWith("examples/") ? ROOT.resolve(word) : word)
                                .toArray())
                        .ok()
                        .lines()
                        .count()
                > 1);
    }

    @Test
    void badUsageExitsWithTwoAndBadDataWithOne() {
        Cli.run().fails(2, "subcommand");
        Cli.run("fj").fails(2, "fj");
        Cli.run("compose", "-", "-", "--format", "json").fails(2, "json");
        Cli.run("fk", example("ur5.dh.csv"), example("ur5.joints.csv"), "--link", "lnk6")
                .fails(2, "'link6'");
        Cli.run("invert", "nowhere.csv").fails(1, "nowhere.csv: no such file");
        Cli.run("invert", example("mount.csv"), "-o", folder.resolve("no/such.csv"))
                .fails(1, "folder does not exist");
    }

    @Test
    void oneRowAppliesToEveryRowAndOtherCountsMustMatch() throws IOException {
        Path one = Files.writeString(
                folder.resolve("one.csv"), "x,y,z,qw,qx,qy,qz,vx,vy,vz,wx,wy,wz\n0,0,7,1,0,0,0,0,0,0,0,0,2\n");
        Csv result = Cli.run("compose", shifts("a.csv", 2500), shifts("b.csv", 2500), one)
                .table();
        assertEquals(Frame.COLUMNS.subList(0, 13), result.header());
        assertClose(new double[] {4998, 2, 7, -4, 9996, 0}, result.numbers(2499, "x y z vx vy vz"), 0);
        Cli.run("compose", shifts("a.csv", 1024), shifts("b.csv", 1025)).fails(1, "b.csv", "more rows");
        Cli.run("relative", shifts("a.csv", 3), shifts("b.csv", 2)).fails(1, "b.csv", "ends after 2 rows");
        assertEquals(HEADER, Cli.run("invert", shifts("a.csv", 0)).ok());
    }

    @Test
    void aMissingJointIsAWarningUnlessAColumnLooksMistyped() {
        Path robot = example("ur5.dh.csv");
        Cli partial = Cli.piped("Time,pan,run_id\n0.50,0,a\n", "fk", robot, "-", "--link", "link6");
        assertTrue(partial.err().contains("stay at zero: lift, elbow"), partial.err());
        assertEquals(List.of("0.50", "a"), partial.table().rows().get(0).subList(9, 11));
        Cli.piped("pan,elbw\n0,0\n", "fk", robot, "-").fails(1, "'elbw'", "did you mean 'elbow'");
    }

    @Test
    void linksCanBeSeenFromAnotherAndStandOnABase() {
        Object[] fk = {"fk", example("gripper-arm.urdf"), example("gripper-arm.joints.csv"), "--link", "right_finger"};
        Function<List<Object>, Csv> with =
                more -> Cli.run(Stream.concat(Arrays.stream(fk), more.stream()).toArray())
                        .table();
        assertClose(
                new double[] {0, -0.02, 0, 0, 0, 0},
                with.apply(List.of("--relative-to", "left_finger")).numbers(1, "x y z vx vy vz"),
                1e-15);
        double[] onBase = with.apply(List.of("--base", example("mount.csv"))).numbers(0, "x y z");
        assertClose(new double[] {0.1 + 0.28 * 0.51 + 0.96 * 0.04, 0.96 * 0.51 - 0.28 * 0.04, 0.55}, onBase, 1e-15);
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Test
    void aFailureLeavesTheOldFileEvenWhenItIsTheInput() throws IOException {
        Path file = shifts("a.csv", 5000);
        Cli.run("invert", file, "-o", file).ok();
        assertClose(new double[] {-4999}, Csv.read(file).numbers(4999, "x"), 0);
        Files.writeString(file, "oops\n", StandardOpenOption.APPEND);
        String before = Files.readString(file);
        Cli.run("invert", file, "-o", file).fails(1, "a.csv:5002:");
        assertEquals(before, Files.readString(file));
        assertEquals(List.of("a.csv"), files());
    }

    @Test
    @Timeout(60)
    void anInterruptLeavesTheOldFileAndNoOther() throws Exception {
        Path file = shifts("a.csv", 1);
        Process process =
                Cli.jvm(List.of(), Main.class, "invert", "-", "-o", file).start();
        process.getOutputStream().write((HEADER + "1,1,0,1,0,0,0\n".repeat(200_000)).getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        assertEquals(2, files().size());
        process.toHandle().destroy();
        assertNotEquals(0, process.waitFor());
        assertEquals(List.of("a.csv"), files());
        assertEquals(HEADER + "0,1,0,1,0,0,0\n", Files.readString(file));
    }

    @Test
    void aFullDiskIsReported() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        Cli.run("invert", shifts("a.csv", 10), "-o", "/dev/full").fails(1, "/dev/full: cannot write");
    }

    @Test
    @Timeout(60)
    void aClosedPipeEndsQuietly() throws Exception {
        Process process = Cli.jvm(List.of("-Dkinelane.backend=scalar"), Main.class, "invert", shifts("a.csv", 100_000))
                .start();
        assertEquals('x', process.getInputStream().read());
        process.getInputStream().close();
        assertEquals("", new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8));
        assertEquals(0, process.waitFor());
    }

    @Test
    void aTableLargerThanTheHeapStreamsThrough() throws Exception {
        Path out = folder.resolve("out.csv");
        Cli.forked(List.of("-Xmx32m"), Main.class, "invert", shifts("a.csv", 1_500_000), "-o", out)
                .ok();
        try (Stream<String> lines = Files.lines(out)) {
            assertEquals(1_500_001, lines.count());
        }
    }
}
