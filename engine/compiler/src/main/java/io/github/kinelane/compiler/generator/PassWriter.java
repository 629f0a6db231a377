package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes one pass of a program as a class with one loop over items. The order of loads and stores is chosen to keep
 * vectors off the stack, where they straddle two cache lines and are slow to read back.
 */
final class PassWriter {
    /** Up to this many results, all inputs fit in registers, and memory is fastest when walked in order. */
    private static final int FEW_RESULTS = 9;
    /** Past this many shared values, reading them from a table beats keeping them in registers. */
    private static final int FEW_INVARIANTS = 14;

    private final Program program;
    private final Real real;
    private final boolean vector;
    private final boolean last;
    private final List<Store> results;
    private final Body prelude;
    private final Body loop;
    /** What this pass has yet to compute. */
    private final Set<Expr> own;
    /** The lanes that this pass touches, by operand. */
    private final Map<Integer, TreeSet<Integer>> lanes = new TreeMap<>();

    PassWriter(Program program, int pass, boolean vector) {
        this.program = program;
        this.real = program.real;
        this.vector = vector;
        last = pass == program.passes.size() - 1;
        // Vectors outrun memory, and the prefetcher follows them better if they do not go backwards.
        results = vector ? Schedule.greedy(program.stores) : program.stores;
        own = new LinkedHashSet<>(program.passes.get(pass));
        prelude = new ScalarBody(real, "u", null);
        boolean tabled = needed(0).filter(e -> !e.varies()).count() > FEW_INVARIANTS;
        loop = vector ? new VectorBody(real, prelude, tabled) : new ScalarBody(real, "v", prelude);
    }

    String write(String className) {
        inputs(0).forEach(input -> touch(input.operand(), input.lane()));
        stores(0).forEach(store -> touch(store.operand(), store.lane()));
        prelude.line("double[] uniforms = call.uniforms;");
        prelude.line("%1$s[] spare = (%1$s[]) scratch;".formatted(real.primitive));
        loop.line("int slot = TABLE + (i & (TILE - 1));");
        String steps = lanes.keySet().stream().map(this::open).collect(Collectors.joining());
        if (!last) {
            List.copyOf(own).forEach(this::evaluate);
        } else if (results.size() <= FEW_RESULTS) {
            storeAtTheEnd();
        } else {
            storeEarly();
        }
        String source = "%sfor (int i = from; i < to; %si += %s) {\n%s}\n"
                .formatted(prelude.text(0), steps, vector ? "LENGTH" : "1", loop.text(4));
        String members = vector
                ? "private static final VectorSpecies<%s> SPECIES = Species.%sS;\nprivate static final int LENGTH = SPECIES.length();\n\n"
                        .formatted(real.title, real)
                : ScalarBody.method("loop", List.of("Call call", "Object scratch", "int from", "int to"), source);
        if (source.contains(".compare(")) {
            members += "@Override\npublic boolean usesMasks() {\n    return true;\n}\n\n";
        }
        // The early return keeps the heater's empty calls out of the loop's profile.
        String run = vector ? "if (from >= to) return to;\n" + source : "loop(call, scratch, from, to);";
        return """
                public final class %s extends Pass {
                %s    @Override
                    public int run(Call call, Object scratch, int from, int to) {
                %s        return to;
                    }
                }
                """.formatted(className, members.indent(4), run.indent(8));
    }

    private void touch(int operand, int lane) {
        lanes.computeIfAbsent(operand, k -> new TreeSet<>()).add(lane);
    }

