package io.github.kinelane.custom;

import static io.github.kinelane.custom.Engines.SCALAR;
import static io.github.kinelane.custom.Engines.VECTOR;
import static io.github.kinelane.custom.Engines.assertNoGarbage;
import static io.github.kinelane.custom.Engines.assertRefused;
import static io.github.kinelane.custom.Engines.contents;
import static io.github.kinelane.custom.Engines.gaussians;
import static io.github.kinelane.custom.Engines.narrow;
import static io.github.kinelane.custom.Engines.sameEverywhere;
import static io.github.kinelane.custom.Engines.widen;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Precision;
import io.github.kinelane.RowPool;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows and tables, wherever they lie. */
class RowTest {
    private final Random random = new Random(7);

    @ParameterizedTest
    @CsvSource({"5, DOUBLE", "150, FLOAT"})
    void rowsGoFromAStridedArrayThroughAPoolToADirectBuffer(int width, Precision precision) {
        int size = 203;
        double[] numbers = widen(narrow(gaussians(random, 2 + size * (width + 3))));
        ByteBuffer bytes = ByteBuffer.allocateDirect(8 * size * (width + 1)).order(ByteOrder.nativeOrder());
        boolean floats = precision == Precision.FLOAT;
        RowPool source = floats
                ? RowPool.wrap(narrow(numbers), 2, width + 3, size, width)
                : RowPool.wrap(numbers, 2, width + 3, size, width);
        RowPool middle = RowPool.allocate(size, width, precision);
        RowPool target = floats
                ? RowPool.wrap(bytes.asFloatBuffer(), 1, width + 1, size, width)
                : RowPool.wrap(bytes.asDoubleBuffer(), 1, width + 1, size, width);
        Kernel twice = Kernels.compile(f -> {
            Row row = f.row("in", width);
            f.write("out", Row.of(row.slice(1, width - 1), row.get(0)).times(2));
        });
        Binding in = twice.bind().set("in", source).set("out", middle);
        Binding out = twice.bind().set("in", middle).set("out", target);

        double[] actual = sameEverywhere(engine -> {
            in.run(engine);
            out.run(engine);
            return IntStream.range(0, size * (width + 1))
                    .mapToDouble(k -> floats ? bytes.getFloat(4 * k) : bytes.getDouble(8 * k))
                    .toArray();
        });

        for (int item = 0; item < size; item++) {
            assertEquals(0, actual[item * (width + 1)]);
            for (int k = 0; k < width; k++) {
                assertEquals(4 * numbers[2 + item * (width + 3) + (k + 2) % width], actual[item * (width + 1) + 1 + k]);
            }
        }
        assertNoGarbage(() -> in.run(VECTOR));
        assertNoGarbage(() -> out.run(VECTOR));
        RowPool copy = RowPool.allocate(size, width, Precision.DOUBLE);
        copy.copyFrom(source, 0, 0, size);
        assertArrayEquals(Arrays.copyOfRange(numbers, 5 + width, 5 + 2 * width), copy.get(1, new double[width]));
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true", "true, true"})
    void aTableIsClampedAndInterpolated(boolean floats, boolean pooled) {
        double[] table = IntStream.range(0, 40).mapToDouble(k -> k * k).toArray();
        double[] places = DoubleStream.concat(
                        DoubleStream.of(Double.NaN, 1e30, -1e30, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY),
                        IntStream.range(-12, 100).mapToDouble(k -> k / 4.0))
                .toArray();
        Precision precision = floats ? Precision.FLOAT : Precision.DOUBLE;
        RowPool rows = pooled
                ? RowPool.allocate(20, 2, precision)
                : floats ? RowPool.wrap(new float[40], 2) : RowPool.wrap(new double[40], 2);
        rows.copyFrom(table, 0, 0, 20);
        RowPool out = RowPool.allocate(places.length, 4, precision);
        Binding binding = Kernels.compile(f -> {
                    Scalar at = f.scalars("at");
                    Scalar between = f.table("table", 2).interpolate(at).get(1);
                    f.write(
                            "out",
                            Row.of(f.table("table", 2).row(at).get(1), between, f.gradient(between, at), at.floor()));
                })
                .bind()
                .set("table", rows)
                .set("out", out);
        if (floats) {
            binding.set("at", narrow(places));
        } else {
            binding.set("at", places);
        }

        double[] actual = sameEverywhere(engine -> {
            binding.run(engine);
            return contents(out);
        });

        assertTrue(Arrays.stream(actual, 0, 4).allMatch(Double::isNaN));
        for (int k = 1; k < places.length; k++) {
            double within = Math.max(0, Math.min(19, places[k]));
            int row = (int) within;
            double slope = places[k] < 0 || row == 19 ? 0 : table[2 * row + 3] - table[2 * row + 1];
            double[] expected = {
                table[2 * row + 1],
                table[2 * row + 1] + slope * (within - row),
                slope,
                Math.floor(floats ? (float) places[k] : places[k])
            };
            assertArrayEquals(expected, Arrays.copyOfRange(actual, 4 * k, 4 * k + 4), 0, "at " + places[k]);
        }
        assertNoGarbage(() -> binding.run(VECTOR));
    }

    @Test
    void aLoopLooksUpWhatItsLastStepFoundAndHasAGradient() {
        double[] starts = random.doubles(100, 0, 3).toArray();
        double[] out = new double[200];
        Binding binding = Kernels.compile(f -> {
                    Scalar start = f.scalars("start");
                    Scalar end = f.repeat(
                            3,
                            start,
                            (step, at) -> f.table("halves", 1).interpolate(at).get(0));
                    f.write("out", Row.of(end, f.gradient(end, start)));
                })
                .bind()
                .set("start", starts)
                .set("halves", new double[] {0, 0.5, 1, 1.5})
                .set("out", out);

        sameEverywhere(engine -> {
            binding.run(engine);
            return out;
        });

        for (int k = 0; k < starts.length; k++) {
            assertEquals(starts[k] / 8, out[2 * k], 1e-15);
            assertEquals(1.0 / 8, out[2 * k + 1], 1e-15);
        }
    }

    @Test
    void matricesAndQuaternionsObeyTheirLaws() {
        double[] errors = new double[50 * 20];
        Kernels.compile(f -> {
                    Row row = f.row("in", 20);
                    Mat3 m = row.matrix(0).plus(Mat3.diagonal(Vec3.of(6, 6, 6)));
                    Quat a = row.rotation(9).normalised();
                    Quat b = row.rotation(13).normalised();
                    Vec3 v = row.vector(17);
                    f.write(
                            "errors",
                            Row.of(
                                    Row.of(m.times(m.invert())).minus(Row.of(Mat3.IDENTITY)),
                                    Mat3.of(a).times(v).minus(a.rotate(v)),
                                    Mat3.of(a).transposed().times(v).minus(a.unrotate(v)),
                                    a.nlerp(b, Scalar.of(0.5))
                                            .rotate(v)
                                            .minus(a.slerp(b, Scalar.of(0.5)).rotate(v)),
                                    Mat3.of(a).times(Scalar.of(2)).determinant().minus(8),
                                    a.dot(a).minus(1)));
                })
                .bind()
                .set("in", gaussians(random, errors.length))
                .set("errors", errors)
                .run(SCALAR);

        assertArrayEquals(new double[errors.length], errors, 1e-13);
    }

    @Test
    void wrongWidthsAndOverlapsAreRefusedBeforeAnythingIsWritten() {
        Kernel copy = Kernels.compile(f -> f.write("out", f.row("in", 4)));
        Kernel lookUp = Kernels.compile(f -> f.write("out", f.table("in", 4).row(Scalar.of(0))));
        double[] numbers = gaussians(random, 16);
        double[] before = numbers.clone();

        assertRefused("width 3", () -> copy.bind().set("in", RowPool.allocate(4, 3, Precision.DOUBLE)));
        assertRefused("length 7", () -> copy.bind().set("in", new double[7]));
        assertRefused(
                "memory",
                () -> copy.bind()
                        .set("in", RowPool.wrap(numbers, 0, 4, 3, 4))
                        .set("out", RowPool.wrap(numbers, 2, 4, 3, 4))
                        .run(VECTOR));
        assertRefused(
                "table",
                () -> lookUp.bind().set("in", numbers).set("out", numbers).run(VECTOR));
        assertRefused("0 rows", () -> lookUp.bind().set("in", new double[0]));
        assertRefused(
                "direct buffer",
                () -> copy.bind()
                        .set("out", numbers)
                        .set("in", RowPool.wrap(ByteBuffer.allocateDirect(128).asDoubleBuffer(), 0, 4, 4, 4))
                        .run(VECTOR));
        assertThrows(IndexOutOfBoundsException.class, () -> RowPool.wrap(numbers, 1, 4, 4, 4));
        assertArrayEquals(before, numbers);
    }
}
