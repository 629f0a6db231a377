package io.github.kinelane.compiler.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds expressions anew from their leaves up, each node once. */
public class Rewriter {
    private final Map<Expr, Expr> rewritten = new HashMap<>();

    /** Has one value take the place of another. */
    public final void replace(Expr old, Expr with) {
        rewritten.put(old, with);
    }

    public final Expr of(Expr e) {
        Expr result = rewritten.get(e);
        if (result == null) {
            result = rewrite(e);
            rewritten.put(e, result);
            if (result.varies() && result.unsigned().rank == 0) {
                result.unsigned().rank = e.rank;
            }
        }
        return result;
    }

    public final List<Expr> of(List<Expr> all) {
        List<Expr> results = new ArrayList<>(all.size());
        for (Expr e : all) {
            results.add(of(e));
        }
        return results;
    }

    /** By default, the same operation on the rewritten arguments. */
    protected Expr rewrite(Expr e) {
        return e.with(of(e.args()));
    }
}
