package io.github.kinelane.io.internal.table;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Times as whole nanoseconds, which never pass through a double on their way from or to text. */
public final class Times {
    private static final long BILLION = 1_000_000_000;

    private Times() {}

    /** The power of ten that turns a unit into nanoseconds; "" means seconds. */
    public static int exponent(String unit) {
        return switch (unit) {
            case "", "s", "sec", "seconds" -> 9;
            case "ms" -> 6;
            case "us", "µs" -> 3;
            case "ns", "nsec", "nanoseconds" -> 0;
            default ->
                throw new IllegalArgumentException(
                        "the time unit " + Source.quote(unit) + " is none of s, ms, us and ns");
        };
    }

    /** Parses a decimal number of units, to the nearest nanosecond. */
    public static long parse(String text, int exponent) {
        BigDecimal value;
        try {
            value = new BigDecimal(text.length() > 100 ? "" : text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(Source.quote(text) + " is not a time", e);
        }
        long digits = (long) value.precision() - value.scale() + exponent;
        if (digits < 0 || value.signum() == 0) {
            return 0;
        }
        if (digits > 19) {
            throw tooLarge(text);
        }
        try {
            return value.movePointRight(exponent)
                    .setScale(0, RoundingMode.HALF_EVEN)
                    .longValueExact();
        } catch (ArithmeticException e) {
            throw tooLarge(text);
        }
    }

    /** A real number of units, to the nearest nanosecond. */
    public static long of(double value, int exponent) {
        long scale = scale(exponent);
        if (!(Math.abs(value) * (double) scale < 9.2e18)) {
            throw tooLarge(Double.toString(value));
        }
        long whole = (long) value;
        return whole * scale + Math.round((value - (double) whole) * (double) scale);
    }

    /** A whole number of units. */
    public static long of(long value, int exponent) {
        if (Math.abs((double) value) * (double) scale(exponent) >= 9.2e18) {
            throw tooLarge(Long.toString(value));
        }
        return value * scale(exponent);
    }

    private static long scale(int exponent) {
        return exponent == 9 ? BILLION : exponent == 6 ? 1_000_000 : exponent == 3 ? 1000 : 1;
    }

    private static IllegalArgumentException tooLarge(String text) {
        return new IllegalArgumentException("the time " + Source.quote(text)
                + " is out of range; if it is in nanoseconds, name its column 't [ns]'");
    }

    /** As seconds, exactly. */
    public static String format(long nanos) {
        return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString();
    }
}
