package io.github.kinelane.bench.measure;

import io.github.kinelane.Frame;
import io.github.kinelane.cli.Main;
import io.github.kinelane.examples.McapWriter;
import io.github.kinelane.examples.RosMessage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times whole commands on large files, JVM start-up included, under a 256 MB heap. The sides of a ratio take turns, and
 * each time is a median.
 */
final class FileJobs {
    static final List<String> FIGURES = List.of(
            "ply_seconds",
            "ply_copy_seconds",
            "ply_vs_copy",
            "ply_dd_seconds",
            "ply_tenth_seconds",
            "deskew_seconds",
            "deskew_dd_seconds",
            "map_recording_seconds",
            "map_recording_vs_deskew",
            "csv_megabytes_a_second",
            "csv_seconds",
            "csv_tenth_seconds",
            "fk_command_seconds");

    /** The launcher's options, and the heap limit. */
    private static final List<String> OPTIONS = List.of("-XX:+UseSerialGC", "-Xmn48m", "-XX:-UsePerfData", "-Xmx256m");

    private static final int CHUNK = 100;

    private final Path folder;
    private final Path frame;
    private final int repeats;

    private interface Job {
        void run(Path out) throws IOException, InterruptedException;
    }

    private FileJobs(Path folder, int repeats) throws IOException {
        this.folder = folder;
        this.repeats = repeats;
        frame = Files.writeString(folder.resolve("frame.csv"), "x,y,z,qw,qx,qy,qz\n1,2,3,0.1,0.7,0.5,0.5\n");
    }

