package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Elementary;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Formula.Store;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A formula as machine operations in one precision. */
final class Program {
    /**
     * With up to this much arithmetic for each lane that is gathered or scattered, one scalar loop beats three passes.
     */
    private static final int LIGHT = 4;

    /** What a division or a root counts as there. */
    private static final int SLOW_OPERATION = 6;

    final Formula formula;
    final Real real;

    /** The stores and then the reduced values, as in the formula. */
    final List<Expr> results;

    /** In the formula's order. */
    final List<Store> stores = new ArrayList<>();

    /** How often each value is read. */
    final Map<Expr, Integer> reads = new HashMap<>();

    private final long[] laneBits;

    Program(Formula formula, Real real) {
        this.formula = formula;
        this.real = real;
        List<Expr> expanded = new Elementary(real).of(formula.results());
        expanded = new Balancing(expanded).of(expanded);
        results = new Fusion(expanded, formula.fusesShared()).of(expanded);
        for (Store store : formula.stores()) {
            stores.add(store.with(results.get(stores.size())));
        }
        for (Expr result : results) {
            count(result);
        }
        laneBits = formula.laneBits();
    }

    private void count(Expr e) {
        Integer before = reads.get(e);
        reads.put(e, before == null ? 1 : before + 1);
        if (before == null) {
            for (Expr arg : e.op().isStructure() ? e.args() : reads(e)) {
                count(arg);
            }
        }
    }

    /** The values that a node's code reads. A sum reads past a negation, because it becomes a subtraction. */
    static List<Expr> reads(Expr e) {
        if (e.op().isStructure()) {
            return List.of();
        }
        int negation = Body.subtracted(e);
        return negation < 0
                ? e.args()
                : List.of(e.arg(1 - negation), e.arg(negation).unsigned());
    }

    /** Whether a pass computes the value for each item. */
    static boolean isComputed(Expr e) {
        return e.varies() && e.op() != Op.INPUT && !e.op().isStructure();
    }

    boolean isGathered(int operand) {
        return formula.access(operand).isGathered();
    }

    /** For each operand, a bit for each lane that is read or written. */
    long[] laneBits() {
        return laneBits.clone();
    }

    /** An operand's lanes up to the last one that is used. */
    int width(int operand) {
        return Long.SIZE - Long.numberOfLeadingZeros(laneBits[operand]);
    }

    /** Whether it goes by rows or indices, and is so light that gathering for vectors would not pay. */
    boolean isBestScalar() {
        int lanes = 0;
        for (int operand = 0; operand < laneBits.length; operand++) {
            boolean oneByOne =
                    isGathered(operand) && !formula.placement(operand).inRuns();
            lanes += oneByOne ? Long.bitCount(laneBits[operand]) : 0;
        }
        int operations = 0;
        for (Expr e : reads.keySet()) {
            if (e.op().isStructure()) {
                return false;
            }
            operations += !isComputed(e) ? 0 : e.op() == Op.DIV || e.op() == Op.SQRT ? SLOW_OPERATION : 1;
        }
        return lanes > 0 && operations <= Math.min(LIGHT * lanes, HotSpot.PASS_LIMIT);
    }
}
