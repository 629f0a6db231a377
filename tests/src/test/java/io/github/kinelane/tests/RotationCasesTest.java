package io.github.kinelane.tests;

import static io.github.kinelane.Parametrisation.MATRIX_ROW_MAJOR;
import static io.github.kinelane.Parametrisation.QUATERNION_WXYZ;
import static io.github.kinelane.Parametrisation.ROTATION_VECTOR;
import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.SCALAR;
import static io.github.kinelane.testing.Fixtures.aligned;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.assertRefused;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.copy;
import static io.github.kinelane.testing.Fixtures.derivative;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.pool;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.FramePool;
import io.github.kinelane.Linearised;
import io.github.kinelane.Order;
import io.github.kinelane.Parametrisation;
import io.github.kinelane.PointPool;
import io.github.kinelane.QuaternionWxyz;
import io.github.kinelane.QuaternionWxyzPool;
import io.github.kinelane.Quaternions;
import io.github.kinelane.RotationPool;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

/** Cases that break other libraries, and the parts of the rotation algebra that are no parametrisation. */
class RotationCasesTest {
    private final Random random = new Random(1);
    private final double[] out = new double[4];

    @Test
    void slerpTakesTheShorterArcAndSurvivesEqualEnds() {
        double[] q = {0.5, 0.5, 0.5, 0.5000000000000002};
        assertClose(q, QUATERNION_WXYZ.slerp(q, q, 0.3, out), 1e-15);
        QUATERNION_WXYZ.slerp(new double[] {.76, .39, .51, .19}, new double[] {-.72, -.45, -.49, -.17}, 0.5, out);
        assertClose(new double[] {.737524, .418963, .498358, .179352}, out, 1e-6);
    }

    @Test
    void awkwardMatricesConvert() {
        double[] expected = {0, Math.sqrt(0.5), -Math.sqrt(0.5), 0};
        assertClose(
                expected,
                aligned(
                        MATRIX_ROW_MAJOR.convert(new double[] {0, -1, 0, -1, 0, 0, 0, 0, -1}, QUATERNION_WXYZ, out),
                        expected,
                        0),
                1e-15);
        double d = 1.0000000000000002;
        assertClose(
                new double[3],
                MATRIX_ROW_MAJOR.convert(new double[] {d, 0, 0, 0, d, 0, 0, 0, d}, ROTATION_VECTOR, new double[3]),
                0);
        // A symmetric stretch leaves the nearest rotation as it is.
        assertClose(
                new double[] {0, 0, Math.PI / 2},
                MATRIX_ROW_MAJOR.convert(
                        new double[] {-1e-6, -1, 0, 1, 1e-6, 0, 0, 0, 1.000001}, ROTATION_VECTOR, new double[3]),
                1e-15);
    }

    @Test
    void theCommandNamesBadRowsAndWarnsOfRoughOnes() {
        Cli.piped(
                        "r11,r12,r13,r21,r22,r23,r31,r32,r33\n1,0,0,0,1,0,0,0,-1\n",
                        "rotations",
                        "-",
                        "--from",
                        "matrix",
                        "--to",
                        "quat")
                .fails(1, ":2:", "-1.0");
        Cli.piped("qw,qx,qy,qz\n1,0,0,0\n0,0,0,0\n", "rotations", "-", "--from", "quat", "--to", "crv")
                .fails(1, ":3:", "quaternion");
        Cli.piped("qw,qx,qy,qz\nNaN,0,0,0\n", "rotations", "-", "--from", "quat", "--to", "crv")
                .fails(1, ":2:", "NaN");
        Cli.piped("rx,ry,rz\n0,0,0\n180,0,0\n", "rotations", "-", "--from", "rotvec", "--to", "rodrigues", "--degrees")
                .fails(1, ":3:", "half turn");
        Cli.piped("", "rotations", "-", "--from", "quat", "--to", "euler:XXY").fails(2, "euler:XXY");
        assertEquals(
                "",
                Cli.piped("qw,qx,qy,qz\n1.005,0,0,0\n", "rotations", "-", "--from", "quat", "--to", "quat")
                        .err());
        Cli rough = Cli.piped("qw,qx,qy,qz\n1.02,0,0,0\n", "rotations", "-", "--from", "quat", "--to", "quat");
        assertTrue(rough.err().contains("warning: standard input:2:"), rough.err());
        assertClose(new double[] {1}, rough.table().numbers(0, "qw"), 0);
        Csv locked = Cli.piped(
                        "a1,a2,a3\n45,-90,0\n",
                        "rotations",
                        "-",
                        "--from",
                        "euler:ZYX",
                        "--to",
                        "euler:ZYX",
                        "--degrees")
                .table();
        assertClose(new double[] {45, -90, 0}, locked.numbers(0, "a1 a2 a3"), 1e-13);
    }

