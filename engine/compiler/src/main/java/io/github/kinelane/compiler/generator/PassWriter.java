package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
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
import org.jspecify.annotations.Nullable;

/** Writes one pass of a program as a loop over items, with its loads and stores in an order that spills little. */
final class PassWriter {

    private final Program program;
    private final Real real;
    private final boolean vector;
    private final boolean last;
    private final List<Store> results;
    private final Body prelude;
    private final Body loop;

    /** A method of its own for the values that all items share, if they need one. */
    private final @Nullable Body sharing;
    /** What this pass has yet to compute. */
    private final Set<Expr> own;
    /** The lanes that this pass touches, by operand. */
    private final Map<Integer, TreeSet<Integer>> lanes = new TreeMap<>();

    /** What takes scalar code from the end of one block to the next. */
    private final StringBuilder blockEnds = new StringBuilder();

    private PassWriter(Program program, int pass, Dialect dialect) {
        this.program = program;
        this.real = program.real;
        vector = dialect == Dialect.VECTOR;
        last = pass == program.passes.size() - 1;
        // Vectors outrun memory, and the prefetcher follows them better if they do not go backwards.
        results = vector && last ? Schedule.greedy(program.stores) : program.stores;
        own = new LinkedHashSet<>(program.passes.get(pass));
        prelude = new ScalarBody(real, dialect, "u", null);
        List<Expr> shared = needed(0).filter(e -> !e.varies()).toList();
        sharing = vector && HotSpot.sharesApart(shared) ? new ScalarBody(real, dialect, "u", null) : null;
        loop = vector
                ? new VectorBody(real, prelude, shared.size() > HotSpot.FEW_INVARIANTS, sharing)
                : new ScalarBody(real, dialect, "v", prelude);
    }

    /** The members of the class that runs a pass on one item at a time. */
    static String scalarMembers(Program program, int pass) {
        Signature loop = new Signature(
                "void",
                "loop",
                List.of(
                        new Signature.Variable("Call", "call"),
                        new Signature.Variable("Scratch", "scratch"),
                        new Signature.Variable("int", "from"),
                        new Signature.Variable("int", "to")));
        Signature one = loop.named("one");
        return constants(program.real, "1")
                + HotSpot.fusedOrNot(loop, dialect -> new PassWriter(program, pass, dialect).loop())
                + one.define(new PassWriter(program, pass, Dialect.FUSED).once())
                + run(HotSpot.oneOrLoop(one, loop));
    }

    /** The same for one known CPU, which is a third of the source to compile. */
    static String scalarMembers(Program program, int pass, Dialect dialect) {
        return constants(program.real, "1") + run(new PassWriter(program, pass, dialect).loop());
    }

    /** The members of the class that runs a pass on a vector of items at a time. */
    static String vectorMembers(Program program, int pass) {
        Real real = program.real;
        PassWriter writer = new PassWriter(program, pass, Dialect.VECTOR);
        return "private static final VectorSpecies<%s> SPECIES = Species.%sS;\n".formatted(real.title, real)
                + constants(real, "SPECIES.length()")
                + HotSpot.CLASS
                + HotSpot.ATTEMPT
                + transpositionConstants(program)
                + run(HotSpot.RETURN_IF_EMPTY + HotSpot.padding(real) + writer.loop())
                + writer.sharingMethod();
    }

    private static String constants(Real real, String length) {
        return """
                private static final int LENGTH = %s;
                private static final int SHIFT = Lanes.%s_SHIFT;
                private static final int BLOCK = 1 << SHIFT;

                """.formatted(length, real);
    }

    private static String run(String body) {
        return "@Override\npublic int run(Call call, Scratch scratch, int from, int to) {\n%s    return to;\n}\n"
                .formatted(body.indent(4));
    }

    private String loop() {
        String steps = writeBody();
        if (!blockEnds.isEmpty()) {
            loop.line("if ((i & BLOCK - 1) == BLOCK - 1) { " + blockEnds + "}");
        }
        return "%sfor (int i = from; i < to; %si += LENGTH) {\n%s}\n".formatted(prelude.text(0), steps, loop.text(4));
    }

    private String once() {
        writeBody();
        return prelude.text(0) + "int i = from;\n" + loop.text(0);
    }

    private String sharingMethod() {
        return sharing == null
                ? ""
                : "private static void share(double[] uniforms, %s[] table) {\n%s%s}\n"
                        .formatted(real.primitive, HotSpot.neverInlined().indent(4), sharing.text(4));
    }

    /** Returns the source that steps to the next item or vector. */
    private String writeBody() {
        inputs(0).forEach(input -> touch(input.operand(), input.lane()));
        stores(0).forEach(store -> touch(store.operand(), store.lane()));
        prelude.line("double[] uniforms = call.uniforms;");
        if (vector) {
            prelude.line("%1$s[] table = (%1$s[]) scratch.table;".formatted(real.primitive));
        }
        if (sharing != null) {
            prelude.line("share(uniforms, table);");
        }
        if (program.passes.size() > 1) {
            prelude.line("%1$s[] spare = (%1$s[]) scratch.spills.array;".formatted(real.primitive));
            prelude.line("int firstSlot = scratch.spills.base - %s;".formatted(HotSpot.OFFSET_BIAS));
            loop.line("int slot = firstSlot + (i & (SPILL_ITEMS - 1));");
        }
        if (program.formula.isIndexed()) {
            prelude.line("int[] indices = call.indices;");
            loop.line("int index = indices[i];");
        }
        String steps = lanes.keySet().stream().map(this::open).collect(Collectors.joining());
        if (vector && program.formula.uses(Access.INTERLEAVED)) {
            transposeOperands();
        } else if (!last) {
            List.copyOf(own).forEach(this::evaluate);
        } else if (results.size() <= HotSpot.FEW_RESULTS || program.formula.allowsOverlap()) {
            storeAtTheEnd();
        } else {
            storeEarly();
        }
        return steps;
    }

