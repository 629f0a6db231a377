package io.github.kinelane.formulas.generator;

import java.util.ArrayList;
import java.util.Comparator;
import io.github.kinelane.formulas.graph.Expr;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import io.github.kinelane.formulas.graph.Op;
import java.util.Set;
import java.util.stream.Stream;
import io.github.kinelane.formulas.graph.Formula.Store;

/** Orders a kernel's results so that few values are alive at once. */
final class Schedule {
    private Schedule() {}

    /** Greedy: next comes the result after which the fewest values must be held. */
    static List<Store> order(List<Store> stores) {
        List<Store> ordered = new ArrayList<>();
        List<Store> left = new ArrayList<>(stores);
        while (!left.isEmpty()) {
            Store next = left.stream().min(Comparator.comparingLong(store -> heldAfter(ordered, store, left))).orElseThrow();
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
        List<Expr> results = left.stream().filter(store -> !store.equals(next)).map(Store::value).toList();
        Set<Expr> all = new LinkedHashSet<>(computed);
        results.forEach(result -> Program.gather(result, all));
        return Stream.concat(all.stream().skip(computed.size()).flatMap(e -> Program.reads(e).stream()), results.stream())
                .distinct()
                .filter(e -> e.op() == Op.INPUT ? overwritten.contains(e.lane()) : computed.contains(e))
                .count();
    }
}