    @Test
    void aBatchMarksWhatItCannotHoldAndGoesOn() {
        RotationPool turns = RotationPool.allocate(20, ROTATION_VECTOR);
        turns.set(4, new double[] {0, Math.PI, 0});
        RotationPool rodrigues = RotationPool.allocate(20, Parametrisation.RODRIGUES);
        ENGINE.rotations().convert(turns, rodrigues);
        IntStream.range(0, 20).forEach(k -> assertEquals(k != 4, rodrigues.isValid(k)));
    }

    @Test
    void wrappingBringsTurnsWithinAHalf() {
        assertClose(
                new double[] {0, 5 - 2 * Math.PI, 0},
                ROTATION_VECTOR.wrap(new double[] {0, 5, 0}, new double[3]),
                1e-15);
        assertClose(new double[] {-2, 0, 0}, Parametrisation.CRV.wrap(new double[] {8, 0, 0}, new double[3]), 1e-15);
    }

    @Test
    void theRotationVectorsTangentIsAccurateAtEverySize() {
        for (double angle : new double[] {0, 1e-300, 1e-8, 1e-3, 1.41, 1.42, 3, 6}) {
            double[] t = ROTATION_VECTOR.tangent(new double[] {0, 0, angle}, Basis.LOCAL, new double[9]);
            assertEquals(angle == 0 ? 1 : StrictMath.sin(angle) / angle, t[0], 1e-15);
            double half = StrictMath.sin(angle / 2);
            assertEquals(angle == 0 ? 0 : half * (half / (angle / 2)), t[1], 1e-15 * angle);
        }
    }

    @Test
    void quaternionAlgebraAgreesWithJomlAndWithItself() {
        for (int round = 0; round < 100; round++) {
            double[] a = gaussians(random, 4);
            double[] b = gaussians(random, 4);
            Quaterniond product = new Quaterniond(a[1], a[2], a[3], a[0]).mul(b[1], b[2], b[3], b[0]);
            assertClose(
                    new double[] {product.w, product.x, product.y, product.z},
                    QuaternionWxyz.multiply(a, b, out),
                    1e-14);
            assertEquals(Math.sqrt(product.lengthSquared()), QuaternionWxyz.norm(a) * QuaternionWxyz.norm(b), 1e-14);
            assertClose(
                    new double[] {2 * a[0], 0, 0, 0}, QuaternionWxyz.add(a, QuaternionWxyz.conjugate(a, out), out), 0);
            assertClose(
                    new double[] {1, 0, 0, 0}, QuaternionWxyz.multiply(a, QuaternionWxyz.invert(a, out), out), 1e-15);
            assertClose(a, QuaternionWxyz.exp(QuaternionWxyz.log(a, out), out), 1e-14);
            assertClose(
                    QuaternionWxyz.multiply(a, QuaternionWxyz.multiply(a, a, b), b),
                    QuaternionWxyz.power(a, 3, out),
                    1e-13);
        }
        assertClose(new double[] {0, Math.PI, 0, 0}, QuaternionWxyz.log(new double[] {-1, 0, 0, 0}, out), 0);
        assertRefused("NaN", () -> QuaternionWxyz.log(new double[4], out));
    }

    @Test
    void theRealExponentialAndLogarithmAreWithinTwoUlps() {
        for (int round = 0; round < 20_000; round++) {
            double x = random.nextDouble(-700, 700) / (round % 2 == 0 ? 1 : 1000);
            double y = StrictMath.exp(x);
            assertEquals(y, QuaternionWxyz.exp(new double[] {x, 0, 0, 0}, out)[0], 2 * Math.ulp(y));
            assertEquals(StrictMath.log(y), QuaternionWxyz.log(new double[] {y, 0, 0, 0}, out)[0], 2 * Math.ulp(x));
        }
    }

