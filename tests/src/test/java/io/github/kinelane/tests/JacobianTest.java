package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.ENGINE;
import static io.github.kinelane.testing.Fixtures.assertClose;
import static io.github.kinelane.testing.Fixtures.at;
import static io.github.kinelane.testing.Fixtures.example;
import static io.github.kinelane.testing.Fixtures.gaussians;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.Basis;
import io.github.kinelane.Frame;
import io.github.kinelane.Jacobian;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.cli.Cli;
import io.github.kinelane.cli.Csv;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JacobianTest {
    static void assertReproduces(
            Frame motion, Basis basis, Jacobian jacobian, double[] velocities, double[] accelerations) {
        ENGINE.jacobian(jacobian);
        ENGINE.biasAcceleration(jacobian);
        int n = jacobian.columns().size();
        double[] matrix = jacobian.getRowMajor(0, new double[6 * n]);
        double[] twist = new double[6];
        double[] acceleration = jacobian.getBias(0, new double[6]);
        for (int k = 0; k < 6 * n; k++) {
            twist[k / n] += matrix[k] * velocities[k % n];
            acceleration[k / n] += matrix[k] * accelerations[k % n];
        }
        UnaryOperator<double[]> inBasis =
                vector -> basis == Basis.LOCAL ? motion.directionToLocal(vector, vector) : vector;
        assertClose(inBasis.apply(motion.getVelocity(new double[3])), Arrays.copyOfRange(twist, 0, 3), 1e-12);
        assertClose(motion.getAngularVelocity(basis, new double[3]), Arrays.copyOfRange(twist, 3, 6), 1e-12);
        assertClose(
                inBasis.apply(motion.getAcceleration(new double[3])), Arrays.copyOfRange(acceleration, 0, 3), 1e-12);
        assertClose(motion.getAngularAcceleration(basis, new double[3]), Arrays.copyOfRange(acceleration, 3, 6), 1e-12);
    }

    @ParameterizedTest
    @EnumSource
    void aPointsJacobianReproducesItsMotionThroughEveryKindOfJoint(Basis basis) {
        Random random = new Random(1);
        RobotBatch batch = Arms.everyKind(random).newBatch(1);
        Map<String, Frame> frames = Arms.jointFrames(random);
        double[] state = gaussians(random, 9);
        batch.joints().set(0, state);
        frames.forEach((name, frame) -> batch.setJointFrame(0, name, frame));
        ENGINE.forward(batch);
        Jacobian jacobian = batch.newJacobian("tip", basis, 0.1, 0.2, 0.3);
        assertEquals(3 + 6 + 3 + 3, jacobian.columns().size());
        double[][] rates = new double[2][jacobian.columns().size()];
        for (int k = 0; k < 2 * rates[0].length; k++) {
            int column = k / 2;
            String[] name = jacobian.columns().get(column).split("\\.");
            rates[k % 2][column] = column < 3
                    ? state[3 + 3 * (k % 2) + column]
                    : frames.get(name[0]).get(new double[19])[Frame.COLUMNS.indexOf(name[1]) + 6 * (k % 2)];
        }
        assertReproduces(
                new Frame().setPosition(0.1, 0.2, 0.3).compose(at(batch.link("tip"), 0)),
                basis,
                jacobian,
                rates[0],
                rates[1]);
    }

    @Test
    void theCommandGivesALineAJoint() {
        Csv lines = Cli.piped(
                        "slew,luff,reach,grip,slew.vel\n0,0,0.1,0,2\n",
                        "jacobian",
                        example("gripper-arm.urdf"),
                        "-",
                        "--link",
                        "right_finger",
                        "--bias")
                .table();
        assertEquals(List.of("slew", "luff", "reach", "grip", "(bias)"), lines.column("joint"));
        assertClose(new double[] {0, 0.61, 0, 0, 0, 1}, lines.numbers(0, "vx vy vz wx wy wz"), 1e-15);
        assertClose(new double[] {0, -1, 0}, lines.numbers(3, "vx vy vz"), 1e-15);
        assertClose(new double[] {-4 * 0.61, 0, 0}, lines.numbers(4, "vx vy vz"), 1e-14);
    }
}
