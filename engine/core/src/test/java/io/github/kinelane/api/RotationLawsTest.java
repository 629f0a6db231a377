package io.github.kinelane.api;

import static io.github.kinelane.Parametrisation.QUATERNION_WXYZ;
import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.aligned;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.contents;
import static io.github.kinelane.testing.Fixtures.copy;
import static io.github.kinelane.testing.Fixtures.derivative;
import static io.github.kinelane.testing.Fixtures.differentiate;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.poseAt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.RotationPool;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One suite of laws for every parametrisation. */
class RotationLawsTest {
    private final Random random = new Random(1);

    static List<Parametrisation> forms() {
        return Parametrisation.all();
    }

    private static double[] from(Parametrisation form, double[] q) {
        return QUATERNION_WXYZ.convert(q, form, new double[form.size()]);
    }

    private static double[] quaternion(Parametrisation form, double[] p) {
        return form.convert(p, QUATERNION_WXYZ, new double[4]);
    }

    private static Frame turned(Parametrisation form, double[] p) {
        double[] q = quaternion(form, p);
        return new Frame().setQuaternionWxyz(q[0], q[1], q[2], q[3]);
    }

    private static double[] turn(double[] axis, double angle) {
        return new Frame().setAxisAngle(axis[0], axis[1], axis[2], angle).getQuaternionWxyz(new double[4]);
    }

    /** The angle between two unit quaternions, from their chord, with no underflow. */
    private static double lost(double[] expected, double[] actual) {
        double[] close = aligned(actual, expected, 0);
        return 2
                * IntStream.range(0, 4).mapToDouble(k -> expected[k] - close[k]).reduce(0, Math::hypot);
    }

