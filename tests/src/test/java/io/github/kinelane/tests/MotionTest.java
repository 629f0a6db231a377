package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.aligned;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.copy;
import static io.github.kinelane.testing.Fixtures.differentiate;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.pool;
import static io.github.kinelane.testing.Fixtures.upTo;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Interpolation;
import io.github.kinelane.Order;
import io.github.kinelane.Precision;
import io.github.kinelane.QuaternionWxyz;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MotionTest {
    private final Random random = new Random(1);

    private static FramePool one(Frame frame) {
        FramePool pool = FramePool.allocate(1);
        pool.set(0, frame);
        return pool;
    }

    @Test
    void steppingIsExactForConstantSpinAndAcceleration() {
        FramePool pool = one(
                new Frame().setVelocity(1, 0, 5).setAcceleration(0, 0, -10).setAngularVelocity(Basis.LOCAL, 1, 2, 2));
        IntStream.range(0, 10).forEach(step -> ENGINE.step(pool, 0.2));
        Frame expected = new Frame()
                .setPosition(2, 0, -10)
                .setVelocity(1, 0, -15)
                .setAcceleration(0, 0, -10)
                .setAxisAngle(1, 2, 2, 6)
                .setAngularVelocity(Basis.LOCAL, 1, 2, 2);
        assertClose(expected, at(pool, 0), 1e-14);
    }

    /** A top that precesses about z at 1 rad/s and spins about its own x at 3 rad/s, on a circle. */
    private static Frame top(double t) {
        double c = Math.cos(3 * t);
        double s = Math.sin(3 * t);
        return new Frame()
                .setAxisAngle(1, 0, 0, 3 * t)
                .compose(new Frame().setAxisAngle(0, 0, 1, t))
                .setAngularVelocity(Basis.LOCAL, 3, s, c)
                .setAngularAcceleration(Basis.LOCAL, 0, 3 * c, -3 * s)
                .setPosition(c, s, 0)
                .setVelocity(-3 * s, 3 * c, 0)
                .setAcceleration(-9 * c, -9 * s, 0);
    }

    private static double difference(Frame a, Frame b, int from, int to) {
        double[] x = a.get(new double[19]);
        double[] y = aligned(b.get(new double[19]), x, 3);
        return IntStream.range(from, to).mapToDouble(k -> x[k] - y[k]).reduce(0, Math::hypot);
    }

    private static Frame steppedTop(int steps) {
        FramePool pool = one(top(0));
        for (int step = 0; step < steps; step++) {
            double[] state = top((double) step / steps).get(new double[19]);
            System.arraycopy(pool.get(0, new double[19]), 0, state, 0, 7);
            pool.set(0, state);
            ENGINE.step(pool, 1.0 / steps);
        }
        return at(pool, 0);
    }

    @Test
    void steppingIsOfSecondOrderOtherwise() {
        assertEquals(4, difference(top(1), steppedTop(100), 0, 3) / difference(top(1), steppedTop(200), 0, 3), 0.1);
        assertEquals(4, difference(top(1), steppedTop(100), 3, 7) / difference(top(1), steppedTop(200), 3, 7), 0.1);
    }

    @ParameterizedTest
    @EnumSource
    void quaternionsDoNotDrift(Precision precision) {
        FramePool pool = pool(random, 16, Order.VELOCITY, precision);
        IntStream.range(0, 200_000).forEach(step -> ENGINE.step(pool, 0.001));
        for (int k = 0; k < 16; k++) {
            assertEquals(
                    1,
                    QuaternionWxyz.norm(at(pool, k).getQuaternionWxyz(new double[4])),
                    precision == Precision.FLOAT ? 3e-7 : 5e-16);
        }
    }

    @Test
    void ratesAreRecoveredFromPoses() {
        FramePool before = pool(random, 20, Order.VELOCITY);
        FramePool now = FramePool.allocate(20, Order.VELOCITY);
        ENGINE.copy(before, now);
        ENGINE.step(now, 0.1);
        FramePool recovered = FramePool.allocate(20, Order.VELOCITY);
        ENGINE.copy(now, recovered.upTo(Order.POSE));
        ENGINE.recoverRates(before, recovered, 0.1);
        assertClose(contents(now), contents(recovered), 1e-13);
        FramePool middle = one(upTo(Order.POSE, top(0.5)));
        ENGINE.recoverRates(one(top(0.4999)), middle, one(top(0.5001)), 0.0001);
        assertClose(top(0.5), at(middle, 0), 1e-6);
        assertRefused("0.0", () -> ENGINE.recoverRates(before, now, 0));
        assertRefused("POSE", () -> ENGINE.step(now.upTo(Order.POSE), 1));
    }

    private static Frame between(Interpolation method, Frame start, Frame end, double fraction) {
        FramePool out = FramePool.allocate(1);
        ENGINE.interpolate(method, one(start), one(end), new double[] {fraction}, new double[] {2}, out);
        return at(out, 0);
    }

    @ParameterizedTest
    @EnumSource
    void aPathMeetsItsEndsAndItsRatesAreItsDerivatives(Interpolation method) {
        for (int round = 0; round < 20; round++) {
            Frame start = frame(random);
            Frame end = frame(random);
            Order met = method == Interpolation.HERMITE ? Order.VELOCITY : Order.POSE;
            assertClose(upTo(met, start), upTo(met, between(method, start, end, 0)), 1e-13);
            assertClose(upTo(met, end), upTo(met, between(method, start, end, 1)), 1e-13);
            assertClose(
                    differentiate(t -> between(method, start, end, 0.4 + t / 2)),
                    between(method, start, end, 0.4),
                    1e-6);
        }
    }

    @Test
    void aScrewPathIsTheSameFromAnyPointOfTheBody() {
        Frame start = Arms.pose(random);
        Frame end = Arms.pose(random);
        Frame point = Arms.pose(random);
        assertClose(
                copy(point).compose(copy(start).interpolate(Interpolation.SCREW, end, 0.3)),
                copy(point)
                        .compose(start)
                        .interpolate(Interpolation.SCREW, copy(point).compose(end), 0.3),
                1e-13);
        assertClose(
                new Frame().setPosition(1, 0, 0),
                new Frame().interpolate(Interpolation.SCREW, new Frame().setPosition(4, 0, 0), 0.25),
                0);
    }
}
