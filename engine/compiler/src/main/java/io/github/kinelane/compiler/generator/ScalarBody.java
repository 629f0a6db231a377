package io.github.kinelane.compiler.generator;

import io.github.kinelane.compiler.graph.Expr;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Source over primitive values. */
final class ScalarBody extends Body {
    private final @Nullable Body invariants;

    /** With {@code invariants}, values that all items share are computed there instead. */
    ScalarBody(Real real, String prefix, @Nullable Body invariants) {
        super(real, prefix);
        this.invariants = invariants;
    }

    /**
     * A static method that runs the source as it is, or unfused where the CPU has no FMA. Two bodies, because a test or
     * a helper call at each multiply-add would push large kernels past the JIT's size limits.
     */
    static String method(String name, List<String> parameters, String source) {
        String declared = String.join(", ", parameters);
        String passed =
                parameters.stream().map(p -> p.substring(p.indexOf(' ') + 1)).collect(Collectors.joining(", "));
        return """
                public static void %1$s(%2$s) {
                    if (Platform.FUSED) %1$sFused(%3$s); else %1$sUnfused(%3$s);
                }

                private static void %1$sFused(%2$s) {
                %4$s}

                private static void %1$sUnfused(%2$s) {
                %5$s}

                """.formatted(
                        name,
                        declared,
                        passed,
                        source.indent(4),
                        source.replaceAll("Math\\.fma\\((\\w+), (\\w+), (\\w+)\\)", "$1 * $2 + $3")
                                .indent(4));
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
            case SQRT -> format(cast + "Math.sqrt(%s)", e.args());
            case FMA -> format("Math.fma(%s, %s, %s)", e.args());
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
