package io.github.kinelane.bench.work;

import static java.lang.Math.fma;

import io.github.kinelane.Frame;
import io.github.kinelane.FrameHistory;
import io.github.kinelane.FrameLookup;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A lidar on a turning head, on a base that drives through odometry into a map, at rising times over ten seconds. */
final class LookupWork {
    private static final long SPAN = 10_000_000_000L;

    /** From the lidar up. */
    private static final List<String> FRAMES = List.of("head", "base", "odom", "map");

    private static final int[] STEPS = {500, 1000, 100};
    private static final double[] MOUNT =
            new Frame().setPosition(0.1, 0, 0.3).setAxisAngle(1, 2, 3, 0.5).get(new double[7]);

    private LookupWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("lookup/kinelane", LookupWork::kinelane);
        all.put("lookup/plain", LookupWork::plain);
        all.put("lookup/lanes", LookupWork::lanes);
    }

    private static long[] times(int size) {
        return LongStream.range(0, size).map(k -> k * (SPAN / size) + 7).toArray();
    }

    private static long time(int edge, int sample) {
        return SPAN / STEPS[edge] * sample;
    }

    private static Frame pose(int edge, int sample) {
        double seconds = (double) time(edge, sample) / 1e9;
        return new Frame()
                .setPosition(seconds, Math.sin(seconds + edge), edge)
                .setAxisAngle(0.1, 0.2 * edge, 1, (3 - edge) * seconds);
    }

    /** q and −q are one rotation. */
    private static double[] comparable(double[] pose) {
        return new Frame().set(pose).getMatrixRowMajor(new double[16]);
    }

    private static Workload kinelane(int size) {
        FrameHistory tree = new FrameHistory();
        tree.setStatic("lidar", "head", new Frame().set(MOUNT));
        for (int edge = 0; edge < STEPS.length; edge++) {
            for (int sample = 0; sample <= STEPS[edge]; sample++) {
                tree.add(FRAMES.get(edge), FRAMES.get(edge + 1), time(edge, sample), pose(edge, sample));
            }
        }
        FrameLookup lookup = tree.lookup("lidar", "map");
        Kinelane engine = Engines.vectors(1);
        long[] times = times(size);
        FramePool out = FramePool.allocate(size, Order.POSE);
        return new Workload(
                () -> lookup.sample(engine, times, out),
                item -> comparable(out.get(item, new Frame()).get(new double[7])));
    }

    private static Workload plain(int size) {
        PlainEdge[] edges =
                IntStream.range(0, STEPS.length).mapToObj(PlainEdge::new).toArray(PlainEdge[]::new);
        long[] times = times(size);
        double[] out = new double[7 * size];
        return new Workload(
                () -> {
                    for (int from = 0; from < size; from += PlainEdge.TILE) {
                        int to = Math.min(size, from + PlainEdge.TILE);
                        for (int edge = 0; edge < edges.length; edge++) {
                            edges[edge].climb(times, edge == 0 ? MOUNT : out, edge == 0 ? 0 : 7, out, from, to);
                        }
                    }
                },
                item -> comparable(Arrays.copyOfRange(out, 7 * item, 7 * item + 7)));
    }

    /** The results stay in tiles of one array a lane, as Kinelane's stay in a pool. */
    private static Workload lanes(int size) {
        int tile = 512;
        PlainEdge[] edges =
                IntStream.range(0, STEPS.length).mapToObj(PlainEdge::new).toArray(PlainEdge[]::new);
        long[] times = times(size);
        double[][][] out = new double[(size + tile - 1) / tile][7][tile];
        double[][] mount = Loops.lanes(Data.flat(tile, k -> MOUNT), 7);
        double[][][] below = new double[2][7][tile];
        double[][] parent = new double[7][tile];
        double[][] spare = new double[4][tile];
        return new Workload(
                () -> {
                    for (int from = 0; from < size; from += tile) {
                        for (int edge = 0; edge < edges.length; edge++) {
                            edges[edge].sample(times, from, Math.min(size, from + tile), parent, spare);
                            Loops.compose(
                                    edge == 0 ? mount : below[edge - 1],
                                    parent,
                                    edge == 2 ? out[from / tile] : below[edge],
                                    spare);
                        }
                    }
                },
                item -> comparable(Loops.item(out[item / tile], item % tile)));
    }

    /**
     * Each segment is prepared beforehand and found by a cursor, and its slerp is a short series, as its small turn
     * allows.
     */
    private static final class PlainEdge {
        static final int TILE = 256;

        /**
         * A pose, its shift to the next, q times the half turn to that, the half turn squared, and one over the time.
         */
        private static final int WIDTH = 16;

        private final long[] starts;
        private final double[] segments;
        private int cursor;

        PlainEdge(int edge) {
            starts = IntStream.rangeClosed(0, STEPS[edge])
                    .mapToLong(sample -> time(edge, sample))
                    .toArray();
            segments = new double[WIDTH * STEPS[edge]];
            for (int k = 0; k < STEPS[edge]; k++) {
                double[] a = pose(edge, k).get(new double[7]);
                double[] b = pose(edge, k + 1).get(new double[7]);
                double cosine = a[3] * b[3] + a[4] * b[4] + a[5] * b[5] + a[6] * b[6];
                double half = Math.acos(cosine);
                for (int part = 0; part < 7; part++) {
                    segments[WIDTH * k + part] = a[part];
                    segments[WIDTH * k + 7 + part] =
                            part < 3 ? b[part] - a[part] : (b[part] - cosine * a[part]) * half / Math.sin(half);
                }
                segments[WIDTH * k + 14] = half * half;
                segments[WIDTH * k + 15] = 1.0 / (double) (starts[k + 1] - starts[k]);
            }
        }

        /** Writes the poses at some times to the start of seven lanes, one segment's run at a time. */
        void sample(long[] times, int from, int to, double[][] poses, double[][] spare) {
            double[] fractions = spare[0];
            cursor = from == 0 ? 0 : cursor;
            for (int item = from; item < to; ) {
                while (times[item] >= starts[cursor + 1]) {
                    cursor++;
                }
                int at = WIDTH * cursor;
                int first = item - from;
                long start = starts[cursor];
                long end = starts[cursor + 1];
                double rate = segments[at + 15];
                for (; item < to && times[item] < end; item++) {
                    fractions[item - from] = (double) (times[item] - start) * rate;
                }
                series(fractions, segments[at + 14], spare[1], spare[2], first, item - from);
                for (int part = 0; part < 3; part++) {
                    line(segments[at + part], segments[at + 7 + part], fractions, poses[part], first, item - from);
                }
                for (int part = 3; part < 7; part++) {
                    mix(
                            segments[at + part],
                            spare[1],
                            segments[at + 7 + part],
                            spare[2],
                            poses[part],
                            first,
                            item - from);
                }
            }
        }

        private static void series(double[] u, double turn, double[] cosines, double[] sines, int from, int to) {
            for (int k = from; k < to; k++) {
                double squared = u[k] * u[k] * turn;
                cosines[k] = fma(fma(fma(squared, -1 / 720.0, 1 / 24.0), squared, -0.5), squared, 1);
                sines[k] = u[k] * fma(fma(fma(squared, -1 / 5040.0, 1 / 120.0), squared, -1 / 6.0), squared, 1);
            }
        }

        private static void line(double start, double slope, double[] u, double[] out, int from, int to) {
            for (int k = from; k < to; k++) {
                out[k] = fma(slope, u[k], start);
            }
        }

        private static void mix(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
            for (int k = from; k < to; k++) {
                out[k] = fma(b, y[k], a * x[k]);
            }
        }

        void climb(long[] times, double[] in, int stride, double[] out, int from, int to) {
            double[] s = segments;
            int sample = from == 0 ? 0 : cursor;
            for (int item = from; item < to; item++) {
                while (times[item] >= starts[sample + 1]) {
                    sample++;
                }
                int at = WIDTH * sample;
                double u = (double) (times[item] - starts[sample]) * s[at + 15];
                double squared = u * u * s[at + 14];
                double cosine = fma(fma(fma(squared, -1 / 720.0, 1 / 24.0), squared, -0.5), squared, 1);
                double sine = u * fma(fma(fma(squared, -1 / 5040.0, 1 / 120.0), squared, -1 / 6.0), squared, 1);
                double w = fma(s[at + 10], sine, s[at + 3] * cosine);
                double x = fma(s[at + 11], sine, s[at + 4] * cosine);
                double y = fma(s[at + 12], sine, s[at + 5] * cosine);
                double z = fma(s[at + 13], sine, s[at + 6] * cosine);
                int i = stride * item;
                int o = 7 * item;
                double px = in[i];
                double py = in[i + 1];
                double pz = in[i + 2];
                double tx = 2 * fma(y, pz, -z * py);
                double ty = 2 * fma(z, px, -x * pz);
                double tz = 2 * fma(x, py, -y * px);
                out[o] = fma(w, tx, fma(y, tz, fma(-z, ty, px + fma(s[at + 7], u, s[at]))));
                out[o + 1] = fma(w, ty, fma(z, tx, fma(-x, tz, py + fma(s[at + 8], u, s[at + 1]))));
                out[o + 2] = fma(w, tz, fma(x, ty, fma(-y, tx, pz + fma(s[at + 9], u, s[at + 2]))));
                double qw = in[i + 3];
                double qx = in[i + 4];
                double qy = in[i + 5];
                double qz = in[i + 6];
                out[o + 3] = fma(w, qw, -fma(x, qx, fma(y, qy, z * qz)));
                out[o + 4] = fma(w, qx, fma(x, qw, fma(y, qz, -z * qy)));
                out[o + 5] = fma(w, qy, fma(y, qw, fma(z, qx, -x * qz)));
                out[o + 6] = fma(w, qz, fma(z, qw, fma(x, qy, -y * qx)));
            }
            cursor = sample;
        }
    }
}