    /** Declares an operand, and returns the source that steps its offset to the next item or vector. */
    private String open(int operand) {
        Object[] values = {
            operand, real.primitive, Integer.numberOfTrailingZeros(real.block), real.block, vector ? "LENGTH" : "1"
        };
        prelude.line("%2$s[] a%1$s = (%2$s[]) call.arrays[%1$s];".formatted(values));
        prelude.line("int stride%1$s = call.strides[%1$s];".formatted(values));
        prelude.line("int at%1$s = call.bases[%1$s] - 1 + (from >> %3$s) * stride%1$s + (from & %4$s - 1);"
                .formatted(values));
        TreeSet<Integer> used = requireNonNull(lanes.get(operand));
        if (used.size() > 2) {
            // C2 drops these two loads but merges their bounds checks, which then cover the whole block.
            for (int lane : List.of(used.first(), used.last())) {
                loop.local(loop.type(), loop.load("a" + operand, index(operand, lane)));
            }
        }
        return "at%1$s += %5$s == %4$s ? stride%1$s : %5$s + ((i & %4$s - 1) + %5$s >> %3$s) * (stride%1$s - %4$s), "
                .formatted(values);
    }

    private void storeAtTheEnd() {
        if (program.passes.size() == 1 && inputs(0).count() <= 2 * FEW_RESULTS) {
            inputs(0)
                    .sorted(Comparator.comparingInt(Expr::operand).thenComparingInt(Expr::lane))
                    .forEach(this::evaluate);
        }
        checkGuard();
        program.roots().forEach(this::evaluate);
        stores(0)
                .sorted(Comparator.comparingInt(Store::operand).thenComparingInt(Store::lane))
                .forEach(this::store);
    }

    /**
     * Stores each result as soon as it is known. A store may overwrite that lane of an input, which is loaded first.
     */
    private void storeEarly() {
        checkGuard();
        Set<Integer> overwritten = new HashSet<>();
        for (int k = 0; k < results.size(); k++) {
            Store store = results.get(k);
            evaluate(store.value());
            overwritten.add(store.lane());
            inputs(k + 1).filter(input -> overwritten.contains(input.lane())).forEach(this::evaluate);
            store(store);
            // Loading again costs operations too, which must not push the method over C2's limit.
            if (k % 3 == 2 && loop.lineCount() + own.size() + inputs(k + 1).count() < Program.PASS_LIMIT) {
                loop.forget(e -> !e.varies() || (e.op() == Op.INPUT && !overwritten.contains(e.lane())));
            }
        }
    }

    private void checkGuard() {
        if (vector && program.guard.varies()) {
            evaluate(program.guard);
            loop.line(loop.format(
                    "if (!%s.compare(LT, %s).allTrue()) return i;",
                    List.of(program.guard, Expr.of(real.angleLimit()))));
        }
    }

    private Stream<Store> stores(int first) {
        return last ? results.stream().skip(first) : Stream.empty();
    }

    /** The values that the work not yet written reads, with the stores from {@code firstStore} on. */
    private Stream<Expr> needed(int firstStore) {
        return Stream.concat(
                        own.stream().flatMap(e -> Program.reads(e).stream()),
                        stores(firstStore).map(Store::value))
                .distinct();
    }

    private Stream<Expr> inputs(int firstStore) {
        return needed(firstStore).filter(e -> e.op() == Op.INPUT).toList().stream();
    }

    private void evaluate(Expr e) {
        if (!e.varies() || loop.knows(e)) {
            return;
        }
        if (e.op() == Op.INPUT) {
            loop.define(e, loop.load("a" + e.operand(), index(e.operand(), e.lane())));
        } else if (own.remove(e)) {
            Program.reads(e).forEach(this::evaluate);
            loop.name(e);
            if (program.spills.containsKey(e)) {
                loop.store("spare", spillIndex(e), e);
            }
        } else {
            loop.define(e, loop.load("spare", spillIndex(e)));
        }
    }

    private void store(Store store) {
        loop.store("a" + store.operand(), index(store.operand(), store.lane()), store.value());
    }

    private String spillIndex(Expr e) {
        return "slot + " + program.spills.get(e) + " * TILE";
    }

    /** Offsets are kept one short, because C2 cannot merge bounds checks once a bare offset has been an index. */
    private String index(int operand, int lane) {
        return "at" + operand + " + " + (lane * real.block + 1);
    }
}
