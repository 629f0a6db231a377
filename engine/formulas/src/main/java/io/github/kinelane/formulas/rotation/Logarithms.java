package io.github.kinelane.formulas.rotation;

import io.github.kinelane.compiler.graph.Condition;
import io.github.kinelane.compiler.graph.Expr;
import io.github.kinelane.compiler.graph.Series;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/** The real exponential and logarithm. Powers of two come from a ladder of comparisons, so no kernel touches bits. */
final class Logarithms {
    private static final int[] LADDER = {512, 512, 256, 128, 64, 32, 16, 8, 4, 2, 1};

    // ln 2 in two pieces, the first short enough to be multiplied exactly by any exponent.
    private static final BigDecimal LN2 = IntStream.range(0, 40)
            .mapToObj(k -> Series.odd(k)
                    .multiply(BigDecimal.valueOf(2))
                    .divide(BigDecimal.valueOf(3).pow(2 * k + 1), Series.DIGITS))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    private static final double LN2_HIGH = (float) LN2.doubleValue();
    private static final double LN2_LOW = LN2.subtract(new BigDecimal(LN2_HIGH)).doubleValue();

    private Logarithms() {}

    static Expr exp(Expr x) {
        Expr bounded = x.clampedBelow(Expr.of(-800)).clampedAbove(Expr.of(800));
        Expr exponent = bounded.times(1 / LN2.doubleValue()).round();
        Expr rest = exponent.fma(Expr.of(-LN2_LOW), exponent.fma(Expr.of(-LN2_HIGH), bounded));
        Expr value = Series.truncated(rest, 14, Series::inverseFactorial);
        Expr left = exponent.abs();
        for (int bits : LADDER) {
            Condition reaches = left.above(bits - 0.5);
            value = reaches.pick(value.times(x.below(0).pick(Math.scalb(1.0, -bits), Math.scalb(1.0, bits))), value);
            left = reaches.pick(left.plus(-bits), left);
        }
        return value;
    }

    /** For x ≥ 0; NaN at zero. */
    static Expr log(Expr x) {
        Expr rest = x.isZero().pick(Expr.NAN, x);
        Expr exponent = Expr.ZERO;
        for (int bits : LADDER) {
            Condition large = rest.above(Math.scalb(Math.sqrt(0.5), bits));
            Condition small = rest.below(Math.scalb(Math.sqrt(2), -bits));
            exponent = exponent.plus(large.pick(Expr.of(bits), small.pick(-bits, 0)));
            rest = rest.times(large.pick(Expr.of(Math.scalb(1.0, -bits)), small.pick(Math.scalb(1.0, bits), 1)));
        }
        Expr s = rest.plus(-1).over(rest.plus(1));
        Expr tail = Series.economised(s.squared(), 0.0295, 8, k -> Series.odd(k + 1));
        Expr fraction = s.times(s.squared()).fma(tail, s).times(2);
        return exponent.fma(Expr.of(LN2_HIGH), exponent.fma(Expr.of(LN2_LOW), fraction));
    }
}
