package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.code.Members;
import io.github.kinelane.compiler.code.Operator;
import io.github.kinelane.compiler.code.Routine;
import io.github.kinelane.compiler.code.Statement;
import io.github.kinelane.compiler.code.Type;
import io.github.kinelane.compiler.code.Value;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What generated code does only because of how HotSpot compiles it, each with its reason. */
final class HotSpot {
    /** Past some 500 vector operations in a method, C2 stops inlining and boxes every vector. */
    static final int PASS_LIMIT = 360;

    /** What must be cut anyway is cut to this size, which C2 compiles sooner and gives fewer spills. */
    static final int PART_LIMIT = 240;

    /** HotSpot compiles no method that has more bytecode than this. */
    static final int METHOD_BYTES = 8000;

    /**
     * Up to this many results, all inputs fit in registers. Past it, results are stored early and inputs loaded again,
     * because vectors that spill to the stack straddle two cache lines.
     */
    static final int FEW_RESULTS = 9;

    /** Past this many shared values, reading them from a table beats keeping them in registers. */
    static final int FEW_INVARIANTS = 14;

    /** The shared values that stay in registers even then. */
    static final int SPARE_REGISTERS = 4;

    /** Offsets are kept this much short, because C2 cannot merge bounds checks once a bare variable was an index. */
    static final int OFFSET_BIAS = 1;

    /** Keeps the heater's empty calls out of the loop's profile. */
    private static final Statement RETURN_IF_EMPTY =
            Statement.when(Host.FROM.apply(Operator.AT_LEAST, Host.TO), new Statement.Return(Host.TO));

    /** Which of the heater's tries at a vector class this copy of it is. */
    private static final Value.Constant ATTEMPT = new Value.Constant(Type.INT, null, "ATTEMPT");

    /** The most operations between two stores, where their order matters. */
    static final int PIN_EVERY = 12;

    /** Where the table has room that no shared value takes. */
    private static final int PAST_THE_TABLE = 512;

    private static final int MANY_SHARED_OPERATIONS = 120;

    private HotSpot() {}

    /**
     * About how long a pass's method is, and seldom less than it turns out. Each operand takes as much as a dozen
     * operations, to find its array and to step through it.
     */
    static int bytes(PassPlan pass, Program program) {
        int shared =
                Math.min(MANY_SHARED_OPERATIONS, Expr.reachable(pass.shared()).size());
        int each = pass.kind() == PassPlan.Kind.SCATTER ? 22 : 17;
        return 400 + each * pass.cost(program.reads) + 180 * pass.operands().size() + 20 * shared;
    }

    /** C2 drops loads of an operand's outermost lanes but merges their bounds checks, which then cover the block. */
    static void mergeBoundsChecks(Body loop, Value array, Value least, Value greatest) {
        loop.local(loop.load(array, least));
        loop.local(loop.load(array, greatest));
    }

    /** C2 orders operations as it likes, and spills much for it, but keeps loads behind stores. So this is one. */
    static void pin(Body loop, Expr value) {
        loop.store(Host.table(loop.real), Value.of(PAST_THE_TABLE), value);
    }

    /** C2 keeps a scalar that the loop names in a vector register, in case it deoptimises; its bits take none. */
    static Value passAsBits(Body prelude, Value scalar) {
        return Host.fromBits(prelude.real, prelude.local(Host.toBits(prelude.real, scalar)));
    }

    /**
     * Adds a method with two bodies, for CPUs with and without fused multiply-add. A test or a helper call at each
     * multiply-add would push large kernels past the JIT's size limits.
     */
    static Routine fusedOrNot(Members members, Routine head, Function<Dialect, List<Statement>> body) {
        Routine fused = new Routine(
                Routine.Access.PRIVATE_STATIC,
                head.result(),
                head.name() + "Fused",
                head.parameters(),
                body.apply(Dialect.FUSED));
        Routine unfused = new Routine(
                Routine.Access.PRIVATE_STATIC,
                head.result(),
                head.name() + "Unfused",
                head.parameters(),
                body.apply(Dialect.UNFUSED));
        Routine both = members.add(new Routine(
                head.access(),
                head.result(),
                head.name(),
                head.parameters(),
                List.of(
                        Statement.when(Host.FUSED, fused.forward()),
                        head.result() == Type.VOID
                                ? Statement.when(new Value.Negation(Host.FUSED), unfused.forward())
                                : unfused.forward())));
        members.add(fused);
        members.add(unfused);
        return both;
    }

