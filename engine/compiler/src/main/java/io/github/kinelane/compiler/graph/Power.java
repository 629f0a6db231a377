package io.github.kinelane.compiler.graph;

import java.math.BigDecimal;

/**
 * {@link Math#pow} from plain arithmetic. The exponential magnifies the logarithm's error by the size of its argument,
 * so the logarithm is kept to twice the precision, as a sum of two numbers.
 */
final class Power {
    private final Elementary plain;
    private final Real real;

    /** A number and what its rounding left out. */
    private record Wide(Expr high, Expr low) {
        /** The exact sum, where the first term is the larger or zero. */
        static Wide sum(Expr larger, Expr smaller) {
            Expr high = larger.plusInOrder(smaller);
            return new Wide(high, larger.plusInOrder(high.negate()).plusInOrder(smaller));
        }

        Wide times(Wide other) {
            Expr product = high.times(other.high);
            Expr error = high.fma(other.high, product.negate());
            return new Wide(product, error.plus(high.times(other.low)).plus(low.times(other.high)));
        }
    }

    Power(Elementary plain, Real real) {
        this.plain = plain;
        this.real = real;
    }

    Expr of(Expr x, Expr y) {
        if (x.op() == Op.CONSTANT) {
            // Constants fold in doubles, whose roundings are not the ones that the low parts must make up for.
            return of(y.isZero().pick(Expr.of(x.is(2) ? 1 : 2), x), y);
        }
        Expr size = exp(log(x.abs()).times(new Wide(y, Expr.ZERO)));
        Expr odd = whenWhole(y, whenWhole(y.times(0.5), Expr.ONE, Expr.of(-1)), Expr.ONE);
        Expr signed = Elementary.hasMinusSign(x).pick(size.times(odd), size);
        // Of a negative number there are only whole powers, but −∞ has the others too.
        Expr ofNegative = x.above(Double.NEGATIVE_INFINITY).pick(whenWhole(y, signed, Expr.NAN), signed);
        return y.isZero().pick(Expr.ONE, x.below(0).pick(ofNegative, signed));
    }

    private Expr whenWhole(Expr y, Expr yes, Expr no) {
        if (y.op() == Op.CONSTANT) {
            return Math.rint(y.value()) == y.value() ? yes : no;
        }
        Expr size = y.abs().clampedAbove(Expr.of(real.wholeUnit()));
        Expr rounded = size.plusInOrder(Expr.of(real.wholeUnit())).plusInOrder(Expr.of(-real.wholeUnit()));
        return new Condition(Op.IF_EQUAL, rounded, size).pick(yes, no);
    }

    private Wide constant(BigDecimal value, int highBits) {
        double high = Elementary.leadingBits(value, highBits);
        return new Wide(
                Expr.of(high), Expr.of(value.subtract(new BigDecimal(high)).doubleValue()));
    }

    /** So short that its product with any exponent is exact. */
    private Wide ln2() {
        return constant(Elementary.LN_2, real.significandBits - real.angleBits);
    }

    /** k ln 2 + 2s + 2s³/3 + …, where s = f / (2 + f). */
    private Wide log(Expr x) {
        Elementary.Octave octave = plain.octave(x);
        Expr f = octave.excess();
        Wide divisor = Wide.sum(Expr.of(2), f);
        Expr quotient = f.over(divisor.high);
        Expr remainder = quotient.negate().fma(divisor.low, quotient.negate().fma(divisor.high, f));
        Wide s = new Wide(quotient, remainder.over(divisor.high));
        Wide square = s.times(s);
        Wide cube = square.times(s);
        Wide third = cube.times(constant(Series.over(BigDecimal.valueOf(2), 3), real.significandBits));
        Expr tail = Series.economised(
                square.high,
                0.0295,
                real == Real.DOUBLE ? 8 : 4,
                n -> Series.odd(n + 2).multiply(BigDecimal.valueOf(2)));
        Wide series = Wide.sum(s.high.times(2), third.high);
        Wide whole = Wide.sum(octave.power().times(ln2().high), series.high);
        Expr low = whole.low
                .plus(series.low)
                .plus(third.low)
                .plus(s.low.times(2))
                .plus(octave.power().times(ln2().low))
                .plus(cube.high.times(square.high).times(tail));
        Wide finite = Wide.sum(whole.high, low);
        return new Wide(Elementary.logOrLimit(x, finite.high), finite.low);
    }

    private Expr exp(Wide x) {
        Expr held = plain.heldForExp(x.high);
        Expr k = plain.round(held, 1 / Math.log(2));
        Expr low = new Condition(Op.IF_EQUAL, held, x.high).pick(x.low, Expr.ZERO);
        Wide r = Wide.sum(k.negate().fma(ln2().high, held), k.negate().fma(ln2().low, low));
        Wide linear = Wide.sum(Expr.ONE, r.high);
        Expr tail = Series.truncated(r.high, real == Real.DOUBLE ? 13 : 7, n -> Series.inverseFactorial(n + 2));
        Expr rest = r.high.squared().fma(tail, r.low.fma(linear.high, linear.low));
        return plain.scaled(linear.high.plusInOrder(rest), k);
    }
}
