package io.github.kinelane.compiler.graph;

import java.math.BigDecimal;

/** Replaces rounding and the elementary functions by plain arithmetic, which every back end rounds alike. */
public final class Elementary extends Rewriter {
    /** The square of a turn of a little over π. */
    static final double SMALL_TURN = 10;

    private static final BigDecimal QUARTER_TURN = Series.PI.multiply(new BigDecimal("0.5"));
    static final BigDecimal LN_2 = new BigDecimal("0.6931471805599453094172321214581765680755");
    private static final double TAN_EIGHTH = Math.sqrt(2) - 1;

    private final Real real;

    public Elementary(Real real) {
        this.real = real;
    }

    @Override
    protected Expr rewrite(Expr e) {
        return e.args().isEmpty() || e.op().isStructure() ? super.rewrite(e) : e.op().expand(this, of(e.args()));
    }

    /** Rounds x·factor by adding a number so large that the sum has no room for a fraction. */
    Expr round(Expr x, double factor) {
        double large = Math.scalb(1.5, real.significandBits - 1);
        return x.fma(Expr.of(factor), Expr.of(large)).plus(-large);
    }

    /** Adding a large number rounds the fraction away. A whole number stays as it is, and so keeps the sign of zero. */
    Expr floor(Expr x) {
        Expr large = x.below(0).pick(-real.wholeUnit(), real.wholeUnit());
        Expr nearest = x.plusInOrder(large).plusInOrder(large.negate());
        Expr rounded = x.below(nearest)
                .pick(nearest.plusInOrder(Expr.of(-1)), nearest.below(x).pick(nearest, x));
        return x.abs().below(real.wholeUnit()).pick(rounded, x);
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
    static Complex smallTurn(Expr r, double limit, int sineTerms, int cosineTerms) {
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

    /** −1 if an odd number of half turns was taken from the angle, and else 1. */
    Expr droppedSign(Expr angle) {
        Expr halfTurns = round(Expr.node(Op.TAME, angle), 1 / Math.PI);
        return round(halfTurns, 0.5).fma(Expr.of(-2), halfTurns).abs().fma(Expr.of(-2), Expr.ONE);
    }

    /** {@link Math#max} with a constant. Its general care for NaN and −0 takes six instructions, and this two. */
    Expr clampedBelow(Expr x, Expr floor) {
        double leastPositive = real == Real.FLOAT ? Float.MIN_VALUE : Double.MIN_VALUE;
        return x.below(floor.is(0) ? Expr.of(leastPositive) : floor).pick(floor, x);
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

    Expr halfCos(Expr z) {
        Expr tail = Series.economisedInHalves(z, SMALL_TURN, real == Real.DOUBLE ? 8 : 5, k -> halfTurnTerm(k + 1, 0));
        return Expr.node(Op.SMALL_HALF_COS, z, tail.fma(z, Expr.ONE));
    }

    Expr halfSinc(Expr z) {
        Expr tail = Series.economisedInHalves(z, SMALL_TURN, real == Real.DOUBLE ? 7 : 4, k -> halfTurnTerm(k + 1, 1));
        return Expr.node(Op.SMALL_HALF_SINC, z, tail.fma(z, Expr.of(0.5)));
    }

    /** The derivative by θ². Near zero its closed form cancels, so there it is a series. */
    static Expr halfSincSlope(Expr halfSinc) {
        Expr z = halfSinc.arg(0);
        Expr series = Series.truncated(z, 8, k -> halfTurnTerm(k + 1, 1).multiply(BigDecimal.valueOf(k + 1L)));
        return z.below(1)
                .pick(
                        series,
                        Expr.node(Op.HALF_COS, z).times(0.5).minus(halfSinc).over(z.times(2)));
    }

    /** The coefficient of θ²ᵏ in cos(θ/2), or with {@code odd} = 1 in sin(θ/2) / θ. */
    private static BigDecimal halfTurnTerm(int k, int odd) {
        return Series.alternating(k, Series.over(Series.inverseFactorial(2 * k + odd), 1L << (2 * k + odd)));
    }

    static double leadingBits(BigDecimal value, int bits) {
        int shift = bits - 1 - Math.getExponent(value.doubleValue());
        return Math.scalb(Math.rint(Math.scalb(value.doubleValue(), shift)), -shift);
    }

    Expr atan2(Expr y, Expr x) {
        return mirrored(firstQuadrant(y, x), y.below(0), x.below(0));
    }

    Expr fullAtan2(Expr y, Expr x) {
        // Sizes near the ends of the range are brought in, and two infinities count as equal.
        Expr high = x.abs().clampedBelow(y.abs());
        Expr scale =
                high.above(0x1p100).pick(Expr.of(0.25), high.below(0x1p-100).pick(0x1p64, 1));
        Condition equal = new Condition(Op.IF_EQUAL, x.abs(), y.abs());
        Expr same = x.isZero().pick(0, 1);
        Expr angle = firstQuadrant(equal.pick(same, y.times(scale)), equal.pick(same, x.times(scale)));
        return mirrored(angle, hasMinusSign(y), hasMinusSign(x));
    }

    /** Whether a number is negative or −0. */
    static Condition hasMinusSign(Expr x) {
        return x.isZero().pick(x.reciprocal(), x).below(0);
    }

    private static Expr mirrored(Expr quadrant, Condition down, Condition left) {
        Expr half = left.pick(Expr.of(Math.PI).minus(quadrant), quadrant);
        return down.pick(half.negateExactly(), half);
    }

    /** The angle of (|x|, |y|). */
    private Expr firstQuadrant(Expr y, Expr x) {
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
        return steep.pick(Expr.of(Math.PI / 2).minus(octant), octant);
    }

    /** 2ᵏ, for a whole k within the range of normal numbers. */
    private Expr powerOfTwo(Expr k) {
        return Expr.node(Op.BITS_TO_EXPONENT, k.fma(Expr.ONE, Expr.of(real.wholeUnit() + real.exponentBias)));
    }

    /** eˣ = 2ᵏ eʳ. */
    Expr exp(Expr x) {
        Expr held = heldForExp(x);
        Expr k = round(held, 1 / Math.log(2));
        return scaled(
                Series.truncated(reduce(held, k, LN_2, 2), real == Real.DOUBLE ? 14 : 8, Series::inverseFactorial), k);
    }

    Expr heldForExp(Expr x) {
        double beyondAnyResult = 1.3 * real.exponentBias;
        return x.clampedBelow(Expr.of(-beyondAnyResult)).clampedAbove(Expr.of(beyondAnyResult));
    }

    /** x · 2ᵏ. The power is applied in two halves, so that results can underflow gradually. */
    Expr scaled(Expr x, Expr k) {
        Expr half = round(k, 0.5);
        return x.times(powerOfTwo(half)).times(powerOfTwo(k.minus(half)));
    }

    Expr pow(Expr x, Expr y) {
        return new Power(this, real).of(x, y);
    }

    /** A positive number as 2 to a whole power, times 1 + excess, which is within a factor of √2 from 1. */
    record Octave(Expr power, Expr excess) {}

    Octave octave(Expr x) {
        Condition subnormal = x.below(Math.scalb(1.0, 1 - real.exponentBias));
        Expr normal = subnormal.pick(x.times(0x1p64), x);
        Expr exponent = Expr.node(Op.EXPONENT_TO_BITS, normal).plus(-real.wholeUnit() - real.exponentBias);
        Expr twice = normal.times(powerOfTwo(Expr.ONE.minus(exponent)));
        Condition high = twice.above(2 * Math.sqrt(2));
        Expr f = twice.fma(high.pick(0.25, 0.5), Expr.of(-1));
        return new Octave(exponent.plus(high.pick(1, 0)).plus(subnormal.pick(-64, 0)), f);
    }

    /** ln x = k ln 2 + 2 atanh(f / (2 + f)), by x's octave. */
    Expr log(Expr x) {
        Octave octave = octave(x);
        Expr f = octave.excess;
        Expr s = f.over(f.plus(2));
        Expr z = s.squared();
        Expr tail = Series.economised(
                z, 0.0295, real == Real.DOUBLE ? 7 : 3, n -> Series.odd(n + 1).multiply(BigDecimal.valueOf(2)));
        // 2s = f − sf, which keeps the leading term exact.
        return logOrLimit(x, reduce(s.fma(tail.fma(z, f.negate()), f), octave.power.negate(), LN_2, 2));
    }

    static Expr logOrLimit(Expr x, Expr ofPositive) {
        Expr outside = x.isZero().pick(Double.NEGATIVE_INFINITY, Double.NaN);
        return x.above(0).pick(x.below(Double.POSITIVE_INFINITY).pick(ofPositive, x), outside);
    }

    /** The same with no special cases, and fewer terms. */
    Expr roughLog(Expr x) {
        // The exponent of x √2 is the k that leaves m near 1.
        Expr k = Expr.node(Op.EXPONENT_TO_BITS, x.times(Math.sqrt(2))).plus(-real.wholeUnit() - real.exponentBias);
        Expr f = x.fma(powerOfTwo(k.negate()), Expr.of(-1));
        Expr s = f.over(f.plus(2));
        Expr ratio = Series.economised(
                s.squared(),
                0.0295,
                real == Real.DOUBLE ? 5 : 4,
                n -> Series.odd(n).multiply(BigDecimal.valueOf(2)));
        return k.fma(Expr.of(LN_2.doubleValue()), s.times(ratio));
    }
}
