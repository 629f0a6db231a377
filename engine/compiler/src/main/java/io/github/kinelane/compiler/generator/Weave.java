package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Weaves a pass's chains of operations into each other. A polynomial is one long chain in which each step waits for the
 * last, and a CPU looks too few instructions ahead to find the next polynomial by itself.
 */
final class Weave {
    /** How far ahead an operation may be taken from. Further would keep more values alive than there are registers. */
    private static final int REACH = 40;

    /** In half cycles, as two operations start in each cycle. */
    private static final int LATENCY = 8;

    private static final int SLOW_LATENCY = 4 * LATENCY;

    private Weave() {}

    /** The same work in another order. Next comes the first operation that need not wait, or else the least late. */
    static List<Expr> order(List<Expr> work) {
        Map<Expr, Integer> done = new HashMap<>();
        for (Expr e : work) {
            done.put(e, Integer.MAX_VALUE);
        }
        List<Expr> left = new ArrayList<>(work);
        List<Expr> order = new ArrayList<>();
        for (int now = 0; !left.isEmpty(); now++) {
            int best = 0;
            int soonest = Integer.MAX_VALUE;
            for (int k = 0; k < Math.min(REACH, left.size()) && soonest > now; k++) {
                int ready = 0;
                for (Expr arg : Program.reads(left.get(k))) {
                    ready = Math.max(ready, done.getOrDefault(arg, 0));
                }
                best = ready < soonest ? k : best;
                soonest = Math.min(soonest, ready);
            }
            Expr next = left.remove(best);
            now = Math.max(now, soonest);
            done.put(next, now + (next.op() == Op.DIV || next.op() == Op.SQRT ? SLOW_LATENCY : LATENCY));
            order.add(next);
        }
        return order;
    }
}
