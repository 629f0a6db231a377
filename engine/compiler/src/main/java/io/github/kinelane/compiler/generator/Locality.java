package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Deals a large formula's work out to passes so that few values go through scratch lanes. It follows the order of the
 * definition, but does an operation early if that ends the life of a value which is at hand.
 */
final class Locality {
    /** The weights of what an operation can save. */
    private static final int LOAD = 2;

    private static final int LOAD_AND_STORE = 3;

    private final Map<Expr, Integer> places = new HashMap<>();
    private final Map<Expr, List<Expr>> readers = new HashMap<>();
    private final Map<Expr, Integer> readsLeft;
    private final Set<Expr> done = new HashSet<>();

    /** The values that the present pass has loaded or computed, and those that it has computed. */
    private final Set<Expr> atHand = new HashSet<>();

    private final Set<Expr> computed = new LinkedHashSet<>();
    /** What could be done now, and reads a value that is at hand. */
    private final Set<Expr> candidates = new HashSet<>();

    private int cost;

    private Locality(List<Expr> work, Map<Expr, Integer> reads) {
        readsLeft = new HashMap<>(reads);
        for (Expr e : work) {
            places.put(e, places.size());
            for (Expr arg : Program.reads(e)) {
                readers.putIfAbsent(arg, new ArrayList<>());
                requireNonNull(readers.get(arg)).add(e);
            }
        }
    }

    /** The work of each pass, which has about that cost. {@code reads} says how often each value is read in all. */
    static List<List<Expr>> passes(List<Expr> depthFirst, Map<Expr, Integer> reads, int passCost) {
        List<Expr> work = asWritten(depthFirst);
        Locality locality = new Locality(work, reads);
        List<List<Expr>> passes = new ArrayList<>();
        int first = 0;
        while (locality.done.size() < work.size()) {
            while (locality.done.contains(work.get(first))) {
                first++;
            }
            locality.take(locality.bestOr(work.get(first)));
            if (locality.cost >= passCost || locality.done.size() == work.size()) {
                passes.add(locality.endPass());
            }
        }
        return passes;
    }

    /** A recursion over a robot's links keeps few values alive in the order that it was written in. */
    private static List<Expr> asWritten(List<Expr> depthFirst) {
        Map<Integer, Expr> ranked = new TreeMap<>();
        for (Expr e : depthFirst) {
            if (e.rank() > 0) {
                ranked.put(e.rank(), e);
            }
        }
        Set<Expr> left = new HashSet<>(depthFirst);
        List<Expr> order = new ArrayList<>();
        visit(ranked.values(), left, order);
        visit(depthFirst, left, order);
        return order;
    }

    private static void visit(Collection<Expr> values, Set<Expr> left, List<Expr> order) {
        for (Expr e : values) {
            if (left.remove(e)) {
                visit(Program.reads(e), left, order);
                order.add(e);
            }
        }
    }

    private Expr bestOr(Expr usual) {
        Expr best = usual;
        int most = 0;
        for (Expr e : candidates) {
            int gain = gain(e);
            if (gain > most || (gain == most && place(e) < place(best))) {
                best = e;
                most = gain;
            }
        }
        return best;
    }

    private int place(Expr e) {
        return requireNonNull(places.get(e));
    }

    /** What it is worth to do an operation now. A load counts against it, and a value's last reading for it. */
    private int gain(Expr e) {
        int gain = 0;
        for (Expr arg : Program.reads(e)) {
            if (arg.varies()) {
                gain -= atHand.contains(arg) ? 0 : LOAD;
                gain += readsLeft.getOrDefault(arg, 0) > 1 ? 0 : computed.contains(arg) ? LOAD_AND_STORE : LOAD;
            }
        }
        return gain;
    }

    private void take(Expr e) {
        done.add(e);
        candidates.remove(e);
        computed.add(e);
        // It counts as stored until its last reader turns out to be in this pass.
        cost += e.op().isChoice() || e.op() == Op.TAME ? 3 : 2;
        for (Expr arg : Program.reads(e)) {
            int left = readsLeft.getOrDefault(arg, 1) - 1;
            readsLeft.put(arg, left);
            cost -= left == 0 && computed.contains(arg) ? 1 : 0;
            cost += bringToHand(arg) ? 1 : 0;
        }
        bringToHand(e);
    }

    private boolean bringToHand(Expr value) {
        boolean isNew = atHand.add(value);
        if (isNew && value.varies()) {
            for (Expr reader : readers.getOrDefault(value, List.of())) {
                if (!done.contains(reader) && isReady(reader)) {
                    candidates.add(reader);
                }
            }
        }
        return isNew;
    }

    private boolean isReady(Expr e) {
        for (Expr arg : Program.reads(e)) {
            if (places.containsKey(arg) && !done.contains(arg)) {
                return false;
            }
        }
        return true;
    }

    private List<Expr> endPass() {
        List<Expr> own = new ArrayList<>(computed);
        atHand.clear();
        computed.clear();
        candidates.clear();
        cost = 0;
        return own;
    }
}
