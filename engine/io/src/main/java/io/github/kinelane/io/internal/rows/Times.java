package io.github.kinelane.io.internal.rows;

import io.github.kinelane.io.internal.file.Source;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;

/** Times as whole nanoseconds, which never pass through a double on their way from or to text. */
public final class Times {
    public static final String UNSET = "every time is 0, as it is when stamps are unset";

    private static final long BILLION = 1_000_000_000;

    /** Two times below this have a sum that fits in a long. */
    private static final double SAFE_NANOS = 4e18;

    private Times() {}

    /** The power of ten that turns a unit into nanoseconds; "" means seconds. */
    public static int exponent(String unit) {
        int exponent = exponentOrNone(unit);
        if (exponent < 0) {
            throw new IllegalArgumentException("the time unit " + Source.quote(unit) + " is none of s, ms, us and ns");
        }
        return exponent;
    }

    public static boolean isUnit(String unit) {
        return !unit.isEmpty() && exponentOrNone(unit) >= 0;
    }

    private static int exponentOrNone(String unit) {
        return switch (unit) {
            case "", "s", "sec", "secs", "second", "seconds" -> 9;
            case "ms", "msec", "millis", "milliseconds" -> 6;
            case "us", "µs", "μs", "usec", "micros", "microseconds" -> 3;
            case "ns", "nsec", "nanos", "nanoseconds" -> 0;
            default -> -1;
        };
    }

    /** Whether the text starts as an ISO date does. */
    public static boolean isDate(String text) {
        return text.length() > 10 && text.charAt(4) == '-' && text.charAt(7) == '-';
    }

    /** Nanoseconds since 1970. */
    private static long parseDate(String text) {
        String iso = (text.substring(0, 10) + 'T' + text.substring(11))
                .replace(',', '.')
                .replaceFirst(" ?(UTC|GMT)$", "Z")
                .replaceFirst(" ?([-+]\\d\\d):?(\\d\\d)$", "$1:$2");
        try {
            if (DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from)
                    instanceof OffsetDateTime time) {
                return Math.addExact(Math.multiplyExact(time.toEpochSecond(), BILLION), time.getNano());
            }
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException(Source.quote(text) + " is not a time", e);
        }
        throw new IllegalArgumentException(
                Source.quote(text) + " has no time zone; end it with Z for UTC, or with one such as +01:00");
    }

    /** Parses an ISO date and time, or a decimal number of units, to the nearest nanosecond. */
    public static long parse(String text, int exponent) {
        if (isDate(text)) {
            return parseDate(text);
        }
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
        return scaled(value, scale);
    }

    /** The same for the first so many of a column, with an offset added to each. */
    public static void of(Column column, int count, int exponent, long offset, long[] out) {
        long scale = scale(exponent);
        int row = 0;
        if (column instanceof Column.Reals reals && Math.abs((double) offset) < SAFE_NANOS) {
            double[] values = reals.values();
            double most = SAFE_NANOS / (double) scale;
            for (; row < count && Math.abs(values[row]) < most; row++) {
                out[row] = scaled(values[row], scale) + offset;
            }
        }
        for (; row < count; row++) {
            out[row] = Math.addExact(of(column, row, exponent), offset);
        }
    }

    /**
     * The whole units are scaled apart, which keeps the fraction's digits. A floor is faster than {@code Math.round}.
     */
    private static long scaled(double value, long scale) {
        long whole = (long) value;
        return whole * scale + (long) Math.floor((value - (double) whole) * (double) scale + 0.5);
    }

    /** A whole number of units. */
    public static long of(long value, int exponent) {
        if (Math.abs((double) value) * (double) scale(exponent) >= 9.2e18) {
            throw tooLarge(Long.toString(value));
        }
        return value * scale(exponent);
    }

    /** A value of any kind of column. */
    public static long of(Column column, int row, int exponent) {
        return column instanceof Column.Reals reals
                ? of(reals.values()[row], exponent)
                : column instanceof Column.Wholes wholes
                        ? of(wholes.values()[row], exponent)
                        : parse(column.texts()[row], exponent);
    }

    private static long scale(int exponent) {
        return exponent == 9 ? BILLION : exponent == 6 ? 1_000_000 : exponent == 3 ? 1000 : 1;
    }

    private static IllegalArgumentException tooLarge(String text) {
        return new IllegalArgumentException("the time " + Source.quote(text)
                + " is out of range; if it is not in seconds, read its column by a name with a unit, such as 't [ns]'");
    }

    /** As near as a double comes, for a format that has no type for times. */
    public static double seconds(long nanos) {
        long whole = nanos / BILLION;
        return (double) whole + (double) (nanos % BILLION) / BILLION;
    }

    /** As seconds, exactly. */
    public static String format(long nanos) {
        return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString();
    }
}
