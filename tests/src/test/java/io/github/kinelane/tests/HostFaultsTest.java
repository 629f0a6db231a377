package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ROOT;
import static io.github.kinelane.testing.Fixtures.example;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.FramePool;
import io.github.kinelane.Order;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Main;
import io.github.kinelane.io.FrameTables;
import io.github.kinelane.io.Robots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Copies beside a recording, damage, and a host that fails: each is told for what it is. */
class HostFaultsTest {
    private static final Path RECORDINGS = ROOT.resolve("engine/cli/src/test/resources/recordings");

    @TempDir
    Path folder;

    private static String map(Path recording) {
        return Cli.run("map", recording).ok();
    }

    @ParameterizedTest
    @CsvSource({
        "run.bag, run.orig.bag, '', ''",
        "run.db3, run.mcap, run.db3, ''",
        "run.db3, other.mcap, run.db3, does not list 'other.mcap'",
        "a.bag, b.bag, '', is a copy of"
    })
    void aCopyBesideARecordingIsNoPartOfIt(String part, String copy, String listed, String warning) throws IOException {
        for (String name : List.of(part, copy)) {
            Files.copy(
                    RECORDINGS.resolve(
                            name.endsWith("db3") ? "by-message.db3" : "plain" + name.substring(name.lastIndexOf('.'))),
                    folder.resolve(name));
        }
        Files.writeString(folder.resolve("metadata.yaml"), "  relative_file_paths:\n    - " + listed + "\n");
        Cli run = Cli.run("map", folder);
        assertEquals(map(RECORDINGS.resolve("plain.bag")), run.ok());
        assertTrue(warning.isEmpty() ? run.err().isEmpty() : run.err().contains(warning), run.err());
    }

    @Test
    void aDatabaseThatEndsInZerosIsReadAsOneThatIsCutOff() throws IOException {
        byte[] whole = Files.readAllBytes(RECORDINGS.resolve("by-message.db3"));
        int page = ByteBuffer.wrap(whole).getChar(16);
        int warned = 0;
        for (int length = whole.length - page; length > whole.length / 2; length -= page) {
            byte[] cut = Arrays.copyOf(whole, length);
            String expected =
                    Cli.run("info", Files.write(folder.resolve("r"), cut)).out();
            Cli run = Cli.run("info", Files.write(folder.resolve("r"), Arrays.copyOf(cut, whole.length)));
            assertEquals(expected, run.out());
            warned += run.status() == 0 && run.err().contains("cut off") ? 1 : 0;
        }
        assertTrue(warned > 0);
    }

    @Test
    void aPackedFileThatZstdRefusesGivesNoWrongPoints() throws IOException {
        byte[] plain = Files.readAllBytes(RECORDINGS.resolve("plain.mcap"));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new com.github.luben.zstd.ZstdOutputStream(packed).setChecksum(true)) {
            out.write(plain);
        }
        String right = map(RECORDINGS.resolve("plain.mcap"));
        int refused = 0;
        for (int at = 20; at < packed.size(); at += packed.size() / 40) {
            byte[] bytes = packed.toByteArray();
            bytes[at] ^= 4;
            Cli run = Cli.run("map", Files.write(folder.resolve("r"), bytes));
            assertTrue(run.status() == 1 || run.out().equals(right), "byte " + at);
            refused += run.err().contains("the zstd data is damaged") ? 1 : 0;
        }
        assertTrue(refused > 30, refused + " refused");
    }

    @ParameterizedTest
    @ValueSource(strings = {"by-message.db3", "zstd.mcap", "whole/whole.db3.zstd"})
    void aMissingTemporaryFolderIsNamed(String name) throws Exception {
        Cli run = Cli.forked(
                List.of("-Djava.io.tmpdir=" + folder.resolve("missing")), Main.class, "map", RECORDINGS.resolve(name));
        run.fails(1, "native code in the temporary folder", "there is no such folder", "-Djava.io.tmpdir=FOLDER");
        assertFalse(run.err().contains("damaged"), run.err());
        Cli.forked(List.of("-Djava.io.tmpdir=" + folder), Main.class, "map", RECORDINGS.resolve(name))
                .ok();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFullTemporaryFolderIsNamed() throws Exception {
        ProcessBuilder jvm = Cli.jvm(List.of("-XX:-UsePerfData"), Main.class, "map", "-")
                .redirectInput(example("drive.mcap").toFile());
        jvm.command().addAll(0, List.of("sh", "-c", "ulimit -f 30; exec \"$@\"", "sh"));
        Cli.of(jvm).fails(1, "cannot write in the temporary folder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"KINELANE_OPTS", "JAVA_TOOL_OPTIONS"})
    @DisabledOnOs(OS.WINDOWS)
    void theLauncherTakesTheUsersCollector(String variable) throws Exception {
        ProcessBuilder launcher = new ProcessBuilder(
                ROOT.resolve("engine/cli/src/dist/bin/kinelane").toString(), "info");
        launcher.environment()
                .putAll(Map.of(variable, "-XX:+UseG1GC", "KINELANE_CLASS_PATH", System.getProperty("java.class.path")));
        assertTrue(Cli.of(launcher).ok().startsWith("Back end"));
    }

    /** Saves a frame as the JVM ends. */
    public static final class SavesLast {
        private SavesLast() {}

        public static void main(String[] args) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try {
                    FrameTables.write(FramePool.allocate(1, Order.POSE), Path.of(args[0]));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }));
        }
    }

    @Test
    void aShutdownHookCanSave() throws Exception {
        assertEquals(new Cli(0, "", ""), Cli.forked(List.of(), SavesLast.class, folder.resolve("last.csv")));
        assertArrayEquals(new String[] {"last.csv"}, folder.toFile().list());
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalLeavesAFileWithTwoNamesWhole() throws Exception {
        Path table = Files.writeString(
                folder.resolve("in.csv"),
                "x,y,z,qw,qx,qy,qz,note\n" + ("1,2,3,1,0,0,0," + "a".repeat(1000) + "\n").repeat(100_000));
        Path out = Files.writeString(folder.resolve("out.csv"), "old");
        Path twin = Files.createLink(folder.resolve("twin.csv"), out);
        Process job = Cli.jvm(List.of(), Main.class, "invert", table, "-o", out).start();
        while (job.isAlive() && Files.size(out) == 3) {
            Thread.onSpinWait();
        }
        job.destroy();
        job.waitFor();
        try (Stream<String> lines = Files.lines(twin)) {
            assertEquals(100_000, lines.filter(line -> line.endsWith("aaa")).count());
        }
    }

    @Test
    void aRobotOrARecordingMayLieInAJar() throws IOException {
        try (java.nio.file.FileSystem jar =
                FileSystems.newFileSystem(folder.resolve("a.jar"), Map.of("create", "true"))) {
            for (String name : List.of("gripper-arm.urdf", "rover.xml")) {
                assertEquals(
                        Robots.read(example(name)).links(),
                        Robots.read(Files.copy(example(name), jar.getPath(name)))
                                .links());
            }
            Path database = RECORDINGS.resolve("by-message.db3");
            assertEquals(
                    FrameTables.readHistory(database).edges(),
                    FrameTables.readHistory(Files.copy(database, jar.getPath("r")))
                            .edges());
        }
    }
}
