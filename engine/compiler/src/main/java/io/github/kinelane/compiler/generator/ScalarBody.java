package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Real;
import org.jspecify.annotations.Nullable;

/** Source over primitive values. */
final class ScalarBody extends Body {
    private final Dialect dialect;
    private final @Nullable Body invariants;

    /** With {@code invariants}, values that all items share are computed there instead. */
    ScalarBody(Real real, Dialect dialect, String prefix, @Nullable Body invariants) {
        super(real, prefix);
        this.dialect = dialect;
        this.invariants = invariants;
    }

    @Override
    String type() {
        return real.primitive;
    }

    @Override
    String name(Expr e) {
        return invariants != null && !e.varies() ? invariants.name(e) : super.name(e);
    }

    @Override
    String compute(Expr e) {
        String cast = real == Real.FLOAT ? "(float) " : "";
        return switch (e.op()) {
            case CONSTANT -> real.literal(e.value());
            case UNIFORM -> cast + "uniforms[" + e.lane() + "]";
            case ADD -> sum(e, "%s + %s", "%s - %s");
            case MUL -> format("%s * %s", e.args());
            case DIV -> format("%s / %s", e.args());
            case NEG -> format("-%s", e.args());
            case ABS -> format("Math.abs(%s)", e.args());
            case MIN -> format("Math.min(%s, %s)", e.args());
            case MAX -> format("Math.max(%s, %s)", e.args());
            case BITS_TO_EXPONENT -> real.fromBits(real.toBits(name(e.arg(0))) + " << " + (real.significandBits - 1));
            case EXPONENT_TO_BITS ->
                real.fromBits(real.toBits(name(e.arg(0))) + " >>> " + (real.significandBits - 1) + " | "
                        + real.wholeUnitBits());
            case SQRT -> format(cast + "Math.sqrt(%s)", e.args());
            case FMA -> format(dialect == Dialect.UNFUSED ? "%s * %s + %s" : "Math.fma(%s, %s, %s)", e.args());
            case IF_LESS -> format("%s < %s ? %s : %s", e.args());
            case IF_EQUAL -> format("%s == %s ? %s : %s", e.args());
            case TAME ->
                format(
                        "Math.abs(%1$s) < " + real.literal(real.angleLimit()) + " ? %1$s : " + cast
                                + "HugeAngles.reduce(%1$s)",
                        e.args());
            default -> throw new IllegalArgumentException(e.op() + " should have been expanded or loaded");
        };
    }

    @Override
    String load(String array, String index) {
        return array + "[" + index + "]";
    }

    @Override
    void store(String array, String index, Expr value) {
        line(load(array, index) + " = " + name(value) + ";");
    }
}
