package io.github.kinelane.custom;

import static io.github.kinelane.custom.Engines.SCALAR;
import static io.github.kinelane.custom.Engines.VECTOR;
import static io.github.kinelane.custom.Engines.assertNoGarbage;
import static io.github.kinelane.custom.Engines.contents;
import static io.github.kinelane.custom.Engines.gaussians;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.Indices;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.internal.kernel.HeatingQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas that are drawn at random, each up to some of the limits in the manual, must all reach vector code. */
class LimitsTest {
    private static final int SIZE = 200;

    /** Each pool has 9 lanes. The outputs that are {@code inPlace} are the first inputs. */
    private record Size(
            int inputs,
            int outputs,
            int inPlace,
            int uniforms,
            int shared,
            int operations,
            int results,
            int steps,
            boolean indexed) {}

    private static List<Scalar> lanes(MovingPoint point) {
        return List.of(point.position(), point.velocity(), point.acceleration()).stream()
                .flatMap(v -> List.of(v.x(), v.y(), v.z()).stream())
                .toList();
    }

    /** Every value given goes into the few that come out, so that nothing is dropped as unused. */
    private static List<Scalar> mix(List<Scalar> given, int operations, int wanted, Random random) {
        List<Scalar> values = new ArrayList<>(given);
        List<Scalar> sums = new ArrayList<>(IntStream.range(0, wanted)
                .mapToObj(k -> given.get(k % given.size()))
                .toList());
        for (int done = 0, k = 0; done < operations; k++) {
            Scalar a = values.get(k % values.size());
            Scalar b = values.get(random.nextInt(values.size()));
            int kind = random.nextInt(40);
            Scalar value = kind == 0
                    ? a.times(b).sin()
                    : kind < 3 ? a.min(b) : kind < 5 ? a.below(b).pick(b, a.times(0.5)) : a.times(b);
            done += kind == 0 ? 32 : kind >= 3 && kind < 5 ? 3 : 2;
            if (kind < 5) {
                values.set(k % values.size(), value);
            }
            sums.set(k % wanted, sums.get(k % wanted).plus(value));
        }
        return sums;
    }

    private static void define(Formula f, Size size, Random random) {
        List<Scalar> given = new ArrayList<>();
        for (int k = 0; k < size.inputs; k++) {
            given.addAll(lanes(f.points("pool" + k)));
        }
        List<Scalar> uniforms = f.uniforms("uniforms", size.uniforms);
        List<Scalar> shared = size.shared > 0 ? mix(uniforms, size.shared, 40, random) : uniforms;
        List<Scalar> weighed = new ArrayList<>(given);
        for (int k = 0; k < shared.size(); k++) {
            int at = k % given.size();
            weighed.set(
                    at,
                    weighed.get(at).plus(given.get(random.nextInt(given.size())).times(shared.get(k))));
        }
        int written = Math.min(3, 160 / 3 / size.outputs);
        int wanted = 3 * written * size.outputs;
        List<Scalar> values = mix(weighed, size.operations, wanted, random);
        if (size.steps > 0) {
            values = f.repeat(
                    size.steps,
                    values,
                    (step, now) -> mix(now, 2 * wanted, wanted, random).stream()
                            .map(x -> x.min(1).max(-1))
                            .toList());
        }
        for (int k = 0, at = 0; k < size.outputs; k++) {
            List<Vec3> parts = new ArrayList<>();
            for (int part = 0; part < written; part++, at += 3) {
                // Some are plain copies, of numbers that other outputs overwrite.
                Scalar first = random.nextInt(3) == 0 ? given.get(random.nextInt(given.size())) : values.get(at);
                parts.add(Vec3.of(first, values.get(at + 1), values.get(at + 2)));
            }
            String name = "pool" + (k < size.inPlace ? k : size.inputs + k);
            if (size.indexed) {
                f.add(name, parts.get(0));
            } else if (written == 3) {
                f.write(
                        name,
                        MovingPoint.at(parts.get(0)).withVelocity(parts.get(1)).withAcceleration(parts.get(2)));
            } else {
                f.write(name, parts.get(0));
            }
        }
        if (size.results > 0) {
            List<Scalar> terms = values;
            f.sum(
                    "sums",
                    IntStream.range(0, size.results)
                            .mapToObj(k -> terms.get(k % wanted).times(k + 2))
                            .toList());
        }
    }

