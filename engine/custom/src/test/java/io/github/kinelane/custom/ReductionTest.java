package io.github.kinelane.custom;

import static io.github.kinelane.custom.Engines.VECTOR;
import static io.github.kinelane.custom.Engines.assertNoGarbage;
import static io.github.kinelane.custom.Engines.assertRefused;
import static io.github.kinelane.custom.Engines.gaussians;
import static io.github.kinelane.custom.Engines.narrow;
import static io.github.kinelane.custom.Engines.sameEverywhere;
import static io.github.kinelane.custom.Engines.widen;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReductionTest {
    private static final Kernel ALL = Kernels.compile(f -> {
        f.sum("sum", f.scalars("x"));
        f.least("least", f.scalars("x"));
        f.greatest("greatest", f.scalars("x"));
    });

    @ParameterizedTest
    @CsvSource({"0, 1, false", "3, 70, false", "0, 300001, false", "129, 299990, true", "63, 65, true"})
    void theyAreThoseOfAPlainLoopOverTheRange(int from, int to, boolean floats) {
        float[] narrow = narrow(gaussians(new Random(to), 300_001));
        double[] x = widen(narrow);
        Binding binding = floats ? ALL.bind().set("x", narrow) : ALL.bind().set("x", x);
        double[] results = sameEverywhere(engine -> {
            binding.run(engine, from, to);
            return new double[] {
                binding.result("sum"),
                binding.result("least"),
                binding.result("greatest"),
                x[binding.indexOf("least")],
                x[binding.indexOf("greatest")]
            };
        });
        DoubleSummaryStatistics plain = Arrays.stream(x, from, to).summaryStatistics();
        assertEquals(plain.getSum(), results[0], floats ? 1e-3 : 1e-9);
        assertEquals(plain.getMin(), results[1]);
        assertEquals(plain.getMax(), results[2]);
        assertEquals(plain.getMin(), results[3]);
        assertEquals(plain.getMax(), results[4]);
        assertNoGarbage(() -> binding.run(VECTOR, from, to));
    }

    @Test
    void theFirstOfATieWinsAndSoDoesNaN() {
        double[] x = new double[1000];
        Arrays.fill(x, Double.POSITIVE_INFINITY);
        Binding binding = ALL.bind().set("x", x);
        binding.run(VECTOR, 5, 1000);
        assertEquals(5, binding.indexOf("least"));
        x[900] = x[333] = x[334] = -2;
        binding.run(VECTOR);
        assertEquals(333, binding.indexOf("least"));
        x[700] = x[990] = Double.NaN;
        binding.run(VECTOR);
        assertEquals(700, binding.indexOf("least"));
        assertEquals(700, binding.indexOf("greatest"));
        assertEquals(Double.NaN, binding.result("least"));
        assertEquals(Double.NaN, binding.result("sum"));
    }

    @Test
    void noItemsAndMistakes() {
        Binding binding = ALL.bind().set("x", new double[4]);
        assertThrows(IllegalStateException.class, () -> binding.result("sum"));
        binding.run(VECTOR, 2, 2);
        assertEquals(0, binding.result("sum"));
        assertEquals(Double.POSITIVE_INFINITY, binding.result("least"));
        assertEquals(-1, binding.indexOf("least"));
        assertRefused("is a sum", () -> binding.indexOf("sum"));
        assertRefused("is no sum", () -> binding.result("x"));
        assertRefused("has length 2", () -> binding.results("sum", new double[2]));
    }
}
