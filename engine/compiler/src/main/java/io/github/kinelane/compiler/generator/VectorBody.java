package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Condition;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Op;
import io.github.kinelane.compiler.graph.Real;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Source over Vector API values. It has no helper calls, since vectors that cross a call are boxed. */
final class VectorBody extends Body {

    private final Body invariants;
    private final boolean tabled;
    private final @Nullable Body apart;
    private final Map<Expr, String> shared = new HashMap<>();
    private final Map<Condition, String> masks = new HashMap<>();

    /**
     * If {@code tabled}, all but a few shared values are read from memory instead of taking up registers. With
     * {@code apart}, they are computed there.
     */
    VectorBody(Real real, Body invariants, boolean tabled, @Nullable Body apart) {
        super(real, "v");
        this.invariants = invariants;
        this.tabled = tabled;
        this.apart = apart;
    }

    @Override
    String type() {
        return real.title + "Vector";
    }

    @Override
    String compute(Expr e) {
        if (!e.varies()) {
            return HotSpot.broadcast(real, shared.computeIfAbsent(e, this::share));
        }
        return switch (e.op()) {
            case ADD -> sum(e, HotSpot.lanewise("ADD", 2), HotSpot.lanewise("SUB", 2));
            case MUL -> e.arg(1).is(2) ? lanewise(Op.ADD, List.of(e.arg(0), e.arg(0))) : lanewise(Op.MUL, e.args());
            case DIV, NEG, ABS, SQRT, MIN, MAX, FMA -> lanewise(e.op(), e.args());
            case BITS_TO_EXPONENT -> onBits(e, "LSHL", "");
            case EXPONENT_TO_BITS ->
                onBits(
                        e,
                        "LSHR",
                        ".lanewise(OR, %sVector.broadcast(Species.%s, %s))"
                                .formatted(
                                        real == Real.FLOAT ? "Int" : "Long",
                                        real == Real.FLOAT ? "INTS" : "LONGS",
                                        real.wholeUnitBits()));
            case IF_LESS, IF_EQUAL ->
                format(
                        "%2$s.blend(%1$s, " + mask(Condition.of(e)) + ")",
                        e.args().subList(2, 4));
            case TAME -> name(e.arg(0));
            default -> throw new IllegalArgumentException(e.op() + " should have been expanded or loaded");
        };
    }

    private String lanewise(Op op, List<Expr> args) {
        return format(HotSpot.lanewise(op.name(), args.size()), args);
    }

    private String onBits(Expr e, String shift, String then) {
        return "%s.viewAsIntegralLanes().lanewise(%s, %s)%s.viewAsFloatingLanes()"
                .formatted(name(e.arg(0)), shift, real.significandBits - 1, then);
    }

    private String share(Expr e) {
        String slot = Integer.toString(shared.size());
        if (apart != null && e.op() != Op.CONSTANT) {
            apart.store("table", slot, e);
            return apart.load("table", slot);
        }
        if (!tabled || shared.size() < HotSpot.SPARE_REGISTERS) {
            return e.op() == Op.CONSTANT
                    ? invariants.name(e)
                    : HotSpot.passAsBits(real, invariants, invariants.name(e));
        }
        invariants.store("table", slot, e);
        return invariants.load("table", slot);
    }

    private String mask(Condition condition) {
        String template = condition.op() == Op.IF_LESS ? "%s.compare(LT, %s)" : "%s.compare(EQ, %s)";
        return masks.computeIfAbsent(
                condition,
                c -> local("VectorMask<" + real.title + ">", format(template, List.of(c.left(), c.right()))));
    }

    @Override
    String load(String array, String index) {
        return type() + ".fromArray(SPECIES, " + array + ", " + index + ")";
    }

    @Override
    void store(String array, String index, Expr value) {
        line(HotSpot.exactly(real, name(value)) + ".intoArray(" + array + ", " + index + ");");
    }
}
