package io.github.kinelane.bench.measure;

import io.github.kinelane.Frame;
import io.github.kinelane.bench.work.ComparisonWork;
import io.github.kinelane.formulas.comparison.Representation;
import io.github.kinelane.internal.kernel.Call;
import io.github.kinelane.internal.kernel.Dispatcher;
import io.github.kinelane.internal.kernel.Lanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Composes a long chain of random poses in each representation, and compares with the same chain at 32 digits. */
public final class Drift {
    /** Compositions between renormalisations; 0 means never. */
    public static final List<Integer> INTERVALS = List.of(0, 10_000, 100, 1);

    /**
     * The largest errors of any element: of the rotation matrix A, of the position, and of AᵀA against the identity.
     */
    public record Sample(int steps, double rotation, double position, double orthonormality) {}

    /** One chain, sampled at each power of ten. */
    public record Chain(Representation form, int interval, List<Sample> samples) {
        public Sample last() {
            return samples.get(samples.size() - 1);
        }
    }

    private DoubleDouble[] q = quaternion(1, 0, 0, 0);
    private final DoubleDouble[] p = quaternion(0, 0, 0, 0);

    private Drift() {}

    public static List<Chain> measure(Effort effort) {
        Lanes[] steps = Arrays.stream(Representation.values())
                .map(form -> Lanes.allocate(1, form.lanes, false))
                .toArray(Lanes[]::new);
        List<Runner> runners = Arrays.stream(Representation.values())
                .flatMap(form -> INTERVALS.stream().map(interval -> new Runner(form, interval, steps[form.ordinal()])))
                .toList();
        Drift reference = new Drift();
        Random random = new Random(1);
        double[] numbers = new double[7];
        for (int step = 1, nextSample = 10; step <= effort.scale(1_000_000); step++) {
            Arrays.setAll(numbers, k -> random.nextGaussian());
            Frame pose = new Frame().set(numbers);
            reference.append(pose.get(numbers));
            for (Representation form : Representation.values()) {
                steps[form.ordinal()].setItem(0, ComparisonWork.store(form, pose), form.lanes);
            }
            for (Runner runner : runners) {
                runner.step(step, step == nextSample ? reference : null);
            }
            nextSample *= step == nextSample ? 10 : 1;
        }
        return runners.stream().map(runner -> runner.chain).toList();
    }

    private static DoubleDouble[] quaternion(double... parts) {
        return Arrays.stream(parts).mapToObj(DoubleDouble::of).toArray(DoubleDouble[]::new);
    }

    private static DoubleDouble[] product(DoubleDouble[] a, DoubleDouble[] b) {
        DoubleDouble[] c = new DoubleDouble[4];
        c[0] = a[0].times(b[0]).minus(a[1].times(b[1])).minus(a[2].times(b[2])).minus(a[3].times(b[3]));
        for (int k = 1; k < 4; k++) {
            int next = k % 3 + 1;
            int last = next % 3 + 1;
            c[k] = a[0].times(b[k])
                    .plus(a[k].times(b[0]))
                    .plus(a[next].times(b[last]))
                    .minus(a[last].times(b[next]));
        }
        return c;
    }

    /** q v q⁻¹. As |q|² stays within 1e-12 of 1, its reciprocal is 2 − |q|² to 24 digits. */
    private DoubleDouble[] rotate(double x, double y, double z) {
        DoubleDouble scale = DoubleDouble.of(2);
        for (DoubleDouble part : q) {
            scale = scale.minus(part.times(part));
        }
        DoubleDouble negated = DoubleDouble.of(0).minus(scale);
        DoubleDouble[] inverse = {q[0].times(scale), q[1].times(negated), q[2].times(negated), q[3].times(negated)};
        return product(product(q, quaternion(0, x, y, z)), inverse);
    }

    private void append(double[] pose) {
        DoubleDouble[] shift = rotate(pose[0], pose[1], pose[2]);
        Arrays.setAll(p, k -> p[k].plus(shift[k]));
        q = product(q, quaternion(pose[3], pose[4], pose[5], pose[6]));
    }

    private Sample compare(int steps, double[] columns) {
        DoubleDouble[][] exact = {rotate(1, 0, 0), rotate(0, 1, 0), rotate(0, 0, 1), p};
        double[] errors = IntStream.range(0, 12)
                .mapToDouble(k -> Math.abs(DoubleDouble.of(columns[k])
                        .minus(exact[k / 3][1 + k % 3])
                        .high()))
                .toArray();
        double skew = IntStream.range(0, 9)
                .mapToDouble(k -> Math.abs(IntStream.range(0, 3)
                                .mapToDouble(row -> columns[k / 3 * 3 + row] * columns[k % 3 * 3 + row])
                                .sum()
                        - (k / 3 == k % 3 ? 1 : 0)))
                .max()
                .orElseThrow();
        return new Sample(
                steps,
                Arrays.stream(errors, 0, 9).max().orElseThrow(),
                Arrays.stream(errors, 9, 12).max().orElseThrow(),
                skew);
    }

    private static final class Runner {
        final Chain chain;

        private final Lanes total;
        private final Call plain;
        private final Call normalising;

        Runner(Representation form, int interval, Lanes step) {
            chain = new Chain(form, interval, new ArrayList<>());
            total = Lanes.allocate(1, form.lanes, false);
            total.setItem(0, ComparisonWork.store(form, new Frame()), form.lanes);
            plain = ComparisonWork.compose(form, false, step, total, total);
            normalising = ComparisonWork.compose(form, true, step, total, total);
        }

        /** Renormalising falls just after each sample's step, so that samples see the worst of an interval. */
        void step(int step, @Nullable Drift reference) {
            Dispatcher.SCALAR.run(chain.interval > 0 && (step - 1) % chain.interval == 0 ? normalising : plain, 0, 1);
            if (reference != null) {
                double[] stored = new double[chain.form.lanes];
                total.getItem(0, stored, stored.length);
                chain.samples.add(reference.compare(step, ComparisonWork.columns(chain.form, stored)));
            }
        }
    }
}
