package io.github.kinelane.custom;

import io.github.kinelane.compiler.graph.Expr;
import java.util.List;

/**
 * Any value in a formula, and so anything that a {@linkplain Formula#repeat loop} can carry.
 *
 * @param <T> the value's own type
 */
public abstract sealed class Symbolic<T extends Symbolic<T>> permits Scalar, Vec3, Quat, Mat3, Row, Moving, Both {
    Symbolic() {}

    /** Its numbers. */
    abstract List<Expr> lanes();

    /** A value like this one, with other numbers. */
    abstract T withLanes(List<Expr> lanes);
}
