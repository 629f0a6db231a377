package io.github.kinelane.bench.work;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.MatrixOrder;
import io.github.kinelane.Order;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.Verlet;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Whole trips through the library, which start and end in the caller's arrays, and the copies that they are made of.
 */
final class TripWork {
    private TripWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("poses-in/kinelane", TripWork::posesIn);
        all.put("poses-out/kinelane", TripWork::posesOut);
        all.put("floats-out/kinelane", TripWork::floatsOut);
        all.put("matrices-in/kinelane", TripWork::matricesIn);
        all.put("matrices-out/kinelane", TripWork::matricesOut);
        all.put("trip-springs/kinelane", size -> springs(size, false));
        all.put("verlet-springs/kinelane", size -> springs(size, true));
        all.put("trip-compose/kinelane", TripWork::compose);
        all.put("trip-points/kinelane", TripWork::points);
        all.put("trip-fk/kinelane", TripWork::forward);
    }

    /** Copies follow the engines that exist. */
    private static FramePool poses(int size) {
        Engines.vectors(1);
        return KinelaneWork.pool(Data.CHILDREN, size, Order.POSE, Precision.DOUBLE);
    }

    private static Workload posesIn(int size) {
        double[] source = Data.poses(Data.PARENTS, size);
        FramePool pool = poses(size);
        return new Workload(() -> pool.copyFrom(source, 0, 0, size), k -> pool.get(k, new double[7]));
    }

    private static Workload posesOut(int size) {
        double[] target = new double[7 * size];
        FramePool pool = poses(size);
        return new Workload(() -> pool.copyTo(target, 0, 0, size), Data.items(target, 7));
    }

    private static Workload floatsOut(int size) {
        float[] target = new float[7 * size];
        FramePool pool = poses(size);
        return new Workload(() -> pool.copyTo(target, 0, 0, size), k -> new double[] {target[7 * k]});
    }

    private static Workload matricesIn(int size) {
        double[] source = Data.flat(size, k -> Data.pose(Data.PARENTS, k).getMatrixRowMajor(new double[16]));
        FramePool pool = poses(size);
        return new Workload(
                () -> pool.matrices(MatrixOrder.ROW_MAJOR).copyFrom(source, 0, 0, size),
                k -> pool.get(k, new double[7]));
    }

    private static Workload matricesOut(int size) {
        double[] target = new double[16 * size];
        FramePool pool = poses(size);
        return new Workload(
                () -> pool.matrices(MatrixOrder.ROW_MAJOR).copyTo(target, 0, 0, size), Data.items(target, 16));
    }

    private static Workload springs(int size, boolean byVerlet) {
        Kinelane engine = Engines.vectors(1);
        FramePool bodies = FramePool.allocate(size);
        bodies.copyFrom(PlainWork.bodies(size), 0, 0, size);
        double[] r = new double[3 * size];
        double[] v = new double[3 * size];
        double[] a = new double[3 * size];
        Runnable law = () -> {
            bodies.part(Part.POSITION).copyTo(r, 0, 0, size);
            bodies.part(Part.VELOCITY).copyTo(v, 0, 0, size);
            for (int k = 0; k < a.length; k++) {
                a[k] = PlainWork.pull(r[k], v[k]);
            }
            bodies.part(Part.ACCELERATION).copyFrom(a, 0, 0, size);
        };
        Verlet verlet = Verlet.of(engine, bodies, law);
        Runnable byStep = () -> {
            law.run();
            engine.step(bodies, PlainWork.DT);
        };
        return new Workload(byVerlet ? () -> verlet.step(PlainWork.DT) : byStep, k -> bodies.get(k, new double[19]));
    }

    private static Workload compose(int size) {
        Kinelane engine = Engines.vectors(1);
        double[] children = Data.poses(Data.CHILDREN, size);
        double[] parents = Data.poses(Data.PARENTS, size);
        double[] out = new double[7 * size];
        FramePool first = poses(size);
        FramePool second = poses(size);
        return new Workload(
                () -> {
                    first.copyFrom(children, 0, 0, size);
                    second.copyFrom(parents, 0, 0, size);
                    engine.compose(first, second, first);
                    first.copyTo(out, 0, 0, size);
                },
                Data.items(out, 7));
    }

    private static Workload points(int size) {
        Kinelane engine = Engines.vectors(1);
        Frame frame = Data.pose(Data.PARENTS, 0);
        double[] out = new double[3 * size];
        PointPool points = PointPool.wrap(Data.flat(size, Data::point));
        PointPool moved = PointPool.wrap(out);
        return new Workload(() -> engine.pointsToParent(frame, points, moved), Data.items(out, 3));
    }

    private static Workload forward(int size) {
        Kinelane engine = Engines.vectors(1);
        Robot panda = Data.panda();
        double[] joints = Data.flat(size, k -> Data.joints(panda, k));
        double[] tips = new double[7 * size];
        RobotBatch arms = panda.batch(size).order(Order.POSE).links("link7").build();
        FramePool tip = arms.link("link7");
        return new Workload(
                () -> {
                    arms.joints().copyFrom(joints, 0, 0, size);
                    engine.forward(arms);
                    tip.copyTo(tips, 0, 0, size);
                },
                k -> Data.columns(new Frame().set(Data.items(tips, 7).apply(k))));
    }
}
