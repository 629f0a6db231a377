package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Expr;

/** What is known of one closed-form solution, from best to worst. */
public enum Standing {
    OK,
    OUT_OF_LIMITS,
    UNREACHABLE,
    /** It reaches the target past a limit, but so near it or so near a singularity that one within may do as well. */
    DOUBTFUL_LIMITS,
    /** It misses the target, but one close by may come within the tolerance. */
    DOUBTFUL_REACH,
    UNSOLVED;

    /**
     * A solution's rank is its squared distance from the near joints, which is less than this, plus this for each step
     * down the list.
     */
    static final double STEP = 1024;

    Expr rank() {
        return Expr.of(STEP * ordinal());
    }
}
