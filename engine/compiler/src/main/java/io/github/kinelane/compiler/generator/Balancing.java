package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a chain of minima or maxima into a tree, whose steps need not wait for each other. Each step takes several
 * instructions, for NaN and −0, and their order changes no result.
 */
final class Balancing extends Rewriter {
    private final Map<Expr, Integer> uses = new HashMap<>();

    Balancing(List<Expr> roots) {
        count(roots);
        for (Expr e : Expr.reachable(roots)) {
            count(e.args());
        }
    }

    private void count(List<Expr> used) {
        for (Expr e : used) {
            uses.put(e, uses.getOrDefault(e, 0) + 1);
        }
    }

    @Override
    protected Expr rewrite(Expr e) {
        if (e.op() != Op.MIN && e.op() != Op.MAX) {
            return super.rewrite(e);
        }
        List<Expr> terms = new ArrayList<>();
        collect(e, terms);
        return tree(e.op(), terms);
    }

    /** A part of the chain that is computed less often than the whole stays as it is. */
    private void collect(Expr chain, List<Expr> terms) {
        for (Expr arg : chain.args()) {
            if (arg.op() == chain.op()
                    && uses.getOrDefault(arg, 0) == 1
                    && arg.varies()
                    && arg.scope() == chain.scope()) {
                collect(arg, terms);
            } else {
                terms.add(of(arg));
            }
        }
    }

    private static Expr tree(Op op, List<Expr> terms) {
        int half = (terms.size() + 1) / 2;
        return terms.size() == 1
                ? terms.get(0)
                : Expr.node(op, tree(op, terms.subList(0, half)), tree(op, terms.subList(half, terms.size())));
    }
}