    /** Parameters well away from any singularity. */
    private double[] regular(Parametrisation form) {
        return form.toString().startsWith("euler")
                ? new double[] {random.nextDouble(-3, 3), random.nextDouble(0.4, 1.1), random.nextDouble(-3, 3)}
                : from(form, turn(gaussians(random, 3), random.nextDouble(0.4, 2.4)));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void roundTripsLoseUnderTenFemtoradians(Parametrisation form) {
        boolean halfTurnIsSingular = form == Parametrisation.RODRIGUES || form == Parametrisation.LINEAR;
        for (double angle : new double[] {0, 1e-300, 1e-12, 1e-8, 1, Math.PI - 1e-9, Math.PI}) {
            for (int round = 0; round < 200; round++) {
                double[] q = turn(
                        round < 3
                                ? new double[] {round == 0 ? 1 : 0, round == 1 ? 1 : 0, round == 2 ? 1 : 0}
                                : gaussians(random, 3),
                        angle);
                if (halfTurnIsSingular && angle == Math.PI) {
                    assertRefused("singularity", () -> from(form, q));
                    continue;
                }
                double[] back = quaternion(form, from(form, q));
                assertEquals(0, lost(q, back), 1e-14, "at " + angle);
                // Orders that repeat an axis are in gimbal lock at the identity.
                if (angle < 1e-7 && !form.toString().matches("euler:(.).\\1")) {
                    assertClose(
                            Arrays.stream(q, 1, 4)
                                    .map(part -> part / (angle + 1e-320))
                                    .toArray(),
                            Arrays.stream(back, 1, 4)
                                    .map(part -> part / (angle + 1e-320))
                                    .toArray(),
                            2e-15);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void gimbalLockKeepsTheRotationAndZeroesTheLastAngle(Parametrisation form) {
        if (!form.toString().startsWith("euler")) {
            assertEquals(
                    0,
                    form.angle(
                            from(form, new double[] {1, 0, 0, 0}),
                            RotationPool.allocate(1, form).get(0, new double[form.size()])));
            return;
        }
        for (double lock : form.toString().matches("euler:(.).\\1")
                ? new double[] {0, Math.PI}
                : new double[] {-Math.PI / 2, Math.PI / 2}) {
            for (double offset : new double[] {0, 1e-15, -1e-14, 1e-12, 1e-9, -1e-9}) {
                for (int round = 0; round < 50; round++) {
                    double[] angles = {random.nextDouble(-3, 3), lock + offset, random.nextDouble(-3, 3)};
                    double[] q = quaternion(form, angles);
                    assertEquals(0, lost(q, quaternion(form, from(form, q))), 1e-14);
                    assertTrue(offset != 0 || from(form, q)[2] == 0);
                }
            }
            assertRefused(
                    "singularity",
                    () -> form.rates(new double[] {1, lock, 2}, Basis.LOCAL, new double[] {1, 2, 3}, new double[3]));
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void productsAndIncrementsAgreeWithFrames(Parametrisation form) {
        double[] out = new double[form.size()];
        for (int round = 0; round < 50; round++) {
            double[] a = regular(form);
            double[] b = regular(form);
            assertClose(turned(form, a).compose(turned(form, b)), turned(form, form.compose(a, b, out)), 1e-13);
            assertClose(turned(form, a).invert(), turned(form, form.invert(a, out)), 1e-14);
            double[] theta = gaussians(random, 3);
            Frame step = new Frame().setAxisAngle(theta[0], theta[1], theta[2], new Vector3d(theta).length());
            assertClose(
                    copy(step).compose(turned(form, a)),
                    turned(form, form.increment(a, Basis.LOCAL, theta, out)),
                    1e-13);
            assertClose(
                    turned(form, a).compose(step), turned(form, form.increment(a, Basis.PARENT, theta, out)), 1e-13);
            for (Basis basis : Basis.values()) {
                double[] whole = form.difference(a, b, basis, new double[3]);
                assertClose(turned(form, b), turned(form, form.increment(a, basis, whole, out)), 1e-13);
                assertEquals(new Vector3d(whole).length(), form.angle(a, b), 1e-14);
                assertClose(
                        whole,
                        differentiate(t -> turned(form, form.slerp(a, b, 0.3 + t, out)))
                                .getAngularVelocity(basis, new double[3]),
                        1e-8);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void ratesAreTheDerivativesOfTheParameters(Parametrisation form) {
        int n = form.size();
        for (int round = 0; round < 10; round++) {
            Frame frame = frame(random).setPosition(0, 0, 0);
            double[] q = quaternion(form, regular(form));
            frame.setQuaternionWxyz(q[0], q[1], q[2], q[3]);
            DoubleFunction<double[]> path = t -> from(form, poseAt(frame, t).getQuaternionWxyz(new double[4]));
            double[] p = path.apply(0);
            double[] rates = derivative(path);
            double[] accelerations = derivative(t -> derivative(u -> path.apply(t + u)));
            for (Basis basis : Basis.values()) {
                double[] omega = frame.getAngularVelocity(basis, new double[3]);
                double[] alpha = frame.getAngularAcceleration(basis, new double[3]);
                assertClose(omega, form.angularVelocity(p, rates, basis, new double[3]), 1e-8);
                assertClose(alpha, form.angularAcceleration(p, rates, accelerations, basis, new double[3]), 1e-6);
                assertClose(rates, form.rates(p, basis, omega, new double[n]), 1e-8);
                assertClose(accelerations, form.accelerations(p, rates, basis, alpha, new double[n]), 1e-6);
                assertClose(omega, times(form.tangent(p, basis, new double[3 * n]), rates), 1e-8);
                assertClose(rates, times(form.inverseTangent(p, basis, new double[3 * n]), omega), 1e-8);
                assertClose(
                        derivative(t -> form.tangent(path.apply(t), basis, new double[3 * n])),
                        form.tangentRate(p, rates, basis, new double[3 * n]),
                        1e-7);
            }
            assertPoolsCarryRates(
                    form,
                    frame,
                    Stream.of(p, rates, accelerations)
                            .flatMapToDouble(Arrays::stream)
                            .toArray());
        }
    }

    private static void assertPoolsCarryRates(Parametrisation form, Frame frame, double[] expected) {
        FramePool frames = FramePool.allocate(1);
        frames.set(0, frame);
        RotationPool pool = RotationPool.allocate(1, form, Order.ACCELERATION);
        ENGINE.rotations().convert(frames, pool);
        assertClose(expected, contents(pool), 1e-6);
        RotationPool other = RotationPool.allocate(1, Parametrisation.CRV, Order.ACCELERATION);
        ENGINE.rotations().convert(pool, other);
        frames.set(
                0,
                copy(frame)
                        .setQuaternionWxyz(1, 0, 0, 0)
                        .setAngularVelocity(Basis.LOCAL, 0, 0, 0)
                        .setAngularAcceleration(Basis.LOCAL, 0, 0, 0));
        ENGINE.rotations().convert(other, frames);
        assertClose(frame, at(frames, 0), 1e-11);
    }

    private static double[] times(double[] matrix, double[] vector) {
        double[] product = new double[matrix.length / vector.length];
        IntStream.range(0, matrix.length)
                .forEach(k -> product[k / vector.length] += matrix[k] * vector[k % vector.length]);
        return product;
    }

    @ParameterizedTest
    @MethodSource("forms")
    void batchesHaveTheBitsOfSingleValues(Parametrisation form) {
        RotationPool a = RotationPool.allocate(600, form);
        RotationPool b = RotationPool.allocate(600, form);
        double[] fractions = random.doubles(600).toArray();
        double[][] expected = new double[600][];
        for (int k = 0; k < 600; k++) {
            double[] start = regular(form);
            double[] end = regular(form);
            a.set(k, start);
            b.set(k, end);
            expected[k] = k < 5 ? a.get(k, start) : form.slerp(start, end, fractions[k], start);
        }
        ENGINE.rotations().slerp(a, b, fractions, a, 5, 600);
        IntStream.range(0, 600).forEach(k -> assertArrayEquals(expected[k], a.get(k, new double[form.size()])));
    }
}
