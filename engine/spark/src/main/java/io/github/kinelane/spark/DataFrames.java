package io.github.kinelane.spark;

import static io.github.kinelane.spark.Partitions.ROWS;
import static java.util.Objects.requireNonNull;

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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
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
 * {@code az} for rates. A frame with {@code local_vx} to {@code local_vz} in their place, as odometry has, gets
 * {@code vx} to {@code vz} appended. Missing rates are zero, and a result has the highest order of its inputs. Normals
 * are turned, and other columns pass through. A name such as {@code pose.x} may be a field of a struct. A row with a
 * null or NaN input gets null or NaN results.
 */
public final class DataFrames {

    private static final List<String> JOINT_SUFFIXES = List.of("", ".vel", ".acc");

    private DataFrames() {}

    /** Moves every point from one frame to its parent. */
    public static Dataset<Row> points(Dataset<Row> table, Frame frame) {
        double[] numbers = frame.get(new double[frame.order().frameWidth()]);
        Dataset<Row> moved = table;
        for (ColumnGroup vectors : ColumnGroup.in(table, pointOrder(table).max(frame.order()))) {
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
        Dataset<Row> moved = withParentVelocity(table, framePrefix);
        for (ColumnGroup vectors : ColumnGroup.in(table, pointOrder(table).max(frameOrder(moved, framePrefix)))) {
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
            Dataset<Row> table, TimeColumn time, Function<ColumnGroup, Partitions.Factory> move) {
        Dataset<Row> moved = table;
        for (ColumnGroup vectors : ColumnGroup.in(table, pointOrder(table))) {
            moved = Partitions.map(moved, vectors.columns(), time, vectors.columns(), move.apply(vectors));
        }
        return moved;
    }

    private static Partitions.Factory deskewing(
            ColumnGroup vectors, TimeColumn time, Trajectory trajectory, Sampling sampling, Frame mount) {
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
     * A topic's rows from every ROS recording under a folder or a pattern, with one task a file. A joint that a message
     * lacks keeps its last state in that file. They have the columns of {@link io.github.kinelane.io.TopicRows}, and
     * {@code file}.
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
        Dataset<Row> frames = withParentVelocity(withParentVelocity(table, childPrefix), parentPrefix);
        Order order = frameOrder(frames, childPrefix).max(frameOrder(frames, parentPrefix));
        return Partitions.map(
                frames,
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
     * Appends the frames of the links named, as columns such as {@code tool0_x}. Each input that moves them needs a
     * column of its name, and may have {@code NAME.vel} and {@code NAME.acc}. A frame-valued joint needs {@code NAME.x}
     * and so on.
     */
    public static Dataset<Row> forward(Dataset<Row> table, Robot robot, String... links) {
        robot.batch(0).links(links);
        List<String> frameJoints = robot.joints().stream()
                .filter(joint -> joint.type().isFrame())
                .map(Joint::name)
                .toList();
        Set<String> movers = moversOf(robot, links);
        List<String> scalars = JOINT_SUFFIXES.stream()
                .flatMap(suffix -> robot.inputs().stream().map(joint -> joint.name() + suffix))
                .toList();
        int count = robot.inputs().size();
        robot.inputs().stream().map(Joint::name).filter(movers::contains).forEach(name -> Place.require(table, name));
        Order order = frameJoints.stream()
                .map(joint -> frameOrder(table, joint + "."))
                .reduce(orderOf(table, scalars, count, count), Order::max);
        List<String> inputs = concat(
                // No column has an empty name, so the gaps of a joint that moves none of the links spoil no row.
                IntStream.range(0, count * (order.derivatives() + 1))
                        .mapToObj(k -> movers.contains(scalars.get(k % count)) ? scalars.get(k) : "")
                        .toList(),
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

    /** Odometry has its velocity in its own basis. */
    private static Dataset<Row> withParentVelocity(Dataset<Row> table, String prefix) {
        if (Place.find(table, prefix + "vx") != null || Place.find(table, prefix + "local_vx") == null) {
            return table;
        }
        List<String> inputs = Stream.of("qw", "qx", "qy", "qz", "local_vx", "local_vy", "local_vz")
                .map(name -> prefix + name)
                .toList();
        inputs.forEach(name -> Place.require(table, name));
        return Partitions.map(
                table, inputs, List.of(prefix + "vx", prefix + "vy", prefix + "vz"), engine -> (rows, in, out) -> {
                    Frame turn = new Frame();
                    for (int row = 0; row < rows.size(); row++) {
                        double[] velocity = {in[4][row], in[5][row], in[6][row]};
                        turn.setQuaternionWxyz(in[0][row], in[1][row], in[2][row], in[3][row])
                                .directionToParent(velocity, velocity);
                        for (int k = 0; k < 3; k++) {
                            out[k][row] = velocity[k];
                        }
                    }
                });
    }

    /** The inputs that move any of some links. */
    private static Set<String> moversOf(Robot robot, String... links) {
        Map<String, Joint> above = robot.joints().stream().collect(Collectors.toMap(Joint::childLink, joint -> joint));
        Map<String, Joint> byName = robot.joints().stream().collect(Collectors.toMap(Joint::name, joint -> joint));
        Set<String> movers = new HashSet<>();
        for (String link : links) {
            for (Joint joint = above.get(link); joint != null; joint = above.get(joint.parentLink())) {
                Joint leader = joint;
                while (leader.leader().isPresent()) {
                    leader = requireNonNull(byName.get(leader.leader().get()));
                }
                movers.add(leader.name());
            }
        }
        return movers;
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
        ColumnGroup.POINT.subList(0, 3).forEach(name -> Place.require(table, name));
        return orderOf(table, ColumnGroup.POINT, 3, 3);
    }

    private static Order frameOrder(Dataset<Row> table, String prefix) {
        frame(prefix, Order.POSE).forEach(name -> Place.require(table, name));
        return orderOf(table, frame(prefix, Order.ACCELERATION), 7, 6);
    }

    /** Positions have the first {@code required} names, and each further order has {@code step} more. */
    private static Order orderOf(Dataset<Row> table, List<String> names, int required, int step) {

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
