package io.github.kinelane.bench.work;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * UR5 arms that learn to reach, in floats. A step takes six targets for each arm, runs a few substeps of PD control and
 * dynamics, and gives observations and a reward. Each episode ends at its own time, and the arm then gets other lengths
 * and masses.
 */
final class Episodes {
    static final int JOINTS = 6;
    static final int SUBSTEPS = 4;

    /** The joints, their velocities, the tool as seen from the goal, and its velocity. */
    static final int OBSERVED = 18;

    /** A factor on each link's length, each link's mass, and the goal. */
    static final int BUILD = 15;

    static final float DT = 1f / 240;
    static final float STIFFNESS = 400;
    static final float DAMPING = 40;
    static final float ARMATURE = 0.1f;

    // The standard DH rows, with their twists in quarter turns.
    static final float[] A = {0, -0.425f, -0.39225f, 0, 0, 0};
    static final float[] D = {0.089159f, 0, 0, 0.10915f, 0.09465f, 0.0823f};
    static final int[] TWISTS = {1, 0, 0, 1, -1, 0};
    static final float[] EFFORT_LIMITS = {150, 150, 150, 28, 28, 28};
    static final float[] MASSES = {3.7f, 8.393f, 2.33f, 1.219f, 1.219f, 0.1879f};
    static final float[][] CENTRES = {
        {0, -0.02561f, 0.00193f},
        {0.2125f, 0, 0.11336f},
        {0.15f, 0, 0.0265f},
        {0, -0.0018f, 0.01634f},
        {0, 0.0018f, 0.01634f},
        {0, 0, -0.001159f}
    };

    /** Each link's principal moments of inertia, for one kilogram. */
    static final float[][] MOMENTS = {
        {0.0028f, 0.0018f, 0.0027f},
        {0.0018f, 0.027f, 0.026f},
        {0.0018f, 0.021f, 0.02f},
        {0.0017f, 0.0012f, 0.0016f},
        {0.0017f, 0.0012f, 0.0016f},
        {0.0005f, 0.0006f, 0.0007f}
    };

    interface Reset {
        /** The state is the joints and their velocities. */
        void reset(int arm, double[] state, double[] build);
    }

    final float[] targets;
    final float[] observations;
    final float[] rewards;
    private final int[] stepsLeft;
    private final double[] state = new double[2 * JOINTS];
    private final double[] build = new double[BUILD];
    private final SplittableRandom random = new SplittableRandom(13);

    Episodes(int arms) {
        targets = new float[arms * JOINTS];
        observations = new float[arms * OBSERVED];
        rewards = new float[arms];
        stepsLeft = new int[arms];
    }

    Workload workload(Reset reset, Runnable simulate) {
        return new Workload(
                () -> {
                    resetFinished(reset);
                    simulate.run();
                },
                arm -> IntStream.rangeClosed(0, OBSERVED)
                        .mapToDouble(k -> k < OBSERVED ? observations[arm * OBSERVED + k] : rewards[arm])
                        .toArray());
    }

    private void resetFinished(Reset reset) {
        for (int arm = 0; arm < stepsLeft.length; arm++) {
            if (stepsLeft[arm]-- == 0) {
                stepsLeft[arm] = random.nextInt(20, 400);
                for (int joint = 0; joint < JOINTS; joint++) {
                    state[joint] = random.nextDouble(-3, 3);
                    targets[arm * JOINTS + joint] = (float) (state[joint] + random.nextDouble(-1, 1));
                    build[joint] = random.nextDouble(0.9, 1.1);
                    build[JOINTS + joint] = MASSES[joint] * random.nextDouble(0.8, 1.2);
                }
                for (int k = 2 * JOINTS; k < BUILD; k++) {
                    build[k] = random.nextDouble(-0.5, 0.5);
                }
                reset.reset(arm, state, build);
            }
        }
    }
}