    /** Runs on fresh pools, and returns all their numbers. */
    private static List<double[]> run(Kinelane engine, Binding binding, Size size, Precision precision) {
        Random random = new Random(1);
        List<PointPool> pools = new ArrayList<>();
        for (int k = 0; k < size.inputs + size.outputs; k++) {
            if (k < size.inputs || k >= size.inputs + size.inPlace) {
                Order order =
                        k < size.inputs || (size.outputs <= 17 && !size.indexed) ? Order.ACCELERATION : Order.POSE;
                PointPool pool = PointPool.allocate(SIZE, order, precision);
                pool.copyFrom(gaussians(random, SIZE * pool.width()), 0, 0, SIZE);
                pools.add(pool);
                binding.set(
                        "pool" + k,
                        size.indexed
                                ? pool.at(Indices.of(random.ints(SIZE, 0, SIZE).toArray(), SIZE, SIZE))
                                : pool);
            }
        }
        binding.set("uniforms", gaussians(random, size.uniforms)).run(engine);
        List<double[]> all =
                new ArrayList<>(pools.stream().map(Engines::contents).toList());
        if (size.results > 0) {
            all.add(binding.results("sums", new double[size.results]));
        }
        return all;
    }

    @ParameterizedTest
    @CsvSource({
        // Many operands.
        "15, 1, 0, 1, 0, 270, 0, 0, false, FLOAT",
        "1, 45, 0, 1, 0, 270, 0, 0, false, DOUBLE",
        "8, 8, 8, 12, 0, 150, 0, 0, false, FLOAT",
        "6, 30, 0, 30, 0, 200, 0, 3, false, DOUBLE",
        "8, 24, 0, 1, 0, 150, 0, 0, true, FLOAT",
        // Many shared values.
        "1, 1, 1, 50, 460, 20, 0, 0, false, DOUBLE",
    })
    void aFormulaReachesVectorCode(
            int inputs,
            int outputs,
            int inPlace,
            int uniforms,
            int shared,
            int operations,
            int results,
            int steps,
            boolean indexed,
            Precision precision) {
        assertReachesVectors(
                new Size(inputs, outputs, inPlace, uniforms, shared, operations, results, steps, indexed), precision);
    }

    @ParameterizedTest
    @CsvSource({"2048, 20, 0", "3, 19500, 0", "3, 20, 4096"})
    void alsoOneOfVeryManyPasses(int uniforms, int operations, int results) {
        assumeTrue(Boolean.getBoolean("kinelane.thorough"));
        assertReachesVectors(new Size(4, 2, 0, uniforms, 0, operations, results, 0, false), Precision.FLOAT);
    }

    private static List<PointPool> pools(int count, Order order, Random random) {
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    PointPool pool = PointPool.allocate(SIZE, order);
                    pool.copyFrom(gaussians(random, SIZE * pool.width()), 0, 0, SIZE);
                    return pool;
                })
                .toList();
    }

    /** So many stores take several passes, and each must still see what the pools held before the call. */
    @Test
    void manyPoolsChangePlaces() {
        List<PointPool> pools = pools(17, Order.ACCELERATION, new Random(1));
        List<double[]> before = pools.stream().map(Engines::contents).toList();
        Binding binding = Kernels.compile(f ->
                        IntStream.range(0, 17).forEach(k -> f.write("pool" + k, f.points("pool" + (k + 5) % 17))))
                .bind();
        IntStream.range(0, 17).forEach(k -> binding.set("pool" + k, pools.get(k)));
        binding.run(SCALAR);
        binding.run(VECTOR);
        for (int k = 0; k < 17; k++) {
            assertArrayEquals(before.get((k + 10) % 17), contents(pools.get(k)));
        }
    }

    @Test
    void manyPoolsAreReadAndAddedToByIndex() {
        Random random = new Random(1);
        List<PointPool> sources = pools(20, Order.ACCELERATION, random);
        List<PointPool> targets = pools(20, Order.POSE, random);
        int[] items = random.ints(SIZE, 0, SIZE).toArray();
        Indices indices = Indices.of(items, SIZE, SIZE);
        Binding binding = Kernels.compile(f -> {
                    for (int k = 0; k < 20; k++) {
                        f.add("target" + k, f.vectors("source" + k));
                    }
                })
                .bind();
        List<double[]> expected = targets.stream().map(Engines::contents).toList();
        for (int k = 0; k < 20; k++) {
            binding.set("source" + k, sources.get(k).at(indices))
                    .set("target" + k, targets.get(k).at(indices));
            double[] source = contents(sources.get(k));
            for (int at = 0; at < 3 * SIZE; at++) {
                expected.get(k)[3 * items[at / 3] + at % 3] += source[9 * items[at / 3] + at % 3];
            }
        }
        binding.run(VECTOR);
        assertArrayEquals(
                expected.toArray(), targets.stream().map(Engines::contents).toArray());
    }

    private static void assertReachesVectors(Size size, Precision precision) {
        Kinelane engine = Kinelane.create();
        assumeTrue(engine.describe().startsWith("vector"));
        Binding binding =
                Kernels.compile(f -> define(f, size, new Random(size.inputs))).bind();
        List<double[]> expected = run(SCALAR, binding, size, precision);
        engine.warmUp(() -> run(engine, binding, size, precision));
        HeatingQueue.await(0);
        assertTrue(engine.isVectorised(), engine.describe());
        assertArrayEquals(
                expected.toArray(), run(engine, binding, size, precision).toArray());
        assertNoGarbage(() -> binding.run(engine));
    }
}
