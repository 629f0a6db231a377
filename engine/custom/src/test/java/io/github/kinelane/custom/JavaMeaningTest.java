package io.github.kinelane.custom;

import static io.github.kinelane.custom.Engines.SCALAR;
import static io.github.kinelane.custom.Engines.narrow;
import static io.github.kinelane.custom.Engines.sameEverywhere;
import static io.github.kinelane.custom.Engines.widen;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Indices;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Precision;
import io.github.kinelane.RowPool;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A formula means what the same Java means, also for zeros, infinities, NaN and terms that cancel. */
class JavaMeaningTest {
    /** Their products are exact, so that fusing one changes nothing. */
    private static final double[] AWKWARD = {
        0,
        -0.0,
        1,
        -1,
        2,
        -0.5,
        0x1p60,
        -0x1p60,
        0x1p-60,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.NaN
    };

    private record Operation(BinaryOperator<Scalar> symbolic, DoubleBinaryOperator plain) {}

    private static final List<Operation> OPERATIONS = List.of(
            new Operation(Scalar::plus, Double::sum),
            new Operation(Scalar::plus, Double::sum),
            new Operation(Scalar::minus, (a, b) -> a - b),
            new Operation((a, b) -> a.negate().minus(b), (a, b) -> -a - b),
            new Operation((a, b) -> a.times(4).minus(b), (a, b) -> a * 4 - b),
            new Operation((a, b) -> b.minus(a.times(0x1p30)), (a, b) -> b - a * 0x1p30),
            new Operation((a, b) -> a.times(-2).plus(b.times(0.5)), (a, b) -> a * -2 + b * 0.5),
            new Operation((a, b) -> Vec3.of(a, b, a).dot(Vec3.of(0x1p60, -1, 1)), (a, b) -> a * 0x1p60 - b + a),
            new Operation((a, b) -> Vec3.of(a, a, a).minus(Vec3.of(b, b, b)).y(), (a, b) -> a - b),
            new Operation(Scalar::over, (a, b) -> a / b),
            new Operation(Scalar::min, Math::min),
            new Operation(Scalar::max, Math::max),
            new Operation((a, b) -> a.abs().negate(), (a, b) -> -Math.abs(a)),
            new Operation((a, b) -> a.floor(), (a, b) -> Math.floor(a)),
            new Operation((a, b) -> a.sqrt(), (a, b) -> Math.sqrt(a)),
            new Operation((a, b) -> a.atLeast(b).pick(a, b.negate()), (a, b) -> a >= b ? a : -b),
            new Operation((a, b) -> a.below(b).not().pick(b, a), (a, b) -> a < b ? a : b));

    private static Operation draw(Random random, int depth) {
        if (depth == 0 || random.nextInt(6) == 0) {
            double constant = AWKWARD[random.nextInt(AWKWARD.length)];
            return List.of(
                            new Operation((x, y) -> x, (x, y) -> x),
                            new Operation((x, y) -> y, (x, y) -> y),
                            new Operation((x, y) -> Scalar.of(constant), (x, y) -> constant))
                    .get(random.nextInt(3));
        }
        Operation top = OPERATIONS.get(random.nextInt(OPERATIONS.size()));
        Operation left = draw(random, depth - 1);
        Operation right = draw(random, depth - 1);
        return new Operation(
                (x, y) -> top.symbolic.apply(left.symbolic.apply(x, y), right.symbolic.apply(x, y)),
                (x, y) -> top.plain.applyAsDouble(left.plain.applyAsDouble(x, y), right.plain.applyAsDouble(x, y)));
    }

    private static Function<Kinelane, double[]> run(BinaryOperator<Scalar> formula, double[][] pairs, boolean floats) {
        Binding binding = Kernels.compile(f -> f.write("out", formula.apply(f.scalars("x"), f.scalars("y"))))
                .bind();
        double[] wide = new double[pairs[0].length];
        float[] single = new float[wide.length];
        if (floats) {
            binding.set("x", narrow(pairs[0])).set("y", narrow(pairs[1])).set("out", single);
        } else {
            binding.set("x", pairs[0]).set("y", pairs[1]).set("out", wide);
        }
        return engine -> {
            binding.run(engine);
            return floats ? widen(single) : wide;
        };
    }

    private static double[][] allPairs(double[] values) {
        int n = values.length;
        return new double[][] {
            IntStream.range(0, n * n).mapToDouble(k -> values[k / n]).toArray(),
            IntStream.range(0, n * n).mapToDouble(k -> values[k % n]).toArray()
        };
    }

