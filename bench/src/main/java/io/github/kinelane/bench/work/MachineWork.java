package io.github.kinelane.bench.work;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.Map;
import io.github.kinelane.Order;
import java.util.Random;
import io.github.kinelane.kernel.Species;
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
            return new Workload(() -> System.arraycopy(source, 0, target, 0, source.length), k -> new double[] {target[k]});
        });
        all.put("fma/machine", size -> {
            double[] values = new Random(1).doubles(FMAS * 8L, 0.1, 0.2).toArray();
            double[] out = new double[8];
            return new Workload(() -> multiplyAdd(values, size, out), k -> out);
        });
    }

    /** Twelve independent chains keep two pipes of latency four or five full. */
    private static void multiplyAdd(double[] values, int rounds, double[] out) {
DoubleVector a = load(values, 0);
DoubleVector b = load(values, 1);
DoubleVector c = load(values, 2);
DoubleVector d = load(values, 3);
DoubleVector e = load(values, 4);
DoubleVector f = load(values, 5);
DoubleVector g = load(values, 6);
DoubleVector h = load(values, 7);
DoubleVector i = load(values, 8);
DoubleVector j = load(values, 9);
DoubleVector k = load(values, 10);
DoubleVector l = load(values, 11);
for (int round = 0; round < rounds; round++) {
DoubleVector x = load(values, round & 1);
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
a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).add(k).add(l).intoArray(out, 0);
}

private static DoubleVector load(double[] values, int index) {
return DoubleVector.fromArray(Species.DOUBLES, values, 8 * index);
    }
}
