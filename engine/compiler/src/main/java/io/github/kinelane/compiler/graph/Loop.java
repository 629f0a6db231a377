package io.github.kinelane.compiler.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of steps with one body. The body is whatever depends on the loop's leaves: its step, its states and
 * its entries of tables. So a value that is the same at every step lies outside by itself.
 */
public final class Loop {
    public final int count;

    /** The loop that this one runs in. */
    public final @Nullable Loop outer;

    final Graph graph;

    private final Map<Expr, Expr> nexts = new HashMap<>();
    private final Map<Expr, Expr> histories = new HashMap<>();
    private int leaves;

    public Loop(Graph graph, int count, @Nullable Loop outer) {
        this.graph = graph;
        this.count = count;
        this.outer = outer;
    }

    /** Whether the first is the second, or runs in it. Null stands for the formula outside all loops. */
    public static boolean isWithin(@Nullable Loop inner, @Nullable Loop outer) {
        Loop loop = inner;
        while (loop != outer && loop != null) {
            loop = loop.outer;
        }
        return loop == outer;
    }

    /** Throws unless a value can be used in a loop, or outside all for null. */
    public static void checkVisible(Expr value, @Nullable Loop from) {
        if (!isWithin(from, value.scope())) {
            throw leaked();
        }
    }

    static IllegalArgumentException leaked() {
        return new IllegalArgumentException("a value from inside a loop is used outside it; return it in the state");
    }

    /** The number of the step, counted up from 0, or down to 0. */
    public Expr step(boolean backwards) {
        return node(Op.STEP, List.of(), backwards ? 1 : 0);
    }

    /** A value that is {@code start} at the first step, and then what {@link #advance} says. */
    public Expr state(Expr start) {
        checkVisible(start, outer);
        return node(Op.STATE, List.of(start), leaves++);
    }

    /** The value that a table has for the step. */
    public Expr entry(List<Expr> table) {
        for (Expr value : table) {
            checkVisible(value, outer);
        }
        return node(Op.ENTRY, table, leaves++);
    }

    /** Says what a state is at the next step. */
    public void advance(Expr state, Expr next) {
        checkVisible(next, this);
        nexts.put(state, next);
    }

    /** What a state is after the last step. */
    public Expr end(Expr state) {
        Expr next = requireNonNull(nexts.get(state));
        return next == state ? state.arg(0) : at(next, count - 1);
    }

    /** What a value of the body is during one step, for use outside the loop. All states must have been advanced. */
    public Expr at(Expr value, int step) {
        if (value.scope() != this) {
            return value;
        }
        Expr history = histories.get(value);
        if (history == null) {
            history = history(value);
            histories.put(value, history);
        }
        return node(Op.AT, List.of(history), step);
    }

    /** It lists only the states that the value needs, so that the others cost nothing. */
    private Expr history(Expr value) {
        List<Expr> args = new ArrayList<>(List.of(value));
        Set<Expr> seen = new HashSet<>();
        Deque<Expr> left = new ArrayDeque<>(args);
        while (!left.isEmpty()) {
            Expr e = left.pop();
            if (!isWithin(e.scope(), this) || !seen.add(e)) {
                continue;
            }
            if (e.op() == Op.STATE && e.loop() == this) {
                Expr next = requireNonNull(nexts.get(e));
                args.add(e);
                args.add(next);
                left.add(next);
            } else {
                left.addAll(e.args());
            }
        }
        return node(Op.HISTORY, args, 0);
    }

    Expr node(Op op, List<Expr> args, int lane) {
        for (Expr arg : args) {
            if (!arg.belongsTo(graph)) {
                throw Expr.foreign();
            }
        }
        return graph.intern(new Expr.Key(op, List.copyOf(args), 0, 0, lane, this));
    }
}
