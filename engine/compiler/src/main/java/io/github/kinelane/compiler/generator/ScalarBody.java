package io.github.kinelane.compiler.generator;

import static java.util.Objects.requireNonNull;

import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Real;
import org.jspecify.annotations.Nullable;

/** Source over primitive values. */
final class ScalarBody extends Body {
    private final Dialect dialect;
    private final @Nullable Body invariants;

    private final @Nullable Staging staging;

    /** With {@code invariants}, values that all items share are computed there instead. */
    ScalarBody(Real real, Dialect dialect, String prefix, @Nullable Body invariants, @Nullable Staging staging) {
        super(real, prefix);
        this.staging = staging;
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
        return switch (e.op()) {
            case CONSTANT -> real.literal(e.value());
            case UNIFORM, STEP, ENTRY ->
                (real == Real.FLOAT ? "(float) " : "") + "uniforms["
                        + requireNonNull(staging).place(e) + "]";
            case ADD -> sum(e, e.op().scalarSource, "$0 - $1");
            case FMA -> apply(dialect == Dialect.UNFUSED ? "$0 * $1 + $2" : e.op().scalarSource, e);
            default -> apply(e.op().scalarSource, e);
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
