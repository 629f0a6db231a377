package io.github.kinelane.compiler.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** As much of a loop as some results need. */
public final class LoopBody {
    public final Loop loop;

    /** The {@link Op#AT} nodes, by which values leave it. */
    public final List<Expr> results = new ArrayList<>();

    /** Each state, and what it is at the next step. */
    public final Map<Expr, Expr> nexts = new LinkedHashMap<>();

    public final List<Expr> entries = new ArrayList<>();

    /** The values from outside that it reads, starts and tables included. */
    public final Set<Expr> captured = new LinkedHashSet<>();

    private final Set<Expr> seen = new HashSet<>();

    private LoopBody(Loop loop) {
        this.loop = loop;
    }

    /** The body of each loop that the roots depend on. */
    public static Map<Loop, LoopBody> of(Collection<Expr> roots) {
        Map<Loop, LoopBody> bodies = new LinkedHashMap<>();
        for (Expr e : Expr.reachable(roots)) {
            if (e.op() == Op.AT) {
                bodies.computeIfAbsent(e.loop(), LoopBody::new).add(e);
            }
        }
        return bodies;
    }

    /** The value of the body that a result is taken from. */
    public static Expr source(Expr result) {
        return result.arg(0).arg(0);
    }

    private void add(Expr result) {
        results.add(result);
        Expr history = result.arg(0);
        if (seen.add(history)) {
            for (int k = 1; k < history.args().size(); k += 2) {
                nexts.put(history.arg(k), history.arg(k + 1));
            }
            history.args().forEach(this::visit);
        }
    }

    private void visit(Expr e) {
        if (!Loop.isWithin(e.scope(), loop)) {
            captured.add(e);
        } else if (seen.add(e)) {
            if (e.op() == Op.ENTRY && e.loop() == loop) {
                entries.add(e);
            }
            e.args().forEach(this::visit);
        }
    }
}