    private void touch(int operand, int lane) {
        lanes.computeIfAbsent(operand, k -> new TreeSet<>()).add(lane);
    }

    /** Declares an operand, and returns the source that steps its offset to the next item or vector. */
    private String open(int operand) {
        int width = program.formula.widths()[operand];
        prelude.line("%2$s[] a%1$s = (%2$s[]) call.arrays[%1$s];".formatted(operand, real.primitive));
        prelude.line("int stride%1$s = call.strides[%1$s];".formatted(operand));
        prelude.line("int base%1$s = call.bases[%1$s] - %2$s;".formatted(operand, HotSpot.OFFSET_BIAS));
        String offset = switch (access(operand)) {
            case LANES, WINDOW -> "(from >> SHIFT) * stride%1$s + (from & BLOCK - 1)";
            case INTERLEAVED -> "from * %2$s";
            case INDEXED -> "(index >> SHIFT) * stride%1$s + (index & BLOCK - 1)";
            case INDEXED_ROWS -> "index * %2$s";
        };
        boolean indexed = access(operand) == Access.INDEXED || access(operand) == Access.INDEXED_ROWS;
        (indexed ? loop : prelude).line(("int at%1$s = base%1$s + " + offset + ";").formatted(operand, width));
        if (!vector || access(operand) != Access.INTERLEAVED) {
            mergeBoundsChecks(operand);
        }
        return indexed ? "" : step(operand, width);
    }

    private String step(int operand, int width) {
        if (access(operand) == Access.INTERLEAVED) {
            return "at%s += %s * LENGTH, ".formatted(operand, width);
        }
        if (vector) {
            return "at%1$s += LENGTH == BLOCK ? stride%1$s : LENGTH + ((i & BLOCK - 1) + LENGTH >> SHIFT) * (stride%1$s - BLOCK), "
                    .formatted(operand);
        }

        blockEnds.append("at%1$s += stride%1$s - BLOCK; ".formatted(operand));
        return "at%s++, ".formatted(operand);
    }

    private void mergeBoundsChecks(int operand) {
        HotSpot.mergeBoundsChecks(
                loop,
                "a" + operand,
                requireNonNull(lanes.get(operand)).stream()
                        .map(lane -> index(operand, lane))
                        .toList());
    }

    private Access access(int operand) {
        return program.formula.access(operand);
    }

    private static String transpositionConstants(Program program) {
        List<Transposition> all = Transposition.of(program);
        return all.isEmpty()
                ? ""
                : all.get(0).sharedConstants()
                        + all.stream().map(Transposition::shuffles).collect(Collectors.joining());
    }

    /** The whole of a kernel that reads or writes interleaved numbers. */
    private void transposeOperands() {
        List<Transposition> all = Transposition.of(program);
        for (Transposition source : all.stream().filter(each -> each.reads).toList()) {
            List<String> loaded = source.load(loop, index(source.operand, 0));
            inputs(0)
                    .filter(input -> input.operand() == source.operand)
                    .forEach(input -> loop.define(input, loaded.get(input.lane())));
        }
        Transposition target =
                all.stream().filter(each -> !each.reads).findFirst().orElse(null);
        if (target == null) {
            storeAtTheEnd();
            return;
        }
        program.roots().forEach(this::evaluate);
        target.store(
                loop,
                index(target.operand, 0),
                results.stream()
                        .sorted(Comparator.comparingInt(Store::lane))
                        .map(store -> loop.name(store.value()))
                        .toList());
    }

    private void storeAtTheEnd() {
        if (program.passes.size() == 1 && inputs(0).count() <= 2 * HotSpot.FEW_RESULTS) {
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
            if (k % 3 == 2 && loop.statements() + own.size() + inputs(k + 1).count() < HotSpot.PASS_LIMIT) {
                loop.forget(e -> !e.varies() || (e.op() == Op.INPUT && !overwritten.contains(e.lane())));
            }
        }
    }

    private void checkGuard() {
        if (vector && program.guard.varies()) {
            evaluate(program.guard);
            loop.line(loop.format(
                    "if (!$0.compare(LT, $1).allTrue()) return i;",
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
        return "slot + (%s * SPILL_ITEMS + %s)".formatted(program.spills.get(e), HotSpot.OFFSET_BIAS);
    }

    private String index(int operand, int lane) {
        String pitch = access(operand) == Access.INTERLEAVED || access(operand) == Access.INDEXED_ROWS ? "1" : "BLOCK";
        return "at%s + (%s * %s + %s)".formatted(operand, lane, pitch, HotSpot.OFFSET_BIAS);
    }
}
