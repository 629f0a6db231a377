package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.generator.PassPlan.Kind;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Cuts work into passes that are each small enough for the JIT, in operations and in bytes. */
final class Cutter {
    /** Past this many, storing the results takes a pass of its own. */
    private static final int MANY_STORES = 60;

    private final Program program;
    private final int passLimit;
    private final int partLimit;
    private final int byteLimit;

    /** Each halving halves the limits. */
    Cutter(Program program, int halvings) {
        this.program = program;
        passLimit = HotSpot.PASS_LIMIT >> halvings;
        partLimit = HotSpot.PART_LIMIT >> halvings;
        byteLimit = HotSpot.METHOD_BYTES >> halvings;
    }

    /** The passes that compute the work, copy what is held to scratch lanes, and then store. */
    List<PassPlan> cut(List<Expr> work, List<Expr> held, List<Store> stores) {
        List<PassPlan> passes = new ArrayList<>();
        int most = passLimit / 4;
        int apart = held.size() > most ? held.size() : 0;
        for (int first = 0; first < apart; first += most) {
            passes.addAll(shortened(new PassPlan(
                    Kind.ARITHMETIC, List.of(), held.subList(first, Math.min(apart, first + most)), List.of())));
        }
        List<Expr> kept = held.subList(apart, held.size());
        for (PassPlan part : work.size() > 2 * partLimit ? filled(work, kept, stores) : even(work, kept, stores)) {
            passes.addAll(shortened(part));
        }
        return passes;
    }

    /** As few passes as fit, each with the same share of the work. */
    private List<PassPlan> even(List<Expr> work, List<Expr> held, List<Store> stores) {
        for (int count = 1; ; count = Math.max(count + 1 + count / 16, work.size() / partLimit)) {
            List<PassPlan> parts = split(work, count, held, stores);
            boolean fits = true;
            for (PassPlan part : parts) {
                fits &= part.own().size() <= 1 || part.cost(program.reads) <= (count == 1 ? passLimit : partLimit);
            }
            if (fits) {
                return parts;
            }
        }
    }

    /** Passes that are each as full as may be. In a large formula, some parts load and store far more than others. */
    private List<PassPlan> filled(List<Expr> work, List<Expr> held, List<Store> stores) {
        List<PassPlan> parts = new ArrayList<>();
        for (List<Expr> own : Locality.passes(work, program.reads, partLimit)) {
            parts.add(new PassPlan(Kind.ARITHMETIC, own, List.of(), List.of()));
        }
        parts.addAll(even(parts.remove(parts.size() - 1).own(), held, stores));
        return parts;
    }

    private List<PassPlan> split(List<Expr> work, int count, List<Expr> held, List<Store> stores) {
        List<PassPlan> parts = new ArrayList<>();
        int passes = count > 1 && stores.size() + held.size() > MANY_STORES * partLimit / HotSpot.PART_LIMIT
                ? count + 1
                : count;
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

    /** Whether the pass's method is short enough to be compiled. */
    boolean isShort(PassPlan pass) {
        return HotSpot.bytes(pass, program) <= byteLimit;
    }

    /** The same work in as many passes as its length needs. */
    List<PassPlan> shortened(PassPlan pass) {
        List<PassPlan> halves = isShort(pass) ? List.of() : halves(pass);
        if (halves.isEmpty()) {
            return List.of(pass);
        }
        List<PassPlan> passes = new ArrayList<>();
        for (PassPlan half : halves) {
            passes.addAll(shortened(half));
        }
        return passes;
    }

    /** None, if it cannot be cut. */
    private List<PassPlan> halves(PassPlan pass) {
        Kind kind = pass.kind();
        List<Expr> none = List.of();
        if (!pass.own().isEmpty() && pass.held().size() + pass.stores().size() > 0) {
            return List.of(
                    new PassPlan(kind, pass.own(), none, List.of()),
                    new PassPlan(kind, none, pass.held(), pass.stores()));
        } else if (pass.own().size() > 1) {
            return List.of(
                    new PassPlan(kind, half(pass.own(), 0), none, List.of()),
                    new PassPlan(kind, half(pass.own(), 1), none, List.of()));
        } else if (kind == Kind.ARITHMETIC && !pass.stores().isEmpty()) {
            return holdThenStore(pass);
        } else if (pass.held().size() > 1) {
            return List.of(
                    new PassPlan(kind, none, half(pass.held(), 0), List.of()),
                    new PassPlan(kind, none, half(pass.held(), 1), List.of()));
        } else if (kind == Kind.SCATTER) {
            return byTargets(pass.stores());
        } else if (pass.stores().size() > 1) {
            return List.of(
                    new PassPlan(kind, none, none, half(pass.stores(), 0)),
                    new PassPlan(kind, none, none, half(pass.stores(), 1)));
        }
        return List.of();
    }

    private static <T> List<T> half(List<T> all, int which) {
        return which == 0 ? all.subList(0, all.size() / 2) : all.subList(all.size() / 2, all.size());
    }

    private static List<PassPlan> holdThenStore(PassPlan pass) {
        Set<Expr> held = new LinkedHashSet<>(pass.held());
        for (Store store : pass.stores()) {
            if (store.value().op() == Op.INPUT) {
                held.add(store.value());
            }
        }
        PassPlan store = new PassPlan(Kind.STORE, List.of(), List.of(), pass.stores());
        return held.isEmpty()
                ? List.of(store)
                : List.of(new PassPlan(Kind.ARITHMETIC, List.of(), List.copyOf(held), List.of()), store);
    }

    /** What is added to one array stays in one pass, since the order of its sums sets their last bits. */
    private List<PassPlan> byTargets(List<Store> stores) {
        Set<Integer> targets = new TreeSet<>();
        for (Store store : stores) {
            targets.add(target(store));
        }
        List<Integer> early = half(List.copyOf(targets), 0);
        List<Store> first = new ArrayList<>();
        List<Store> second = new ArrayList<>();
        for (Store store : stores) {
            (early.contains(target(store)) ? first : second).add(store);
        }
        return first.isEmpty()
                ? List.of()
                : List.of(
                        new PassPlan(Kind.SCATTER, List.of(), List.of(), first),
                        new PassPlan(Kind.SCATTER, List.of(), List.of(), second));
    }

    private int target(Store store) {
        return store.adds() ? program.formula.placement(store.operand()).arrayOf() : store.operand();
    }
}
