package io.github.kinelane.formulas.robot;

import io.github.kinelane.compiler.graph.Expr;

/** How an inverse kinematics problem ended, from best to worst. A lane holds it as its place in this list. */
public enum Outcome {
    OK,
    OUT_OF_LIMITS,
    UNREACHABLE,
    NOT_CONVERGED;

    Expr code() {
        return Expr.of(ordinal());
    }
}