    /**
     * Whether to shuffle vectors as bits. JDK 17 checks a shuffle against zeros that it keeps in an array, and hoists
     * that check out of the loop only if no store can touch an array of that type. Only narrow kernels gain, and the
     * heater's last try does without.
     */
    static @Nullable Value shufflesBits(int width) {
        return width <= 7 ? ATTEMPT.apply(Operator.LESS, 2) : null;
    }

    /**
     * C2 throws a method's code away when it takes a branch that it never took before. So a pass has one way out for
     * all its tests, which the heater can take or pass whatever the data.
     */
    static Statement returnUnless(List<Value> tests) {
        Value all = Host.SCRATCH.field(Type.BOOLEAN, "trustsVectors");
        for (Value test : tests) {
            all = all.apply(Operator.AND, test);
        }
        all = all.apply(Operator.OR, Host.SCRATCH.field(Type.BOOLEAN, "ignoresLimits"));
        return Statement.when(new Value.Negation(all), new Statement.Return(Host.ITEM));
    }

    /**
     * Defines a vector class's constants, and returns the statements that its pass starts with.
     *
     * <p>Past a count of nodes, C2 puts inlining off until later, and may box the one operation that it was in the
     * middle of. Which that is depends on the profiles of the JDK's own methods, so a mere copy of the class would fail
     * alike. Each try therefore starts with other dead code, which moves the place.
     */
    static List<Statement> openVectorClass(Members members, Real real) {
        VectorApi api = VectorApi.of(real);
        api.defineConstants(members);
        members.define(
                ATTEMPT,
                Host.call(
                        null,
                        Type.INT,
                        "attempt",
                        Host.call(
                                Type.named("java.lang.invoke.MethodHandles"),
                                Type.named("java.lang.invoke.MethodHandles$Lookup"),
                                "lookup")));
        List<Statement> start = new ArrayList<>(List.of(RETURN_IF_EMPTY));
        List<Statement> dead = new ArrayList<>();
        for (int bit = 0; bit < 3; bit++) {
            dead.add(new Statement.Evaluate(VectorApi.lengthOf(api.zero())));
            dead.add(new Statement.Evaluate(VectorApi.lengthOf(api.broadcast(real.literal(0)))));
            start.add(new Statement.Guarded(
                    ATTEMPT.apply(Operator.AND, 1 << bit).apply(Operator.UNEQUAL, 0), false, List.copyOf(dead)));
        }
        return start;
    }

    /** Before a loop, C2 checks all of its bounds in long arithmetic, which takes longer than one item does. */
    static List<Statement> oneOrLoop(Routine one, Routine loop) {
        Value single = Host.TO.apply(Operator.MINUS, Host.FROM).apply(Operator.EQUAL, 1);
        return List.of(
                Statement.when(single, Statement.when(Host.FUSED, one.forward(), new Statement.Return(Host.TO))),
                loop.forward());
    }

    /**
     * Whether the values that all items share are better computed outside the vector method. A branch among them that
     * the heater never took would throw its code away, and very many of them use up its room for inlining.
     */
    static boolean sharesApart(List<Expr> shared, Real real) {
        int operations = 0;
        for (Expr e : Expr.reachable(shared)) {
            if (e.op().isChoice() || e.op().limit(real) > 0) {
                return true;
            }
            operations += e.isSharedLeaf() ? 0 : 1;
        }
        return operations > MANY_SHARED_OPERATIONS;
    }

    /** Dead code that makes a method longer than the 325 bytes that C2 inlines. */
    static Statement neverInlined(Real real) {
        Value table = Host.table(real);
        return new Statement.Guarded(
                ATTEMPT.apply(Operator.LESS, 0),
                false,
                Collections.nCopies(60, new Statement.Assign(table.at(0), table.at(1))));
    }
}
