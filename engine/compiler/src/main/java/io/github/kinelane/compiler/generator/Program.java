package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Elementary;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A formula as machine operations, cut into passes that are each small enough for C2 to keep their vectors in
 * registers. Only the last pass writes outputs, so a tile can be handed to the scalar twin part of the way through.
 */
final class Program {

    /** Past this many, storing the results takes a pass of its own. */
    private static final int MANY_STORES = 60;

    final Formula formula;
    final Real real;
    final List<Store> stores;
    /** The sum of the magnitudes of all angles: vector code hands an item to its twin when this is huge. */
    final Expr guard;
    /** What each pass computes, in order. */
    final List<List<Expr>> passes = new ArrayList<>();
    /** The scratch lane of each value that a later pass needs. */
    final Map<Expr, Integer> spills = new LinkedHashMap<>();

    Program(Formula formula, Real real) {
        this.formula = formula;
        this.real = real;
        List<Expr> expanded =
                new Elementary(real).of(formula.results());
        Fusion fusion = new Fusion(expanded, formula.fusesShared());
        List<Expr> results = expanded.stream().map(fusion::fuse).toList();
        stores = Schedule.order(IntStream.range(0, results.size())
                .mapToObj(k -> new Store(
                        formula.stores().get(k).operand(),
                        formula.stores().get(k).lane(),
                        results.get(k)))
                .toList());

        guard = Expr.reachable(results).stream()
                .filter(e -> e.op() == Op.TAME && e.varies())
                .map(e -> e.arg(0).abs())
                .reduce(Expr.ZERO, Expr::plus);
        split();
    }

    /** Hardware gathers are slower than scalar loads, so indexed kernels have no vector form. */
    boolean hasVectors() {
        return !formula.isIndexed();
    }

    /** Whether the vector code has masks. */
    boolean usesMasks() {
        return guard.varies()
                || formula.uses(Access.INTERLEAVED)
                || passes.stream().flatMap(List::stream).anyMatch(e -> e.op().isChoice());
    }

    /** About how many vector operations an item's vector takes, loads and stores included. */
    int operations() {
        int shuffling = Transposition.of(this).stream()
                .mapToInt(Transposition::operations)
                .sum();
        return shuffling
                + IntStream.range(0, passes.size())
                        .map(pass -> (int) cost(pass))
                        .sum();
    }

    /** The values that the last pass must end with. */
    List<Expr> roots() {
        return Stream.concat(
                        Stream.of(guard).filter(Expr::varies), stores.stream().map(Store::value))
                .toList();
    }

    /** The values that a node's code reads. A sum reads past a negation, because it becomes a subtraction. */
    static List<Expr> reads(Expr e) {
        return e.op() == Op.ADD ? e.args().stream().map(Expr::unsigned).toList() : e.args();
    }

    private void split() {
        Set<Expr> work = new LinkedHashSet<>();
        roots().forEach(root -> gather(root, work));
        List<Expr> all = List.copyOf(work);
        int count = all.size() / HotSpot.PASS_LIMIT;
        do {
            cut(all, count + 1);
            count += 1 + count / 16;
        } while (IntStream.range(0, passes.size()).anyMatch(pass -> cost(pass) > HotSpot.PASS_LIMIT));
        shareLanes();
    }

    /** Adds what must be computed for a value, and is not yet in the set, in an order that works. */
    static void gather(Expr e, Set<Expr> work) {
        if (e.varies() && e.op() != Op.INPUT && !work.contains(e)) {
            reads(e).forEach(arg -> gather(arg, work));
            work.add(e);
        }
    }

    private void cut(List<Expr> all, int count) {
        passes.clear();
        spills.clear();
        for (int pass = 0; pass < count; pass++) {
            passes.add(all.subList(all.size() * pass / count, all.size() * (pass + 1) / count));
            borrowed(pass).stream()
                    .filter(e -> e.varies() && e.op() != Op.INPUT)
                    .forEach(e -> spills.putIfAbsent(e, spills.size()));
        }
        if (count > 1 && stores.size() > MANY_STORES) {
            passes.add(List.of());
        }
        borrowed(roots(), passes.get(passes.size() - 1))
                .filter(e -> e.varies() && e.op() != Op.INPUT)
                .forEach(e -> spills.putIfAbsent(e, spills.size()));
    }

    /**
     * Gives a value's scratch lane to another after the last pass that reads it, so that they all stay in the cache.
     */
    private void shareLanes() {
        Map<Expr, Integer> lastUse = new HashMap<>();
        for (int pass = 0; pass < passes.size(); pass++) {
            for (Expr e : borrowed(pass)) {
                lastUse.put(e, pass);
            }
        }
        roots().forEach(root -> lastUse.put(root, passes.size() - 1));
        List<Integer> busyUntil = new ArrayList<>();
        for (int pass = 0; pass < passes.size(); pass++) {
            for (Expr e : passes.get(pass).stream().filter(spills::containsKey).toList()) {
                int lane = 0;
                while (lane < busyUntil.size() && busyUntil.get(lane) >= pass) {
                    lane++;
                }
                if (lane == busyUntil.size()) {
                    busyUntil.add(0);
                }
                busyUntil.set(lane, requireNonNull(lastUse.get(e)));
                spills.put(e, lane);
            }
        }
    }

    int spillLanes() {
        return spills.values().stream().mapToInt(lane -> lane + 1).max().orElse(0);
    }

    private List<Expr> borrowed(int pass) {
        List<Expr> own = passes.get(pass);
        return borrowed(own.stream().flatMap(e -> reads(e).stream()).toList(), own)
                .toList();
    }

    /** The distinct values among those wanted that a pass does not compute itself. */
    private static Stream<Expr> borrowed(List<Expr> wanted, List<Expr> own) {
        Set<Expr> computed = new HashSet<>(own);
        return wanted.stream().distinct().filter(e -> !computed.contains(e));
    }

    private long cost(int pass) {
        List<Expr> own = passes.get(pass);
        long comparisons = own.stream()
                .filter(e -> e.op().isChoice())
                .map(e -> List.of(e.arg(0), e.arg(1)))
                .distinct()
                .count();
        long writes = pass == passes.size() - 1
                ? stores.size() + borrowed(roots(), own).count()
                : own.stream().filter(spills::containsKey).count();
        return own.size() + comparisons + borrowed(pass).size() + writes;
    }
}
