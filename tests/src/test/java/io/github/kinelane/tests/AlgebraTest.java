package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.copy;
import static io.github.kinelane.testing.Fixtures.derivative;
import static io.github.kinelane.testing.Fixtures.differentiate;
import static io.github.kinelane.testing.Fixtures.frame;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static io.github.kinelane.testing.Fixtures.poseAt;
import static io.github.kinelane.testing.Fixtures.upTo;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Order;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.orekit.frames.Transform;
import org.orekit.time.AbsoluteDate;

class AlgebraTest {
    private static final List<BinaryOperator<Frame>> OPERATIONS = List.of(
            Frame::compose,
            Frame::relative,
            Frame::inverseCompose,
            Frame::translate,
            Frame::rotate,
            (a, b) -> a.invert());

    @Property(seed = "1")
    void framesFormAGroup(@ForAll long seed) {
        Random random = new Random(seed);
        Frame a = frame(random);
        Frame b = frame(random);
        Frame c = frame(random);
        assertClose(copy(a).compose(b).compose(c), copy(a).compose(copy(b).compose(c)), 1e-12);
        assertClose(a, copy(a).compose(new Frame()), 1e-15);
        assertClose(a, new Frame().compose(a), 1e-15);
        assertClose(new Frame(), copy(a).compose(copy(a).invert()), 1e-12);
        assertClose(new Frame(), copy(a).invert().compose(a), 1e-12);
    }

    @Property(seed = "2")
    void theFusedDivisionsEqualTheirDefinitions(@ForAll long seed) {
        Random random = new Random(seed);
        Frame a = frame(random);
        Frame b = frame(random);
        assertClose(copy(a).compose(copy(b).invert()), copy(a).relative(b), 1e-12);
        assertClose(copy(a).invert().compose(b), copy(a).inverseCompose(b), 1e-12);
    }

    @Property(seed = "3", tries = 50)
    void ratesAreTheDerivativesOfThePose(@ForAll long seed) {
        Random random = new Random(seed);
        Frame a = frame(random);
        Frame b = frame(random);
        for (BinaryOperator<Frame> operation : OPERATIONS) {
            assertClose(
                    differentiate(t -> operation.apply(poseAt(a, t), poseAt(b, t))), operation.apply(copy(a), b), 2e-6);
        }
    }

    @Property(seed = "4")
    void translateAndRotateComposeWithOnePartOfAFrame(@ForAll long seed) {
        Random random = new Random(seed);
        Frame a = frame(random);
        Frame b = frame(random);
        assertClose(copy(a).compose(b), copy(a).rotate(b).translate(b), 1e-13);
    }

    /** Orekit's transforms map parent coordinates to local ones, after a translation by −r. */
    private static Transform orekit(Frame frame) {
        double[] x = frame.get(new double[19]);
        IntFunction<Vector3D> at = k -> new Vector3D(x[k], x[k + 1], x[k + 2]);
        AbsoluteDate date = AbsoluteDate.ARBITRARY_EPOCH;
        return new Transform(
                date,
                new Transform(
                        date,
                        at.apply(0).negate(),
                        at.apply(7).negate(),
                        at.apply(13).negate()),
                new Transform(date, new Rotation(x[3], x[4], x[5], x[6], false), at.apply(10), at.apply(16)));
    }

    @Property(seed = "5")
    void compositionAgreesWithOrekit(@ForAll long seed) {
        Random random = new Random(seed);
        Frame child = frame(random);
        Frame parent = frame(random);
        Transform t = new Transform(AbsoluteDate.ARBITRARY_EPOCH, orekit(parent), orekit(child));
        Rotation q = t.getRotation();
        double[] expected = Stream.of(
                        t.getTranslation().negate().toArray(),
                                new double[] {q.getQ0(), q.getQ1(), q.getQ2(), q.getQ3()},
                        t.getVelocity().negate().toArray(), t.getRotationRate().toArray(),
                        t.getAcceleration().negate().toArray(),
                                t.getRotationAcceleration().toArray())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        assertClose(new Frame().set(expected), child.compose(parent), 1e-12);
    }

    @Property(seed = "6", tries = 50)
    void angularRatesCanBeGivenInEitherBasisOrAsQuaternionDerivatives(@ForAll long seed) {
        Frame a = frame(new Random(seed));
        DoubleFunction<double[]> q = t -> poseAt(a, t).getQuaternionWxyz(new double[4]);
        double[] rate = a.getQuaternionRateWxyz(new double[4]);
        double[] second = a.getQuaternionAccelerationWxyz(new double[4]);
        assertClose(derivative(q), rate, 1e-9);
        assertClose(derivative(t -> derivative(u -> q.apply(t + u))), second, 1e-6);
        Frame rebuilt = copy(a).setAngularVelocity(Basis.LOCAL, 0, 0, 0).setAngularAcceleration(Basis.LOCAL, 0, 0, 0);
        assertClose(
                a,
                copy(rebuilt)
                        .setQuaternionRateWxyz(rate[0], rate[1], rate[2], rate[3])
                        .setQuaternionAccelerationWxyz(second[0], second[1], second[2], second[3]),
                1e-13);
        double[] omega = a.getAngularVelocity(Basis.PARENT, new double[3]);
        double[] alpha = a.getAngularAcceleration(Basis.PARENT, new double[3]);
        assertClose(a.directionToParent(a.getAngularVelocity(Basis.LOCAL, new double[3]), new double[3]), omega, 1e-15);
        assertClose(
                a,
                rebuilt.setAngularVelocity(Basis.PARENT, omega[0], omega[1], omega[2])
                        .setAngularAcceleration(Basis.PARENT, alpha[0], alpha[1], alpha[2]),
                1e-13);
    }

    @Property(seed = "7")
    void posesAgreeWithJomlMatrices(@ForAll long seed) {
        Random random = new Random(seed);
        Frame a = frame(random);
        double[] x = a.get(new double[7]);
        Matrix4d matrix = new Matrix4d().translationRotate(x[0], x[1], x[2], x[4], x[5], x[6], x[3]);
        double[] rowMajor = new Matrix4d(matrix).transpose().get(new double[16]);
        assertClose(rowMajor, a.getMatrixRowMajor(new double[16]), 1e-14);
        assertClose(upTo(Order.POSE, a), new Frame().setMatrixRowMajor(rowMajor), 1e-14);
        double[] p = gaussians(random, 3);
        Vector3d moved = matrix.transformPosition(new Vector3d(p));
        assertClose(new double[] {moved.x, moved.y, moved.z}, a.pointToParent(p, new double[3]), 1e-14);
    }

    @Test
    void velocitiesAloneGiveCentripetalAndCoriolisAccelerations() {
        Frame walker = new Frame()
                .setPosition(1, 0, 0)
                .setVelocity(3, 0, 0)
                .compose(new Frame().setAngularVelocity(Basis.LOCAL, 0, 0, 2));
        assertClose(new double[] {-4, 12, 0}, walker.getAcceleration(new double[3]), 0);
    }

    @Test
    void aFrameMayBeItsOwnArgumentAndForgetsRatesWhenSetToAPose() {
        Frame a = frame(new Random(8));
        for (BinaryOperator<Frame> operation : OPERATIONS) {
            Frame aliased = copy(a);
            assertClose(operation.apply(copy(a), a), operation.apply(aliased, aliased), 0);
        }
        Frame pose = upTo(Order.POSE, a);
        assertClose(copy(pose).compose(pose), copy(a).setComposed(pose, pose), 1e-15);
        assertArrayEquals(new double[3], a.set(new Frame()).getVelocity(new double[3]));
        assertEquals(Order.POSE, a.order());
    }
}