    @Test
    void quaternionBatchesHaveTheBitsOfSingleValues() {
        QuaternionWxyzPool pool = QuaternionWxyzPool.allocate(30);
        QuaternionWxyzPool other = QuaternionWxyzPool.allocate(30);
        double[] given = gaussians(random, 120);
        double[] numbers = gaussians(random, 30);
        pool.copyFrom(given, 0, 0, 30);
        Quaternions algebra = ENGINE.quaternions();
        algebra.exp(pool, other);
        algebra.multiply(other, pool, other);
        algebra.add(other, pool, other);
        algebra.invert(other, other);
        algebra.conjugate(other, other);
        algebra.log(other, other);
        algebra.power(other, numbers, other);
        double[] norms = new double[30];
        algebra.norm(other, norms);
        for (int k = 0; k < 30; k++) {
            double[] q = pool.get(k, new double[4]);
            QuaternionWxyz.invert(
                    QuaternionWxyz.add(QuaternionWxyz.multiply(QuaternionWxyz.exp(q, out), q, out), q, out), out);
            QuaternionWxyz.power(QuaternionWxyz.log(QuaternionWxyz.conjugate(out, out), out), numbers[k], out);
            assertArrayEquals(out, other.get(k, new double[4]));
            assertEquals(QuaternionWxyz.norm(out), norms[k]);
        }
    }

    @Test
    void theMatricesGAndHAreHalfTheQuaternionsTangents() {
        double[] q = frame(random).getQuaternionWxyz(new double[4]);
        UnaryOperator<double[]> doubled =
                matrix -> Arrays.stream(matrix).map(value -> 2 * value).toArray();
        assertClose(
                QUATERNION_WXYZ.tangent(q, Basis.LOCAL, new double[12]),
                doubled.apply(QuaternionWxyz.matrixG(q, new double[12])),
                1e-15);
        assertClose(
                QUATERNION_WXYZ.tangent(q, Basis.PARENT, new double[12]),
                doubled.apply(QuaternionWxyz.matrixH(q, new double[12])),
                2e-15);
    }

    @Test
    void linearisedRatesAreTheSlopesOfTheExactOnes() {
        Frame frame = frame(random);
        double[] theta = gaussians(random, 9);
        for (Basis thetaBasis : Basis.values()) {
            DoubleFunction<Frame> varied = size -> {
                RotationPool nudge = RotationPool.allocate(1, ROTATION_VECTOR, Order.ACCELERATION);
                nudge.set(0, Arrays.stream(theta).map(part -> part * size).toArray());
                FramePool turned = FramePool.allocate(1);
                SCALAR.rotations().convert(nudge, turned);
                return thetaBasis == Basis.LOCAL
                        ? at(turned, 0).compose(frame)
                        : copy(frame).compose(at(turned, 0));
            };
            for (Basis basis : Basis.values()) {
                assertClose(
                        derivative(size -> varied.apply(size).getAngularVelocity(basis, new double[3])),
                        Linearised.angularVelocity(frame, thetaBasis, theta, basis, new double[3]),
                        1e-9);
                assertClose(
                        derivative(size -> varied.apply(size).getAngularAcceleration(basis, new double[3])),
                        Linearised.angularAcceleration(frame, thetaBasis, theta, basis, new double[3]),
                        1e-9);
            }
        }
    }

    @Test
    void pointsOnTheScrewAxisMoveAlongIt() {
        FramePool frames = pool(random, 20, Order.VELOCITY);
        PointPool points = PointPool.allocate(20, Order.POSE);
        PointPool directions = PointPool.allocate(20, Order.POSE);
        double[] pitches = new double[20];
        ENGINE.rotations().screwAxes(frames, points, directions, pitches);
        double[] point = new double[3];
        double[] direction = new double[3];
        for (int k = 0; k < 20; k++) {
            Frame frame = at(frames, k);
            double pitch = frame.getScrewAxis(point, direction);
            assertEquals(pitch, pitches[k]);
            assertArrayEquals(point, points.get(k, new double[3]));
            double speed = pitch * new Vector3d(frame.getAngularVelocity(Basis.LOCAL, new double[3])).length();
            double[] moving =
                    frame.pointToParent(Arrays.copyOf(frame.pointToLocal(point, new double[3]), 6), new double[6]);
            assertClose(
                    Arrays.stream(direction).map(part -> part * speed).toArray(),
                    Arrays.copyOfRange(moving, 3, 6),
                    1e-13);
        }
        assertEquals(Double.POSITIVE_INFINITY, new Frame().setVelocity(0, -2, 0).getScrewAxis(point, direction));
        assertClose(new double[] {0, -1, 0}, direction, 0);
        assertEquals(0, new Frame().getScrewAxis(point, direction));
    }
}
