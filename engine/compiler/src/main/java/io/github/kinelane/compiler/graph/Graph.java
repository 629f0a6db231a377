package io.github.kinelane.compiler.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the expressions of one or more formulas live, so that equal ones are one object.
 *
 * <p>a + b and b + a are equal, and keep the order in which they were first written. That order decides how products
 * are fused, so formulas that share a graph can change each other's last bits. Each catalogue has its own.
 */
public final class Graph {
    private static final int NO_OPERAND = -1;

    private final Map<Expr.Key, Expr> nodes = new HashMap<>();

    private final int limit;
    private final boolean ranks;

    public Graph() {
        limit = Integer.MAX_VALUE;
        ranks = false;
    }

    /** A graph for a user's definition. It ranks its values, and refuses to grow past so many. */
    public Graph(int limit) {
        this.limit = limit;
        ranks = true;
    }

    Expr input(int operand, int lane) {
        return intern(new Expr.Key(Op.INPUT, List.of(), 0, operand, lane, null));
    }

    Expr placeholder(int index) {
        return input(NO_OPERAND, index);
    }

    Expr uniform(int index) {
        return intern(new Expr.Key(Op.UNIFORM, List.of(), 0, 0, index, null));
    }

    Expr intern(Expr.Key key) {
        if (nodes.size() >= limit) {
            throw new IllegalArgumentException("the formula is too large: it builds over " + limit + " values");
        }
        Expr known = nodes.get(key);
        if (known == null) {
            known = new Expr(this, key);
            nodes.put(key, known);
            known.rank = ranks ? nodes.size() : 0;
        }
        return known;
    }

    boolean has(Op op, Expr... args) {
        return nodes.containsKey(new Expr.Key(op, List.of(args), 0, 0, 0, null));
    }
}
