package io.github.kinelane.compiler.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Differentiates one value by many, in reverse mode. A node's slope is how fast that value changes with the node. One
 * instance sweeps one body, and a loop in it becomes a second loop that visits the steps from last to first.
 */
public final class Gradient {
    private final @Nullable Loop scope;

    /** The nodes that the sweep goes through. Slopes of the others are only collected. */
    private final Predicate<Expr> inside;

    private final Map<Expr, Expr> slopes = new HashMap<>();

    /** Nodes that a choice may leave unused, so that their slopes are zero even where they are NaN or infinite. */
    private final Set<Expr> optional = new HashSet<>();

    /** Nodes of a loop that nothing reads at some steps. Unrolled, they would not be computed there at all. */
    private final Set<Expr> unread = new HashSet<>();

    private final Map<Expr, Boolean> risky = new HashMap<>();

    private Gradient(@Nullable Loop scope, Predicate<Expr> inside) {
        this.scope = scope;
        this.inside = inside;
    }

    /** The slope by each variable, with the others held. {@code scope} is the loop that is being defined, if any. */
    public static List<Expr> of(Expr value, List<Expr> variables, @Nullable Loop scope) {
        Set<Expr> held = new HashSet<>();
        for (Expr variable : variables) {
            Loop.checkVisible(variable, scope);
            if (variable.op() == Op.CONSTANT || !held.add(variable.unsigned())) {
                throw new IllegalArgumentException("a gradient's variables must differ from each other, and not be"
                        + " constants; read each from a name of its own, or from uniforms");
            }
        }
        Loop.checkVisible(value, scope);
        Set<Expr> moved = dependents(value, held);
        Gradient sweep = new Gradient(scope, e -> moved.contains(e) && !held.contains(e));
        sweep.add(value, Expr.ONE);
        sweep.run(List.of(value));
        List<Expr> results = new ArrayList<>();
        for (Expr variable : variables) {
            Expr slope = sweep.slope(variable.unsigned());
            results.add(variable.isNegation() ? slope.negate() : slope);
        }
        return results;
    }

    private static Set<Expr> dependents(Expr value, Set<Expr> variables) {
        Set<Expr> moved = new HashSet<>(variables);
        for (Expr e : Expr.reachable(List.of(value))) {
            if (!Collections.disjoint(moved, e.args())) {
                moved.add(e);
            }
        }
        return moved;
    }

    private Expr slope(Expr e) {
        return slopes.getOrDefault(e, Expr.ZERO);
    }

    private void add(Expr e, Expr share) {
        slopes.put(e, slope(e).plus(share));
    }

    private void run(List<Expr> roots) {
        Map<Loop, LoopBody> bodies = LoopBody.of(roots);
        Set<Expr> seen = new LinkedHashSet<>();
        roots.forEach(root -> visit(root, bodies, seen));
        List<Expr> order = new ArrayList<>(seen);
        // By the time that the sweep is back at a loop's first result, all of its results have their slopes.
        Map<Loop, Expr> firstResults = new HashMap<>();
        order.stream().filter(e -> e.op() == Op.AT).forEach(e -> firstResults.putIfAbsent(e.loop(), e));
        Collections.reverse(order);
        for (Expr e : order) {
            if (e.op() != Op.AT) {
                pullBack(e);
            } else if (firstResults.get(e.loop()) == e) {
                reverse(requireNonNull(bodies.get(e.loop())));
            }
        }
    }

    private void visit(Expr e, Map<Loop, LoopBody> bodies, Set<Expr> seen) {
        if (!inside.test(e) || seen.contains(e) || e.args().isEmpty() || e.op() == Op.RANDOM) {
            return;
        }
        if (e.op() == Op.STATE || e.op() == Op.ENTRY) {
            throw new IllegalArgumentException("a gradient inside a loop cannot reach back through its state or"
                    + " tables; take it by the step's own values, or after the loop");
        }
        Collection<Expr> args = e.op() == Op.AT ? requireNonNull(bodies.get(e.loop())).captured : e.args();
        args.forEach(arg -> visit(arg, bodies, seen));
        seen.add(e);
    }

    private void pullBack(Expr e) {
        Expr slope = slope(e);
        for (int k = 0; k < e.args().size() && !slope.is(0); k++) {
            Expr arg = e.arg(k);
            Expr share = arg.op() == Op.CONSTANT ? Expr.ZERO : e.op().share(e, k, slope);
            if (share.is(0)) {
                continue;
            }
            boolean scaled = share.unsigned() != slope.unsigned() && !e.op().picks();
            boolean mayBeNaN = (optional.contains(e) && isRisky(e)) || (unread.contains(e) && !scalesByShared(e, k));
            add(arg, scaled && mayBeNaN ? share.vanishingWith(slope) : share);
            if (optional.contains(e) || e.op().picks()) {
                optional.add(arg);
            }
        }
    }

    /** Whether an argument's share is the slope times a number that was given, and so is finite. */
    private static boolean scalesByShared(Expr e, int arg) {
        return e.op() == Op.MUL && e.arg(1 - arg).isSharedLeaf();
    }

    /** Whether finite inputs can make the node, or a share of its slope, NaN or infinite. */
    private boolean isRisky(Expr e) {
        Boolean known = risky.get(e);
        if (known == null) {
            known = e.op().hasPoles() || e.args().stream().anyMatch(this::isRisky);
            risky.put(e, known);
        }
        return known;
    }

