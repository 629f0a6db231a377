package io.github.kinelane.bench.work;

import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Joints;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.MovingFrame;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.custom.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Users' formulas, and the best that can be done without them. */
final class CustomWork {
    private static final int OBSTACLES = 8;

    private CustomWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("trip-springs/kinelane-custom", CustomWork::springs);
        all.put("compose/kinelane-custom", CustomWork::compose);
        all.put("clearance/kinelane-custom-float", CustomWork::clearance);
        all.put("clearance/kinelane-calls-float", CustomWork::clearanceByCalls);
    }

    private static Workload springs(int size) {
        Kinelane engine = Engines.vectors(1);
        FramePool bodies = FramePool.allocate(size);
        bodies.copyFrom(PlainWork.bodies(size), 0, 0, size);
        Binding step = Kernels.compile(f -> {
                    MovingFrame body = f.frames("bodies");
                    Vec3 pull = body.position()
                            .times(f.uniform("stiffness"))
                            .plus(body.velocity().times(f.uniform("damping")));
                    f.write("bodies", body.withAcceleration(pull.negate()).step(f.uniform("dt")));
                })
                .bind()
                .set("bodies", bodies)
                .set("stiffness", PlainWork.STIFFNESS)
                .set("damping", PlainWork.DAMPING)
                .set("dt", PlainWork.DT);
        return new Workload(() -> step.run(engine), k -> bodies.get(k, new double[19]));
    }

    private static Workload compose(int size) {
        Kinelane engine = Engines.vectors(1);
        FramePool children = KinelaneWork.pool(Data.CHILDREN, size, Order.POSE, Precision.DOUBLE);
        FramePool parents = KinelaneWork.pool(Data.PARENTS, size, Order.POSE, Precision.DOUBLE);
        FramePool out = FramePool.allocate(size, Order.POSE);
        Binding compose = Kernels.compile(f -> f.write("out", f.frames("child").compose(f.frames("parent"))))
                .bind()
                .set("child", children)
                .set("parent", parents)
                .set("out", out);
        return new Workload(() -> compose.run(engine), k -> Data.columns(out.get(k, new Frame())));
    }

    /** The centre and radius of each. */
    private static double[] obstacles() {
        return Data.flat(OBSTACLES, k ->
                new double[] {Data.point(100 + k)[0], Data.point(100 + k)[1], Data.point(100 + k)[2], 0.1 + 0.01 * k});
    }

    /** They all differ, so that neither side can do without a square root for each pair. */
    private static double radius(int sphere) {
        return 0.02 + 0.001 * sphere;
    }

    private static Workload clearance(int size) {
        Kinelane engine = Engines.vectors(1);
        Robot panda = Data.urdfPanda();
        List<LinkPoint> spheres = Data.spheres(panda);
        float[] least = new float[size];
        Binding clearance = Kernels.compile(f -> {
                    Joints arm = f.joints("joints", panda);
                    List<Scalar> o = f.uniforms("obstacles", 4 * OBSTACLES);
                    List<Vec3> centres = spheres.stream().map(arm::point).toList();
                    f.write("least", f.repeat(OBSTACLES, Scalar.of(Double.POSITIVE_INFINITY), (step, soFar) -> {
                        List<Scalar> obstacle = step.row(o);
                        Vec3 middle = Vec3.of(obstacle.get(0), obstacle.get(1), obstacle.get(2));
                        Scalar nearest = IntStream.range(0, centres.size())
                                .mapToObj(
                                        k -> centres.get(k).minus(middle).norm().minus(radius(k)))
                                .reduce(Scalar::min)
                                .orElseThrow();
                        return soFar.min(nearest.minus(obstacle.get(3)));
                    }));
                })
                .bind()
                .set("joints", ManyPointWork.posed(panda, panda.batch(size)).joints())
                .set("obstacles", obstacles())
                .set("least", least);
        return new Workload(() -> clearance.run(engine), k -> new double[] {least[k]});
    }

    /**
     * The centres come out by column, a sphere at a time, so that the loop stays in L1 and C2 makes SIMD code of it.
     */
    private static Workload clearanceByCalls(int size) {
        Kinelane engine = Engines.vectors(1);
        Robot panda = Data.urdfPanda();
        int count = Data.spheres(panda).size();
        RobotBatch arms = ManyPointWork.posed(panda, panda.batch(size).points(Data.spheres(panda)));
        double[] obstacles = obstacles();
        float[][] centres = new float[3][size];
        float[] least = new float[size];
        return new Workload(
                () -> {
                    engine.forward(arms);
                    Arrays.fill(least, Float.POSITIVE_INFINITY);
                    for (int sphere = 0; sphere < count; sphere++) {
                        arms.point(sphere).copyTo(centres, 0, 0, size);
                        for (int at = 0; at < obstacles.length; at += 4) {
                            approach(
                                    centres,
                                    (float) obstacles[at],
                                    (float) obstacles[at + 1],
                                    (float) obstacles[at + 2],
                                    (float) (obstacles[at + 3] + radius(sphere)),
                                    least);
                        }
                    }
                },
                k -> new double[] {least[k]});
    }

    private static void approach(float[][] centres, float x, float y, float z, float radii, float[] least) {
        float[] xs = centres[0];
        float[] ys = centres[1];
        float[] zs = centres[2];
        for (int k = 0; k < least.length; k++) {
            float dx = xs[k] - x;
            float dy = ys[k] - y;
            float dz = zs[k] - z;
            least[k] = Math.min(least[k], (float) Math.sqrt(Math.fma(dx, dx, Math.fma(dy, dy, dz * dz))) - radii);
        }
    }
}
