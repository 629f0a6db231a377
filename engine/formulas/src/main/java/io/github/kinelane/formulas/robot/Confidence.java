package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Expr;
import java.util.List;

/**
 * How far a partial solution can be trusted. {@code grade} is 1 if it reaches its target, ½ if it is in doubt, and else
 * 0. {@code firmness} is about the least singular value of the joints so far: an error in the target moves the later
 * joints by that error over the firmness.
 */
record Confidence(Expr grade, Expr firmness) {
    static final Confidence FULL = new Confidence(Expr.ONE, Expr.ONE);

    /** No rounding makes up for a miss of half the arm. */
    private static final double HOPELESS = 0.5;

    static Confidence at(List<Expr> lanes, int first) {
        return new Confidence(lanes.get(first), lanes.get(first + 1));
    }

    List<Expr> lanes() {
        return List.of(grade, firmness);
    }

    /**
     * After a condition of reach that fails by {@code miss}, or holds if that is negative. Lengths are in the robot's
     * size. {@code slack} is what rounding explains, and {@code doubt} what the tolerance may.
     */
    Confidence missing(Expr miss, Expr slack, Expr doubt) {
        Expr inDoubt = miss.below(HOPELESS)
                .pick(miss.times(firmness), Expr.NAN)
                .below(doubt)
                .pick(0.5, 0);
        return new Confidence(grade.clampedAbove(miss.below(slack).pick(Expr.ONE, inDoubt)), firmness);
    }

    /**
     * After a joint that is singular where {@code sine} is zero. Close by, an error moves the sine by its square root.
     */
    Confidence bending(Expr sine, Expr doubt) {
        return new Confidence(grade, firmness.times(sine.minus(doubt.sqrt()).clampedBelow(Expr.ZERO)));
    }
}
