package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.Reach.HORIZON;
import static io.github.kinelane.bench.work.Reach.JOINTS;
import static java.lang.Math.fma;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The planner of {@link Reach} in plain Java. */
final class PlainPlanner {
    /** Forward kinematics. */
    interface Arm {
        /** Writes the centres of {@link Reach#SPHERES} and then the hand's, with x, y and z of each in turn. */
        void place(double[] angles, double[] points);
    }

    private static final int CONTROLS = HORIZON * JOINTS;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Arm arm;
    private final double[] points = new double[3 * (Reach.SPHERES.size() + 1)];
    private final double[][] noise;
    private final double[] costs;
    private final double[] controls = new double[CONTROLS];
    private final double[] drift = new double[CONTROLS];
    private final double[] angles = new double[JOINTS];

    private PlainPlanner(Arm arm, int size) {
        this.arm = arm;
        noise = new double[size][CONTROLS];
        costs = new double[size];
    }

    /** It is timed with Java's own random numbers, and its results are those for the noise given. */
    static Workload workload(Arm arm, int size, Supplier<double[][]> noise) {
        PlainPlanner timed = new PlainPlanner(arm, size);
        PlainPlanner[] checked = new PlainPlanner[1];
        return new Workload(timed::step, k -> {
            if (checked[0] == null) {
                checked[0] = new PlainPlanner(arm, size);
                System.arraycopy(noise.get(), 0, checked[0].noise, 0, size);
                checked[0].improve();
            }
            return Reach.result(checked[0].costs[k], checked[0].controls);
        });
    }

    private void step() {
        for (double[] rollout : noise) {
            for (int k = 0; k < CONTROLS; k++) {
                rollout[k] = Reach.SPREAD * random.nextGaussian();
            }
        }
        improve();
    }

    private void improve() {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < costs.length; k++) {
            costs[k] = rollOut(noise[k]);
            least = Math.min(least, costs[k]);
        }
        Arrays.fill(drift, 0);
        double total = 0;
        for (int k = 0; k < costs.length; k++) {
            double weight = Math.exp((least - costs[k]) / Reach.TEMPERATURE);
            double[] own = noise[k];
            total += weight;
            for (int at = 0; at < CONTROLS; at++) {
                drift[at] = fma(weight, own[at], drift[at]);
            }
        }
        for (int at = 0; at < CONTROLS; at++) {
            controls[at] = Reach.MEMORY * controls[at] + drift[at] / total;
        }
    }

    private double rollOut(double[] own) {
        System.arraycopy(Reach.START, 0, angles, 0, JOINTS);
        double cost = 0;
        for (int at = 0; at < CONTROLS; at += JOINTS) {
            for (int joint = 0; joint < JOINTS; joint++) {
                angles[joint] = fma(controls[at + joint] + own[at + joint], Reach.DT, angles[joint]);
            }
            arm.place(angles, points);
            cost += cost(points);
        }
        return cost;
    }

    private static double cost(double[] points) {
        int hand = points.length - 3;
        double cost = Math.sqrt(squaredDistance(points, hand, Reach.GOAL, 0));
        for (int sphere = 0; sphere < hand; sphere += 3) {
            for (int obstacle = 0; obstacle < Reach.OBSTACLES.length; obstacle += 3) {
                double squared = squaredDistance(points, sphere, Reach.OBSTACLES, obstacle);
                if (squared < Reach.MARGIN * Reach.MARGIN) {
                    double depth = Reach.MARGIN - Math.sqrt(squared);
                    cost = fma(Reach.PENALTY * depth, depth, cost);
                }
            }
        }
        return cost;
    }

    private static double squaredDistance(double[] a, int at, double[] b, int other) {
        double x = a[at] - b[other];
        double y = a[at + 1] - b[other + 1];
        double z = a[at + 2] - b[other + 2];
        return fma(x, x, fma(y, y, z * z));
    }
}
