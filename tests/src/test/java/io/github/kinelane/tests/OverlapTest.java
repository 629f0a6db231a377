package io.github.kinelane.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Precision;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.testing.Fixtures;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Views of the same numbers: copies between them are right, and only true overlaps are refused. */
class OverlapTest {
    private static final int SIZE = 2000;

    private final double[] a = IntStream.range(0, 3 * SIZE).asDoubleStream().toArray();
    private final double[] before = a.clone();

    @ParameterizedTest
    @CsvSource({"0, 1", "3, 0", "1, 0", "2, 1", "0, 0"})
    void aWrappedPoolCopiesFromAndToItsOwnArray(int offset, int first) {
        int count = SIZE - 1;
        double[] expected = before.clone();
        System.arraycopy(before, offset, expected, 3 * first, 3 * count);
        PointPool pool = PointPool.wrap(a);
        for (Runnable copy : List.<Runnable>of(
                () -> pool.copyFrom(a, offset, first, count),
                () -> pool.copyFrom(DoubleBuffer.wrap(a), offset, first, count),
                () -> pool.copyFrom(DoubleBuffer.wrap(a).asReadOnlyBuffer(), offset, first, count),
                () -> PointPool.wrap(a, offset, 3, count).copyTo(a, 3 * first, 0, count))) {
            System.arraycopy(before, 0, a, 0, a.length);
            copy.run();
            assertArrayEquals(expected, a);
        }
    }

    @Test
    void soDoesAViewByIndexAndSoDoColumns() {
        PointPool.wrap(a)
                .at(IntStream.range(0, SIZE).map(k -> SIZE - 1 - k).toArray())
                .copyTo(a, 0, 0, SIZE);
        IntStream.range(0, a.length).forEach(k -> assertEquals(before[3 * (SIZE - 1 - k / 3) + k % 3], a[k]));

        System.arraycopy(before, 0, a, 0, a.length);
        PointPool.wrap(a).copyFrom(new double[][] {a, a, a}, 0, 0, SIZE);
        IntStream.range(0, a.length).forEach(k -> assertEquals(before[k / 3], a[k]));

        System.arraycopy(before, 0, a, 0, a.length);
        PointPool.wrap(a).copyTo(new double[][] {new double[a.length], a, new double[a.length]}, SIZE, 0, SIZE);
        IntStream.range(0, SIZE).forEach(k -> assertEquals(before[3 * k + 1], a[SIZE + k]));

        double[] four = {1, 2, 3, 4};
        PointPool.wrap(four, 1, 3, 1).set(0, four);
        assertArrayEquals(new double[] {1, 1, 2, 3}, four);
    }

    private static Binding twoOutputs() {
        return Kernels.compile(f -> {
                    f.write("one", f.vectors("in"));
                    f.write("other", f.vectors("in").negate());
                })
                .bind();
    }

    @Test
    void outputsOnOneArrayAreRefusedUnlessTheirColumnsDiffer() {
        PointPool in = PointPool.repeating(SIZE / 2, Precision.DOUBLE, 1, 2, 3);
        Binding binding = twoOutputs().set("in", in).set("one", PointPool.wrap(a, 0, 6, SIZE / 2));
        for (int offset : new int[] {0, 2}) {
            Fixtures.assertRefused(
                    "share memory",
                    () -> binding.set("other", PointPool.wrap(a, offset, 6, SIZE / 2))
                            .run(Fixtures.ENGINE));
        }
        assertArrayEquals(before, a);
        binding.set("other", PointPool.wrap(a, 3, 6, SIZE / 2)).run(Fixtures.ENGINE);
        assertArrayEquals(new double[] {1, 2, 3, -1, -2, -3}, Arrays.copyOfRange(a, a.length - 6, a.length));
    }

    @Test
    void partsOfOnePoolMeetOnlyInTheirOwnColumns() {
        FramePool bodies = FramePool.allocate(2);
        bodies.set(0, new Frame().setPosition(1, 2, 3));
        bodies.set(1, new Frame().setQuaternionWxyz(0, 0, 0, 1));
        int[] swapped = {1, 0};
        twoOutputs()
                .set("in", bodies.at(swapped).part(Part.POSITION))
                .set("one", bodies.part(Part.ACCELERATION))
                .set("other", bodies.part(Part.ANGULAR_ACCELERATION, Basis.PARENT))
                .run(Fixtures.ENGINE);
        bodies.part(Part.ACCELERATION).scatterAdd(bodies.part(Part.POSITION), swapped, 2);
        assertArrayEquals(
                new double[] {2, 4, 6, 1, 2, -3}, Arrays.copyOfRange(bodies.get(1, new double[19]), 13, 19), 0);
        Fixtures.assertRefused(
                "another pool", () -> bodies.part(Part.POSITION).scatterAdd(bodies.part(Part.POSITION), swapped, 2));
    }
}
