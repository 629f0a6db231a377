package io.github.kinelane.examples;

import io.github.kinelane.JointPool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.LinkPoint;
import io.github.kinelane.Order;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Both;
import io.github.kinelane.custom.Formula;
import io.github.kinelane.custom.Joints;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.custom.Vec3;
import io.github.kinelane.io.Robots;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Steers a Panda's hand to a goal behind two balls. Each rollout tries a random joint velocity, and slides down the
 * cost's gradient as it goes. The arm takes the first step of the cheapest one. The gradient alone would get stuck
 * behind the balls, and random tries alone would never settle.
 */
public final class Planner {
    public static final List<Double> START = List.of(-0.9, 0.2, 0.0, -2.0, 0.0, 2.2, 0.8);
    public static final List<Double> GOAL = List.of(0.35, 0.45, 0.3);

    /** The centres of the balls: x, y and z of each in turn. */
    public static final List<Double> BALLS = List.of(0.56, 0.0, 0.3, 0.42, 0.0, 0.3);

    /** A sphere on the arm touches a ball when their centres are this far apart. */
    public static final double TOUCHING = 0.14;

    public static final List<LinkPoint> SPHERES = List.of(
            new LinkPoint("link4", 0, 0, 0),
            new LinkPoint("link5", 0, 0, -0.15),
            new LinkPoint("link6", 0, 0, 0),
            new LinkPoint("hand", 0, 0, 0));

    private static final int ROLLOUTS = 512;
    private static final int HORIZON = 12;
    private static final double MARGIN = 0.08;
    private static final double PENALTY = 15;
    private static final double SPREAD = 0.05;
    private static final double DESCENT = 0.05;

    private final Kinelane engine;
    private final double[] angles = numbers(START);
    private final JointPool firstSteps;
    private final Binding rollOut;
    private long seed;

    public Planner(Kinelane engine, Robot panda) {
        this.engine = engine;
        firstSteps = JointPool.allocate(panda, ROLLOUTS, Order.POSE, Precision.DOUBLE);
        rollOut = Kernels.compile(f -> rollOut(f, panda))
                .bind()
                .set("firstSteps", firstSteps)
                .set("goal", numbers(GOAL))
                .set("balls", numbers(BALLS));
    }

    /** Plans, and moves the arm by one step. Returns its angles. It allocates nothing. */
    public double[] step() {
        rollOut.set("seed", seed++).set("angles", angles).run(engine);
        return firstSteps.get(rollOut.indexOf("cheapest"), angles);
    }

    private static void rollOut(Formula f, Robot panda) {
        Joints now = Joints.of(panda, f.uniforms("angles", START.size()));
        // Some rollouts are timid, so that the arm can come to rest.
        Scalar boldness = f.random("seed").uniform().squared().times(SPREAD);
        List<Scalar> drift = new ArrayList<>();
        for (int joint = 0; joint < START.size(); joint++) {
            drift.add(f.random("seed").normal().times(boldness));
        }
        Joints first = advance(f, now, drift);
        Both<Joints, Scalar> end = f.repeat(
                HORIZON,
                Both.of(first, Scalar.of(0)),
                (step, state) ->
                        Both.of(advance(f, state.first(), drift), state.second().plus(cost(f, state.first()))));
        f.write("firstSteps", first);
        f.least("cheapest", end.second());
    }

    private static Joints advance(Formula f, Joints arm, List<Scalar> drift) {
        Joints drifted = moved(arm, drift, 1);
        return moved(drifted, f.gradient(cost(f, drifted), drifted.positions()), -DESCENT);
    }

    private static Joints moved(Joints arm, List<Scalar> direction, double factor) {
        List<Scalar> next = new ArrayList<>();
        for (int joint = 0; joint < direction.size(); joint++) {
            next.add(arm.positions().get(joint).plus(direction.get(joint).times(factor)));
        }
        return arm.withPositions(next);
    }

    private static Scalar cost(Formula f, Joints arm) {
        // This grows as the distance does, but is round at the goal.
        Vec3 miss = arm.link("hand").position().minus(f.uniformVector("goal"));
        Scalar cost = miss.normSquared().plus(0.001).sqrt();
        List<Scalar> balls = f.uniforms("balls", BALLS.size());
        for (LinkPoint sphere : SPHERES) {
            for (int at = 0; at < balls.size(); at += 3) {
                Vec3 ball = Vec3.of(balls.get(at), balls.get(at + 1), balls.get(at + 2));
                Scalar distance = arm.point(sphere).minus(ball).norm();
                Scalar depth = Scalar.of(TOUCHING + MARGIN).minus(distance).max(0);
                cost = cost.plus(depth.squared().times(PENALTY));
            }
        }
        return cost;
    }

    private static double[] numbers(List<Double> list) {
        return list.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public static void main(String[] args) throws IOException {
        Kinelane engine = Kinelane.create();
        Robot panda = Robots.read(Path.of(args.length > 0 ? args[0] : "examples/panda.urdf"));
        Planner planner = new Planner(engine, panda);
        RobotBatch arm = panda.batch(1).order(Order.POSE).build();
        for (int step = 1; step <= 20; step++) {
            arm.joints().set(0, planner.step());
            if (step % 4 == 0) {
                engine.forward(arm);
                double[] hand = arm.link("hand").get(0, new double[7]);
                System.out.printf(
                        Locale.ROOT, "step %d: the hand is at %.2f %.2f %.2f%n", step, hand[0], hand[1], hand[2]);
            }
        }
    }
}
