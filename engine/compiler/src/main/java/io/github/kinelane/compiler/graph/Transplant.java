package io.github.kinelane.compiler.graph;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies expressions to another graph, or a loop's body to another loop. Each loop in them gets a copy too. */
public final class Transplant extends Rewriter {
    private final Graph graph;
    private final @Nullable Loop source;
    private final Map<@Nullable Loop, @Nullable Loop> copies = new HashMap<>();

    /** Into another graph. The caller replaces the inputs and uniforms. */
    public Transplant(Graph graph) {
        this.graph = graph;
        source = null;
        copies.put(null, null);
    }

    /** From one loop into another. The caller replaces the first one's leaves, and values from outside it stay. */
    Transplant(Loop source, Loop target) {
        graph = target.graph;
        this.source = source;
        copies.put(source, target);
    }

    @Override
    protected Expr rewrite(Expr e) {
        if (!Loop.isWithin(e.scope(), source)) {
            return e;
        }
        if (!e.op().isOfLoop()) {
            return super.rewrite(e);
        }
        Loop copy = requireNonNull(copy(e.loop()));
        List<Expr> args = of(e.args());
        for (int k = 1; e.op() == Op.HISTORY && k < args.size(); k += 2) {
            copy.advance(args.get(k), args.get(k + 1));
        }
        return copy.node(e.op(), args, e.lane());
    }

    private @Nullable Loop copy(@Nullable Loop loop) {
        if (loop != null && !copies.containsKey(loop)) {
            copies.put(loop, new Loop(graph, loop.count, copy(loop.outer)));
        }
        return copies.get(loop);
    }
}
