package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.SCALAR;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.pool;
import static io.github.kinelane.testing.Fixtures.upTo;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.Backend;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Items;
import io.github.kinelane.JointPool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.MatrixOrder;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.Part;
import io.github.kinelane.PointPool;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.QuaternionWxyzPool;
import io.github.kinelane.RotationPool;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Numbers in and out, in every shape. Single items, which go another way, and plain arithmetic say what is right. */
class CopyTest {
    private static final int SIZE = 700;

    private final Random random = new Random(12);

    @BeforeAll
    static void haveTheCopiesRunAsVectors() {
        Kinelane auto = Kinelane.builder().backend(Backend.AUTO).build();
        auto.warmUp(() -> pools().forEach(made -> {
            Pool pool = made.get();
            pool.copyFrom(contents(pool), 0, 0, SIZE);
            float[] floats = new float[SIZE * pool.width()];
            pool.copyTo(floats, 0, 0, SIZE);
            pool.copyFrom(floats, 0, 0, SIZE);
        }));
    }

    static Stream<Supplier<Pool>> pools() {
        List<Supplier<Pool>> pools = new ArrayList<>();
        for (Order order : Order.values()) {
            for (Precision precision : Precision.values()) {
                pools.add(() -> FramePool.allocate(SIZE, order, precision));
                pools.add(() -> PointPool.allocate(SIZE, order, precision));
                pools.add(() -> JointPool.allocate(Arms.puma(), SIZE, order, precision));
            }
            pools.add(() -> RotationPool.allocate(SIZE, Parametrisation.QUATERNION_WXYZ, order));
            pools.add(() -> RotationPool.allocate(SIZE, Parametrisation.named("axis-angle"), order));
        }
        pools.add(() -> QuaternionWxyzPool.allocate(SIZE));
        pools.add(() -> PointPool.wrap(new double[3 * SIZE]));
        pools.add(() -> PointPool.wrap(new float[5 * SIZE], 1, 5, SIZE));
        pools.add(() -> FramePool.allocate(SIZE, Order.POSE, Precision.FLOAT).rotations());
        return pools.stream();
    }

    private static double[] itemByItem(Items items) {
        return IntStream.range(0, items.size())
                .mapToObj(k -> items.get(k, new double[items.width()]))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        IntStream.range(0, values.length).forEach(k -> floats[k] = (float) values[k]);
        return floats;
    }

