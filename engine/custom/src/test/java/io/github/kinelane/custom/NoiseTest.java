package io.github.kinelane.custom;

import static io.github.kinelane.custom.Engines.SCALAR;
import static io.github.kinelane.custom.Engines.VECTOR;
import static io.github.kinelane.custom.Engines.assertNoGarbage;
import static io.github.kinelane.custom.Engines.sameEverywhere;
import static io.github.kinelane.custom.Engines.widen;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.PointPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseTest {
    private static final int MANY = 200_000;
    private static final int[][] TURNS = {{10, 26}, {11, 21}, {13, 27}, {23, 5}, {6, 20}, {17, 11}, {25, 10}, {18, 20}};

    private static final Kernel NORMALS =
            Kernels.compile(f -> f.write("out", f.random("seed").normalVector()));

    /** Threefry-4x32-13, as Salmon, Moraes, Dror and Shaw define it. */
    private static int[] threefry(int[] counter, int[] key) {
        int[] schedule = Arrays.copyOf(key, 5);
        schedule[4] = 0x1BD11BDA ^ key[0] ^ key[1] ^ key[2] ^ key[3];
        int[] x = IntStream.range(0, 4).map(k -> counter[k] + key[k]).toArray();
        for (int round = 0; round < 13; round++) {
            for (int pair = 0; pair < 2; pair++) {
                int other = (2 * pair + 1 + 2 * (round % 2)) % 4;
                x[2 * pair] += x[other];
                x[other] = Integer.rotateLeft(x[other], TURNS[round % 8][pair]) ^ x[2 * pair];
            }
            if (round % 4 == 3) {
                int injection = round / 4 + 1;
                Arrays.setAll(x, k -> x[k] + schedule[(injection + k) % 5] + (k == 3 ? injection : 0));
            }
        }
        return x;
    }

    private static int[] words(String hex) {
        return Arrays.stream(hex.split(" "))
                .mapToInt(word -> Integer.parseUnsignedInt(word, 16))
                .toArray();
    }

    /** The known answers are those of Random123, by D. E. Shaw Research. */
    @ParameterizedTest
    @CsvSource({
        "0 0 0 0, 0 0 0 0, 531c7e4f 39491ee5 2c855a92 3d6abf9a",
        "ffffffff ffffffff ffffffff ffffffff, ffffffff ffffffff ffffffff ffffffff, c4189358 1c9cc83a d5881c67 6a0a89e0",
        "243f6a88 85a308d3 13198a2e 03707344, a4093822 299f31d0 082efa98 ec4e6c89, 4aa71d8f 734738c2 431fc6a8 ae6debf1"
    })
    void thePlainGeneratorGivesThePublishedAnswers(String counter, String key, String answer) {
        assertArrayEquals(words(answer), threefry(words(counter), words(key)));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -1, 0x299f31d0a4093822L})
    void aDrawIsThreefryOfItsSeedItemBlockAndStep(long seed) {
        int steps = 3;
        int draws = 6;
        Binding binding = Kernels.compile(f -> f.repeat(steps, List.of(), (step, none) -> {
                    List<Scalar> numbers = new ArrayList<>();
                    for (int k = 0; k < draws; k++) {
                        numbers.add(f.random("seed").uniform());
                    }
                    f.sum("draws", numbers);
                    return none;
                }))
                .bind()
                .set("seed", seed);
        for (int item : new int[] {0, 1, 77, 60_000_001}) {
            binding.run(SCALAR, item, item + 1);
            double[] actual = binding.results("draws", new double[steps * draws]);
            for (int k = 0; k < actual.length; k++) {
                int[] counter = {item, k % draws / 4, k / draws, 0};
                int word = threefry(counter, new int[] {(int) seed, (int) (seed >> 32), 0, 0})[k % draws % 4];
                assertEquals((Integer.toUnsignedLong(word) + 0.5) / 0x1p32, actual[k]);
            }
        }
    }

    private static double[] normals(long seed, boolean floats) {
        double[] wide = new double[3 * MANY];
        float[] narrow = new float[3 * MANY];
        Binding binding =
                NORMALS.bind().set("seed", seed).set("out", floats ? PointPool.wrap(narrow) : PointPool.wrap(wide));
        double[] numbers = sameEverywhere(engine -> {
            binding.run(engine);
            return floats ? widen(narrow) : wide;
        });
        assertNoGarbage(() -> binding.run(VECTOR));
        return numbers;
    }

    /** Within five standard errors of the sample itself. */
    private static void assertMean(double expected, double[] sample, DoubleUnaryOperator of) {
        double[] values = Arrays.stream(sample).map(of).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
        assertEquals(expected, mean, 5 * Math.sqrt(squares) / values.length);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void normalNumbersHaveTheirMomentsAndTailsAndAreUnrelated(boolean floats) {
        double[] x = normals(7, floats);
        assertMean(0, x, v -> v);
        assertMean(1, x, v -> v * v);
        assertMean(0, x, v -> v * v * v);
        assertMean(3, x, v -> v * v * v * v);
        assertMean(0.682689492, x, v -> Math.abs(v) < 1 ? 1 : 0);
        assertMean(0.001349898, x, v -> v > 3 ? 1 : 0);
        // The next draws of an item, the next item, and the next seed.
        double[] next = normals(8, floats);
        for (int lag = 0; lag <= 3; lag++) {
            double[] other = lag == 0 ? next : Arrays.copyOfRange(x, lag, x.length);
            double[] products = IntStream.range(0, other.length)
                    .mapToDouble(k -> x[k] * other[k])
                    .toArray();
            assertMean(0, products, v -> v);
            assertMean(1, products, v -> v * v);
        }
    }

    @Test
    void uniformNumbersFillTheirBinsEvenlyAndNeverReachAnEnd() {
        float[] x = new float[MANY];
        Kernels.compile(f -> f.write("x", f.random("seed").uniform()))
                .bind()
                .set("seed", 3)
                .set("x", x)
                .run(VECTOR);
        int[] bins = new int[100];
        for (float value : x) {
            assertTrue(value > 0 && value < 1);
            bins[(int) (100.0 * value)]++;
        }
        double expected = MANY / 100.0;
        double chiSquared = Arrays.stream(bins)
                .mapToDouble(n -> (n - expected) * (n - expected) / expected)
                .sum();
        assertEquals(99, chiSquared, 4 * Math.sqrt(2 * 99));
    }

    @Test
    void oneItemIsReplayedAlone() {
        double[] all = new double[300];
        double[] one = new double[300];
        NORMALS.bind().set("seed", 5).set("out", PointPool.wrap(all)).run(VECTOR);
        NORMALS.bind().set("seed", 5).set("out", PointPool.wrap(one)).run(VECTOR, 41, 42);
        assertArrayEquals(Arrays.copyOfRange(all, 123, 126), Arrays.copyOfRange(one, 123, 126));
    }
}
