package io.github.kinelane.compiler.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Power series, shortened at build time into near-minimax polynomials. */
public final class Series {
    public static final MathContext DIGITS = new MathContext(80);

    private static final int TERMS = 60;

    public static final BigDecimal PI = arccotangent(5)
            .multiply(BigDecimal.valueOf(16))
            .subtract(arccotangent(239).multiply(BigDecimal.valueOf(4)));

    private Series() {}

    private static BigDecimal arccotangent(int n) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = 0; k < TERMS; k++) {
            sum = sum.add(alternating(k, odd(k)).divide(BigDecimal.valueOf(n).pow(2 * k + 1), DIGITS));
        }
        return sum;
    }

    /** 1 / (2k + 1). */
    public static BigDecimal odd(int k) {
        return BigDecimal.ONE.divide(BigDecimal.valueOf(2L * k + 1), DIGITS);
    }

    /** 1 / n!. */
    public static BigDecimal inverseFactorial(int n) {
        return n == 0 ? BigDecimal.ONE : inverseFactorial(n - 1).divide(BigDecimal.valueOf(n), DIGITS);
    }

    /** (−1)ᵏ · term. */
    public static BigDecimal alternating(int k, BigDecimal term) {
        return k % 2 == 0 ? term : term.negate();
    }

    /** The first terms of Σ coefficient(k) · zᵏ. */
    public static Expr truncated(Expr z, int terms, IntFunction<BigDecimal> coefficient) {
        Expr sum = Expr.of(coefficient.apply(terms - 1).doubleValue());
        for (int k = terms - 2; k >= 0; k--) {
            sum = sum.fma(z, Expr.of(coefficient.apply(k).doubleValue()));
        }
        return sum;
    }

    /** Σ coefficient(k) · zᵏ for 0 ≤ z ≤ limit, with the higher terms traded for Chebyshev polynomials. */
    public static Expr economised(Expr z, double limit, int terms, IntFunction<BigDecimal> coefficient) {
        BigDecimal[] kept = IntStream.range(0, TERMS / 2).mapToObj(coefficient).toArray(BigDecimal[]::new);
        for (int n = kept.length - 1; n >= terms; n--) {
            // Subtracts kept[n] times the monic Chebyshev polynomial of [0, limit], coefficient by coefficient.
            BigDecimal part = kept[n];
            for (int k = n; k > 0; k--) {
                part = part.multiply(BigDecimal.valueOf(limit))
                        .multiply(BigDecimal.valueOf(-k * (2L * k - 1)))
                        .divide(BigDecimal.valueOf(2L * (n + k - 1) * (n - k + 1)), DIGITS);
                kept[k - 1] = kept[k - 1].subtract(part, DIGITS);
            }
        }
        return truncated(z, terms, k -> kept[k]);
    }
}
