package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.Reach.HORIZON;
import static io.github.kinelane.bench.work.Reach.JOINTS;

import io.github.kinelane.JointPool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Both;
import io.github.kinelane.custom.Formula;
import io.github.kinelane.custom.Joints;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.custom.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The planner of {@link Reach} as two formulas. The second draws the same noise again, so none is stored. */
final class PlannerWork {
    private final Kinelane engine;
    private final double[] costs;
    private final double[] controls = new double[HORIZON * JOINTS];
    private final double[] drift = new double[HORIZON * JOINTS];
    private final Binding rollOut;
    private final Binding average;
    private long seed;

    private PlannerWork(Kinelane engine, int size) {
        this.engine = engine;
        Robot panda = Data.urdfPanda();
        JointPool start = JointPool.allocate(panda, size, Order.POSE, Precision.DOUBLE);
        for (int k = 0; k < size; k++) {
            start.set(k, Arrays.copyOf(Reach.START, start.width()));
        }
        costs = new double[size];
        rollOut = placed(Kernels.compile(f -> rollOut(f, panda)).bind())
                .set("start", start)
                .set("costs", costs);
        average = Kernels.compile(PlannerWork::average).bind().set("costs", costs);
    }

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("planner/kinelane", PlannerWork::formulas);
        all.put("planner/plain", size -> PlainPlanner.workload(new TabledPanda(), size, () -> firstNoise(size)));
        all.put("planner/tuned", size -> PlainPlanner.workload(new PlainPanda(), size, () -> firstNoise(size)));
        all.put("planner/lanes", size -> LanePlanner.workload(size, () -> firstNoise(size)));
        all.put("state-cost/kinelane", size -> stateCost(size, false));
        all.put("state-cost/kinelane-with-gradient", size -> stateCost(size, true));
    }

    private static Workload formulas(int size) {
        Kinelane engine = Engines.vectors(1);
        PlannerWork planner = new PlannerWork(engine, size);
        return new Workload(planner::step, k -> Reach.result(planner.costs[k], planner.controls));
    }

    private static Binding placed(Binding binding) {
        return binding.set("goal", Reach.GOAL).set("obstacles", Reach.OBSTACLES);
    }

    private void step() {
        rollOut.set("seed", seed).set("controls", controls).run(engine);
        average.set("seed", seed++).set("least", rollOut.result("least")).run(engine);
        average.results("drift", drift);
        double total = average.result("total");
        for (int at = 0; at < controls.length; at++) {
            controls[at] = Reach.MEMORY * controls[at] + drift[at] / total;
        }
    }

    private static List<Scalar> noise(Formula f, Scalar scale) {
        List<Scalar> noise = new ArrayList<>();
        for (int joint = 0; joint < JOINTS; joint++) {
            noise.add(f.random("seed").normal().times(scale));
        }
        return noise;
    }

    private static void rollOut(Formula f, Robot panda) {
        List<Scalar> controls = f.uniforms("controls", HORIZON * JOINTS);
        Scalar total = f.repeat(HORIZON, Both.of(f.joints("start", panda), Scalar.of(0)), (step, state) -> {
                    List<Scalar> angles = new ArrayList<>(state.first().positions());
                    List<Scalar> velocities = step.row(controls);
                    List<Scalar> noise = noise(f, Scalar.of(Reach.SPREAD * Reach.DT));
                    for (int joint = 0; joint < JOINTS; joint++) {
                        angles.set(
                                joint,
                                angles.get(joint)
                                        .plus(velocities.get(joint).times(Reach.DT))
                                        .plus(noise.get(joint)));
                    }
                    Joints arm = state.first().withPositions(angles);
                    return Both.of(arm, state.second().plus(cost(f, arm)));
                })
                .second();
        f.write("costs", total);
        f.least("least", total);
    }

    private static Scalar cost(Formula f, Joints arm) {
        List<Scalar> obstacles = f.uniforms("obstacles", Reach.OBSTACLES.length);
        Scalar depths = Scalar.of(0);
        for (LinkPoint sphere : Reach.SPHERES) {
            for (int at = 0; at < obstacles.size(); at += 3) {
                Vec3 obstacle = Vec3.of(obstacles.get(at), obstacles.get(at + 1), obstacles.get(at + 2));
                Scalar distance = arm.point(sphere).minus(obstacle).norm();
                depths = depths.plus(
                        Scalar.of(Reach.MARGIN).minus(distance).max(0).squared());
            }
        }
        return depths.times(Reach.PENALTY)
                .plus(arm.link("hand").position().minus(f.uniformVector("goal")).norm());
    }

    private static void average(Formula f) {
        Scalar weight = f.uniform("least")
                .minus(f.scalars("costs"))
                .over(Reach.TEMPERATURE)
                .exp();
        f.sum("total", weight);
        sumNoise(f, weight.times(Reach.SPREAD));
    }

    private static void sumNoise(Formula f, Scalar scale) {
        f.repeat(HORIZON, List.of(), (step, none) -> {
            f.sum("drift", noise(f, scale));
            return none;
        });
    }

    /** The noise of each rollout in the first step, replayed one at a time. */
    private static double[][] firstNoise(int size) {
        Kinelane engine = Engines.vectors(1);
        Binding replay = Kernels.compile(f -> sumNoise(f, Scalar.of(Reach.SPREAD)))
                .bind()
                .set("seed", 0);
        double[][] noise = new double[size][HORIZON * JOINTS];
        for (int k = 0; k < size; k++) {
            replay.run(engine, k, k + 1);
            replay.results("drift", noise[k]);
        }
        return noise;
    }

    /** The cost of one state of the arm, with or without its gradient by the joints. */
    private static Workload stateCost(int size, boolean withGradient) {
        Kinelane engine = Engines.vectors(1);
        Robot panda = Data.urdfPanda();
        JointPool joints = JointPool.allocate(panda, size, Order.POSE, Precision.DOUBLE);
        joints.copyFrom(Data.flat(size, k -> Data.joints(panda, k)), 0, 0, size);
        double[] costs = new double[size];
        Binding binding = placed(Kernels.compile(f -> {
                            Joints arm = f.joints("joints", panda);
                            Scalar cost = cost(f, arm);
                            f.write("costs", cost);
                            if (withGradient) {
                                f.write("slopes", f.gradient(cost, arm));
                            }
                        })
                        .bind())
                .set("joints", joints)
                .set("costs", costs);
        if (withGradient) {
            binding.set("slopes", JointPool.allocate(panda, size, Order.POSE, Precision.DOUBLE));
        }
        return new Workload(() -> binding.run(engine), k -> new double[] {costs[k]});
    }
}
