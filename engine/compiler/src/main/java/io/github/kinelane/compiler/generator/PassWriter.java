package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.Members;
import io.github.kinelane.compiler.code.Routine;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.graph.Access;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes one pass of a program as a loop over items, with its loads and stores in an order that spills little. */
final class PassWriter {
    static final Comparator<Expr> BY_PLACE =
            (a, b) -> a.operand() != b.operand() ? a.operand() - b.operand() : a.lane() - b.lane();

    private final Staging staging;
    private final Program program;
    private final PassPlan plan;
    private final Real real;
    private final boolean vector;
    private final List<Store> results;
    private final Addresses addresses;
    private final Body prelude;
    private final Body loop;

    /** A method of its own for the values that all items share, if they need one. */
    private final @Nullable Body sharing;

    /** What this pass has yet to compute. */
    private final Set<Expr> own;

    /** For each limit of vector code, the sum of the magnitudes that must stay below it. */
    private final Map<Double, Value> guards = new TreeMap<>();

    private final Set<List<Object>> guarded = new HashSet<>();

    private PassWriter(Staging staging, int pass, Dialect dialect) {
        this.staging = staging;
        program = staging.program;
        plan = staging.passes.get(pass);
        real = program.real;
        vector = dialect == Dialect.VECTOR;
        // Vectors outrun memory, and the prefetcher follows them better if they do not go backwards.
        results = vector ? Schedule.greedy(plan.stores()) : plan.stores();
        own = new LinkedHashSet<>(plan.own());
        addresses = new Addresses(
                program, vector, plan.kind() == PassPlan.Kind.GATHER || plan.kind() == PassPlan.Kind.SCATTER);
        prelude = new ScalarBody(real, dialect, "u", null, staging);
        List<Expr> shared = plan.shared();
        sharing =
                vector && HotSpot.sharesApart(shared, real) ? new ScalarBody(real, dialect, "u", null, staging) : null;
        loop = vector
                ? new VectorBody(real, prelude, shared.size() > HotSpot.FEW_INVARIANTS, sharing)
                : new ScalarBody(real, dialect, "v", prelude, staging);
    }

    /** The members of the class that runs a pass on one item at a time, on any CPU. */
    static Members scalarMembers(Staging staging, int pass) {
        Members members = new Members();
        Routine loop = HotSpot.fusedOrNot(
                members, helper("loop", List.of()), dialect -> new PassWriter(staging, pass, dialect).loop());
        Routine one = members.add(helper("one", new PassWriter(staging, pass, Dialect.FUSED).once()));
        members.add(Host.run(HotSpot.oneOrLoop(one, loop)));
        return members;
    }

    private static Routine helper(String name, List<Statement> body) {
        return new Routine(Routine.Access.PRIVATE_STATIC, Type.VOID, name, Host.PARAMETERS, body);
    }

    /** The same for one known CPU, which is a third of the code. */
    static Members scalarMembers(Staging staging, int pass, Dialect dialect) {
        Members members = new Members();
        members.add(Host.run(new PassWriter(staging, pass, dialect).loop()));
        return members;
    }

    /** The members of the class that runs a pass on a vector of items at a time. */
    static Members vectorMembers(Staging staging, int pass) {
        Members members = new Members();
        List<Statement> body = HotSpot.openVectorClass(members, staging.program.real);
        if (staging.program.formula.uses(Access.INTERLEAVED)) {
            Transposition.defineConstants(members, Transposition.of(staging.program));
        }
        PassWriter writer = new PassWriter(staging, pass, Dialect.VECTOR);
        body.addAll(writer.loop());
        if (writer.sharing != null) {
            members.add(writer.sharingMethod(writer.sharing.statements));
        }
        members.add(Host.run(body));
        return members;
    }

    private List<Statement> loop() {
        writeBody();
        loop.statements.addAll(addresses.step());
        prelude.statements.add(Host.loop(loop.statements));
        return prelude.statements;
    }

    private List<Statement> once() {
        writeBody();
        prelude.statements.addAll(loop.statements);
        return prelude.statements;
    }

