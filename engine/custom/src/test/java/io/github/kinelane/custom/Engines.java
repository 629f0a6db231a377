package io.github.kinelane.custom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.github.kinelane.Backend;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Pool;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.function.Executable;

/** What the tests of formulas share. */
final class Engines {
    static final Kinelane SCALAR = Kinelane.builder().backend(Backend.SCALAR).build();
    static final Kinelane VECTOR = Kinelane.builder().backend(fastest()).build();

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Engines() {}

    private static Backend fastest() {
        return Kinelane.create().describe().startsWith("vector") ? Backend.VECTOR : Backend.SCALAR;
    }

    /** Checks that scalar code, vector code and three threads give the same bits, and returns them. */
    static double[] sameEverywhere(Function<Kinelane, double[]> work) {
        double[] expected = work.apply(SCALAR).clone();
        assertArrayEquals(expected, work.apply(VECTOR));
        try (Kinelane threads = Kinelane.builder().backend(fastest()).threads(3).build()) {
            assertArrayEquals(expected, work.apply(threads));
        }
        return expected;
    }

    /** The JIT allocates a little when a call sets off a compile, so the least of several calls counts. */
    static void assertNoGarbage(Runnable work) {
        long least = Long.MAX_VALUE;
        for (int call = 0; call < 5; call++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            work.run();
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        assertEquals(0, least);
    }

    static void assertRefused(String quoted, Executable mistake) {
        String message = assertThrows(IllegalArgumentException.class, mistake).getMessage();
        assertTrue(message.contains(quoted), message);
    }

    static double[] gaussians(Random random, int count) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }

    static float[] narrow(double[] numbers) {
        float[] floats = new float[numbers.length];
        for (int k = 0; k < floats.length; k++) {
            floats[k] = (float) numbers[k];
        }
        return floats;
    }

    static double[] widen(float[] numbers) {
        double[] doubles = new double[numbers.length];
        for (int k = 0; k < doubles.length; k++) {
            doubles[k] = numbers[k];
        }
        return doubles;
    }

    static double[] contents(Pool pool) {
        double[] all = new double[pool.size() * pool.width()];
        pool.copyTo(all, 0, 0, pool.size());
        return all;
    }
}
