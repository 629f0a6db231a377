package io.github.kinelane.custom;

import static io.github.kinelane.custom.Engines.SCALAR;
import static io.github.kinelane.custom.Engines.VECTOR;
import static io.github.kinelane.custom.Engines.assertNoGarbage;
import static io.github.kinelane.custom.Engines.assertRefused;
import static io.github.kinelane.custom.Engines.contents;
import static io.github.kinelane.custom.Engines.gaussians;
import static io.github.kinelane.custom.Engines.sameEverywhere;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.FramePool;
import io.github.kinelane.Indices;
import io.github.kinelane.Order;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading and adding through indices, against plain loops. */
class IndexTest {
    private static final int BODIES = 97;
    private static final int PAIRS = 30_001;

    private static final Kernel COUNT = Kernels.compile(f -> f.add("sums", f.scalars("terms")));

    private final Random random = new Random(6);

    /** A light formula runs as one scalar loop, and a heavy one gathers for vector code. */
    @ParameterizedTest
    @CsvSource({"0, DOUBLE, true", "0, FLOAT, false", "3, DOUBLE, false", "3, FLOAT, true"})
    void pairsAddToBothEnds(int sines, Precision precision, boolean prepared) {
        int[] first = random.ints(PAIRS, 0, BODIES).toArray();
        int[] second = random.ints(PAIRS, 0, BODIES).toArray();
        FramePool bodies = FramePool.allocate(BODIES, Order.ACCELERATION, precision);
        bodies.copyFrom(gaussians(random, 19 * BODIES), 0, 0, BODIES);
        double[] start = contents(bodies);
        FramePool ones = prepared ? bodies.at(Indices.of(first, PAIRS, BODIES)) : bodies.at(first);
        FramePool others = prepared ? bodies.at(Indices.of(second, PAIRS, BODIES)) : bodies.at(second);
        Binding binding = Kernels.compile(f -> {
                    Vec3 pull =
                            f.frames("others").position().minus(f.frames("ones").velocity());
                    for (int k = 0; k < sines; k++) {
                        pull = Vec3.of(pull.x().sin(), pull.y().sin(), pull.z().sin());
                    }
                    f.add("onOnes", pull);
                    f.add("onOthers", pull.negate());
                })
                .bind()
                .set("ones", ones)
                .set("others", others)
                .set("onOnes", ones.part(Part.ACCELERATION))
                .set("onOthers", others.part(Part.ACCELERATION));
        double[] actual = sameEverywhere(engine -> {
            bodies.copyFrom(start, 0, 0, BODIES);
            binding.run(engine);
            return contents(bodies);
        });
        double[] expected = start.clone();
        for (int pair = 0; pair < PAIRS; pair++) {
            for (int axis = 0; axis < 3; axis++) {
                double pull = start[19 * second[pair] + axis] - start[19 * first[pair] + 7 + axis];
                for (int k = 0; k < sines; k++) {
                    pull = Math.sin(pull);
                }
                expected[19 * first[pair] + 13 + axis] += pull;
                expected[19 * second[pair] + 13 + axis] -= pull;
            }
        }
        assertArrayEquals(expected, actual, precision == Precision.FLOAT ? 2e-2 : sines == 0 ? 0 : 1e-10);
        assertNoGarbage(() -> binding.run(VECTOR));
    }

    @Test
    void refilledIndicesAreSeenAtOnceAndBadOnesChangeNothing() {
        Indices bins = Indices.of(new int[] {2, 0, 2, -9}, 3, 3);
        double[] sums = new double[3];
        Binding binding = COUNT.bind().set("sums", sums, bins).set("terms", new double[] {1, 10, 100, 1000});
        binding.run(VECTOR, 0, bins.count());
        assertArrayEquals(new double[] {10, 0, 101}, sums);

        assertThrows(IndexOutOfBoundsException.class, () -> binding.run(VECTOR));
        assertThrows(IndexOutOfBoundsException.class, () -> bins.refill(new int[] {1, 3}, 2));
        binding.run(VECTOR, 0, 1);
        assertArrayEquals(new double[] {10, 0, 102}, sums);

        int[] more = {1, 1, 1, 0};
        assertNoGarbage(() -> bins.refill(more, 4));
        binding.run(VECTOR);
        assertArrayEquals(new double[] {1010, 111, 102}, sums);
    }

