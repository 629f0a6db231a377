package io.github.kinelane.compiler.graph;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Replaces rounding and the elementary functions by plain arithmetic, which every back end rounds alike. */
public final class Elementary extends Rewriter {
    private static final BigDecimal QUARTER_TURN = Series.PI.divide(BigDecimal.valueOf(2), Series.DIGITS);
    private static final BigDecimal LN_2 = new BigDecimal("0.6931471805599453094172321214581765680755");
    private static final double TAN_EIGHTH = Math.sqrt(2) - 1;

    private final Real real;

    public Elementary(Real real) {
        this.real = real;
    }

    @Override
    protected Expr rewrite(Expr e) {
        return e.args().isEmpty() ? e : e.op().expand(this, of(e.args()));
    }

    /** Rounds x·factor by adding a number so large that the sum has no room for a fraction. */
    Expr round(Expr x, double factor) {
        double large = Math.scalb(1.5, real.significandBits - 1);
        return x.fma(Expr.of(factor), Expr.of(large)).plus(-large);
    }

    /** Cody and Waite: every piece of the period but the last is short, so that its product with the count is exact. */
    private Expr reduce(Expr angle, Expr count, BigDecimal period, int pieces) {
        Expr r = angle;
        BigDecimal rest = period;
        for (int piece = 1; piece <= pieces; piece++) {
            double part = leadingBits(rest, real.significandBits - (piece < pieces ? real.angleBits : 0));
            r = count.fma(Expr.of(-part), r);
            rest = rest.subtract(new BigDecimal(part));
        }
        return r;
    }

    /** For r² up to the limit. */
    private static Complex smallTurn(Expr r, double limit, int sineTerms, int cosineTerms) {
        Expr z = r.squared();
        Expr sinTail = Series.economised(
                z, limit, sineTerms, k -> Series.alternating(k + 1, Series.inverseFactorial(2 * k + 3)));
        Expr cosTail = Series.economised(
                z, limit, cosineTerms, k -> Series.alternating(k, Series.inverseFactorial(2 * k + 4)));
        return new Complex(
                cosTail.fma(z, Expr.of(-0.5)).fma(z, Expr.ONE), r.times(z).fma(sinTail, r));
    }

    Complex unsignedTurn(Expr angle) {
        Expr tamed = Expr.node(Op.TAME, angle);
        Expr r = reduce(tamed, round(tamed, 1 / Math.PI), Series.PI, 2);
        return real == Real.DOUBLE ? smallTurn(r, 2.47, 8, 7) : smallTurn(r, 2.47, 4, 4);
    }

    Complex turn(Expr angle) {
        Expr tamed = Expr.node(Op.TAME, angle);
        Expr quarters = round(tamed, 2 / Math.PI);
        int terms = real == Real.DOUBLE ? 6 : 3;
        Complex small = smallTurn(reduce(tamed, quarters, QUARTER_TURN, 3), 0.62, terms, terms);

        // For m from −2 to 2, a turn of m quarters is exactly (1 − |m|, m (2 − |m|)).
        Expr m = round(quarters, 0.25).fma(Expr.of(-4), quarters);
        Expr cosine = Expr.ONE.minus(m.abs());
        return small.times(new Complex(cosine, m.fma(cosine, m)));
    }

    private static double leadingBits(BigDecimal value, int bits) {
        int shift = bits - 1 - Math.getExponent(value.doubleValue());
        return Math.scalb(Math.rint(Math.scalb(value.doubleValue(), shift)), -shift);
    }

    Expr atan2(Expr y, Expr x) {
        Condition steep = x.abs().below(y.abs());
        Expr low = steep.pick(x.abs(), y.abs());
        Expr high = steep.pick(y.abs(), x.abs());
        // Past π/8, measure from the diagonal instead, so that one division serves both halves of the octant.
        Condition diagonal = high.times(TAN_EIGHTH).below(low);
        Expr t = diagonal.pick(low.minus(high), low)
                .over(diagonal.pick(low.plus(high), high.isZero().pick(Expr.ONE, high)));
        Expr z = t.squared();
        Expr tail = Series.economised(
                z, 0.172, real == Real.DOUBLE ? 11 : 5, k -> Series.alternating(k + 1, Series.odd(k + 1)));
        Expr octant = diagonal.pick(Math.PI / 4, 0).plus(t.times(z).fma(tail, t));
        Expr quadrant = steep.pick(Expr.of(Math.PI / 2).minus(octant), octant);
        Expr half = x.below(0).pick(Expr.of(Math.PI).minus(quadrant), quadrant);
        return y.below(0).pick(half.negate(), half);
    }

    /** 2ᵏ, for a whole k within the range of normal numbers. */
    private Expr powerOfTwo(Expr k) {
        return Expr.node(Op.BITS_TO_EXPONENT, k.fma(Expr.ONE, Expr.of(real.wholeUnit() + real.exponentBias)));
    }

    /** eˣ = 2ᵏ eʳ. The power is applied in two halves, so that results can underflow gradually. */
    Expr exp(Expr x) {
        double beyondAnyResult = 1.3 * real.exponentBias;
        Expr held = x.atLeast(Expr.of(-beyondAnyResult)).atMost(Expr.of(beyondAnyResult));
        Expr k = round(held, 1 / Math.log(2));
        Expr half = round(k, 0.5);
        Expr small = Series.truncated(reduce(held, k, LN_2, 2), real == Real.DOUBLE ? 14 : 8, Series::inverseFactorial);
        return small.times(powerOfTwo(half)).times(powerOfTwo(k.minus(half)));
    }

    /** ln x = k ln 2 + 2 atanh((m − 1) / (m + 1)), where m = x / 2ᵏ is within a factor of √2 from 1. */
    Expr log(Expr x) {
        Condition subnormal = x.below(Math.scalb(1.0, 1 - real.exponentBias));
        Expr normal = subnormal.pick(x.times(0x1p64), x);
        Expr exponent = Expr.node(Op.EXPONENT_TO_BITS, normal).plus(-real.wholeUnit() - real.exponentBias);
        Expr twice = normal.times(powerOfTwo(Expr.ONE.minus(exponent)));
        Condition high = twice.above(2 * Math.sqrt(2));
        Expr f = twice.fma(high.pick(0.25, 0.5), Expr.of(-1));
        Expr k = exponent.plus(high.pick(1, 0)).plus(subnormal.pick(-64, 0));
        Expr s = f.over(f.plus(2));
        Expr z = s.squared();
        Expr tail = Series.economised(
                z, 0.0295, real == Real.DOUBLE ? 7 : 3, n -> Series.odd(n + 1).multiply(BigDecimal.valueOf(2)));
        // 2s = f − sf, which keeps the leading term exact.
        Expr finite = reduce(s.fma(tail.fma(z, f.negate()), f), k.negate(), LN_2, 2);
        Expr outside = x.isZero().pick(Double.NEGATIVE_INFINITY, Double.NaN);
        return x.above(0).pick(x.below(Double.POSITIVE_INFINITY).pick(finite, x), outside);
    }
}
