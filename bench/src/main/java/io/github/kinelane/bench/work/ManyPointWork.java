package io.github.kinelane.bench.work;

import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Many points for each frame: on a robot's links, and by index. */
final class ManyPointWork {
    private ManyPointWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("spheres/kinelane-float", ManyPointWork::spheres);
        all.put("spheres/kinelane-per-point-float", ManyPointWork::spheresOneByOne);
        all.put("point-runs/kinelane", size -> indexed(size, true));
        all.put("indexed-points/kinelane", size -> indexed(size, false));
        all.put("point-each/kinelane", size -> oneEach(size, false, false));
        all.put("point-each/kinelane-matrix", size -> oneEach(size, true, false));
        all.put("point-each/kinelane-refreshed", size -> oneEach(size, true, true));
    }

    static RobotBatch posed(Robot robot, RobotBatch.Builder choices) {
        RobotBatch arms = choices.order(Order.POSE).precision(Precision.FLOAT).build();
        IntStream.range(0, arms.size()).forEach(k -> arms.joints().set(k, Data.joints(robot, k)));
        return arms;
    }

    private static Workload spheres(int size) {
        Kinelane engine = Engines.vectors(1);
        Robot panda = Data.urdfPanda();
        RobotBatch arms = posed(panda, panda.batch(size).points(Data.spheres(panda)));
        return new Workload(
                () -> engine.forward(arms),
                k -> arms.points().get(k, new double[arms.points().width()]));
    }

    /** Every link's frames, and then a pool of offsets and a call for each sphere. */
    private static Workload spheresOneByOne(int size) {
        Kinelane engine = Engines.vectors(1);
        Robot panda = Data.urdfPanda();
        RobotBatch arms = posed(panda, panda.batch(size));
        List<LinkPoint> spheres = Data.spheres(panda);
        FramePool[] links =
                spheres.stream().map(sphere -> arms.link(sphere.link())).toArray(FramePool[]::new);
        PointPool[] offsets =
                spheres.stream().map(sphere -> filled(size, sphere)).toArray(PointPool[]::new);
        PointPool[] centres =
                spheres.stream().map(sphere -> filled(size, sphere)).toArray(PointPool[]::new);
        return new Workload(
                () -> {
                    engine.forward(arms);
                    for (int k = 0; k < links.length; k++) {
                        engine.pointsToParent(links[k], offsets[k], centres[k]);
                    }
                },
                k -> Data.flat(centres.length, sphere -> centres[sphere].get(k, new double[3])));
    }

    private static PointPool filled(int size, LinkPoint point) {
        PointPool pool = PointPool.allocate(size, Order.POSE, Precision.FLOAT);
        pool.copyFrom(PointPool.repeating(size, Precision.FLOAT, point.x(), point.y(), point.z()), 0, 0, size);
        return pool;
    }

    private static PointPool points(int size) {
        PointPool points = PointPool.allocate(size, Order.POSE);
        points.copyFrom(Data.flat(size, Data::point), 0, 0, size);
        return points;
    }

    private static Workload indexed(int size, boolean inRuns) {
        Kinelane engine = Engines.vectors(1);
        FramePool frames = KinelaneWork.pool(Data.PARENTS, Data.FEW_FRAMES, Order.POSE, Precision.DOUBLE);
        int[] owners = Data.owners(size, inRuns);
        PointPool points = points(size);
        PointPool out = PointPool.allocate(size, Order.POSE);
        return new Workload(
                () -> engine.pointsToParent(frames.at(owners), points, out), k -> out.get(k, new double[3]));
    }

    /** One point for each frame. Changing frames are copied onto themselves first, which makes every matrix stale. */
    private static Workload oneEach(int size, boolean byMatrix, boolean changing) {
        Kinelane engine = Engines.vectors(1);
        FramePool frames = KinelaneWork.pool(Data.PARENTS, size, Order.POSE, Precision.DOUBLE);
        PointPool points = points(size);
        PointPool out = PointPool.allocate(size, Order.POSE);
        return new Workload(
                () -> {
                    if (changing) {
                        engine.copy(frames, frames);
                    }
                    engine.pointsToParent(byMatrix ? frames.usingMatrix() : frames, points, out);
                },
                k -> out.get(k, new double[3]));
    }
}
