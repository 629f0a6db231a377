package io.github.kinelane.bench.work;

import static java.lang.Math.fma;

import io.github.kinelane.Order;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Mode;
import io.github.kinelane.internal.kernel.Species;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import jdk.incubator.vector.DoubleVector;

/** What the machine can do at best. */
public final class MachineWork {
    /** The instructions in one item of a {@link #multiplier}. */
    public static final int FMAS = 12;

    /** Reads two numbers for each that it writes, as a composition does, and computes next to nothing. */
    public static final String STREAM = "stream/machine";

    /** The numbers that one item of the {@link #STREAM} moves. */
    public static final int STREAMED = 30;

    private MachineWork() {}

    /** Does nothing but multiply-adds that need not wait for each other. */
    public static String multiplier(Mode mode) {
        return mode == Mode.SCALAR ? "scalar-fma/machine" : "vector-fma/machine";
    }

    /** One item is one instruction for a root, and one to divide by it. */
    public static String divider(Mode mode) {
        return mode == Mode.SCALAR ? "scalar-root/machine" : "vector-root/machine";
    }

    static void registerCopy(Map<String, IntFunction<Workload>> all) {
        all.put("copy/machine", size -> {
            double[] source = new double[size * Order.ACCELERATION.frameWidth()];
            Arrays.setAll(source, k -> k);
            double[] target = new double[source.length];
            return new Workload(
                    () -> System.arraycopy(source, 0, target, 0, source.length), k -> new double[] {target[k]});
        });
    }

    static void registerLimits(Map<String, IntFunction<Workload>> all) {
        all.put(multiplier(Mode.VECTOR), size -> arithmetic((values, out) -> multiplyAdd(values, size, out)));
        all.put(multiplier(Mode.SCALAR), size -> arithmetic((values, out) -> multiplyAddScalars(values, size, out)));
        all.put(divider(Mode.VECTOR), size -> arithmetic((values, out) -> divideByRoots(values, size, out)));
        all.put(divider(Mode.SCALAR), size -> arithmetic((values, out) -> divideByScalarRoots(values, size, out)));
        all.put(STREAM, MachineWork::stream);
    }

    private static Workload arithmetic(BiConsumer<double[], double[]> loop) {
        double[] values = new Random(1).doubles(FMAS * 8L, 0.1, 0.2).toArray();
        double[] out = new double[8];
        return new Workload(() -> loop.accept(values, out), k -> out);
    }

    /** Its arrays are pools' own, so that they lie on cache lines as the kernels' do. */
    private static Workload stream(int size) {
        int width = STREAMED / 3;
        Lanes first = Lanes.allocate(size, width, false);
        Lanes second = Lanes.allocate(size, width, false);
        Lanes out = Lanes.allocate(size, width, false);
        int window = width * Math.min(size, ComparisonWork.WINDOW);
        int[] next = {0};
        return new Workload(
                () -> {
                    int from = next[0];
                    add(
                            (double[]) first.array,
                            first.base + from,
                            (double[]) second.array,
                            second.base + from,
                            (double[]) out.array,
                            out.base + from,
                            window);
                    next[0] = from + 2 * window > width * size ? 0 : from + window;
                },
                k -> new double[] {out.get(0, k)});
    }

    private static void add(double[] a, int atA, double[] b, int atB, double[] out, int at, int count) {
        for (int k = 0; k < count; k += Species.DOUBLES.length()) {
            DoubleVector.fromArray(Species.DOUBLES, a, atA + k)
                    .add(DoubleVector.fromArray(Species.DOUBLES, b, atB + k))
                    .intoArray(out, at + k);
        }
    }

    private static void divideByRoots(double[] values, int rounds, double[] out) {
        DoubleVector sum = DoubleVector.zero(Species.DOUBLES);
        for (int round = 0; round < rounds; round++) {
            DoubleVector x = DoubleVector.fromArray(Species.DOUBLES, values, round % 8 * 8);
            sum = sum.add(x.div(x.sqrt()));
        }
        sum.intoArray(out, 0);
    }

    private static void divideByScalarRoots(double[] values, int rounds, double[] out) {
        double sum = 0;
        for (int round = 0; round < rounds; round++) {
            double x = values[round % 8 * 8];
            sum += x / Math.sqrt(x);
        }
        out[0] = sum;
    }

    private static void multiplyAddScalars(double[] values, int rounds, double[] out) {
        double a = values[0];
        double b = values[1];
        double c = values[2];
        double d = values[3];
        double e = values[4];
        double f = values[5];
        double g = values[6];
        double h = values[7];
        double i = values[8];
        double j = values[9];
        double k = values[10];
        double l = values[11];
        double x = values[0];
        for (int round = 0; round < rounds; round++) {
            a = fma(x, x, a);
            b = fma(x, x, b);
            c = fma(x, x, c);
            d = fma(x, x, d);
            e = fma(x, x, e);
            f = fma(x, x, f);
            g = fma(x, x, g);
            h = fma(x, x, h);
            i = fma(x, x, i);
            j = fma(x, x, j);
            k = fma(x, x, k);
            l = fma(x, x, l);
        }
        out[0] = a + b + c + d + e + f + g + h + i + j + k + l;
    }

    /** Twelve independent chains keep two pipes of latency four or five full. */
    private static void multiplyAdd(double[] values, int rounds, double[] out) {
        DoubleVector a = DoubleVector.fromArray(Species.DOUBLES, values, 0);
        DoubleVector b = DoubleVector.fromArray(Species.DOUBLES, values, 8);
        DoubleVector c = DoubleVector.fromArray(Species.DOUBLES, values, 16);
        DoubleVector d = DoubleVector.fromArray(Species.DOUBLES, values, 24);
        DoubleVector e = DoubleVector.fromArray(Species.DOUBLES, values, 32);
        DoubleVector f = DoubleVector.fromArray(Species.DOUBLES, values, 40);
        DoubleVector g = DoubleVector.fromArray(Species.DOUBLES, values, 48);
        DoubleVector h = DoubleVector.fromArray(Species.DOUBLES, values, 56);
        DoubleVector i = DoubleVector.fromArray(Species.DOUBLES, values, 64);
        DoubleVector j = DoubleVector.fromArray(Species.DOUBLES, values, 72);
        DoubleVector k = DoubleVector.fromArray(Species.DOUBLES, values, 80);
        DoubleVector l = DoubleVector.fromArray(Species.DOUBLES, values, 88);
        for (int round = 0; round < rounds; round++) {
            DoubleVector x = DoubleVector.fromArray(Species.DOUBLES, values, 0);
            a = x.fma(x, a);
            b = x.fma(x, b);
            c = x.fma(x, c);
            d = x.fma(x, d);
            e = x.fma(x, e);
            f = x.fma(x, f);
            g = x.fma(x, g);
            h = x.fma(x, h);
            i = x.fma(x, i);
            j = x.fma(x, j);
            k = x.fma(x, k);
            l = x.fma(x, l);
        }
        a.add(b)
                .add(c)
                .add(d)
                .add(e)
                .add(f)
                .add(g)
                .add(h)
                .add(i)
                .add(j)
                .add(k)
                .add(l)
                .intoArray(out, 0);
    }
}