    private static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(k -> values[k]).toArray();
    }

    private static double[][] columns(double[] numbers, int width) {
        return IntStream.range(0, width)
                .mapToObj(lane -> IntStream.range(0, numbers.length / width)
                        .mapToDouble(k -> numbers[k * width + lane])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Each way of copying items 3 onwards of the numbers in, to the range given. */
    private static List<Consumer<Items>> waysIn(double[] numbers, int width, int first, int count) {
        float[] floats = floats(numbers);
        double[][] columns = columns(numbers, width);
        DoubleBuffer direct =
                ByteBuffer.allocateDirect(8 * numbers.length).asDoubleBuffer().put(numbers);
        return List.of(
                items -> items.copyFrom(numbers, 3 * width, first, count),
                items -> items.copyFrom(floats, 3 * width, first, count),
                items -> items.copyFrom(columns, 3, first, count),
                items -> items.copyFrom(
                        Arrays.stream(columns).map(CopyTest::floats).toArray(float[][]::new), 3, first, count),
                items -> items.copyFrom(direct, 3 * width, first, count),
                items -> items.copyFrom(FloatBuffer.wrap(floats).asReadOnlyBuffer(), 3 * width, first, count),
                items -> items.copyFrom(
                        DoubleBuffer.wrap(numbers).position(width).slice(), 2 * width, first, count));
    }

    @ParameterizedTest
    @MethodSource("pools")
    void everyShapeGoesInAsSingleItemsDo(Supplier<Pool> maker) {
        for (int[] range : new int[][] {{0, SIZE}, {5, 601}, {250, 9}, {SIZE, 0}}) {
            Pool expected = maker.get();
            int width = expected.width();
            double[] numbers = doubles(floats(gaussians(random, (SIZE + 3) * width)));
            for (int k = 0; k < range[1]; k++) {
                expected.set(range[0] + k, Arrays.copyOfRange(numbers, (3 + k) * width, (4 + k) * width));
            }
            for (Consumer<Items> way : waysIn(numbers, width, range[0], range[1])) {
                Pool pool = maker.get();
                way.accept(pool);
                assertArrayEquals(itemByItem(expected), itemByItem(pool));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pools")
    void everyShapeComesOutAsSingleItemsDo(Supplier<Pool> maker) {
        Pool pool = maker.get();
        int width = pool.width();
        pool.copyFrom(gaussians(random, SIZE * width), 0, 0, SIZE);
        double[] expected = new double[(SIZE + 1) * width];
        System.arraycopy(itemByItem(pool), 5 * width, expected, 2 * width, 601 * width);

        double[] numbers = new double[expected.length];
        pool.copyTo(numbers, 2 * width, 5, 601);
        assertArrayEquals(expected, numbers);
        float[] floats = new float[expected.length];
        pool.copyTo(floats, 2 * width, 5, 601);
        assertArrayEquals(floats(expected), floats);
        double[][] columns = new double[width][SIZE + 1];
        pool.copyTo(columns, 2, 5, 601);
        assertArrayEquals(columns(expected, width), columns);
        float[][] floatColumns = new float[width][SIZE + 1];
        pool.copyTo(floatColumns, 2, 5, 601);
        assertArrayEquals(Arrays.stream(columns).map(CopyTest::floats).toArray(), floatColumns);
        FloatBuffer buffer = ByteBuffer.allocateDirect(4 * expected.length).asFloatBuffer();
        pool.copyTo(buffer, 2 * width, 5, 601);
        assertEquals(FloatBuffer.wrap(floats), buffer);
    }

    @ParameterizedTest
    @MethodSource("pools")
    void oneBadNumberAnywhereLeavesThePoolAsItWas(Supplier<Pool> maker) {
        Pool pool = maker.get();
        int width = pool.width();
        double[] before = contents(pool);
        for (int item : new int[] {0, 333, SIZE - 1}) {
            double[] numbers = gaussians(random, (SIZE + 3) * width);
            numbers[(3 + item) * width + random.nextInt(width)] = item == 0 ? Double.NaN : Double.NEGATIVE_INFINITY;
            waysIn(numbers, width, 0, SIZE).forEach(way -> assertRefused("item " + item + " ", () -> way.accept(pool)));
        }
        assertArrayEquals(before, contents(pool));
    }

    @ParameterizedTest
    @EnumSource(Precision.class)
    void awkwardQuaternionsAreJudgedInBulkAsAlone(Precision precision) {
        FramePool pool = pool(random, SIZE, Order.POSE, precision);
        double[] numbers = contents(pool);
        Arrays.fill(numbers, 7 * 400 + 3, 7 * 401, 0);
        assertRefused("item 400: a quaternion", () -> pool.copyFrom(numbers, 0, 0, SIZE));
        numbers[7 * 400 + 4] = 1e-200;
        pool.copyFrom(numbers, 0, 0, SIZE);
        assertArrayEquals(new double[] {0, 1, 0, 0}, pool.rotations().get(400, new double[4]));
    }

    @ParameterizedTest
    @EnumSource(Precision.class)
    void aPoolThatIsSavedAndRestoredKeepsItsBits(Precision precision) {
        FramePool frames = pool(random, SIZE, Order.ACCELERATION, precision);
        for (int k = 0; k < 10; k++) {
            ENGINE.compose(frames, pool(random, SIZE, Order.ACCELERATION, precision), frames);
        }
        double[] saved = contents(frames);
        FramePool restored = FramePool.allocate(SIZE, Order.ACCELERATION, precision);
        restored.copyFrom(saved, 0, 0, SIZE);
        assertArrayEquals(saved, contents(restored));
        restored.copyFrom(columns(saved, 19), 0, 0, SIZE);
        restored.set(5, restored.get(5, new double[19]));
        assertArrayEquals(saved, contents(restored));
    }

    @Test
    void rotationsOfEveryFormAreRestoredWithTheirBits() {
        FramePool frames = pool(random, SIZE, Order.POSE);
        for (Parametrisation form : Parametrisation.all()) {
            RotationPool rotations = RotationPool.allocate(SIZE, form);
            SCALAR.rotations().convert(frames, rotations);
            double[] saved = contents(rotations);
            rotations.copyFrom(saved, 0, 0, SIZE);
            assertArrayEquals(saved, contents(rotations), form.toString());
        }
    }

    @ParameterizedTest
    @MethodSource("pools")
    void rangesMoveWithinAPoolAsInAnArray(Supplier<Pool> maker) {
        Pool pool = maker.get();
        int width = pool.width();
        pool.copyFrom(gaussians(random, SIZE * width), 0, 0, SIZE);
        double[] expected = contents(pool);
        for (int[] move : new int[][] {{0, 3, 690}, {16, 0, 600}, {3, 403, 290}, {100, 117, 500}, {9, 9, 40}}) {
            pool.copyFrom(pool, move[0], move[1], move[2]);
            System.arraycopy(expected, move[0] * width, expected, move[1] * width, move[2] * width);
            assertArrayEquals(expected, contents(pool));
        }
        pool.move(699, 2);
        System.arraycopy(expected, 699 * width, expected, 2 * width, width);
        assertArrayEquals(expected, contents(pool));
    }

    @Test
    void poolsOfOtherSizesAndPrecisionsCopyToEachOther() {
        FramePool large = pool(random, SIZE, Order.ACCELERATION);
        FramePool small = FramePool.allocate(100, Order.VELOCITY, Precision.FLOAT);
        small.copyFrom(large, 500, 10, 90);
        assertClose(upTo(Order.VELOCITY, at(large, 589)), at(small, 99), 1e-7);

        large.upTo(Order.POSE).copyFrom(small, 10, 0, 90);
        assertEquals(
                1,
                Arrays.stream(large.rotations().get(7, new double[4]))
                        .map(part -> part * part)
                        .sum(),
                1e-15);

        large.part(Part.POSITION).set(550, new double[] {1e300, 0, 0});
        assertRefused("not a finite FLOAT", () -> small.copyFrom(large, 500, 10, 90));
        assertRefused("has order VELOCITY", () -> large.copyFrom(small, 0, 0, 1));
        assertRefused("holds points", () -> large.copyFrom(large.part(Part.POSITION), 0, 0, 1));
        assertRefused("range [50, 101)", () -> small.copyFrom(large, 0, 50, 51));
    }

    @ParameterizedTest
    @CsvSource({"DOUBLE,0", "DOUBLE,1e-7", "DOUBLE,1e-2", "FLOAT,1e-7"})
    void matricesGoInAndOutInEitherOrder(Precision precision, double noise) {
        FramePool frames = pool(random, SIZE, Order.VELOCITY, precision);
        double tolerance = precision == Precision.FLOAT ? 1e-6 : 1e-14;
        double[] columnMajor = new double[16 * SIZE];
        frames.matrices(MatrixOrder.COLUMN_MAJOR).copyTo(columnMajor, 0, 0, SIZE);
        Frame[] expected = new Frame[SIZE];
        for (int k = 0; k < SIZE; k++) {
            double[] x = frames.get(k, new double[13]);
            Matrix4d peer = new Matrix4d().translationRotate(x[0], x[1], x[2], x[4], x[5], x[6], x[3]);
            assertClose(peer.get(new double[16]), Arrays.copyOfRange(columnMajor, 16 * k, 16 * k + 16), tolerance);
            columnMajor[16 * k + 1] += k % 3 * noise;
            double[] rows = new Matrix4d().set(columnMajor, 16 * k).transpose().get(new double[16]);
            expected[k] = at(frames, k).setMatrixRowMajor(rows);
        }
        frames.upTo(Order.POSE).fill(new Frame());
        frames.matrices(MatrixOrder.COLUMN_MAJOR).copyFrom(columnMajor, 0, 0, SIZE);
        IntStream.range(0, SIZE).forEach(k -> assertClose(expected[k], at(frames, k), tolerance));

        double[] before = contents(frames);
        assertRefused("last row of a row-major", () -> frames.copyFromMatricesRowMajor(columnMajor, 0, 0, SIZE));
        IntStream.range(16 * 650, 16 * 650 + 3).forEach(k -> columnMajor[k] *= -1);
        assertRefused(
                "item 650: a rotation matrix must have a determinant from",
                () -> frames.matrices(MatrixOrder.COLUMN_MAJOR).copyFrom(columnMajor, 0, 0, SIZE));
        assertArrayEquals(before, contents(frames));
    }

    @ParameterizedTest
    @MethodSource("pools")
    void gatherAndScatterDoWhatALoopDoes(Supplier<Pool> maker) {
        Pool source = maker.get();
        Pool pool = maker.get();
        int width = pool.width();
        source.copyFrom(gaussians(random, source.size() * width), 0, 0, source.size());
        int[] indices = random.ints(600, 0, pool.size()).toArray();
        double[] given = contents(source);
        double[] expected = contents(pool);

        pool.gather(source, indices, 599);
        IntStream.range(0, 599).forEach(k -> System.arraycopy(given, indices[k] * width, expected, k * width, width));
        assertArrayEquals(expected, contents(pool));
        pool.scatter(source, indices, 599);
        IntStream.range(0, 599).forEach(k -> System.arraycopy(given, k * width, expected, indices[k] * width, width));
        assertArrayEquals(expected, contents(pool));

        if (pool instanceof FramePool || pool instanceof RotationPool) {
            assertRefused("no rotation", () -> pool.scatterAdd(source, indices, 599));
        } else {
            pool.scatterAdd(source, indices, 599);
            for (int k = 0; k < 599 * width; k++) {
                int at = indices[k / width] * width + k % width;
                expected[at] = pool.precision() == Precision.FLOAT
                        ? (float) (expected[at] + given[k])
                        : expected[at] + given[k];
            }
        }
        indices[599] = pool.size();
        assertRefused("place 599", () -> pool.scatter(source, indices, 600));
        assertArrayEquals(expected, contents(pool));
    }
}
