package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one generated loop over items does.
 *
 * @param own what it computes, in order
 * @param held the operands' lanes and shared values that it copies to scratch lanes
 */
record PassPlan(Kind kind, List<Expr> own, List<Expr> held, List<Store> stores) {
    enum Kind {
        ARITHMETIC,
        /** Writes some of the results from scratch lanes, since an earlier such pass may have overwritten any input. */
        STORE,
        /** Does a whole light formula on rows or by index, in scalar code. */
        FUSED,
        /**
         * Copies rows, or items by index, to scratch lanes. On most CPUs, hardware gathers are no faster than loads.
         */
        GATHER,
        /** Writes to rows or by index, in scalar code, what is in scratch lanes. */
        SCATTER,
        /** Copies numbers from the rows of tables to scratch lanes, in scalar code. */
        LOOKUP,

        /** Draws random numbers. */
        RANDOM
    }

    /** Every reading of a value by this pass. */
    private List<Expr> readings() {
        List<Expr> all = new ArrayList<>(held);
        for (Expr e : own) {
            all.addAll(e.op().looksUp() ? List.of(e.arg(0)) : Program.reads(e));
        }
        for (Store store : stores) {
            all.add(store.value());
        }
        return all;
    }

    /** The distinct values that it reads and does not compute. */
    Set<Expr> borrowed() {
        Set<Expr> borrowed = new LinkedHashSet<>(readings());
        borrowed.removeAll(new HashSet<>(own));
        return borrowed;
    }

    /** About how many vector operations an item's vector takes, loads and stores included. */
    int cost(Map<Expr, Integer> reads) {
        Map<Expr, Integer> ownReads = new HashMap<>();
        for (Expr e : readings()) {
            ownReads.put(e, ownReads.getOrDefault(e, 0) + 1);
        }
        Set<List<Expr>> comparisons = new HashSet<>();
        int cost = own.size() + held.size() + stores.size() + ownReads.size();
        for (Expr e : own) {
            cost -= ownReads.containsKey(e) ? 1 : 0;
            cost += reads.getOrDefault(e, 0) > ownReads.getOrDefault(e, 0) ? 1 : 0;
            cost += e.op() == Op.TAME ? 1 : 0;
            if (e.op().isChoice()) {
                comparisons.add(e.args().subList(0, 2));
            }
        }
        return cost + comparisons.size();
    }

    /** The operands that it reads or writes. */
    Set<Integer> operands() {
        Set<Integer> operands = new HashSet<>();
        for (Expr e : readings()) {
            if (e.op() == Op.INPUT && kind != Kind.STORE && kind != Kind.SCATTER) {
                operands.add(e.operand());
            }
        }
        for (Store store : stores) {
            operands.add(store.operand());
        }
        return operands;
    }

    /** The distinct values that it reads and that all items share. */
    List<Expr> shared() {
        List<Expr> shared = new ArrayList<>();
        for (Expr e : borrowed()) {
            if (!e.varies()) {
                shared.add(e);
            }
        }
        return shared;
    }

    boolean usesMasks(Real real) {
        for (Expr e : own) {
            if (e.op().isChoice() || e.op().limit(real) > 0) {
                return true;
            }
        }
        return false;
    }
}
