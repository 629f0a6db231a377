package io.github.kinelane.custom;

import static io.github.kinelane.custom.Engines.SCALAR;
import static io.github.kinelane.custom.Engines.VECTOR;
import static io.github.kinelane.custom.Engines.assertNoGarbage;
import static io.github.kinelane.custom.Engines.assertRefused;
import static io.github.kinelane.custom.Engines.gaussians;
import static io.github.kinelane.custom.Engines.sameEverywhere;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LoopTest {
    private static final int SIZE = 20_003;

    private final Random random = new Random(4);
    private final double[] x = gaussians(random, SIZE);
    private final double[] out = new double[SIZE];

    private double[] run(Binding binding) {
        binding.set("x", x).set("out", out);
        double[] results = sameEverywhere(engine -> {
            binding.run(engine);
            return out;
        });
        assertNoGarbage(() -> binding.run(VECTOR));
        return results;
    }

    @Test
    void statesThatSwapTakeTheValuesOfBeforeTheStep() {
        double[] actual = run(Kernels.compile(f -> f.write(
                        "out",
                        f.repeat(
                                        11,
                                        Both.of(f.scalars("x"), Scalar.of(1)),
                                        (step, pair) -> Both.of(
                                                pair.second(), pair.first().plus(step.index())))
                                .first()))
                .bind());
        for (int k = 0; k < SIZE; k++) {
            double first = x[k];
            double second = 1;
            for (int step = 0; step < 11; step++) {
                double sum = first + step;
                first = second;
                second = sum;
            }
            assertEquals(first, actual[k]);
        }
    }

    @Test
    void loopsWithinLoopsReadTablesAndWhatIsOutside() {
        double[] table = gaussians(random, 8);
        double[] actual = run(Kernels.compile(f -> {
                    Scalar x = f.scalars("x");
                    List<Scalar> rows = f.uniforms("table", 8);
                    f.write("out", f.repeat(4, x, (outer, a) -> {
                        List<Scalar> row = outer.row(rows);
                        return f.repeat(
                                3,
                                a.times(row.get(0)),
                                (inner, b) -> b.plus(row.get(1))
                                        .sin()
                                        .plus(inner.of(List.of(x, a, Scalar.of(2)))
                                                .times(0.25)));
                    }));
                })
                .bind()
                .set("table", table));
        for (int k = 0; k < SIZE; k++) {
            double a = x[k];
            for (int outer = 0; outer < 4; outer++) {
                double b = a * table[2 * outer];
                for (double term : new double[] {x[k], a, 2}) {
                    b = Math.sin(b + table[2 * outer + 1]) + term / 4;
                }
                a = b;
            }
            assertEquals(a, actual[k], 1e-12);
        }
    }

    @Test
    void aLoopMayBeFarLongerThanAnyFormula() {
        double[] one = {0.5};
        Kernels.compile(f -> f.write("x", f.repeat(100_000, f.scalars("x"), (step, sum) -> sum.plus(step.index()))))
                .bind()
                .set("x", one)
                .run(SCALAR);
        assertEquals(0.5 + 99_999 * 50_000.0, one[0]);
    }

    @Test
    void eachStepHasItsOwnSum() {
        Binding powers = Kernels.compile(f -> f.repeat(3, Scalar.of(1), (step, power) -> {
                    f.sum("sums", power);
                    return power.times(f.scalars("x"));
                }))
                .bind()
                .set("x", new double[] {1, 2, 3});
        powers.run(VECTOR);
        assertArrayEquals(new double[] {3, 6, 14}, powers.results("sums", new double[3]));
    }

    @Test
    void mistakesAreRefused() {
        Scalar one = Scalar.of(1);
        assertRefused("has 0 steps", () -> Kernels.compile(f -> f.repeat(0, one, (step, a) -> a)));
        assertRefused(
                "the list has 1 values",
                () -> Kernels.compile(f -> f.repeat(2, one, (step, a) -> step.of(List.of(one)))));
        assertRefused(
                "written inside a loop",
                () -> Kernels.compile(f -> f.repeat(2, one, (step, a) -> {
                    f.write("out", a);
                    return a;
                })));
        List<Scalar> leaked = new ArrayList<>();
        assertRefused(
                "loop",
                () -> Kernels.compile(f -> {
                    f.repeat(2, f.scalars("x"), (step, a) -> {
                        leaked.add(a);
                        return a.sin();
                    });
                    f.write("out", leaked.get(0));
                }));
    }
}
