package io.github.kinelane.compiler.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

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

    /** Runs the machine operations of an expansion, as the scalar twin does. */
    private static DoubleBinaryOperator compile(Expr function, Real real) {
        List<Expr> nodes = Expr.reachable(List.of(new Elementary(real).of(function)));
        int[][] args = nodes.stream()
                .map(e -> e.args().stream().mapToInt(nodes::indexOf).toArray())
                .toArray(int[][]::new);
        double[] v = new double[nodes.size()];
        return (x, y) -> {
            for (int k = 0; k < v.length; k++) {
                Expr e = nodes.get(k);
                double[] a = new double[args[k].length];
                for (int arg = 0; arg < a.length; arg++) {
                    a[arg] = v[args[k][arg]];
                }
                double value = switch (e.op()) {
                    case CONSTANT -> e.value();
                    case INPUT -> e.lane() == 0 ? x : y;
                    case FMA ->
                        real == Real.FLOAT ? Math.fma((float) a[0], (float) a[1], (float) a[2]) : e.op().value(a);
                    case TAME -> a[0];
                    default -> e.op().value(a);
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
