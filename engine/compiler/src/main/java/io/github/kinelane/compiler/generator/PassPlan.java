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
        /**
         * Reads by indices, and may do all the rest too, in scalar code: on most CPUs, hardware gathers are no faster.
         */
        INDEXED,
        /** Writes by indices, in scalar code, what is in scratch lanes. */
        SCATTER,
        /** Draws random numbers. */
        RANDOM
    }

    /** Past this many, storing the results takes a pass of its own. */
    private static final int MANY_STORES = 60;

    /**
     * Cuts work into passes that are each small enough for the JIT.
     *
     * @param reads how often the whole program reads each value
     */
    static List<PassPlan> cut(List<Expr> work, List<Expr> held, List<Store> stores, Map<Expr, Integer> reads) {
        List<PassPlan> passes = new ArrayList<>();
        int most = HotSpot.PASS_LIMIT / 4;
        int apart = held.size() > most ? held.size() : 0;
        for (int first = 0; first < apart; first += most) {
            passes.add(new PassPlan(
                    Kind.ARITHMETIC, List.of(), held.subList(first, Math.min(apart, first + most)), List.of()));
        }
        for (int count = 1; ; count = Math.max(count + 1 + count / 16, work.size() / HotSpot.PART_LIMIT)) {
            List<PassPlan> parts = split(work, count, held.subList(apart, held.size()), stores);
            boolean fits = true;
            for (PassPlan part : parts) {
                fits &= part.own.size() <= 1
                        || part.cost(reads) <= (count == 1 ? HotSpot.PASS_LIMIT : HotSpot.PART_LIMIT);
            }
            if (fits) {
                passes.addAll(parts);
                return passes;
            }
        }
    }

    private static List<PassPlan> split(List<Expr> work, int count, List<Expr> held, List<Store> stores) {
        List<PassPlan> parts = new ArrayList<>();
        int passes = count > 1 && stores.size() + held.size() > MANY_STORES ? count + 1 : count;
        for (int pass = 0; pass < passes; pass++) {
            boolean last = pass == passes - 1;
            List<Expr> own = pass == count
                    ? List.of()
                    : work.subList(work.size() * pass / count, work.size() * (pass + 1) / count);
            if (!own.isEmpty() || (last && stores.size() + held.size() > 0)) {
                parts.add(new PassPlan(Kind.ARITHMETIC, own, last ? held : List.of(), last ? stores : List.of()));
            }
        }
        return parts;
    }

    /** Every reading of a value by this pass. */
    private List<Expr> readings() {
        List<Expr> all = new ArrayList<>(held);
        for (Expr e : own) {
            all.addAll(Program.reads(e));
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

    boolean usesMasks(Real real) {
        for (Expr e : own) {
            if (e.op().isChoice() || e.op().limit(real) > 0) {
                return true;
            }
        }
        return false;
    }
}
