package io.github.kinelane.bench.work;

import io.github.kinelane.Order;
import io.github.kinelane.internal.kernel.Species;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import jdk.incubator.vector.DoubleVector;

/** What the machine can do at best. */
public final class MachineWork {
    /** The vector instructions in one item of {@code fma/machine}. */
    public static final int FMAS = 12;

    private MachineWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("copy/machine", size -> {
            double[] source = new double[size * Order.ACCELERATION.frameWidth()];
            Arrays.setAll(source, k -> k);
            double[] target = new double[source.length];
            return new Workload(
                    () -> System.arraycopy(source, 0, target, 0, source.length), k -> new double[] {target[k]});
        });
        all.put("fma/machine", size -> {
            double[] values = new Random(1).doubles(FMAS * 8L, 0.1, 0.2).toArray();
            double[] out = new double[8];
            return new Workload(() -> multiplyAdd(values, size, out), k -> out);
        });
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
