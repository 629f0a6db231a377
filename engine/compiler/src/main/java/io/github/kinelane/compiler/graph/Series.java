package io.github.kinelane.compiler.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** Power series, shortened into near-minimax polynomials. */
public final class Series {
    public static final MathContext DIGITS = new MathContext(80);

    private static final int TERMS = 30;

    /** Fixed decimals are far quicker to divide by a whole number than significant digits are. */
    private static final int DECIMALS = 60;

    private static final int LIMIT_UNITS = 10_000;

    public static final BigDecimal PI =
            new BigDecimal("3.141592653589793238462643383279502884197169399375105820974945");

    private static final BigDecimal[] INVERSE_FACTORIALS = new BigDecimal[2 * TERMS + 4];

    static {
        INVERSE_FACTORIALS[0] = BigDecimal.ONE;
        for (int n = 1; n < INVERSE_FACTORIALS.length; n++) {
            INVERSE_FACTORIALS[n] = over(INVERSE_FACTORIALS[n - 1], n);
        }
    }

    /** By the function that gives the series, the limit and the terms. */
    private static final Map<List<Object>, double[]> ECONOMISED = new ConcurrentHashMap<>();

    private Series() {}

    static BigDecimal over(BigDecimal value, long divisor) {
        return value.divide(BigDecimal.valueOf(divisor), DECIMALS, RoundingMode.HALF_EVEN);
    }

    /** 1 / (2k + 1). */
    public static BigDecimal odd(int k) {
        return over(BigDecimal.ONE, 2L * k + 1);
    }

    /** 1 / n!. */
    public static BigDecimal inverseFactorial(int n) {
        return INVERSE_FACTORIALS[n];
    }

    /** (−1)ᵏ · term. */
    public static BigDecimal alternating(int k, BigDecimal term) {
        return k % 2 == 0 ? term : term.negate();
    }

    /** The first terms of Σ coefficient(k) · zᵏ. */
    public static Expr truncated(Expr z, int terms, IntFunction<BigDecimal> coefficient) {
        double[] rounded = new double[terms];
        for (int k = 0; k < terms; k++) {
            rounded[k] = coefficient.apply(k).doubleValue();
        }
        return polynomial(z, rounded);
    }

    private static Expr polynomial(Expr z, double[] coefficients) {
        Expr sum = Expr.of(coefficients[coefficients.length - 1]);
        for (int k = coefficients.length - 2; k >= 0; k--) {
            sum = sum.fma(z, Expr.of(coefficients[k]));
        }
        return sum;
    }

    /**
     * Σ coefficient(k) · zᵏ for 0 ≤ z ≤ limit, with the higher terms traded for Chebyshev polynomials. The limit has up
     * to four decimals. The function must capture nothing, since it is the key under which the result is kept.
     */
    public static Expr economised(Expr z, double limit, int terms, IntFunction<BigDecimal> coefficient) {
        return polynomial(z, economised(limit, terms, coefficient));
    }

    /**
     * The same with its even and odd terms apart. That is an operation more, but each has half as long a chain of
     * results to wait for.
     */
    static Expr economisedInHalves(Expr z, double limit, int terms, IntFunction<BigDecimal> coefficient) {
        double[] all = economised(limit, terms, coefficient);
        double[][] halves = {new double[(terms + 1) / 2], new double[terms / 2]};
        for (int k = 0; k < terms; k++) {
            halves[k % 2][k / 2] = all[k];
        }
        return polynomial(z.squared(), halves[1]).fma(z, polynomial(z.squared(), halves[0]));
    }

    private static double[] economised(double limit, int terms, IntFunction<BigDecimal> coefficient) {
        List<Object> key = List.of(coefficient, limit, terms);
        double[] known = ECONOMISED.get(key);
        if (known == null) {
            known = economise(Math.round(limit * LIMIT_UNITS), terms, coefficient);
            ECONOMISED.put(key, known);
        }
        return known;
    }

    private static double[] economise(long limit, int terms, IntFunction<BigDecimal> coefficient) {
        BigDecimal[] kept = new BigDecimal[TERMS];
        for (int k = 0; k < TERMS; k++) {
            kept[k] = coefficient.apply(k);
        }
        for (int n = TERMS - 1; n >= terms; n--) {
            // Subtracts kept[n] times the monic Chebyshev polynomial of [0, limit], coefficient by coefficient.
            BigDecimal part = kept[n];
            for (int k = n; k > 0 && part.signum() != 0; k--) {
                part = over(
                        part.multiply(BigDecimal.valueOf(-k * (2L * k - 1) * limit)),
                        2L * (n + k - 1) * (n - k + 1) * LIMIT_UNITS);
                kept[k - 1] = kept[k - 1].subtract(part);
            }
        }
        double[] rounded = new double[terms];
        for (int k = 0; k < terms; k++) {
            rounded[k] = kept[k].doubleValue();
        }
        return rounded;
    }
}
