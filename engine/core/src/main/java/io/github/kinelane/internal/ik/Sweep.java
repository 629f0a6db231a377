package io.github.kinelane.internal.ik;

import io.github.kinelane.JointType;
import io.github.kinelane.internal.robot.Model.Mechanism;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Starts for a joint that leads mimics. With gears, the arm's pose does not repeat after one turn of the leader, and a
 * solution may lie in any part of its range.
 */
record Sweep(int input, double lower, double upper, double step) {
    /** A leader with no limits is swept over at most this many turns. */
    private static final int MOST_TURNS = 1000;

    static List<Sweep> of(Chain chain) {
        List<Mechanism> path = chain.robot.pathTo(chain.link);
        List<Sweep> sweeps = new ArrayList<>();
        for (int input : chain.inputs) {
            List<Mechanism> driven = path.stream()
                    .filter(joint -> joint.type().isScalar() && joint.drive().input() == input)
                    .toList();
            double[] rates = driven.stream()
                    .mapToDouble(joint -> Math.abs(joint.drive().multiplier())
                            / (joint.type() == JointType.REVOLUTE ? 1 : chain.length))
                    .toArray();
            double step = 1 / Arrays.stream(rates).sum();
            if (driven.stream().anyMatch(joint -> joint.drive().mimics()) && Double.isFinite(step)) {
                double reach = Math.PI * period(rates);
                double middle = chain.clamp(input, 0);
                sweeps.add(new Sweep(
                        input, chain.clamp(input, middle - 2 * reach), chain.clamp(input, middle + 2 * reach), step));
            }
        }
        return sweeps;
    }

    /** The fewest turns of the leader after which every joint has made whole ones. */
    private static int period(double[] rates) {
        return IntStream.range(1, MOST_TURNS)
                .filter(turns ->
                        Arrays.stream(rates).allMatch(rate -> Math.abs(rate * turns - Math.rint(rate * turns)) < 1e-9))
                .findFirst()
                .orElse(MOST_TURNS);
    }

    /** The starts in one pass over the range. */
    int count() {
        return (int) Math.min(1e6, (upper - lower) / step + 1);
    }

    /** The starts go outwards from the near position, each way in turn, so that a near solution is found first. */
    double start(int number, double near) {
        int k = number % count();
        double middle = Math.max(lower, Math.min(upper, near));
        int below = (int) ((middle - lower) / step);
        int above = (int) ((upper - middle) / step);
        int both = Math.min(below, above);
        int steps = k <= 2 * both ? (k % 2 == 0 ? -k / 2 : (k + 1) / 2) : below > above ? both - k : k - both;
        return Math.max(lower, Math.min(upper, middle + steps * step));
    }
}
