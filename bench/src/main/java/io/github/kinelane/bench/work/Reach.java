package io.github.kinelane.bench.work;

import io.github.kinelane.LinkPoint;
import java.util.List;

/**
 * A sampling planner's task: a Panda's hand is to reach a goal while eight spheres on the arm keep off three obstacles.
 * A step of the planner rolls noisy joint velocities out over a horizon, and moves its controls towards the mean of the
 * noise, weighted by how little each rollout cost.
 */
final class Reach {
    static final int HORIZON = 30;
    static final int JOINTS = PlainPanda.JOINTS;
    static final double DT = 0.02;
    static final double SPREAD = 0.5;
    static final double TEMPERATURE = 0.5;
    static final double MEMORY = 0.9;

    /** Within this distance of an obstacle, a sphere costs the penalty times the square of its depth. */
    static final double MARGIN = 0.2;

    static final double PENALTY = 100;

    static final double[] START = {0, -0.5, 0, -2, 0, 1.6, 0.8};
    static final double[] GOAL = {0.5, 0.3, 0.4};
    static final double[] OBSTACLES = {0.4, 0.1, 0.6, 0.3, -0.3, 0.5, 0.1, 0.3, 0.8};

    static final List<LinkPoint> SPHERES = List.of(
            new LinkPoint("link2", 0, -0.1, 0),
            new LinkPoint("link3", 0, 0, -0.1),
            new LinkPoint("link3", 0.08, 0, 0),
            new LinkPoint("link4", -0.08, 0.1, 0),
            new LinkPoint("link5", 0, 0, -0.2),
            new LinkPoint("link5", 0, 0.05, 0),
            new LinkPoint("link6", 0.08, 0, 0),
            new LinkPoint("link7", 0, 0, 0.1));

    private Reach() {}

    /** What implementations must agree on: one rollout's cost, and then the controls. */
    static double[] result(double cost, double[] controls) {
        double[] result = new double[1 + controls.length];
        result[0] = cost;
        System.arraycopy(controls, 0, result, 1, controls.length);
        return result;
    }
}
