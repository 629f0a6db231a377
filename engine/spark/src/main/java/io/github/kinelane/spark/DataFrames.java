package io.github.kinelane.spark;

import static io.github.kinelane.spark.Partitions.ROWS;

import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.FramePool;
import io.github.kinelane.Joint;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.Pool;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.io.Sampling;
import io.github.kinelane.io.Trajectory;
import io.github.kinelane.io.TrajectorySampler;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * Batch jobs on DataFrames, with the bits of the single-machine results.
 *
 * <p>A frame is the columns of {@link Frame#COLUMNS} behind a prefix, and a point is {@code x y z}, with {@code vx} to
 * {@code az} for rates. Missing rates are zero, and a result has the highest order of its inputs. Normals are turned,
 * and other columns pass through. A name such as {@code pose.x} may be a field of a struct. A row with a null or NaN
 * input gets null or NaN results.
 */
public final class DataFrames {

    private static final List<String> JOINT_SUFFIXES = List.of("", ".vel", ".acc");

    private DataFrames() {}

    /** Moves every point from one frame to its parent. */
    public static Dataset<Row> points(Dataset<Row> table, Frame frame) {
        double[] numbers = frame.get(new double[frame.order().frameWidth()]);
        Dataset<Row> moved = table;
        for (Vectors vectors : Vectors.in(table, pointOrder(table).max(frame.order()))) {
            moved = Partitions.map(moved, vectors.columns(), vectors.columns(), engine -> {
                Frame shared = new Frame().set(numbers);
                PointPool points = PointPool.allocate(ROWS, vectors.order());
                return (rows, in, out) -> vectors.move(engine, shared, points, rows.size(), in, out);
            });
        }
        return moved;
    }

    /** Moves each point from the frame in its own row to the parent. */
    public static Dataset<Row> points(Dataset<Row> table, String framePrefix) {
        Dataset<Row> moved = table;
        for (Vectors vectors : Vectors.in(table, pointOrder(table).max(frameOrder(table, framePrefix)))) {
            moved = Partitions.map(
                    moved,
                    concat(vectors.columns(), frame(framePrefix, vectors.order())),
                    vectors.columns(),
                    engine -> {
                        FramePool frames = FramePool.allocate(ROWS, vectors.order());
                        PointPool points = PointPool.allocate(ROWS, vectors.order());
                        return (rows, in, out) -> vectors.move(
                                engine, load(frames, in, points.width(), rows.size()), points, rows.size(), in, out);
                    });
        }
        return moved;
    }

    /**
     * Moves each point by {@code mount} and then by the trajectory's pose at the point's time, which is a column of
     * nanoseconds of type long, seconds of type double or decimal, or timestamps. The trajectory is sent to every
     * executor.
     */
    public static Dataset<Row> deskew(
            Dataset<Row> table, String timeColumn, Trajectory trajectory, Sampling sampling, Frame mount) {
        TimeColumn time = TimeColumn.of(table, timeColumn);
        return moveInTime(table, time, vectors -> deskewing(vectors, time, trajectory, sampling, mount));
    }

    /** Moves a table's points, and then each set of its directions. */
    private static Dataset<Row> moveInTime(
            Dataset<Row> table, TimeColumn time, Function<Vectors, Partitions.Factory> move) {
        Dataset<Row> moved = table;
        for (Vectors vectors : Vectors.in(table, pointOrder(table))) {
            moved = Partitions.map(moved, vectors.columns(), time, vectors.columns(), move.apply(vectors));
        }
        return moved;
    }

    private static Partitions.Factory deskewing(
            Vectors vectors, TimeColumn time, Trajectory trajectory, Sampling sampling, Frame mount) {
        Order order = vectors.order();
        Order stored = trajectory.frames().order();
        long[] times = IntStream.range(0, trajectory.size())
                .mapToLong(trajectory::time)
                .toArray();
        double[] samples = new double[times.length * stored.frameWidth()];
        trajectory.frames().copyTo(samples, 0, 0, times.length);
        double[] mounting = mount.get(new double[mount.order().frameWidth()]);
        return engine -> {
            FramePool frames = FramePool.allocate(times.length, stored);
            frames.copyFrom(samples, 0, 0, times.length);
            TrajectorySampler sampler = Trajectory.of(times, frames).sampler(engine, sampling, ROWS);
            FramePool poses = FramePool.allocate(ROWS, order);
            PointPool points = PointPool.allocate(ROWS, order);
            return new Partitions.Computation() {
                @Override
                public boolean keeps(Row row) {
                    return sampler.accepts(time.nanos(row));
                }

                @Override
                public void compute(List<Row> rows, double[][] in, double[][] out) {
                    sampler.sample(rows.stream().mapToLong(time::nanos).toArray(), rows.size(), poses);
                    engine.compose(new Frame().set(mounting), poses, poses, 0, rows.size());
                    vectors.move(engine, poses, points, rows.size(), in, out);
                }
            };
        };
    }

    /**
     * A topic's rows from every ROS recording under a folder, with one task a file. They have the columns of
     * {@link io.github.kinelane.io.TopicRows}, and {@code file}.
     */
    public static Dataset<Row> recordings(SparkSession spark, String folder, String topic) throws IOException {
        return RecordingRows.read(spark, folder, topic);
    }

    /**
     * Moves each point from the frame in its column {@code frame_id}, at its time {@code t}, to one frame of a tree.
     * The tree is broadcast as it is now. A time that it does not cover is an error, or its row is dropped.
     */
    public static Dataset<Row> points(Dataset<Row> table, FrameHistory tree, String base, Sampling.Outside outside) {
        if (outside == Sampling.Outside.CLAMP) {
            throw new IllegalArgumentException("a tree's times cannot be clamped; use ERROR or DROP");
        }
        tree.lookup(base, base);
        TimeColumn time = TimeColumn.of(table, "t");
        Place frame = Place.require(table, "frame_id");
        Broadcast<TreeMove.Parcel> shared = JavaSparkContext.fromSparkContext(
                        table.sparkSession().sparkContext())
                .broadcast(new TreeMove.Parcel(tree));
        Dataset<Row> moved = moveInTime(
                table,
                time,
                vectors -> new TreeMove(shared, base, frame, time, vectors, outside == Sampling.Outside.DROP));
        return moved.withColumn("frame_id", functions.lit(base));
    }

    /** Computes child ≻ parent in each row. The result's columns are appended, or replace those of the same name. */
    public static Dataset<Row> compose(
            Dataset<Row> table, String childPrefix, String parentPrefix, String resultPrefix) {
        Order order = frameOrder(table, childPrefix).max(frameOrder(table, parentPrefix));
        return Partitions.map(
                table,
                concat(frame(childPrefix, order), frame(parentPrefix, order)),
                frame(resultPrefix, order),
                engine -> {
                    FramePool children = FramePool.allocate(ROWS, order);
                    FramePool parents = FramePool.allocate(ROWS, order);
                    return (rows, in, out) -> {
                        engine.compose(
                                load(children, in, 0, rows.size()),
                                load(parents, in, children.width(), rows.size()),
                                children,
                                0,
                                rows.size());
                        children.copyTo(out, 0, 0, rows.size());
                    };
                });
    }

    /**
     * Appends the frames of the links named, as columns such as {@code tool0_x}. Each of the robot's inputs needs a
     * column of its name, and may have {@code NAME.vel} and {@code NAME.acc}. A frame-valued joint needs {@code NAME.x}
     * and so on.
     */
    public static Dataset<Row> forward(Dataset<Row> table, Robot robot, String... links) {
        robot.batch(0).links(links);
        List<String> frameJoints = robot.joints().stream()
                .filter(joint -> joint.type().isFrame())
                .map(Joint::name)
                .toList();
        List<String> scalars = JOINT_SUFFIXES.stream()
                .flatMap(suffix -> robot.inputs().stream().map(joint -> joint.name() + suffix))
                .toList();
        int count = robot.inputs().size();
        Order order = frameJoints.stream()
                .map(joint -> frameOrder(table, joint + "."))
                .reduce(orderOf(table, scalars, count, count), Order::max);
        List<String> inputs = concat(
                scalars.subList(0, count * (order.derivatives() + 1)),
                frameJoints.stream()
                        .flatMap(joint -> frame(joint + ".", order).stream())
                        .toList());
        PortableRobot portable = PortableRobot.of(robot);
        return Partitions.map(
                table,
                inputs,
                Arrays.stream(links)
                        .flatMap(link -> frame(link + "_", order).stream())
                        .toList(),
                engine -> {
                    RobotBatch batch = portable.restore()
                            .batch(ROWS)
                            .order(order)
                            .links(links)
                            .build();
                    FramePool states = FramePool.allocate(ROWS, order);
                    Frame state = new Frame();
                    return (rows, in, out) -> {
                        load(batch.joints(), in, 0, rows.size());
                        for (int k = 0; k < frameJoints.size(); k++) {
                            load(states, in, batch.joints().width() + k * states.width(), rows.size());
                            for (int row = 0; row < rows.size(); row++) {
                                batch.setJointFrame(row, frameJoints.get(k), states.get(row, state));
                            }
                        }
                        engine.forward(batch, 0, rows.size());
                        for (int k = 0; k < links.length; k++) {
                            batch.link(links[k])
                                    .copyTo(
                                            Arrays.copyOfRange(out, k * states.width(), (k + 1) * states.width()),
                                            0,
                                            0,
                                            rows.size());
                        }
                    };
                });
    }

    private static <P extends Pool> P load(P pool, double[][] columns, int firstColumn, int count) {
        pool.copyFrom(Arrays.copyOfRange(columns, firstColumn, firstColumn + pool.width()), 0, 0, count);
        return pool;
    }

    private static List<String> frame(String prefix, Order order) {
        return Frame.COLUMNS.stream()
                .limit(order.frameWidth())
                .map(column -> prefix + column)
                .toList();
    }

    private static Order pointOrder(Dataset<Row> table) {
        return orderOf(table, Vectors.POINT, 3, 3);
    }

    private static Order frameOrder(Dataset<Row> table, String prefix) {
        return orderOf(table, frame(prefix, Order.ACCELERATION), 7, 6);
    }

    /** The first {@code required} names must be there, and each further order has {@code step} more. */
    private static Order orderOf(Dataset<Row> table, List<String> names, int required, int step) {
        names.subList(0, required).forEach(name -> Place.require(table, name));
        return Order.values()[
                IntStream.range(required, names.size())
                        .filter(k -> Place.find(table, names.get(k)) != null)
                        .map(k -> (k - required) / step + 1)
                        .max()
                        .orElse(0)];
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
