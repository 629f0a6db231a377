package io.github.kinelane.custom;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.graph.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * Two values as one, for a loop that carries more than one. Either may be a pair itself.
 *
 * @param <A> the first one's type
 * @param <B> the second one's type
 */
public final class Both<A extends Symbolic<A>, B extends Symbolic<B>> extends Symbolic<Both<A, B>> {
    private final A first;
    private final B second;

    private Both(A first, B second) {
        this.first = requireNonNull(first);
        this.second = requireNonNull(second);
    }

    /** The pair of these. */
    public static <A extends Symbolic<A>, B extends Symbolic<B>> Both<A, B> of(A first, B second) {
        return new Both<>(first, second);
    }

    /** The first value. */
    public A first() {
        return first;
    }

    /** The second value. */
    public B second() {
        return second;
    }

    @Override
    List<Expr> lanes() {
        List<Expr> lanes = new ArrayList<>(first.lanes());
        lanes.addAll(second.lanes());
        return lanes;
    }

    @Override
    Both<A, B> withLanes(List<Expr> lanes) {
        int split = first.lanes().size();
        return of(first.withLanes(lanes.subList(0, split)), second.withLanes(lanes.subList(split, lanes.size())));
    }
}