    /** Each step is computed again from its recorded states, and then swept. */
    private void reverse(LoopBody body) {
        Loop forward = body.loop;
        Loop backward = new Loop(forward.graph, forward.count, scope);
        Transplant again = replay(body, backward);
        Gradient sweep = new Gradient(backward, e -> e.scope() == backward && e.op() != Op.ENTRY && e.op() != Op.STATE);
        Map<Expr, Expr[]> tables = slopesByStep(body);
        List<Expr> alwaysRead = again.of(readAtEveryStep(body, tables));
        Map<Expr, Expr> seeds = new LinkedHashMap<>();
        Map<Expr, Expr> carried = new LinkedHashMap<>();
        body.nexts.forEach((state, next) -> {
            Expr slope = backward.state(takeLast(tables, next));
            carried.put(state, slope);
            seeds.merge(again.of(next), slope, Expr::plus);
        });
        tables.forEach((value, table) -> {
            if (!Collections.nCopies(table.length, Expr.ZERO).equals(List.of(table))) {
                seeds.merge(again.of(value), backward.entry(reversed(List.of(table))), Expr::plus);
            }
        });
        seeds.forEach(sweep::add);
        sweep.unread.addAll(Expr.reachable(seeds.keySet()));
        Expr.reachable(alwaysRead).forEach(sweep.unread::remove);
        seeds.keySet().stream().filter(sweep.unread::contains).forEach(sweep.optional::add);
        boolean mayBeUnused = !Collections.disjoint(optional, body.results);
        if (mayBeUnused || hasChoices(body)) {
            sweep.optional.addAll(seeds.keySet());
        }
        sweep.run(new ArrayList<>(seeds.keySet()));

        carried.forEach((state, slope) -> backward.advance(slope, sweep.slope(again.of(state))));
        Map<Expr, Expr> sums = new LinkedHashMap<>();
        for (Expr outside : body.captured) {
            if (outside.op() != Op.CONSTANT && !sweep.slope(outside).is(0)) {
                Expr sum = backward.state(Expr.ZERO);
                backward.advance(sum, sum.plus(sweep.slope(outside)));
                sums.put(outside, sum);
            }
        }
        sums.forEach((outside, sum) -> add(outside, backward.end(sum)));
        carried.forEach((state, slope) -> add(state.arg(0), backward.end(slope)));
        for (Expr entry : body.entries) {
            for (int step = 0; step < forward.count; step++) {
                if (entry.arg(step).op() != Op.CONSTANT) {
                    add(entry.arg(step), backward.at(sweep.slope(again.of(entry)), forward.count - 1 - step));
                }
            }
        }
        if (!sweep.optional.isEmpty()) {
            optional.addAll(body.captured);
        }
    }

    /** The values of a body that have a slope at every step: by themselves, or as states of such values. */
    private static List<Expr> readAtEveryStep(LoopBody body, Map<Expr, Expr[]> tables) {
        List<Expr> wanted = new ArrayList<>();
        List<Expr> states = new ArrayList<>();
        tables.forEach((value, table) -> {
            if (!List.of(table).contains(Expr.ZERO)) {
                wanted.add(value);
            }
        });
        body.nexts.forEach((state, next) -> {
            Expr[] table = tables.get(next);
            if (table != null && !table[table.length - 1].is(0)) {
                states.add(state);
            }
        });
        while (true) {
            List<Expr> read = new ArrayList<>(wanted);
            states.forEach(state -> read.add(requireNonNull(body.nexts.get(state))));
            if (!states.retainAll(new HashSet<>(Expr.reachable(read)))) {
                return read;
            }
        }
    }

    /** A later step's choice can leave a whole state of an earlier step unused. */
    private static boolean hasChoices(LoopBody body) {
        return Expr.reachable(body.nexts.values()).stream()
                .anyMatch(e -> e.op().picks() && Loop.isWithin(e.scope(), body.loop));
    }

    private static Transplant replay(LoopBody body, Loop backward) {
        Loop forward = body.loop;
        Transplant again = new Transplant(forward, backward);
        again.replace(forward.step(false), backward.step(true));
        again.replace(forward.step(true), backward.step(false));
        for (Expr entry : body.entries) {
            again.replace(entry, backward.entry(reversed(entry.args())));
        }
        for (Expr state : body.nexts.keySet()) {
            List<Expr> recorded = new ArrayList<>();
            for (int step = forward.count - 1; step >= 0; step--) {
                recorded.add(forward.at(state, step));
            }
            again.replace(state, backward.entry(recorded));
        }
        return again;
    }

    /** For each value that leaves the loop, its slope at each step. */
    private Map<Expr, Expr[]> slopesByStep(LoopBody body) {
        Map<Expr, Expr[]> tables = new LinkedHashMap<>();
        for (Expr result : body.results) {
            if (inside.test(result)) {
                Expr[] table = tables.computeIfAbsent(
                        LoopBody.source(result),
                        value -> Collections.nCopies(body.loop.count, Expr.ZERO).toArray(new Expr[0]));
                table[result.lane()] = table[result.lane()].plus(slope(result));
            }
        }
        return tables;
    }

    /** The slope after the last step starts a state, which is cheaper than a table of zeros with one entry. */
    private static Expr takeLast(Map<Expr, Expr[]> tables, Expr value) {
        Expr[] table = tables.get(value);
        if (table == null) {
            return Expr.ZERO;
        }
        Expr last = table[table.length - 1];
        table[table.length - 1] = Expr.ZERO;
        return last;
    }

    private static List<Expr> reversed(List<Expr> values) {
        List<Expr> copy = new ArrayList<>(values);
        Collections.reverse(copy);
        return copy;
    }
}