    static void measure(Effort effort, Map<String, Double> figures) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("kinelane-bench");
        try {
            new FileJobs(folder, effort.backgroundForks).measure(effort == Effort.SMOKE ? 10_000 : 50_000_000, figures);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private void measure(int points, Map<String, Double> figures) throws IOException, InterruptedException {
        Path ply = ply(points);
        double[] plain = inTurns("out.ply", mover(ply), out -> Files.copy(ply, out), out -> readAndWrite(ply, out));
        figures.put("ply_seconds", plain[0]);
        figures.put("ply_copy_seconds", plain[1]);
        figures.put("ply_vs_copy", plain[1] / plain[0]);
        figures.put("ply_dd_seconds", plain[2]);
        figures.put("ply_tenth_seconds", move(ply(points / 10), "out.ply"));
        Path scan = timedPcd(points / 5 * 2);
        Path path = Files.writeString(
                folder.resolve("path.csv"),
                IntStream.rangeClosed(0, 2000)
                        .mapToObj(k -> k / 100.0 + "," + k / 10.0 + ",0,0," + Math.cos(k / 500.0) + ",0,0,"
                                + Math.sin(k / 500.0) + "\n")
                        .collect(Collectors.joining("", "t,x,y,z,qw,qx,qy,qz\n", "")));
        Path recording = recording(scan, points / 5 * 2);
        double[] timed = inTurns(
                "out.pcd",
                out -> Probes.java(
                        OPTIONS, Main.class, "deskew", path.toString(), scan.toString(), "-o", out.toString()),
                out -> readAndWrite(scan, out),
                out -> Probes.java(OPTIONS, Main.class, "map", recording.toString(), "-o", out.toString()));
        figures.put("deskew_seconds", timed[0]);
        figures.put("deskew_dd_seconds", timed[1]);
        figures.put("map_recording_seconds", timed[2]);
        figures.put("map_recording_vs_deskew", timed[0] / timed[2]);
        Files.delete(scan);
        Files.delete(recording);

        Path csv = csv(points / 5);
        double csvSeconds = move(csv, "out.csv");
        figures.put("csv_megabytes_a_second", (double) Files.size(csv) / 1e6 / csvSeconds);
        figures.put("csv_seconds", csvSeconds);
        figures.put("csv_tenth_seconds", move(csv(points / 50), "out.csv"));
        Path arm = Files.writeString(
                folder.resolve("arm.csv"), "joint,type,a,alpha,d,theta\nj,revolute,1,0,0,0\nk,revolute,1,0,0,0\n");
        Path joints = Files.writeString(folder.resolve("joints.csv"), "j,k\n0,1\n1,2\n");
        figures.put(
                "fk_command_seconds",
                seconds("out.csv", out -> Probes.java(OPTIONS, Main.class, "fk", arm.toString(), joints.toString())));
    }

    private Job mover(Path input) {
        return out ->
                Probes.java(OPTIONS, Main.class, "points", frame.toString(), input.toString(), "-o", out.toString());
    }

    private double move(Path input, String output) throws IOException, InterruptedException {
        return seconds(output, mover(input));
    }

    private double seconds(String output, Job job) throws IOException, InterruptedException {
        return inTurns(output, job)[0];
    }

    /** The seconds of each job. */
    private double[] inTurns(String output, Job... jobs) throws IOException, InterruptedException {
        double[][] seconds = new double[jobs.length][repeats];
        for (int round = 0; round < repeats; round++) {
            for (int k = 0; k < jobs.length; k++) {
                long start = System.nanoTime();
                jobs[k].run(folder.resolve(output));
                seconds[k][round] = (double) (System.nanoTime() - start) / 1e9;
                Files.deleteIfExists(folder.resolve(output));
            }
        }
        return Arrays.stream(seconds)
                .mapToDouble(times -> Estimate.of(Arrays.stream(times)).median())
                .toArray();
    }

    private Path ply(int points) throws IOException {
        ByteBuffer records = ByteBuffer.allocate(points / CHUNK * 12).order(ByteOrder.LITTLE_ENDIAN);
        new Random(1).doubles(points / CHUNK * 3L, -100, 100).forEach(value -> records.putFloat((float) value));
        return write(
                "in.ply",
                "ply\nformat binary_little_endian 1.0\nelement vertex " + points
                        + "\nproperty float x\nproperty float y\nproperty float z\nend_header\n",
                records.array());
    }

    /** A sweep of 20 seconds, whose points each have x, y, z, an intensity and a time. */
    private Path timedPcd(int points) throws IOException {
        Path file = Files.writeString(
                folder.resolve("in.pcd"),
                "VERSION 0.7\nFIELDS x y z intensity t\nSIZE 4 4 4 4 8\nTYPE F F F F F\nWIDTH " + points
                        + "\nHEIGHT 1\nPOINTS " + points + "\nDATA binary\n");
        Random random = new Random(1);
        ByteBuffer record = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.APPEND))) {
            for (int k = 0; k < points; k++) {
                record.clear()
                        .putFloat(random.nextFloat(-50, 50))
                        .putFloat(random.nextFloat(-50, 50))
                        .putFloat(random.nextFloat(-5, 5))
                        .putFloat(random.nextFloat())
                        .putDouble(20.0 * k / points);
                out.write(record.array());
            }
        }
        return file;
    }

    /** The same points and path, as 200 scans of a lidar that is fixed on the moving base. */
    private Path recording(Path sweep, int points) throws IOException {
        Path file = folder.resolve("in.mcap");
        int count = points / 200;
        try (McapWriter out = new McapWriter(file);
                InputStream in = Files.newInputStream(sweep)) {
            in.skipNBytes(Files.size(sweep) - 24L * points);
            out.write("/tf_static", "tf2_msgs/msg/TFMessage", 0, RosMessage.transform(0, "lidar", "base", new Frame()));
            for (int k = 0; k <= 2000; k++) {
                long time = k * 10_000_000L;
                out.write(
                        "/tf",
                        "tf2_msgs/msg/TFMessage",
                        time,
                        RosMessage.transform(
                                time,
                                "base",
                                "map",
                                new Frame().setPosition(k / 10.0, 0, 0).setAxisAngle(0, 0, 1, k / 250.0)));
                if (k % 10 == 0 && k < 2000) {
                    RosMessage cloud = new RosMessage().header(time, "lidar").ints(1, count, 5);
                    List<String> fields = List.of("x", "y", "z", "intensity", "timestamp");
                    fields.forEach(name -> cloud.texts(name)
                            .ints(4 * fields.indexOf(name))
                            .bytes((byte) (name.equals("timestamp") ? 8 : 7))
                            .ints(1));
                    out.write(
                            "/points",
                            "sensor_msgs/msg/PointCloud2",
                            time,
                            cloud.bytes((byte) 0)
                                    .ints(24, 24 * count, 24 * count)
                                    .bytes(in.readNBytes(24 * count))
                                    .bytes((byte) 1));
                }
            }
        }
        return file;
    }

    /**
     * As {@code dd bs=1M} does: every byte passes through the program, where {@link Files#copy} may leave it in the
     * kernel.
     */
    private static void readAndWrite(Path input, Path output) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocateDirect(1 << 20);
        try (FileChannel in = FileChannel.open(input);
                FileChannel out = FileChannel.open(output, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            while (in.read(chunk.clear()) >= 0) {
                for (chunk.flip(); chunk.hasRemaining(); ) {
                    out.write(chunk);
                }
            }
        }
    }

    /** Coordinates to the micrometre, as scanners' software exports them. */
    private Path csv(int points) throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder();
        for (int k = 0; k < points / CHUNK * 3; k++) {
            rows.append(BigDecimal.valueOf(random.nextInt(-100_000_000, 100_000_000), 6)
                            .toPlainString())
                    .append(k % 3 == 2 ? '\n' : ',');
        }
        return write("in.csv", "x,y,z\n", rows.toString().getBytes(StandardCharsets.US_ASCII));
    }

    private Path write(String name, String header, byte[] chunk) throws IOException {
        Path file = Files.writeString(folder.resolve(name), header);
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
            for (int k = 0; k < CHUNK; k++) {
                out.write(chunk);
            }
        }
        return file;
    }
}
