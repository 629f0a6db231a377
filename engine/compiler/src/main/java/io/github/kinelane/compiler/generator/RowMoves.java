package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.generator.PassPlan.Kind;
import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Placement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Groups the numbers that a program gathers, looks up or scatters into passes, each of which goes row by row. */
final class RowMoves {
    /** With more numbers, a pass would keep more cache lines open than it gains in shared addresses. */
    private static final int MOST_NUMBERS = 32;

    private RowMoves() {}

    /** A pass for each set of indices, and for each array whose rows are read in order. */
    static List<PassPlan> gathers(Program program) {
        List<Expr> inputs = new ArrayList<>();
        for (Expr e : Expr.reachable(program.results)) {
            if (e.op() == Op.INPUT && program.isGathered(e.operand())) {
                inputs.add(e);
            }
        }
        inputs.sort(PassWriter.BY_PLACE);
        Map<Object, List<Expr>> groups = new LinkedHashMap<>();
        for (Expr input : inputs) {
            add(groups, group(program, input.operand()), input);
        }
        List<PassPlan> passes = new ArrayList<>();
        for (List<Expr> numbers : pieces(groups.values())) {
            passes.add(new PassPlan(Kind.GATHER, List.of(), numbers, List.of()));
        }
        return passes;
    }

    /**
     * A pass for each array whose rows are written in order, and one for all that goes by index, whose order counts.
     */
    static List<PassPlan> scatters(Program program) {
        Map<Object, List<Store>> groups = new LinkedHashMap<>();
        List<Store> byIndex = new ArrayList<>();
        for (Store store : program.stores) {
            if (program.formula.access(store.operand()).isIndexed()) {
                byIndex.add(store);
            } else if (program.isGathered(store.operand())) {
                add(groups, group(program, store.operand()), store);
            }
        }
        List<PassPlan> passes = new ArrayList<>();
        for (List<Store> stores : pieces(groups.values())) {
            passes.add(new PassPlan(Kind.SCATTER, List.of(), List.of(), stores));
        }
        if (!byIndex.isEmpty()) {
            passes.add(new PassPlan(Kind.SCATTER, List.of(), List.of(), byIndex));
        }
        return passes;
    }

    /** Passes for look-ups that do not depend on each other. Narrow rows share one. */
    static List<PassPlan> lookups(List<Expr> lookups) {
        Map<Object, List<Expr>> rows = new LinkedHashMap<>();
        for (Expr lookup : lookups) {
            add(rows, LookupWriter.row(lookup), lookup);
        }
        List<PassPlan> passes = new ArrayList<>();
        List<Expr> pending = new ArrayList<>();
        for (List<Expr> row : pieces(rows.values())) {
            if (!pending.isEmpty() && pending.size() + row.size() > MOST_NUMBERS / 4) {
                passes.add(new PassPlan(Kind.LOOKUP, pending, List.of(), List.of()));
                pending = new ArrayList<>();
            }
            pending.addAll(row);
        }
        passes.add(new PassPlan(Kind.LOOKUP, pending, List.of(), List.of()));
        return passes;
    }

    private static Object group(Program program, int operand) {
        Access access = program.formula.access(operand);
        Placement placement = program.formula.placement(operand);
        return List.of(access, access.isIndexed() ? placement.indicesOf() : placement.arrayOf());
    }

    private static <T> void add(Map<Object, List<T>> groups, Object key, T member) {
        groups.putIfAbsent(key, new ArrayList<>());
        requireNonNull(groups.get(key)).add(member);
    }

    private static <T> List<List<T>> pieces(Collection<List<T>> groups) {
        List<List<T>> pieces = new ArrayList<>();
        for (List<T> group : groups) {
            int count = (group.size() + MOST_NUMBERS - 1) / MOST_NUMBERS;
            for (int k = 0; k < count; k++) {
                pieces.add(group.subList(group.size() * k / count, group.size() * (k + 1) / count));
            }
        }
        return pieces;
    }
}
