package io.github.kinelane.bench.work;

import io.github.kinelane.Backend;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.IkBatch;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.RotationPool;
import io.github.kinelane.Rotations;
import io.github.kinelane.Scene;
import io.github.kinelane.internal.frame.MatrixCache;
import io.github.kinelane.internal.kernel.Bridge;
import io.github.kinelane.internal.kernel.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The library, through its public API. */
public final class KinelaneWork {
    private KinelaneWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        for (Backend backend : List.of(Backend.VECTOR, Backend.SCALAR)) {
            String name = backend == Backend.VECTOR ? "/kinelane" : "/kinelane-scalar";
            Supplier<Kinelane> engine =
                    () -> Kinelane.builder().backend(backend).build();
            all.put("compose" + name, size -> compose(engine.get(), size, Order.POSE, Precision.DOUBLE));
            all.put("velocity" + name, size -> compose(engine.get(), size, Order.VELOCITY, Precision.DOUBLE));
            all.put("full" + name, size -> compose(engine.get(), size, Order.ACCELERATION, Precision.DOUBLE));
            all.put("invert" + name, size -> invert(engine.get(), size, Order.POSE));
            all.put("full-invert" + name, size -> invert(engine.get(), size, Order.ACCELERATION));
            all.put("full-point" + name, size -> movingPoints(engine.get(), size));
            all.put("points" + name, size -> points(engine.get(), size));
            all.put("fk" + name, size -> forward(engine.get(), Data.panda(), size, false));
            all.put("puma" + name, size -> inverse(engine.get(), Data.puma(), size));
            all.put("ur5" + name, size -> inverse(engine.get(), Data.ur5(), size));
            all.put("ik" + name, size -> inverse(engine.get(), Data.panda(), size));
        }
        all.put("ur5-calibrated/kinelane", size -> inverse(Engines.vectors(1), Data.calibratedUr5(), size));
        all.put("full/kinelane-float", size -> compose(Engines.vectors(1), size, Order.ACCELERATION, Precision.FLOAT));
        all.put("fk/kinelane-2-threads", size -> forward(Engines.vectors(2), Data.panda(), size, false));
        all.put("fk-urdf/kinelane", size -> forward(Engines.vectors(1), Data.urdfPanda(), size, false));
        all.put("fk/kinelane-refreshed", size -> forward(Engines.vectors(1), Data.panda(), size, true));
        all.put("compose/kinelane-refreshed", size -> refreshed(size, true));
        all.put("invert/kinelane-refreshed", size -> refreshed(size, false));
        all.put("single/kinelane", KinelaneWork::single);
        all.put("slerp/kinelane", KinelaneWork::slerp);
        all.put("euler/kinelane", KinelaneWork::euler);
        all.put("scene/kinelane", KinelaneWork::scene);
    }

    static FramePool pool(int stream, int size, Order order, Precision precision) {
        FramePool pool = FramePool.allocate(size, order, precision);
        IntStream.range(0, size).forEach(k -> pool.set(k, Data.frame(stream, k)));
        return pool;
    }

    private static IntFunction<double[]> matrices(FramePool pool) {
        return k -> Data.matrices(pool.get(k, new Frame()), pool.order());
    }

    private static Workload compose(Kinelane engine, int size, Order order, Precision precision) {
        FramePool children = pool(Data.CHILDREN, size, order, precision);
        FramePool parents = pool(Data.PARENTS, size, order, precision);
        FramePool out = FramePool.allocate(size, order, precision);
        return new Workload(() -> engine.compose(children, parents, out), matrices(out));
    }

    private static Workload invert(Kinelane engine, int size, Order order) {
        FramePool frames = pool(Data.CHILDREN, size, order, Precision.DOUBLE);
        FramePool out = FramePool.allocate(size, order);
        return new Workload(() -> engine.invert(frames, out), matrices(out));
    }

    private static Workload refreshed(int size, boolean composes) {
        Kinelane engine = Engines.vectors(1);
        FramePool children = pool(Data.CHILDREN, size, Order.POSE, Precision.DOUBLE);
        FramePool parents = pool(Data.PARENTS, size, Order.POSE, Precision.DOUBLE);
        FramePool out = FramePool.allocate(size, Order.POSE);
        Runnable refresh = refreshing(engine, List.of(out));
        return new Workload(
                () -> {
                    if (composes) {
                        engine.compose(children, parents, out);
                    } else {
                        engine.invert(children, out);
                    }
                    refresh.run();
                },
                matrices(out));
    }

    /** What pools do when their stale matrices are read. The API has no call that does only this. */
    private static Runnable refreshing(Kinelane engine, List<FramePool> pools) {
        MatrixCache[] caches = pools.stream()
                .map(pool -> new MatrixCache(Bridge.get().lanes(pool)))
                .toArray(MatrixCache[]::new);
        int size = pools.get(0).size();
        return () -> {
            try (Workspace space = Bridge.get().dispatcher(engine).open()) {
                for (MatrixCache cache : caches) {
                    cache.invalidate(0, size);
                    cache.refresh(space, 0, size);
                }
            }
        };
    }

    private static Workload movingPoints(Kinelane engine, int size) {
        FramePool frames = pool(Data.PARENTS, size, Order.ACCELERATION, Precision.DOUBLE);
        PointPool points = PointPool.allocate(size, Order.ACCELERATION);
        PointPool out = PointPool.allocate(size, Order.ACCELERATION);
        IntStream.range(0, size)
                .forEach(k -> points.set(k, Data.frame(Data.CHILDREN, k).get(new double[19])));
        return new Workload(() -> engine.pointsToParent(frames, points, out), k -> out.get(k, new double[9]));
    }

    private static Workload points(Kinelane engine, int size) {
        Frame frame = Data.pose(Data.PARENTS, 0);
        PointPool points = PointPool.allocate(size, Order.POSE);
        PointPool out = PointPool.allocate(size, Order.POSE);
        IntStream.range(0, size).forEach(k -> points.set(k, Data.point(k)));
        return new Workload(() -> engine.pointsToParent(frame, points, out), k -> out.get(k, new double[3]));
    }

    private static RobotBatch arms(Robot robot, int size, List<String> links) {
        RobotBatch batch = robot.batch(size)
                .order(Order.POSE)
                .links(links.toArray(String[]::new))
                .build();
        IntStream.range(0, size).forEach(k -> batch.joints().set(k, Data.joints(robot, k)));
        return batch;
    }

    private static Workload forward(Kinelane engine, Robot panda, int size, boolean withMatrices) {
        List<String> links = panda.links().subList(1, 8);
        RobotBatch batch = arms(panda, size, links);
        Runnable refresh = withMatrices
                ? refreshing(engine, links.stream().map(batch::link).toList())
                : () -> {};
        return new Workload(
                () -> {
                    engine.forward(batch);
                    refresh.run();
                },
                k -> links.stream()
                        .flatMapToDouble(
                                link -> Arrays.stream(matrices(batch.link(link)).apply(k)))
                        .toArray(),
                engine::close);
    }

    /** Targets that the arm can reach within its limits. */
    public static IkBatch reachable(Kinelane engine, Robot robot, int size) {
        String tip = robot.links().get(robot.links().size() - 1);
        RobotBatch arms = arms(robot, size, List.of(tip));
        engine.forward(arms);
        IkBatch batch = robot.ikBatch(size, tip).build();
        engine.copy(arms.link(tip), batch.targets());
        return batch;
    }

    private static Workload inverse(Kinelane engine, Robot robot, int size) {
        IkBatch batch = reachable(engine, robot, size);
        return new Workload(
                () -> engine.solve(batch),
                k -> batch.joints().get(k, new double[robot.inputs().size()]));
    }

    private static Workload single(int size) {
        Frame[] children = Data.array(size, Frame[]::new, k -> Data.pose(Data.CHILDREN, k));
        Frame[] parents = Data.array(size, Frame[]::new, k -> Data.pose(Data.PARENTS, k));
        Frame[] out = Data.array(size, Frame[]::new, k -> new Frame());
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        out[k].setComposed(children[k], parents[k]);
                    }
                },
                k -> Data.columns(out[k]));
    }

    private static RotationPool rotations(int size, Parametrisation form, IntFunction<double[]> item) {
        RotationPool pool = RotationPool.allocate(size, form);
        IntStream.range(0, size).forEach(k -> pool.set(k, item.apply(k)));
        return pool;
    }

    private static IntFunction<double[]> asMatrices(RotationPool quaternions) {
        return k -> {
            double[] q = quaternions.get(k, new double[4]);
            return Data.rotation(q[0], q[1], q[2], q[3]);
        };
    }

    private static Workload slerp(int size) {
        Rotations engine = Engines.vectors(1).rotations();
        RotationPool starts = rotations(
                size,
                Parametrisation.QUATERNION_WXYZ,
                k -> Data.pose(Data.CHILDREN, k).getQuaternionWxyz(new double[4]));
        RotationPool ends = rotations(
                size,
                Parametrisation.QUATERNION_WXYZ,
                k -> Data.pose(Data.PARENTS, k).getQuaternionWxyz(new double[4]));
        double[] fractions =
                IntStream.range(0, size).mapToDouble(Data::fraction).toArray();
        RotationPool out = RotationPool.allocate(size, Parametrisation.QUATERNION_WXYZ);
        return new Workload(() -> engine.slerp(starts, ends, fractions, out), asMatrices(out));
    }

    private static Workload euler(int size) {
        Rotations engine = Engines.vectors(1).rotations();
        RotationPool angles = rotations(size, Parametrisation.BRYANT_ZYX, Data::angles);
        RotationPool out = RotationPool.allocate(size, Parametrisation.QUATERNION_WXYZ);
        return new Workload(() -> engine.convert(angles, out), asMatrices(out));
    }

    private static Workload scene(int size) {
        Kinelane engine = Engines.vectors(1);
        int[] parents = Data.forest(size);
        Scene scene = new Scene(size, Order.POSE);
        long[] handles = new long[size];
        Arrays.setAll(
                handles,
                k -> scene.add(parents[k] < 0 ? Scene.ROOT : handles[parents[k]], Data.pose(Data.CHILDREN, k)));
        return new Workload(() -> engine.update(scene), k -> Data.columns(scene.getWorld(handles[k], new Frame())));
    }
}