    @Test
    void aBadIndexInAPlainArrayIsFoundBeforeAnythingIsAdded() {
        int[] indices = new int[500];
        indices[499] = 4;
        PointPool sums = PointPool.allocate(4, Order.POSE);
        Binding binding =
                Kernels.compile(f -> f.add("sums", Vec3.of(1, 2, 3))).bind().set("sums", sums.at(indices));
        assertThrows(IndexOutOfBoundsException.class, () -> binding.run(VECTOR));
        assertArrayEquals(new double[12], contents(sums));
    }

    @Test
    void addingByIndexToWhatIsReadInOrderIsRefused() {
        double[] numbers = new double[3];
        Indices all = Indices.of(new int[] {1, 2, 0}, 3, 3);
        assertRefused(
                "memory",
                () -> COUNT.bind()
                        .set("sums", numbers, all)
                        .set("terms", numbers)
                        .run(VECTOR));
    }

    private static final Kernel SWAP = Kernels.compile(f -> {
        f.write("first", f.scalars("second"));
        f.write("second", f.scalars("first"));
    });

    @Test
    void itemsThatShareAnIndexAreNamedAndMayRunInSeparateRanges() {
        double[] numbers = {0, 1, 2, 3, 4};
        Indices first = Indices.of(new int[] {0, 2, 4}, 3, 5);
        Indices second = Indices.of(new int[] {1, 3, 0}, 3, 5);
        Binding swap = SWAP.bind().set("first", numbers, first).set("second", numbers, second);

        String message = assertThrows(IllegalArgumentException.class, () -> swap.run(VECTOR))
                .getMessage();
        assertTrue(message.contains("item 0") && message.contains("item 2") && message.contains("index 0"), message);
        assertArrayEquals(new double[] {0, 1, 2, 3, 4}, numbers);
        swap.run(VECTOR, 0, 2);
        swap.run(VECTOR, 2, 3);
        assertArrayEquals(new double[] {4, 0, 3, 2, 1}, numbers);
        assertNoGarbage(() -> swap.run(VECTOR, 0, 2));

        second.refill(new int[] {3, 3}, 2);
        assertRefused("index 3", () -> swap.run(VECTOR, 0, 2));
        second.refill(new int[] {0}, 1);
        assertRefused("index 0", () -> swap.run(VECTOR, 0, 1));
    }

    @Test
    void aPlainArrayOfIndicesIsSearchedForClashesAtEveryRun() {
        int[] indices = {2, 0};
        PointPool points = PointPool.allocate(3, Order.POSE);
        Binding shift = Kernels.compile(
                        f -> f.write("points", f.vectors("points").plus(Vec3.of(1, 0, 0))))
                .bind()
                .set("points", points.at(indices));
        shift.run(VECTOR);
        indices[1] = 2;

        assertRefused("index 2", () -> shift.run(VECTOR));
        assertArrayEquals(new double[] {1, 0, 0, 0, 0, 0, 1, 0, 0}, contents(points));
    }

    @Test
    void aFrameThatIsWrittenByIndexGetsANewMatrix() {
        FramePool frames = FramePool.allocate(100, Order.POSE);
        PointPool points = PointPool.repeating(100, Precision.DOUBLE, 1, 0, 0);
        PointPool moved = PointPool.allocate(100, Order.POSE);
        SCALAR.pointsToParent(frames.usingMatrix(), points, moved);

        Kernels.compile(f -> f.write(
                        "frames", MovingFrame.of(Vec3.ZERO, Quat.turn(Vec3.of(0, 0, 1), Scalar.of(Math.PI / 2)))))
                .bind()
                .set("frames", frames.at(new int[] {77}))
                .run(VECTOR);

        SCALAR.pointsToParent(frames.usingMatrix(), points, moved);
        assertArrayEquals(new double[] {0, 1, 0}, moved.get(77, new double[3]), 1e-15);
    }
}
