package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Condition;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Source over Vector API values. It has no helper calls, since vectors that cross a call are boxed. It calls
 * {@code lanewise} and not {@code add}, so that C2 finds each vector's class in the kernel's own type profile and not
 * in one inside the JDK, which may be thin or polluted.
 */
final class VectorBody extends Body {
    private static final int SPARE_REGISTERS = 4;

    private final Body invariants;
    private final boolean tabled;
    private final Map<Expr, String> shared = new HashMap<>();
    private final Map<Condition, String> masks = new HashMap<>();

    /** If {@code tabled}, all but a few shared values are read from memory instead of taking up registers. */
    VectorBody(Real real, Body invariants, boolean tabled) {
        super(real, "v");
        this.invariants = invariants;
        this.tabled = tabled;
    }

    @Override
    String type() {
        return real.title + "Vector";
    }

    @Override
    String compute(Expr e) {
        if (!e.varies()) {
            // Inside the loop, for C2 to hoist: it boxes vectors that enter a loop from outside.
            return type() + ".broadcast(SPECIES, " + shared.computeIfAbsent(e, this::share) + ")";
        }
        return switch (e.op()) {
            case ADD -> sum(e, "%s.lanewise(ADD, %s)", "%s.lanewise(SUB, %s)");
            case MUL ->
                e.arg(1).is(2)
                        ? format("%1$s.lanewise(ADD, %1$s)", List.of(e.arg(0)))
                        : format("%s.lanewise(MUL, %s)", e.args());
            case DIV -> format("%s.lanewise(DIV, %s)", e.args());
            case NEG, ABS, SQRT -> format("%s.lanewise(" + e.op() + ")", e.args());
            case FMA -> format("%s.lanewise(FMA, %s, %s)", e.args());
            case IF_LESS, IF_EQUAL ->
                format("%2$s.blend(%1$s, " + mask(e) + ")", e.args().subList(2, 4));
            case TAME -> name(e.arg(0));
            default -> throw new IllegalArgumentException(e.op() + " should have been expanded or loaded");
        };
    }

    private String share(Expr e) {
        if (!tabled || shared.size() < SPARE_REGISTERS) {
            // As bits, because C2 keeps a scalar that the loop names in a vector register, in case it deoptimises.
            return e.op() == Op.CONSTANT
                    ? invariants.name(e)
                    : real.fromBits(invariants.local(real.bitsType, real.toBits(invariants.name(e))));
        }
        String slot = Integer.toString(shared.size());
        invariants.store("spare", slot, e);
        return invariants.load("spare", slot);
    }

    private String mask(Expr choice) {
        String template = choice.op() == Op.IF_LESS ? "%s.compare(LT, %s)" : "%s.compare(EQ, %s)";
        return masks.computeIfAbsent(
                new Condition(choice.op(), choice.arg(0), choice.arg(1)),
                c -> local("VectorMask<" + real.title + ">", format(template, List.of(c.left(), c.right()))));
    }

    @Override
    String load(String array, String index) {
        return type() + ".fromArray(SPECIES, " + array + ", " + index + ")";
    }

    @Override
    void store(String array, String index, Expr value) {
        // The virtual call profiles the class of a vector that was only loaded.
        line(name(value) + ".length();");
        line(name(value) + ".intoArray(" + array + ", " + index + ");");
    }
}
