package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Loop;
import io.github.kinelane.compiler.graph.LoopBody;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What must be computed in a loop's body, or outside all loops, in an order that works. A look-up interrupts the vector
 * code, so all that do not depend on each other come together, in one round.
 */
final class WorkOrder {
    private final Map<Loop, LoopBody> bodies;
    private final @Nullable Loop scope;
    private final Set<Expr> work = new LinkedHashSet<>();
    private final List<List<Expr>> rounds = new ArrayList<>();

    WorkOrder(Map<Loop, LoopBody> bodies, @Nullable Loop scope, Collection<Expr> roots) {
        this.bodies = bodies;
        this.scope = scope;
        visit(roots);
        findRounds();
        if (!rounds.isEmpty()) {
            work.clear();
            for (List<Expr> round : rounds) {
                visit(indices(round));
                visit(round);
            }
            visit(roots);
        }
    }

    List<Expr> values() {
        return new ArrayList<>(work);
    }

    /** The look-ups of one round. */
    List<Expr> lookupsWith(Expr lookup) {
        int round = 0;
        while (!rounds.get(round).contains(lookup)) {
            round++;
        }
        return rounds.get(round);
    }

    static List<Expr> indices(List<Expr> lookups) {
        List<Expr> indices = new ArrayList<>();
        for (Expr lookup : lookups) {
            indices.add(lookup.arg(0));
        }
        return indices;
    }

    private Collection<Expr> needs(Expr e) {
        return e.op() == Op.AT
                ? requireNonNull(bodies.get(e.loop())).captured
                : e.op().looksUp() ? List.of(e.arg(0)) : Program.reads(e);
    }

    private void visit(Collection<Expr> values) {
        for (Expr e : values) {
            if (e.varies() && e.scope() == scope && e.op() != Op.INPUT && !work.contains(e)) {
                visit(needs(e));
                // A loop's other results need nothing more.
                work.addAll(e.op() == Op.AT ? requireNonNull(bodies.get(e.loop())).results : List.of(e));
            }
        }
    }

    private void findRounds() {
        Map<Expr, Integer> roundsBefore = new HashMap<>();
        for (Expr e : work) {
            int before = 0;
            for (Expr arg : rounds.isEmpty() ? List.<Expr>of() : needs(e)) {
                before = Math.max(before, roundsBefore.getOrDefault(arg, 0));
            }
            if (e.op().looksUp()) {
                if (before == rounds.size()) {
                    rounds.add(new ArrayList<>());
                }
                rounds.get(before++).add(e);
            }
            if (before > 0) {
                roundsBefore.put(e, before);
            }
        }
    }
}
