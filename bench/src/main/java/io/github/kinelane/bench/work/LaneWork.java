package io.github.kinelane.bench.work;

import static io.github.kinelane.bench.work.PlainWork.DT;
import static java.lang.Math.fma;

import io.github.kinelane.Robot;
import java.util.Map;
import java.util.function.IntFunction;

/** The programs of {@link PlainWork} with one array a lane, in {@link Loops}. */
final class LaneWork {
    private LaneWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("trip-springs/lanes", size -> {
            double[][] bodies = Loops.lanes(PlainWork.bodies(size), 19);
            double[][] spare = new double[9][size];
            return new Workload(() -> springs(bodies, spare), k -> Loops.item(bodies, k));
        });
        all.put("trip-fk/lanes", LaneWork::tips);
    }

    private static Workload tips(int size) {
        Robot panda = Data.panda();
        double[] joints = Data.flat(size, k -> Data.joints(panda, k));
        double[] tips = new double[12 * size];
        double[][] lanes = new double[12][LanePanda.TILE];
        LanePanda arms = new LanePanda();
        return new Workload(
                () -> {
                    for (int from = 0; from < size; from += LanePanda.TILE) {
                        int count = Math.min(LanePanda.TILE, size - from);
                        split(joints, from, count, arms.angles);
                        arms.tips(lanes);
                        join(lanes, tips, from, count);
                    }
                },
                Data.items(tips, 12));
    }

    private static void split(double[] items, int from, int count, double[][] lanes) {
        int width = lanes.length;
        for (int lane = 0; lane < width; lane++) {
            double[] numbers = lanes[lane];
            for (int k = 0, at = from * width + lane; k < count; k++, at += width) {
                numbers[k] = items[at];
            }
        }
    }

    /** Three lanes at a time, since the items are too many for the first-level cache. */
    private static void join(double[][] lanes, double[] items, int from, int count) {
        int width = lanes.length;
        for (int lane = 0; lane < width; lane += 3) {

            double[] x = lanes[lane];
            double[] y = lanes[lane + 1];
            double[] z = lanes[lane + 2];
            for (int k = 0, at = from * width + lane; k < count; k++, at += width) {
                items[at] = x[k];
                items[at + 1] = y[k];
                items[at + 2] = z[k];
            }
        }
    }

    /** The spare lanes hold the step's quaternion, the turned one, and a scale. */
    private static void springs(double[][] b, double[][] spare) {
        double[] scale = spare[8];
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            slide(b[axis], b[7 + axis], b[13 + axis]);
            Loops.difference(b[10 + next], b[16 + last], b[10 + last], b[16 + next], spare[1 + axis]);
        }
        for (int axis = 0; axis < 3; axis++) {
            turn(b[10 + axis], b[16 + axis], spare[1 + axis]);
        }
        Loops.squaredLength(spare[1], spare[2], spare[3], spare[4]);
        exponential(spare[4], spare[0], scale);
        for (int axis = 1; axis <= 3; axis++) {
            Loops.times(spare[axis], scale, spare[axis]);
        }
        Loops.product(b, 3, spare, 0, spare, 4);
        towardsUnit(spare[4], spare[5], spare[6], spare[7], scale);
        for (int part = 0; part < 4; part++) {
            Loops.times(spare[4 + part], scale, b[3 + part]);
        }
    }

    private static void slide(double[] r, double[] v, double[] a) {
        for (int k = 0; k < r.length; k++) {
            double speed = v[k];
            double pull = PlainWork.pull(r[k], speed);
            r[k] = fma(fma(pull, DT / 2, speed), DT, r[k]);
            v[k] = fma(pull, DT, speed);
            a[k] = pull;
        }
    }

    /** Takes ω × α in {@code turn}. */
    private static void turn(double[] omega, double[] alpha, double[] turn) {
        for (int k = 0; k < turn.length; k++) {
            double spin = omega[k];
            double rate = alpha[k];
            turn[k] = fma(turn[k], DT * DT * DT / 12, fma(rate, DT / 2, spin) * DT);
            omega[k] = fma(rate, DT, spin);
        }
    }

    private static void exponential(double[] squares, double[] cosines, double[] scales) {
        for (int k = 0; k < squares.length; k++) {
            double squared = squares[k];
            cosines[k] = fma(fma(fma(squared, -1.0 / 46080, 1.0 / 384), squared, -0.125), squared, 1);
            scales[k] = fma(fma(squared, 1.0 / 3840, -1.0 / 48), squared, 0.5);
        }
        for (int k = 0; k < squares.length; k++) {
            if (squares[k] >= PlainWork.SMALL_TURN) {
                cosines[k] = Math.cos(0.5 * Math.sqrt(squares[k]));
                scales[k] = Math.sin(0.5 * Math.sqrt(squares[k])) / Math.sqrt(squares[k]);
            }
        }
    }

    private static void towardsUnit(double[] w, double[] x, double[] y, double[] z, double[] scales) {
        for (int k = 0; k < scales.length; k++) {
            scales[k] = fma(fma(w[k], w[k], fma(x[k], x[k], fma(y[k], y[k], z[k] * z[k]))), -0.5, 1.5);
        }
    }
}
