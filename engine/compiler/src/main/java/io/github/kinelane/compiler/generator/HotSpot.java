package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Real;
import java.util.List;
import java.util.function.Function;

/** What generated code does only because of how HotSpot compiles it, each with its reason. */
final class HotSpot {
    /** Past some 500 vector operations in a method, C2 stops inlining and boxes every vector. */
    static final int PASS_LIMIT = 360;

    /** What must be cut anyway is cut to this size, which C2 compiles sooner and gives fewer spills. */
    static final int PART_LIMIT = 240;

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
    static final String RETURN_IF_EMPTY = "if (from >= to) return to;\n";

    /** The most operations between two stores, where their order matters. */
    static final int PIN_EVERY = 12;

    /** Where the table has room that no shared value takes. */
    private static final String PAST_THE_TABLE = "512";

    private static final int MANY_SHARED_OPERATIONS = 120;

    private HotSpot() {}

    /** C2 drops loads of an operand's outermost lanes but merges their bounds checks, which then cover the block. */
    static void mergeBoundsChecks(Body loop, String array, List<String> ascendingIndices) {
        if (ascendingIndices.size() > 2) {
            loop.local(loop.type(), loop.load(array, ascendingIndices.get(0)));
            loop.local(loop.type(), loop.load(array, ascendingIndices.get(ascendingIndices.size() - 1)));
        }
    }

    /** C2 orders operations as it likes, and spills much for it, but keeps loads behind stores. So this is one. */
    static void pin(Body loop, Expr value) {
        loop.store("table", PAST_THE_TABLE, value);
    }

    /** For use inside the loop, which C2 hoists it out of: it boxes vectors that enter a loop from outside. */
    static String broadcast(Real real, String scalar) {
        return real.title + "Vector.broadcast(SPECIES, " + scalar + ")";
    }

    /** C2 keeps a scalar that the loop names in a vector register, in case it deoptimises; its bits take none. */
    static String passAsBits(Real real, Body prelude, String scalar) {
        return real.spell("$fromBits(") + prelude.local(real.bitsType, real.spell("$toBits(") + scalar + ")") + ")";
    }

    /**
     * Casts a vector to its exact class, which C2 must know to compile a store. A type profile does less well, since C2
     * stops trusting those once the JDK methods that it has inlined add up to 100 past traps.
     */
    static String exactly(Real real, String vector) {
        return "((" + real.title + "Vector) CLASS.cast(" + vector + "))";
    }

    static final String CLASS = "private static final Class<?> CLASS = SPECIES.vectorType();\n";

    /**
     * A method with two bodies, for CPUs with and without fused multiply-add. A test or a helper call at each
     * multiply-add would push large kernels past the JIT's size limits.
     */
    static String fusedOrNot(Signature method, Function<Dialect, String> body) {
        Signature fused = method.named(method.name() + "Fused");
        Signature unfused = method.named(method.name() + "Unfused");
        return method.define("if (Platform.FUSED) " + fused.forward() + "\nelse " + unfused.forward())
                + fused.define(body.apply(Dialect.FUSED))
                + unfused.define(body.apply(Dialect.UNFUSED));
    }

    /**
     * Shuffles a vector, as bits where {@link #asBits} says so. JDK 17 checks a shuffle against zeros that it keeps in
     * an array, and hoists that check out of the loop only if no store can touch an array of that type.
     */
    static String shuffled(Real real, String vector, String shuffle) {
        return "AS_BITS ? %1$s.reinterpretAs%2$ss().rearrange(BITS_%3$s).reinterpretAs%4$ss() : %1$s.rearrange(%3$s)"
                .formatted(vector, real == Real.FLOAT ? "Int" : "Long", shuffle, real.title);
    }

    /** Only narrow kernels gain, and the heater's last try does without. */
    static String asBits(int width) {
        return "private static final boolean AS_BITS = %s && ATTEMPT < 2;\n".formatted(width <= 7);
    }

    /**
     * C2 throws a method's code away when it takes a branch that it never took before. So a pass has one way out for
     * all its tests, which the heater can take whatever the data.
     */
    static String returnUnless(List<String> tests) {
        return "if (!(scratch.trustsVectors & " + String.join(" & ", tests) + ")) return i;";
    }

    /** Which of the heater's tries at a vector class this copy of it is. */
    static final String ATTEMPT = "private static final int ATTEMPT = attempt(MethodHandles.lookup());\n";

    /**
     * Past a count of nodes, C2 puts inlining off until later, and may box the one operation that it was in the middle
     * of. Which that is depends on the profiles of the JDK's own methods, so a mere copy of the class would fail alike.
     * Each try therefore starts with other dead code, which moves the place.
     */
    static String padding(Real real) {
        String dead = "SPECIES.zero().length(); " + broadcast(real, real.literal(0)) + ".length(); ";
        StringBuilder text = new StringBuilder();
        for (int bit = 0; bit < 3; bit++) {
            text.append("if ((ATTEMPT >> " + bit + " & 1) != 0) { " + dead.repeat(bit + 1) + "}\n");
        }
        return text.toString();
    }

    /** Before a loop, C2 checks all of its bounds in long arithmetic, which takes longer than one item does. */
    static String oneOrLoop(Signature one, Signature loop) {
        return "if (to - from == 1 && Platform.FUSED) " + one.forward() + "\nelse " + loop.forward();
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
    static String neverInlined() {
        return "if (ATTEMPT < 0) { " + "table[0] = table[1]; ".repeat(60) + "}\n";
    }
}
