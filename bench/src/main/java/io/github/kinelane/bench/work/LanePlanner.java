package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.LanePanda.TILE;
import static io.github.kinelane.bench.work.Reach.HORIZON;
import static io.github.kinelane.bench.work.Reach.JOINTS;
import static java.lang.Math.fma;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The planner of {@link Reach} in plain Java, with the rollouts of a tile side by side in {@link Loops}. */
final class LanePlanner {
    private static final int CONTROLS = HORIZON * JOINTS;

    private final SplittableRandom random = new SplittableRandom(1);
    private final LanePanda arms = new LanePanda();
    private final double[][] points = new double[3 * (Reach.SPHERES.size() + 1)][TILE];
    private final double[] squares = new double[TILE];
    private final double[] controls = new double[CONTROLS];
    private final double[] drift = new double[CONTROLS];
    private final int size;
    private final double[][][] noise;
    private final double[][] costs;

    private LanePlanner(int size) {
        this.size = size;
        noise = new double[(size + TILE - 1) / TILE][CONTROLS][TILE];
        costs = new double[noise.length][TILE];
    }

    /** It is timed with Java's own random numbers, and its results are those for the noise given. */
    static Workload workload(int size, Supplier<double[][]> noise) {
        LanePlanner[] checked = new LanePlanner[1];
        return new Workload(new LanePlanner(size)::step, k -> {
            if (checked[0] == null) {
                checked[0] = new LanePlanner(size);
                checked[0].improveWith(noise.get());
            }
            return Reach.result(checked[0].costs[k / TILE][k % TILE], checked[0].controls);
        });
    }

    private void improveWith(double[][] rollouts) {
        for (int k = 0; k < size; k++) {
            for (int at = 0; at < CONTROLS; at++) {
                noise[k / TILE][at][k % TILE] = rollouts[k][at];
            }
        }
        improve();
    }

    private void step() {
        for (double[][] tile : noise) {
            for (double[] lane : tile) {
                for (int k = 0; k < lane.length; k++) {
                    lane[k] = Reach.SPREAD * random.nextGaussian();
                }
            }
        }
        improve();
    }

    private void improve() {
        for (int tile = 0; tile < noise.length; tile++) {
            rollOut(noise[tile], costs[tile]);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < size; k++) {
            least = Math.min(least, costs[k / TILE][k % TILE]);
        }
        Arrays.fill(drift, 0);
        double total = 0;
        double[] weights = squares;
        for (int tile = 0; tile < noise.length; tile++) {
            for (int k = 0; k < TILE; k++) {
                weights[k] = tile * TILE + k < size ? Math.exp((least - costs[tile][k]) / Reach.TEMPERATURE) : 0;
                total += weights[k];
            }
            for (int at = 0; at < CONTROLS; at++) {
                drift[at] += dot(weights, noise[tile][at]);
            }
        }
        for (int at = 0; at < CONTROLS; at++) {
            controls[at] = Reach.MEMORY * controls[at] + drift[at] / total;
        }
    }

    /** Four sums, since C2 may not reorder one. */
    private static double dot(double[] x, double[] y) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int k = 0; k < TILE; k += 4) {
            a = fma(x[k], y[k], a);
            b = fma(x[k + 1], y[k + 1], b);
            c = fma(x[k + 2], y[k + 2], c);
            d = fma(x[k + 3], y[k + 3], d);
        }
        return a + b + c + d;
    }

    private void rollOut(double[][] own, double[] cost) {
        Arrays.fill(cost, 0);
        for (int joint = 0; joint < JOINTS; joint++) {
            Arrays.fill(arms.angles[joint], Reach.START[joint]);
        }
        int hand = points.length - 3;
        for (int at = 0; at < CONTROLS; at += JOINTS) {
            for (int joint = 0; joint < JOINTS; joint++) {
                advance(controls[at + joint], own[at + joint], arms.angles[joint]);
            }
            arms.place(points);
            squaredDistances(points[hand], points[hand + 1], points[hand + 2], Reach.GOAL, 0, squares);
            addRoots(squares, cost);
            for (int sphere = 0; sphere < hand; sphere += 3) {
                for (int obstacle = 0; obstacle < Reach.OBSTACLES.length; obstacle += 3) {
                    squaredDistances(
                            points[sphere], points[sphere + 1], points[sphere + 2], Reach.OBSTACLES, obstacle, squares);
                    addPenalties(squares, cost);
                }
            }
        }
    }

    private static void advance(double control, double[] noise, double[] angles) {
        for (int k = 0; k < angles.length; k++) {
            angles[k] = fma(control + noise[k], Reach.DT, angles[k]);
        }
    }

    private static void squaredDistances(double[] xs, double[] ys, double[] zs, double[] places, int at, double[] out) {
        double toX = places[at];
        double toY = places[at + 1];
        double toZ = places[at + 2];
        for (int k = 0; k < out.length; k++) {
            double x = xs[k] - toX;
            double y = ys[k] - toY;
            double z = zs[k] - toZ;
            out[k] = fma(x, x, fma(y, y, z * z));
        }
    }

    private static void addRoots(double[] squares, double[] cost) {
        for (int k = 0; k < cost.length; k++) {
            cost[k] += Math.sqrt(squares[k]);
        }
    }

    /** d + |d| is twice the depth where that is positive, and needs no branch. */
    private static void addPenalties(double[] squares, double[] cost) {
        for (int k = 0; k < cost.length; k++) {
            double depth = Reach.MARGIN - Math.sqrt(squares[k]);
            cost[k] = fma(Reach.PENALTY / 2 * depth, depth + Math.abs(depth), cost[k]);
        }
    }
}
