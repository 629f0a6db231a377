package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Orders a kernel's results so that few values are alive at once. Values are numbered, and sets of them are bits. */
final class Schedule {
    /** By operand, and then by lane. */
    static final Comparator<Store> BY_PLACE =
            (a, b) -> a.operand() != b.operand() ? a.operand() - b.operand() : a.lane() - b.lane();

    /** Ordering takes time as the size of a formula times the square of its results, and past this is not worth it. */
    private static final long MOST_EFFORT = 3_000_000;

    private static final int MOST_VALUES = 2000;

    private final List<Expr> values = new ArrayList<>();
    private final Map<Expr, Integer> numbers = new HashMap<>();

    /** For each value, all that must be computed for it, itself included. */
    private final List<BitSet> needs = new ArrayList<>();

    /** For each value, those that read it. */
    private final List<BitSet> readers = new ArrayList<>();

    /** For each lane, the inputs that a store to it may overwrite. */
    private final Map<Integer, BitSet> inputs = new HashMap<>();

    private Schedule(List<Store> stores) {
        for (Store store : stores) {
            number(store.value());
        }
    }

    private int number(Expr e) {
        Integer known = numbers.get(e);
        if (known != null) {
            return known;
        }
        List<Expr> args = e.varies() ? Program.reads(e) : List.of();
        BitSet needed = new BitSet();
        for (Expr arg : args) {
            int number = number(arg);
            needed.or(needs.get(number));
        }
        int own = values.size();
        for (Expr arg : args) {
            readers.get(number(arg)).set(own);
        }
        needed.set(own, Program.isComputed(e));
        if (e.op() == Op.INPUT) {
            inputs.putIfAbsent(e.lane(), new BitSet());
            requireNonNull(inputs.get(e.lane())).set(own);
        }
        values.add(e);
        numbers.put(e, own);
        needs.add(needed);
        readers.add(new BitSet());
        return own;
    }

    /**
     * The better of two orders. Backwards suits frames: rates come first, while the poses can still be loaded again.
     */
    static List<Store> order(List<Store> stores) {
        if (stores.size() < 2 || isTooLarge(stores)) {
            return stores;
        }
        Schedule schedule = new Schedule(stores);
        List<Store> backwards = new ArrayList<>(stores);
        Collections.reverse(backwards);
        List<Store> greedy = schedule.leastHeldFirst(stores);
        return schedule.mostHeld(greedy) < schedule.mostHeld(backwards) ? greedy : backwards;
    }

    /** Next comes the result after which the fewest values must be held. */
    static List<Store> greedy(List<Store> stores) {
        return stores.size() < 2 || isTooLarge(stores) ? stores : new Schedule(stores).leastHeldFirst(stores);
    }

    private static boolean isTooLarge(List<Store> stores) {
        List<Expr> results = new ArrayList<>();
        for (Store store : stores) {
            results.add(store.value());
        }
        long size = Expr.reachable(results).size();
        return size > MOST_VALUES || size * stores.size() * stores.size() > MOST_EFFORT;
    }

    private int mostHeld(List<Store> order) {
        int most = 0;
        for (int done = 1; done <= order.size(); done++) {
            most = Math.max(most, held(order, done));
        }
        return most;
    }

    private List<Store> leastHeldFirst(List<Store> stores) {
        List<Store> order = new ArrayList<>(stores);
        order.sort(BY_PLACE);
        for (int done = 0; done < order.size(); done++) {
            int best = done;
            int least = Integer.MAX_VALUE;
            for (int next = done; next < order.size(); next++) {
                Collections.swap(order, done, next);
                int held = held(order, done + 1);
                Collections.swap(order, done, next);
                best = held < least ? next : best;
                least = Math.min(least, held);
            }
            order.add(done, order.remove(best));
        }
        return order;
    }

    /** How many values the later stores need that the first ones have computed, or may have overwritten. */
    private int held(List<Store> order, int done) {
        BitSet alive = new BitSet();
        BitSet toCompute = new BitSet();
        BitSet toStore = new BitSet();
        for (int k = 0; k < order.size(); k++) {
            int value = number(order.get(k).value());
            (k < done ? alive : toCompute).or(needs.get(value));
            BitSet overwritten = inputs.get(order.get(k).lane());
            if (k >= done) {
                toStore.set(value);
            } else if (overwritten != null) {
                alive.or(overwritten);
            }
        }
        toCompute.andNot(alive);
        int held = 0;
        for (int value = alive.nextSetBit(0); value >= 0; value = alive.nextSetBit(value + 1)) {
            held += toStore.get(value) || readers.get(value).intersects(toCompute) ? 1 : 0;
        }
        return held;
    }
}