    private Routine sharingMethod(List<Statement> statements) {
        List<Statement> body = new ArrayList<>(List.of(HotSpot.neverInlined(real)));
        body.addAll(statements);
        return new Routine(
                Routine.Access.PRIVATE_STATIC, Type.VOID, "share", List.of(Host.UNIFORMS, Host.table(real)), body);
    }

    private void writeBody() {
        touchAll();
        boolean steps = staging.placeCount > program.formula.uniformCount();
        prelude.declare(
                Host.UNIFORMS.name(), (steps ? Host.SCRATCH : Host.CALL).field(Host.UNIFORMS.type(), "uniforms"));
        if (vector) {
            prelude.declare(
                    Host.table(real).name(),
                    Host.SCRATCH.field(Type.OBJECT, "table").as(real.type.array()));
        }
        if (sharing != null) {
            prelude.statements.add(sharingMethod(List.of()).forward());
        }
        addresses.open(prelude, loop);
        for (Expr e : plan.held()) {
            evaluate(e);
            spill(e);
        }
        if (vector && program.formula.uses(Access.INTERLEAVED)) {
            transposeOperands();
        } else if (results.isEmpty()) {
            evaluateTheRest();
            checkGuards();
        } else if (results.size() <= HotSpot.FEW_RESULTS
                || program.formula.allowsOverlap()
                || plan.kind() != PassPlan.Kind.ARITHMETIC
                || needsMoreThanItsResults()) {
            storeAtTheEnd();
        } else {
            storeEarly();
        }
        prelude.declare(Host.ITEM.name(), Host.FROM);
    }

    /** Such values must be computed before any store, which may overwrite what they read. */
    private boolean needsMoreThanItsResults() {
        for (Expr e : own) {
            if (staging.lanes.containsKey(e)) {
                return true;
            }
        }
        return false;
    }

    private void touchAll() {
        for (Expr e : plan.borrowed()) {
            if (staging.isReadFromLane(e, plan)) {
                addresses.touch(Addresses.SCRATCH, lane(e));
            } else if (e.op() == Op.INPUT) {
                addresses.touch(e.operand(), e.lane());
            }
        }
        for (List<Expr> written : List.of(plan.own(), plan.held())) {
            for (Expr e : written) {
                if (staging.lanes.containsKey(e)) {
                    addresses.touch(Addresses.SCRATCH, lane(e));
                }
            }
        }
        for (Store store : results) {
            addresses.touch(store.operand(), store.lane());
        }
    }

    /** The whole of a kernel that reads or writes interleaved numbers. */
    private void transposeOperands() {
        List<Transposition> all = Transposition.of(program);
        for (Transposition source : all.stream().filter(each -> each.reads).toList()) {
            List<Value> loaded = source.load(loop, addresses.array(source.operand), addresses.index(source.operand, 0));
            inputs(0).stream()
                    .filter(input -> input.operand() == source.operand)
                    .forEach(input -> loop.define(input, loaded.get(input.lane())));
        }
        Transposition target =
                all.stream().filter(each -> !each.reads).findFirst().orElse(null);
        if (target == null) {
            storeAtTheEnd();
            return;
        }
        evaluateTheRest();
        results.forEach(store -> evaluate(store.value()));
        target.store(
                loop,
                addresses.array(target.operand),
                addresses.index(target.operand, 0),
                results.stream()
                        .sorted(Schedule.BY_PLACE)
                        .map(store -> loop.name(store.value()))
                        .toList());
    }

    private void storeAtTheEnd() {
        List<Expr> inputs = inputs(0);
        if (staging.passes.size() == 1 && inputs.size() <= 2 * HotSpot.FEW_RESULTS) {
            inputs.sort(BY_PLACE);
            inputs.forEach(this::evaluate);
        }
        evaluateTheRest();
        List<Store> sorted = new ArrayList<>(results);
        sorted.sort(Schedule.BY_PLACE);
        for (Store store : sorted) {
            if (store.value().op() == Op.INPUT) {
                evaluate(store.value());
            }
        }
        checkGuards();
        for (Store store : sorted) {
            store(store);
        }
    }

