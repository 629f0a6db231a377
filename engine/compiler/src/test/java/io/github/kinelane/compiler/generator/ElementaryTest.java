package io.github.kinelane.compiler.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.kinelane.compiler.graph.Complex;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Formula;
import io.github.kinelane.compiler.graph.Real;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The polynomials' worst errors, against StrictMath, which is itself within one ulp. */
class ElementaryTest {
    private static final List<Expr> LANES =
            Formula.of(f -> f.output("out", f.input("in"))).results();
    private static final Expr X = LANES.get(0);
    private static final Expr Y = LANES.get(1);

    /** Runs the machine operations of a program, as the scalar twin does. */
    private static DoubleBinaryOperator compile(Expr function, Real real) {
        Expr root = new Program(Formula.of(f -> f.output("out", function)), real)
                .stores
                .get(0)
                .value();
        List<Expr> nodes = Expr.reachable(List.of(root));
        int[][] args = nodes.stream()
                .map(e -> e.args().stream().mapToInt(nodes::indexOf).toArray())
                .toArray(int[][]::new);
        double[] v = new double[nodes.size()];
        return (x, y) -> {
            for (int k = 0; k < v.length; k++) {
                Expr e = nodes.get(k);
                int[] a = args[k];
                double value = switch (e.op()) {
                    case CONSTANT -> e.value();
                    case INPUT -> e.lane() == 0 ? x : y;
                    case ADD -> v[a[0]] + v[a[1]];
                    case MUL -> v[a[0]] * v[a[1]];
                    case DIV -> v[a[0]] / v[a[1]];
                    case NEG -> -v[a[0]];
                    case ABS -> Math.abs(v[a[0]]);
                    case FMA ->
                        real == Real.FLOAT
                                ? Math.fma((float) v[a[0]], (float) v[a[1]], (float) v[a[2]])
                                : Math.fma(v[a[0]], v[a[1]], v[a[2]]);
                    case IF_LESS -> v[a[v[a[0]] < v[a[1]] ? 2 : 3]];
                    case IF_EQUAL -> v[a[v[a[0]] == v[a[1]] ? 2 : 3]];
                    case TAME -> v[a[0]];
                    default -> throw new AssertionError(e.op());
                };
                v[k] = real == Real.FLOAT ? (float) value : value;
            }
            return v[v.length - 1];
        };
    }

    private static double worstUlps(Expr function, Real real, DoubleBinaryOperator exact) {
        DoubleBinaryOperator polynomial = compile(function, real);
        Random random = new Random(3);
        double worst = 0;
        for (int k = 0; k < 100_000; k++) {
            double x = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-6, real.angleBits));
            // Multiples of π/2 are the hardest angles to reduce.
            x = k % 10 == 0 && real == Real.DOUBLE ? Math.rint(x / 2) * Math.PI / 2 : x;
            x = real == Real.FLOAT ? (float) x : x;
            double y = (float) (x * Math.scalb(random.nextGaussian(), random.nextInt(-3, 3))) + 0.0;
            double expected = exact.applyAsDouble(x + 0.0, y);
            double ulp = real == Real.FLOAT ? Math.ulp((float) expected) : Math.ulp(expected);
            worst = Math.max(worst, Math.abs(polynomial.applyAsDouble(x, y) - expected) / ulp);
        }
        return worst;
    }

    @ParameterizedTest
    @EnumSource
    void sineAndCosineAreWithinTwoAndAHalfUlps(Real real) {
        assertEquals(0, worstUlps(X.sin(), real, (x, y) -> StrictMath.sin(x)), 2.5);
        assertEquals(0, worstUlps(X.cos(), real, (x, y) -> StrictMath.cos(x)), 2.5);
    }

    @ParameterizedTest
    @EnumSource
    void aJointsSineAndCosineAreWithinTwoUlpsOfOneUpToASharedSign(Real real) {
        Complex turn = Complex.unsignedTurn(X);
        DoubleBinaryOperator cosine = compile(turn.re(), real);
        DoubleBinaryOperator sine = compile(turn.im(), real);
        for (double x : new Random(4)
                .doubles(100_000, -4000, 4000)
                .map(angle -> (float) angle)
                .toArray()) {
            double sign = Math.signum(
                    cosine.applyAsDouble(x, 0) * StrictMath.cos(x) + sine.applyAsDouble(x, 0) * StrictMath.sin(x));
            assertEquals(StrictMath.cos(x), sign * cosine.applyAsDouble(x, 0), Math.scalb(4.0, -real.significandBits));
            assertEquals(StrictMath.sin(x), sign * sine.applyAsDouble(x, 0), Math.scalb(4.0, -real.significandBits));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theArctangentIsWithinThreeUlps(Real real) {
        assertEquals(0, worstUlps(Expr.atan2(Y, X), real, (x, y) -> StrictMath.atan2(y, x)), 3);
    }
}
