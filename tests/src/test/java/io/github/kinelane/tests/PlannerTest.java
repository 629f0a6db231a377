package io.github.kinelane.tests;

import static io.github.kinelane.testing.Fixtures.SCALAR;
import static io.github.kinelane.testing.Fixtures.example;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinelane.Order;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.examples.Planner;
import io.github.kinelane.io.Robots;
import java.io.IOException;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;

/** The example's path, checked by the engine's own forward kinematics. */
class PlannerTest {
    private static Vector3d vector(List<Double> numbers, int first) {
        return new Vector3d(numbers.get(first), numbers.get(first + 1), numbers.get(first + 2));
    }

    @Test
    void theHandGoesRoundTheBallsThatAreInItsWay() throws IOException {
        Robot panda = Robots.read(example("panda.urdf"));
        RobotBatch arm = panda.batch(1)
                .order(Order.POSE)
                .links("hand")
                .points(Planner.SPHERES)
                .build();
        Planner planner = new Planner(SCALAR, panda);
        Vector3d start = null;
        Vector3d hand = null;
        for (int step = 0; step < 60; step++) {
            arm.joints().set(0, planner.step());
            SCALAR.forward(arm);
            for (int sphere = 0; sphere < Planner.SPHERES.size(); sphere++) {
                Vector3d centre = new Vector3d(arm.point(sphere).get(0, new double[3]));
                for (int ball = 0; ball < Planner.BALLS.size(); ball += 3) {
                    assertTrue(centre.distance(vector(Planner.BALLS, ball)) > Planner.TOUCHING, "step " + step);
                }
            }
            hand = new Vector3d(arm.link("hand").get(0, new double[7]));
            start = start == null ? hand : start;
        }
        Vector3d goal = vector(Planner.GOAL, 0);
        assertTrue(hand.distance(goal) < 0.01, hand.toString());
        assertTrue(start.lerp(goal, 0.5).distance(vector(Planner.BALLS, 3)) < Planner.TOUCHING);
    }
}