    /**
     * Stores each result as soon as it is known. A store may overwrite that lane of an input, which is loaded first.
     */
    private void storeEarly() {
        for (Expr e : plan.own()) {
            if (vector && e.op().limit(real) > 0) {
                evaluate(e.arg(0));
                guard(e);
            }
        }
        checkGuards();
        Set<Integer> overwritten = new HashSet<>();
        for (int k = 0; k < results.size(); k++) {
            Store store = results.get(k);
            evaluate(store.value());
            overwritten.add(store.lane());
            List<Expr> later = inputs(k + 1);
            for (Expr input : later) {
                if (overwritten.contains(input.lane())) {
                    evaluate(input);
                }
            }
            store(store);
            // Loading again costs operations too, which must not push the method over the JIT's limit.
            if (k % 3 == 2 && loop.statements.size() + own.size() + later.size() < HotSpot.PASS_LIMIT) {
                loop.forget(e -> !e.varies() || (e.op() == Op.INPUT && !overwritten.contains(e.lane())));
            }
        }
    }

    private void guard(Expr e) {
        double limit = e.op().limit(real);
        if (vector && limit > 0 && guarded.add(List.of(limit, e.arg(0)))) {
            Value size = VectorApi.of(real).lanewise("ABS", loop.name(e.arg(0)));
            Value sum = guards.get(limit);
            guards.put(limit, loop.local(sum == null ? size : VectorApi.of(real).lanewise("ADD", sum, size)));
        }
    }

    /** Hands the vector to the scalar twin, unless its own code is right for every item. */
    private void checkGuards() {
        List<Value> tests = new ArrayList<>();
        for (Map.Entry<Double, Value> guard : guards.entrySet()) {
            tests.add(VectorApi.allTrue(
                    VectorApi.of(real).compare(guard.getValue(), "LT", loop.name(Expr.of(guard.getKey())))));
        }
        if (!tests.isEmpty()) {
            loop.statements.add(HotSpot.returnUnless(tests));
        }
    }

    /** The operands' lanes that the work not yet written reads, with the stores from {@code firstStore} on. */
    private List<Expr> inputs(int firstStore) {
        Set<Expr> needed = new LinkedHashSet<>();
        for (Expr e : own) {
            needed.addAll(Program.reads(e));
        }
        for (Store store : results.subList(firstStore, results.size())) {
            needed.add(store.value());
        }
        List<Expr> inputs = new ArrayList<>();
        for (Expr e : needed) {
            if (e.op() == Op.INPUT) {
                inputs.add(e);
            }
        }
        return inputs;
    }

    private void evaluateTheRest() {
        boolean woven = vector && staging.passes.size() > 1;
        int unpinned = 0;
        for (Expr e : woven ? Weave.order(plan.own()) : plan.own()) {
            evaluate(e);
            unpinned = staging.lanes.containsKey(e) ? 0 : unpinned + 1;
            if (woven && unpinned == HotSpot.PIN_EVERY) {
                HotSpot.pin(loop, e);
                unpinned = 0;
            }
        }
    }

    private void evaluate(Expr e) {
        if (!e.varies() || loop.knows(e)) {
            return;
        }
        if (own.remove(e)) {
            for (Expr arg : Program.reads(e)) {
                evaluate(arg);
            }
            guard(e);
            loop.name(e);
            if (staging.lanes.containsKey(e)) {
                spill(e);
            }
        } else if (staging.isReadFromLane(e, plan)) {
            loop.define(e, load(Addresses.SCRATCH, lane(e)));
        } else {
            loop.define(e, load(e.operand(), e.lane()));
        }
    }

    private int lane(Expr e) {
        return staging.laneNumber(e);
    }

    private Value load(int operand, int lane) {
        return loop.load(addresses.array(operand), addresses.index(operand, lane));
    }

    private void spill(Expr e) {
        loop.store(addresses.array(Addresses.SCRATCH), addresses.index(Addresses.SCRATCH, lane(e)), e);
    }

    private void store(Store store) {
        evaluate(store.value());
        if (store.adds()) {
            Value term = loop.name(store.value());
            loop.statements.add(Statement.increase(load(store.operand(), store.lane()), term));
        } else {
            loop.store(addresses.array(store.operand()), addresses.index(store.operand(), store.lane()), store.value());
        }
    }
}