    @Test
    void randomFormulasGiveJavasBits() {
        double[][] pairs = allPairs(AWKWARD);
        for (int seed = 0; seed < 600; seed++) {
            Operation formula = draw(new Random(seed), 1 + seed % 4);
            Function<Kinelane, double[]> work = run(formula.symbolic, pairs, false);
            double[] actual = seed % 100 == 3 ? sameEverywhere(work) : work.apply(SCALAR);
            for (int k = 0; k < actual.length; k++) {
                assertEquals(
                        formula.plain.applyAsDouble(pairs[0][k], pairs[1][k]),
                        actual[k],
                        "seed " + seed + ", pair " + k);
            }
        }
    }

    /** Each item reads a row by index and one of a table, and then changes the row at an index that is its own. */
    @Test
    void randomFormulasOnRowsTablesAndIndicesGiveJavasBits() {
        int size = 150;
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed);
            int width = random.nextInt(2, seed % 10 == 0 ? 80 : 8);
            List<Operation> formulas =
                    Stream.generate(() -> draw(random, 2)).limit(width).toList();
            double[] shared = awkward(random, size * width);
            double[] table = awkward(random, 5 * width);
            double[] start = awkward(random, size * width);
            double[] places = random.doubles(size, -2, 7).toArray();
            int[] read = indices(random, size, seed / 4 % 3);
            int[] own = IntStream.range(0, size)
                    .map(k -> (k * (1 + 6 * (width % 2)) + width) % size)
                    .toArray();
            RowPool changed = rows(start, width, seed % 2 == 0);
            Binding binding = Kernels.compile(f -> {
                        Row sum = f.row("shared", width)
                                .plus(f.table("table", width).row(f.scalars("place")));
                        f.write(
                                "own",
                                Row.of(IntStream.range(0, width)
                                        .mapToObj(k -> formulas.get(k)
                                                .symbolic
                                                .apply(
                                                        sum.get(k),
                                                        f.row("own", width).get((k + 1) % width)))
                                        .toList()));
                    })
                    .bind()
                    .set("shared", rows(shared, width, seed % 4 < 2).at(Indices.of(read, size, size)))
                    .set("table", rows(table, width, seed % 3 == 0))
                    .set("place", places)
                    .set("own", changed.at(Indices.of(own, size, size)));
            double[] expected = new double[start.length];
            for (int item = 0; item < size; item++) {
                int row = (int) Math.max(0, Math.min(4, places[item]));
                for (int k = 0; k < width; k++) {
                    expected[own[item] * width + k] = formulas.get(k)
                            .plain
                            .applyAsDouble(
                                    shared[read[item] * width + k] + table[row * width + k],
                                    start[own[item] * width + (k + 1) % width]);
                }
            }
            Binding reset = Kernels.compile(f -> f.write("to", f.row("from", width)))
                    .bind()
                    .set("from", start)
                    .set("to", changed);
            Function<Kinelane, double[]> work = engine -> {
                reset.run(SCALAR);
                binding.run(engine);
                return Engines.contents(changed);
            };
            assertArrayEquals(expected, seed % 11 == 4 ? sameEverywhere(work) : work.apply(SCALAR), "seed " + seed);
        }
    }

    private static double[] awkward(Random random, int count) {
        return random.ints(count, 0, AWKWARD.length)
                .mapToDouble(k -> AWKWARD[k])
                .toArray();
    }

    /** Scattered ones, long repeats, or runs and repeats by turns. */
    private static int[] indices(Random random, int size, int kind) {
        int[] indices = new int[size];
        for (int k = 0; k < size; k++) {
            boolean jumps = k == 0 || kind == 0 || random.nextInt(12) == 0;
            indices[k] = jumps ? random.nextInt(size) : (indices[k - 1] + (kind == 1 ? 0 : k / 20 % 2)) % size;
        }
        return indices;
    }

    /** A formula fills the pool, since a copy would refuse what is not finite. */
    private static RowPool rows(double[] numbers, int width, boolean pooled) {
        if (!pooled) {
            return RowPool.wrap(numbers.clone(), width);
        }
        RowPool pool = RowPool.allocate(numbers.length / width, width, Precision.DOUBLE);
        Kernels.compile(f -> f.write("to", f.row("from", width)))
                .bind()
                .set("from", numbers)
                .set("to", pool)
                .run(SCALAR);
        return pool;
    }

    private static double of(BinaryOperator<Scalar> formula, double x, double y) {
        return run(formula, new double[][] {{x}, {y}}, false).apply(SCALAR)[0];
    }

    @Test
    void exactResultsAreExact() {
        assertEquals(100, of((x, y) -> x.times(1e9).minus(y).plus(100), 1.7e9, 1.7e18));
        assertEquals(9, of((x, y) -> x.pow(2), -3, 0));
        assertEquals(1000, of((x, y) -> Scalar.of(10).pow(y), 0, 3));
        assertEquals(-0.0, of((x, y) -> x.sin(), -0.0, 0));
        assertEquals(-0.0, of((x, y) -> x.tan().asin().atan(), -0.0, 0));
        double[][] pairs =
                allPairs(IntStream.rangeClosed(-12, 12).asDoubleStream().toArray());
        double[] powers = run(Scalar::pow, pairs, false).apply(SCALAR);
        IntStream.range(0, powers.length)
                .filter(k -> pairs[1][k] >= 0)
                .forEach(k -> assertEquals(StrictMath.pow(pairs[0][k], pairs[1][k]), powers[k]));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void powAndAtan2AreJavasOverTheWholeRange(boolean floats) {
        Random random = new Random(1);
        double[] values = Stream.of(
                        Arrays.stream(AWKWARD),
                        DoubleStream.of(
                                3, -3, 0.5, 1.5e308, 1e308, 3e38, -2e38, 0x1p-149, 0x1p-148, 0x1p-1074, 0x1p-1073),
                        DoubleStream.of(0x1p53 - 1, 0x1p24 - 1, 0x1p52 + 2, 1 + 0x1p-20, 1.41, 2000, -2001, 200),
                        random.doubles(60, -30, 30),
                        random.doubles(60, -1, 1).map(x -> Math.scalb(x, random.nextInt(-200, 200))))
                .flatMapToDouble(stream -> stream)
                .map(x -> floats ? (float) x : x)
                .toArray();
        double[][] pairs = allPairs(values);
        for (Operation function : List.of(
                new Operation(Scalar::pow, StrictMath::pow),
                new Operation(Scalar::atan2, StrictMath::atan2),
                new Operation((x, y) -> x.pow(-1.5), (x, y) -> StrictMath.pow(x, -1.5)),
                new Operation((x, y) -> x.pow(4).min(y.pow(-3)), (x, y) -> Math.min(Math.pow(x, 4), Math.pow(y, -3))),
                new Operation((x, y) -> Scalar.of(-2).pow(y), (x, y) -> StrictMath.pow(-2, y)))) {
            double[] actual = sameEverywhere(run(function.symbolic, pairs, floats));
            for (int k = 0; k < actual.length; k++) {
                double exact = function.plain.applyAsDouble(pairs[0][k], pairs[1][k]);
                double expected = floats ? (float) exact : exact;
                double ulp = floats ? Math.ulp((float) exact) : Math.ulp(exact);
                String place = pairs[0][k] + ", " + pairs[1][k];
                assertEquals(expected, actual[k], Double.isFinite(expected) ? 4 * ulp : 0, place);
                assertTrue(Double.isNaN(expected) || Math.copySign(1, expected) == Math.copySign(1, actual[k]), place);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 1e6, 5e-16", "true, 100, 3e-7"})
    void sinesHaveTheErrorsThatTheManualStates(boolean floats, double range, double absolute) {
        Random random = new Random(2);
        double[] angles = IntStream.range(0, 60_000)
                .mapToDouble(k -> k % 3 == 0
                        ? k / 3 * Math.PI / 2
                        : Math.scalb(random.nextDouble(-1, 1), random.nextInt(k % 3 * 20)))
                .map(x -> floats ? (float) x : x)
                .toArray();
        for (Operation function : List.of(
                new Operation((x, y) -> x.sin(), (x, y) -> StrictMath.sin(x)),
                new Operation((x, y) -> x.cos(), (x, y) -> StrictMath.cos(x)))) {
            double[] actual = run(function.symbolic, new double[][] {angles, angles}, floats)
                    .apply(SCALAR);
            for (int k = 0; k < angles.length; k++) {
                double exact = function.plain.applyAsDouble(angles[k], 0);
                double ulp = floats ? Math.ulp((float) exact) : Math.ulp(exact);
                assertEquals(exact, actual[k], Math.abs(angles[k]) <= range ? 4 * ulp : absolute, "at " + angles[k]);
            }
        }
    }

    @Test
    void constantsFoldHoweverManyThereAre() {
        Vec3 turn = Vec3.of(0.1, 0.2, 0.3);
        double w = of(
                (x, y) -> Stream.generate(() -> Quat.ofRotationVector(turn))
                        .limit(5000)
                        .reduce(Quat::times)
                        .orElseThrow()
                        .w(),
                0,
                0);
        assertEquals(Math.cos(2500 * Math.sqrt(0.14)), w, 1e-11);
    }
}
