package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders a kernel's results so that few values are alive at once. */
final class Schedule {
    /** Ordering takes time as the size of a formula times the square of its results, and past this is not worth it. */
    private static final long MOST_EFFORT = 3_000_000;

    private Schedule() {}

    /**
     * The better of two orders. Backwards suits frames: rates come first, while the poses can still be loaded again.
     */
    static List<Store> order(List<Store> stores) {
        if (isTooLarge(stores)) {
            return stores;
        }
        List<Store> backwards = new ArrayList<>(stores);
        Collections.reverse(backwards);
        return Stream.of(backwards, greedy(stores))
                .min(Comparator.comparingLong(Schedule::mostHeld))
                .orElseThrow();
    }

    private static boolean isTooLarge(List<Store> stores) {
        return (long) Expr.reachable(stores.stream().map(Store::value).toList()).size() * stores.size() * stores.size()
                > MOST_EFFORT;
    }

    private static long mostHeld(List<Store> order) {
        return IntStream.range(0, order.size())
                .mapToLong(k -> heldAfter(order.subList(0, k), order.get(k), order.subList(k, order.size())))
                .max()
                .orElse(0);
    }

    /** Next comes the result after which the fewest values must be held. */
    static List<Store> greedy(List<Store> stores) {
        if (isTooLarge(stores)) {
            return stores;
        }
        List<Store> ordered = new ArrayList<>();
        List<Store> left = new ArrayList<>(stores);
        left.sort(Comparator.comparingInt(Store::operand).thenComparingInt(Store::lane));
        while (!left.isEmpty()) {
            Store next = left.stream()
                    .min(Comparator.comparingLong(store -> heldAfter(ordered, store, left)))
                    .orElseThrow();
            ordered.add(next);
            left.remove(next);
        }
        return ordered;
    }

    private static long heldAfter(List<Store> done, Store next, List<Store> left) {
        Set<Expr> computed = new LinkedHashSet<>();
        Set<Integer> overwritten = new HashSet<>();
        Stream.concat(done.stream(), Stream.of(next)).forEach(store -> {
            Program.gather(store.value(), computed);
            overwritten.add(store.lane());
        });
        List<Expr> results = left.stream()
                .filter(store -> !store.equals(next))
                .map(Store::value)
                .toList();
        Set<Expr> all = new LinkedHashSet<>(computed);
        results.forEach(result -> Program.gather(result, all));
        return Stream.concat(
                        all.stream().skip(computed.size()).flatMap(e -> Program.reads(e).stream()), results.stream())
                .distinct()
                .filter(e -> e.op() == Op.INPUT ? overwritten.contains(e.lane()) : computed.contains(e))
                .count();
    }
}
