package io.github.kinelane.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.Backend;
import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.Pool;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.examples.McapWriter;
import io.github.kinelane.examples.RosMessage;
import io.github.kinelane.io.FrameTables;
import io.github.kinelane.io.ReadOptions;
import io.github.kinelane.io.Recordings;
import io.github.kinelane.io.Robots;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.Trajectory;
import io.github.kinelane.io.Urdf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class DataFramesTest {
    private static final int SIZE = 3000;
    private static final Path ROOT = Path.of(System.getProperty("kinelane.root", "."));
    private static final Kinelane ENGINE =
            Kinelane.builder().backend(Backend.SCALAR).build();

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    private static SparkSession.Builder session(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 2);
    }

    /** Random columns, after an id that doubles as a time. */
    private Dataset<Row> table(SparkSession spark, List<String> names, double[][] columns) {
        StructType schema = new StructType().add("id", DataTypes.LongType);
        for (String name : names) {
            schema = schema.add(name, DataTypes.DoubleType);
        }
        Arrays.setAll(columns, k -> random.doubles(SIZE, -1, 1).toArray());
        List<Row> rows = IntStream.range(0, SIZE)
                .mapToObj(row -> RowFactory.create(Stream.concat(
                                Stream.of((long) row), Arrays.stream(columns).map(column -> column[row]))
                        .toArray()))
                .toList();
        return spark.createDataFrame(rows, schema).repartition(2);
    }

    private static <P extends Pool> P filled(P pool, double[][] columns, int first) {
        double[][] padded = new double[pool.width()][SIZE];
        System.arraycopy(columns, first, padded, 0, Math.min(pool.width(), columns.length - first));
        pool.copyFrom(padded, 0, 0, SIZE);
        return pool;
    }

    private static void assertSameBits(Pool expected, int count, Dataset<Row> table, String firstColumn) {
        int first = table.schema().fieldIndex(firstColumn);
        List<Row> rows = table.collectAsList();
        assertEquals(count, rows.size());
        for (Row row : rows) {
            assertArrayEquals(
                    expected.get((int) row.getLong(0), new double[expected.width()]),
                    IntStream.range(first, first + expected.width())
                            .mapToDouble(row::getDouble)
                            .toArray());
        }
    }

    private void assertForwardMatches(SparkSession spark) throws IOException {
        Robot robot = Urdf.read(ROOT.resolve("examples/gripper-arm.urdf"));
        double[][] joints = new double[5][];
        Dataset<Row> table = table(spark, List.of("slew", "luff", "reach", "grip", "slew.vel"), joints);
        RobotBatch batch = robot.batch(SIZE)
                .order(Order.VELOCITY)
                .links("boom", "right_finger")
                .build();
        filled(batch.joints(), joints, 0);
        ENGINE.forward(batch);
        assertSameBits(
                batch.link("right_finger"),
                SIZE,
                DataFrames.forward(table, robot, "boom", "right_finger"),
                "right_finger_x");
    }

    private void assertDeskewMatches(SparkSession spark) {
        double[][] columns = new double[3][];
        Dataset<Row> table = table(spark, List.of("x", "y", "z"), columns);
        FramePool samples = FramePool.allocate(3, Order.POSE);
        samples.copyFrom(random.doubles(21).toArray(), 0, 0, 3);
        Trajectory trajectory = Trajectory.of(new long[] {0, 700, 2499}, samples);
        Sampling sampling = Sampling.DEFAULT.withOutside(Sampling.Outside.DROP);
        Frame mount = new Frame().set(random.doubles(7).toArray());
        FramePool poses = FramePool.allocate(SIZE, Order.POSE);
        trajectory
                .sampler(ENGINE, sampling, SIZE)
                .sample(LongStream.range(0, SIZE).toArray(), SIZE, poses);
        ENGINE.compose(mount, poses, poses);
        PointPool points = filled(PointPool.allocate(SIZE, Order.POSE), columns, 0);
        ENGINE.pointsToParent(poses, points, points);
        assertSameBits(points, 2500, DataFrames.deskew(table, "id", trajectory, sampling, mount), "x");
    }

    @Test
    void localModeHasTheBitsOfOneMachine() throws IOException {
        try (SparkSession spark = session("local[2]").getOrCreate()) {
            assertForwardMatches(spark);
            assertDeskewMatches(spark);
            double[][] columns = new double[17][];
            List<String> names = Stream.of("a_", "b_", "")
                    .flatMap(prefix -> Frame.COLUMNS.stream().limit(7).map(name -> prefix + name))
                    .limit(17)
                    .toList();
            Dataset<Row> table = table(spark, names, columns);
            FramePool children = filled(FramePool.allocate(SIZE, Order.POSE), columns, 0);
            PointPool points = filled(PointPool.allocate(SIZE, Order.POSE), columns, 14);
            ENGINE.pointsToParent(children, points, points);
            assertSameBits(points, SIZE, DataFrames.points(table, "a_"), "x");
            ENGINE.compose(children, filled(FramePool.allocate(SIZE, Order.POSE), columns, 7), children);
            assertSameBits(children, SIZE, DataFrames.compose(table, "a_", "b_", "c_"), "c_x");
            assertTrue(assertThrows(IllegalArgumentException.class, () -> DataFrames.points(table, "d_"))
                    .getMessage()
                    .contains("'d_x'"));
        }
    }

    @Test
    void otherColumnsNullsAndHolesPassThroughParquetAsTheManualShows() throws IOException {
        try (SparkSession spark = session("local[1]").getOrCreate()) {
            String input = folder.resolve("in").toString();
            String output = folder.resolve("out").toString();
            spark.sql(
                            "select * from values (1, float(1), 2, 3d, 'a'), (2, null, 2, 3d, null), (3, float('nan'), 2, 3d, 'c') as t(id, x, y, z, label)")
                    .write()
                    .parquet(input);

            Dataset<Row> scan = spark.read().parquet(input);
            Frame sensor = new Frame().setPosition(0.5, 0, 1);
            DataFrames.points(scan, sensor).write().parquet(output);

            assertEquals(
                    "[[1,1.5,2.0,4.0,a], [2,null,null,null,null], [3,NaN,NaN,NaN,c]]",
                    spark.read().parquet(output).sort("id").collectAsList().toString());
        }
    }

    @Test
    void theManualsExamplesAreLinesOfTheseTests() throws IOException {
        String source = Files.readString(Path.of("src/test/java/io/github/kinelane/spark/DataFramesTest.java"));
        List<String> examples = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(ROOT.resolve("docs/spark.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertEquals(2, examples.size());
        examples.forEach(example -> assertTrue(source.contains(example.indent(12)), example));
    }

    @Test
    @Timeout(300)
    @EnabledIfSystemProperty(named = "kinelane.thorough", matches = "true")
    void aSeparateExecutorProcessRunsTheVectorKernels() throws IOException {
        assumeTrue(Kinelane.create().describe().startsWith("vector"));
        // Spark launches executors from a home, which here needs no jars of its own.
        Path home = Path.of(System.getenv("SPARK_HOME"));
        Files.createDirectories(home.resolve("jars"));
        Files.writeString(home.resolve("RELEASE"), "");
        try (SparkSession spark = session("local-cluster[1,1,1024]")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config(
                        "spark.executor.extraJavaOptions",
                        "--add-modules=jdk.incubator.vector -Dkinelane.backend=vector")
                .getOrCreate()) {
            String executor = spark.range(0, 1, 1, 1)
                    .map(
                            (MapFunction<Long, String>) id -> ProcessHandle.current()
                                            .pid() + " " + Kinelane.create().describe(),
                            Encoders.STRING())
                    .first();
            assertFalse(executor.startsWith(ProcessHandle.current().pid() + " "));
            assertTrue(executor.contains(" vector, "), executor);
            assertForwardMatches(spark);
            assertDeskewMatches(spark);
        }
    }

    private static String rounded(Dataset<Row> table, String... columns) {
        return table.selectExpr(Arrays.stream(columns)
                        .map(name -> "round(" + name + ", 9) + 0")
                        .toArray(String[]::new))
                .collectAsList()
                .toString();
    }

    @Test
    void normalsTurnAndStructsAndTimesAreUnderstood() throws IOException {
        try (SparkSession spark = session("local[1]").getOrCreate()) {
            Dataset<Row> table = spark.sql("""
select 1 x, 0 y, 0 z, nx, 0 ny, 0 nz, named_struct('x', 5, 'y', 0, 'z', 0, 'qw', 1, 'qx', 0, 'qy', 0, 'qz', 1, 'tag', 'a') pose,
timestamp_micros(1600000000250000) stamp, named_struct('s', 1600000000.25d) header, 1600000000.25 exact, float(1) coarse
from values (1), (null) as t(nx)""");
            assertEquals(
                    "[[5.0,1.0,0.0,1.0], [5.0,1.0,null,null]]",
                    rounded(DataFrames.points(table, "pose."), "x", "y", "nx", "ny"));
            Dataset<Row> twice = DataFrames.compose(table.limit(1), "pose.", "pose.", "pose.");
            assertEquals("[[5.0,5.0,1.0]]", rounded(twice, "pose.x", "pose.y", "pose.qz"));
            assertEquals("a", twice.select("pose.tag").first().get(0));

            FramePool line = FramePool.allocate(2, Order.POSE);
            line.set(1, new Frame().setPosition(4, 0, 0));
            Trajectory trajectory =
                    Trajectory.of(new long[] {1_600_000_000_000_000_000L, 1_600_000_001_000_000_000L}, line);
            Frame quarter = new Frame().setAxisAngle(0, 0, 1, Math.PI / 2);
            for (String time : List.of("stamp", "header.s", "exact")) {
                assertEquals(
                        "[[1.0,1.0,1.0]]",
                        rounded(
                                DataFrames.deskew(table.limit(1), time, trajectory, Sampling.DEFAULT, quarter),
                                "x",
                                "y",
                                "ny"));
            }
            assertThrows(
                    IllegalArgumentException.class,
                    () -> DataFrames.deskew(table, "coarse", trajectory, Sampling.DEFAULT, quarter));
        }
    }

    @Test
    void namesAreResolvedAsSparkResolvesThem() throws IOException {
        try (SparkSession spark = session("local[1]").getOrCreate()) {
            Frame shift = new Frame().setPosition(1, 0, 0);
            Dataset<Row> capitals = spark.sql("select 1 X, 2 Y, 3 Z");
            assertEquals(
                    "[2.0,2.0,3.0]", DataFrames.points(capitals, shift).first().toString());
            assertTrue(assertThrows(
                            IllegalArgumentException.class,
                            () -> DataFrames.points(capitals.crossJoin(spark.sql("select 7 X")), shift))
                    .getMessage()
                    .contains("ambiguous"));
            spark.conf().set("spark.sql.caseSensitive", true);
            assertThrows(IllegalArgumentException.class, () -> DataFrames.points(capitals, shift));
            assertEquals(
                    "[7,2.0,2.0,3.0,9]",
                    DataFrames.points(spark.sql("select 7 X, 1 x, 2 y, 3 z, 9 VX"), shift)
                            .first()
                            .toString());
        }
    }

    @Test
    void aFolderOfRecordingsIsATableWhosePointsATreeMoves() throws Exception {
        Path drive = ROOT.resolve("examples/drive.mcap");
        Files.copy(drive, folder.resolve("a.mcap"));
        Files.copy(
                ROOT.resolve("engine/cli/src/test/resources/recordings/lz4.bag"),
                Files.createDirectory(folder.resolve("day 2")).resolve("b.bag"));
        String drives = folder.toString();
        try (SparkSession spark = session("local[2]").getOrCreate()) {
            Dataset<Row> scans = DataFrames.recordings(spark, drives, "/points");
            FrameHistory tree = FrameTables.readHistory(drive);
            Dataset<Row> placed = DataFrames.points(scans, tree, "map", Sampling.Outside.ERROR);
            assertEquals(2, scans.rdd().getNumPartitions());
            List<Row> map = placed.collectAsList();
            assertEquals(2400 + 72, map.size());
            for (Row point : map) {
                double x = point.getAs("x");
                double y = point.getAs("y");
                assertEquals(0, Math.min(Math.min(x + 4, 6 - x), Math.min(y + 3, 4 - y)), 2e-4);
                assertEquals("map", point.getAs("frame_id"));
            }
            Dataset<Row> late = scans.withColumn("t", scans.col("t").plus(900_000_001L));
            assertEquals(
                    240 + 24,
                    DataFrames.points(late, tree, "map", Sampling.Outside.DROP).count(),
                    2);
            assertEquals(
                    15,
                    DataFrames.recordings(spark, folder.toString(), "joint_states")
                            .select("t", "slew")
                            .count());
        }
    }

    private static List<Double> column(Dataset<Row> table, String name) {
        return table.select(name).collectAsList().stream()
                .map(row -> row.getDouble(0) + 0.0)
                .filter(value -> !value.isNaN())
                .toList();
    }

    private static List<Double> column(Cli run, String name) {
        return run.table().column(name).stream().map(Double::valueOf).toList();
    }

    /** An arm and its gripper publish apart, and odometry has its twist in its own basis. */
    private static void record(Path file) throws IOException {
        try (McapWriter out = new McapWriter(file)) {
            for (int k = 1; k <= 10; k++) {
                long time = k * 100_000_000L;
                out.write(
                        "/odom",
                        "nav_msgs/msg/Odometry",
                        time,
                        new RosMessage()
                                .header(time, "odom")
                                .texts("odom2")
                                .pose(new Frame()
                                        .setPosition(Math.sin(k / 10.0), -Math.cos(k / 10.0), 0)
                                        .setAxisAngle(0, 0, 1, k / 10.0))
                                .doubles(new double[36])
                                .doubles(1, 0, 0, 0, 0, 1)
                                .doubles(new double[36]));
                String[] names = k % 2 == 0 ? new String[] {"slew", "luff"} : new String[] {"reach", "grip"};
                out.write(
                        "/joint_states",
                        "sensor_msgs/msg/JointState",
                        time,
                        new RosMessage()
                                .header(time, "")
                                .ints(2)
                                .texts(names)
                                .ints(2)
                                .doubles(k / 50.0, k % 2 == 0 ? -0.1 : Double.NaN)
                                .ints(2)
                                .doubles(0.1, 0)
                                .ints(0));
            }
        }
    }

    @Test
    void aRecordingGivesTheCommandLinesNumbers() throws Exception {
        Path file = Files.createDirectory(folder.resolve("day1")).resolve("run.mcap");
        record(file);
        Files.copy(file, file.resolveSibling("run.orig.mcap"));
        Path arm = ROOT.resolve("examples/gripper-arm.urdf");
        try (SparkSession spark = session("local[2]").getOrCreate()) {
            Dataset<Row> twice =
                    DataFrames.compose(DataFrames.recordings(spark, folder + "/day*", "/odom"), "", "", "c_");
            Dataset<Row> palms = DataFrames.forward(
                    DataFrames.recordings(spark, folder.toString(), "/joint_states"), Robots.read(arm), "palm");
            for (String name : Frame.COLUMNS.subList(0, 13)) {
                assertEquals(column(Cli.run("compose", file, file), name), column(twice, "c_" + name), name);
                assertEquals(
                        column(Cli.run("fk", arm, file, "--link", "palm"), name), column(palms, "palm_" + name), name);
            }
        }
    }

    /** The local disk under a scheme of its own, so that its files count as remote. */
    public static final class Elsewhere extends org.apache.hadoop.fs.RawLocalFileSystem {
        @Override
        public java.net.URI getUri() {
            return java.net.URI.create("elsewhere:///");
        }

        @Override
        public org.apache.hadoop.fs.RemoteIterator<org.apache.hadoop.fs.LocatedFileStatus> listLocatedStatus(
                org.apache.hadoop.fs.Path path) throws IOException {
            return org.apache.hadoop.util.functional.RemoteIterators.remoteIteratorFromIterable(
                    Arrays.stream(listStatus(path))
                            .map(file -> new org.apache.hadoop.fs.LocatedFileStatus(
                                    file.getLen(),
                                    file.isDirectory(),
                                    1,
                                    1,
                                    0,
                                    0,
                                    null,
                                    "",
                                    "",
                                    null,
                                    file.getPath(),
                                    false,
                                    false,
                                    false,
                                    null))
                            .toList());
        }
    }

    @Test
    void aRemoteDatabasesLogIsReadToo() throws Exception {
        Path file = Files.copy(
                ROOT.resolve("engine/cli/src/test/resources/recordings/by-message.db3"), folder.resolve("run.db3"));
        long before = Recordings.topics(file, ReadOptions.DEFAULT).get(0).messages();
        try (java.sql.Connection open = java.sql.DriverManager.getConnection("jdbc:sqlite:" + file);
                java.sql.Statement statement = open.createStatement();
                SparkSession spark = session("local[1]")
                        .config("spark.hadoop.fs.elsewhere.impl", Elsewhere.class.getName())
                        .getOrCreate()) {
            statement.execute("PRAGMA journal_mode = WAL");
            statement.execute(
                    "INSERT INTO messages (topic_id, timestamp, data) SELECT topic_id, timestamp, data FROM messages");
            assertEquals(
                    2 * before,
                    DataFrames.recordings(spark, "elsewhere://" + folder, "/joint_states")
                            .count());
        }
    }
}
