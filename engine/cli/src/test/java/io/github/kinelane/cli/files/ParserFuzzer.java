package io.github.kinelane.cli.files;

import static io.github.kinelane.testing.Fixtures.example;

import io.github.kinelane.Kinelane;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Main;
import io.github.kinelane.testing.Fixtures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Feeds bytes to each reader through the command line. Jazzer drives it for long runs, and a seeded test for quick
 * ones.
 */
public final class ParserFuzzer {
    private static final List<String> COMMANDS = List.of(
            "points mount.csv -",
            "deskew trajectory.tum - --outside clamp --time-unit s",
            "invert - --format tum",
            "info -",
            "fk gripper-arm.urdf -",
            "resample - --at times.csv --outside drop",
            "rotations - --from quat --to crv",
            "points mount.csv - -o OUT.ply",
            "points mount.csv - -o OUT.pcd --native-colours",
            "points mount.csv - -o OUT.las",
            "map - -o OUT.ply",
            "lookup - --frame lidar --rates",
            "invert -");

    private ParserFuzzer() {}

    /** The first byte picks the command. */
    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        if (data.length == 0) {
            return;
        }
        System.setProperty(Kinelane.BACKEND_PROPERTY, "scalar");
        Path out = Path.of(
                System.getProperty("java.io.tmpdir"),
                "kinelane-fuzz-" + ProcessHandle.current().pid());
        String[] args = Arrays.stream(
                        COMMANDS.get(Math.floorMod(data[0], COMMANDS.size())).split(" "))
                .map(word -> word.startsWith("OUT")
                        ? out + word.substring(3)
                        : word.contains(".") ? example(word).toString() : word)
                .toArray(String[]::new);
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                args, new ByteArrayInputStream(data, 1, data.length - 1), OutputStream.nullOutputStream(), err);
        System.clearProperty(Kinelane.BACKEND_PROPERTY);
        Files.deleteIfExists(Path.of(out + ".ply"));
        Files.deleteIfExists(Path.of(out + ".pcd"));
        Files.deleteIfExists(Path.of(out + ".las"));
        String message = err.toString(StandardCharsets.UTF_8);
        if (status != 0 && (status != 1 || !message.contains("kinelane: standard input:"))) {
            throw new AssertionError(String.join(" ", args) + " gave status " + status + ": " + message);
        }
    }

    /** Valid inputs for every command and format. */
    static List<byte[]> seeds(Path folder) throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (String[] format : CloudTest.FORMATS) {
            Path file = folder.resolve("seed." + format[0]);
            Cli.run("points", example("mount.csv"), example("scan.csv"), "-o", file, "--encoding", format[1])
                    .ok();
            for (int command : new int[] {0, 1, 7, 8}) {
                seeds.add(seed(command, file));
            }
            Files.delete(file);
        }
        Path mesh = Files.writeString(
                folder.resolve("mesh.ply"),
                "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty short z\nelement face 1\nproperty list uchar int i\nend_header\n1 2 3\n3 0 0 0\n");
        seeds.add(seed(7, mesh));
        Cli.run("points", example("mount.csv"), mesh, "-o", mesh, "--encoding", "binary")
                .ok();
        seeds.addAll(List.of(
                seed(7, mesh),
                seed(2, example("targets.csv")),
                seed(2, example("trajectory.tum")),
                seed(3, example("gripper-arm.urdf")),
                seed(3, example("ur5.dh.csv")),
                seed(3, example("rover.xml")),
                seed(4, example("gripper-arm.joints.csv")),
                seed(5, example("trajectory.tum")),
                seed(6, example("targets.csv"))));
        for (int[] kind : new int[][] {{2, 3}, {4, 10}}) {
            Files.write(mesh, LasTest.las(kind[0], kind[1], 2));
            seeds.addAll(List.of(seed(1, mesh), seed(9, mesh)));
        }
        seeds.add(seed(9, example("scan.csv")));
        for (String name : List.of("plain.mcap", "zstd.mcap", "plain.bag", "lz4.bag", "bz2.bag", "by-message.db3")) {
            for (int command : name.startsWith("plain") ? new int[] {3, 4, 10, 11, 12} : new int[] {10}) {
                seeds.add(seed(
                        command,
                        Fixtures.ROOT
                                .resolve("engine/cli/src/test/resources/recordings")
                                .resolve(name)));
            }
        }
        for (String packed : List.of("format5.laz", "format10.laz")) {
            seeds.add(seed(
                    0,
                    Fixtures.ROOT.resolve("engine/cli/src/test/resources/laz").resolve(packed)));
        }
        for (String[] log : new String[][] {
            {"2", "0 -1 0 1\n1 0 0 2\n0 0 1 3\n0 0 0 1\n"},
            {"5", "time,px [mm],py,pz,roll,pitch,yaw_deg\n1970-01-01T00:01:40Z,1,2,3,0,0,90\n"},
            {"4", "%time,field.name0,field.position0,field.velocity0\n5,slew,0.5,1\n"},
            {"3", "a [mm],alpha,d,offset,qmin\n100,-pi/2,0,90deg,-1\n"}
        }) {
            seeds.add(seed(Integer.parseInt(log[0]), Files.writeString(mesh, log[1])));
        }
        Files.delete(mesh);
        return seeds;
    }

    private static byte[] seed(int command, Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        return ByteBuffer.allocate(bytes.length + 1)
                .put((byte) command)
                .put(bytes)
                .array();
    }

    /** Writes the seeds to a folder, as a corpus to start from. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        List<byte[]> seeds = seeds(folder);
        for (int k = 0; k < seeds.size(); k++) {
            Files.write(folder.resolve("seed" + k), seeds.get(k));
        }
    }
}
