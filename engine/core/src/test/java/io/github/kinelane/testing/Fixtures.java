package io.github.kinelane.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.Backend;
import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Quaterniond;

/** What the tests share: engines, random values, and comparisons in which q and −q are equal. */
public final class Fixtures {
    public static final Path ROOT = Path.of(System.getProperty("kinelane.root", "."));
    public static final Kinelane SCALAR =
            Kinelane.builder().backend(Backend.SCALAR).build();
    public static final Kinelane ENGINE = Kinelane.builder().backend(fastest()).build();

    private Fixtures() {}

    public static Backend fastest() {
        return Kinelane.builder().backend(Backend.AUTO).build().describe().startsWith("vector")
                ? Backend.VECTOR
                : Backend.SCALAR;
    }

    public static Path example(String name) {
        return ROOT.resolve("examples").resolve(name);
    }

    /** A file of the outside reference data. The test is skipped if no folder was named. */
    public static Path reference(String name) {
        String folder = System.getProperty("kinelane.reference", "");
        assumeTrue(!folder.isEmpty(), "kinelane.reference is not set");
        return ROOT.resolve(folder).resolve(name);
    }

    public static double[] gaussians(Random random, int count) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }

    public static Frame frame(Random random) {
        return new Frame().set(gaussians(random, 19));
    }

    public static FramePool pool(Random random, int size, Order order) {
        return pool(random, size, order, Precision.DOUBLE);
    }

    public static FramePool pool(Random random, int size, Order order, Precision precision) {
        FramePool pool = FramePool.allocate(size, order, precision);
        pool.copyFrom(gaussians(random, size * pool.width()), 0, 0, size);
        return pool;
    }

    public static Frame copy(Frame frame) {
        return new Frame().set(frame);
    }

    public static Frame at(FramePool pool, int index) {
        return pool.get(index, new Frame());
    }

    public static Frame upTo(Order order, Frame frame) {
        return new Frame().set(frame.get(new double[order.frameWidth()]));
    }

    public static double[] contents(Pool pool) {
        double[] all = new double[pool.size() * pool.width()];
        pool.copyTo(all, 0, 0, pool.size());
        return all;
    }

    public static void assertClose(double[] expected, double[] actual, double tolerance) {
        assertEquals(expected.length, actual.length);
        for (int k = 0; k < expected.length; k++) {
            if (!(Math.abs(expected[k] - actual[k]) <= tolerance * Math.max(1, Math.abs(expected[k])))) {
                assertEquals(Arrays.toString(expected), Arrays.toString(actual) + " differs at " + k);
            }
        }
    }

    /** The numbers, with the quaternion at {@code first} given the sign of the one in {@code like}. */
    public static double[] aligned(double[] numbers, double[] like, int first) {
        double dot = IntStream.range(first, first + 4)
                .mapToDouble(k -> numbers[k] * like[k])
                .sum();
        return IntStream.range(0, numbers.length)
                .mapToDouble(k -> dot < 0 && k >= first && k < first + 4 ? -numbers[k] : numbers[k])
                .toArray();
    }

    public static void assertClose(Frame expected, Frame actual, double tolerance) {
        double[] wanted = expected.get(new double[19]);
        assertClose(wanted, aligned(actual.get(new double[19]), wanted, 3), tolerance);
    }

    /** The derivative at zero, by a five-point difference. */
    public static double[] derivative(DoubleFunction<double[]> path) {
        double h = 2e-4;
        double[][] at = {path.apply(-2 * h), path.apply(-h), path.apply(h), path.apply(2 * h)};
        return IntStream.range(0, at[0].length)
                .mapToDouble(k -> (at[0][k] - 8 * at[1][k] + 8 * at[2][k] - at[3][k]) / (12 * h))
                .toArray();
    }

    /** p + t ṗ + t² p̈ / 2. */
    public static double[] parabola(double[] p, double[] rate, double[] acceleration, double t) {
        return IntStream.range(0, p.length)
                .mapToDouble(k -> p[k] + t * rate[k] + t * t / 2 * acceleration[k])
                .toArray();
    }

    /** A motion that passes through the frame at time zero, with its rates, computed without the library's algebra. */
    public static Frame poseAt(Frame frame, double t) {
        double[] x = frame.get(new double[19]);
        double[] r =
                parabola(Arrays.copyOfRange(x, 0, 3), Arrays.copyOfRange(x, 7, 10), Arrays.copyOfRange(x, 13, 16), t);
        double[] turn = parabola(new double[3], Arrays.copyOfRange(x, 10, 13), Arrays.copyOfRange(x, 16, 19), t);
        Quaterniond q = new Quaterniond(x[4], x[5], x[6], x[3])
                .mul(new Quaterniond(turn[0] / 2, turn[1] / 2, turn[2] / 2, 1).normalize());
        return new Frame().set(r[0], r[1], r[2], q.w, q.x, q.y, q.z);
    }

    /** The frame of a path of poses at time zero, with rates from numerical differentiation. */
    public static Frame differentiate(DoubleFunction<Frame> path) {
        double[] now = path.apply(0).get(new double[7]);
        DoubleFunction<double[]> numbers = t -> aligned(path.apply(t).get(new double[7]), now, 3);
        double[] first = derivative(numbers);
        double[] second = derivative(t -> derivative(u -> numbers.apply(t + u)));
        Quaterniond back = new Quaterniond(-now[4], -now[5], -now[6], now[3]);
        Quaterniond omega = new Quaterniond(back).mul(first[4], first[5], first[6], first[3]);
        Quaterniond alpha = new Quaterniond(back).mul(second[4], second[5], second[6], second[3]);
        return new Frame()
                .set(now)
                .setVelocity(first[0], first[1], first[2])
                .setAcceleration(second[0], second[1], second[2])
                .setAngularVelocity(Basis.LOCAL, 2 * omega.x, 2 * omega.y, 2 * omega.z)
                .setAngularAcceleration(Basis.LOCAL, 2 * alpha.x, 2 * alpha.y, 2 * alpha.z);
    }

    public static void assertRefused(String quoted, org.junit.jupiter.api.function.Executable call) {
        RuntimeException thrown = assertThrows(RuntimeException.class, call);
        assertTrue(
                thrown instanceof IllegalArgumentException || thrown instanceof IndexOutOfBoundsException,
                thrown.toString());
        assertTrue(thrown.getMessage().contains(quoted), thrown.getMessage());
    }
}
