package io.github.kinelane.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.github.kinelane.io.internal.file.Source;
import java.util.regex.Pattern;

/** Turns one table's cells into values, and keeps the table to one decimal mark. */
public final class Cells {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV\\b|[A-Z][A-Z/0]+[!?])");
    /** How the C library of Windows prints what is not a number. */
    public static final String WINDOWS_NAN = "(?i)[-+]?(1[.,]#(QNAN|SNAN|IND)0*|nan\\((ind|snan)\\))";

    private static final Pattern NUMBER = Pattern.compile(
            "[-+\u2212]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+\u2212]?\\d++)?|(?i)[-+]?(nan|inf|infinity)|"
                    + WINDOWS_NAN);
    private static final Pattern COMMA_NUMBER = Pattern.compile("[-+]?\\d++,\\d++([eE][-+]?\\d++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private final boolean commaIsDecimal;
    /** The mark that the table's numbers have used so far, or 0. */
    private char mark;

    /** {@code commaIsDecimal} says whether a number such as 1,234 can be trusted to have a decimal comma. */
    public Cells(boolean commaIsDecimal) {
        this.commaIsDecimal = commaIsDecimal;
    }

    public static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    public static boolean provesDecimalComma(String cell) {
        return COMMA_NUMBER.matcher(cell).matches()
                && !MAYBE_THOUSANDS.matcher(cell).matches();
    }

    public static boolean isSpace(char c) {
        return c <= ' ' || c == '\u00A0' || c == '\u202F' || c == '\u200B' || c == '\uFEFF';
    }

    public static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isSpace(cell.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    /** Parses a trimmed cell that is not empty. */
    public double real(char[] chars, int offset, int length) {
        // The parser also takes Java's suffixes and hexadecimal numbers, which no table means.
        if (mark == '.'
                && chars[offset + length - 1] <= '9'
                && (length < 3 || (chars[offset + 1] <= 'e' && chars[offset + 2] <= 'e'))) {
            try {
                return JavaDoubleParser.parseDouble(chars, offset, length);
            } catch (NumberFormatException e) {
                return parse(normalise(new String(chars, offset, length)));
            }
        }
        return parse(normalise(new String(chars, offset, length)));
    }

    private static double parse(String number) {
        char last = Character.toLowerCase(number.charAt(number.length() - 1));
        return last == 'n' || last == ')' || number.indexOf('#') >= 0
                ? Double.NaN
                : last == 'f' || last == 'y' ? Double.POSITIVE_INFINITY : JavaDoubleParser.parseDouble(number);
    }

    /** The number with a decimal point and a plain minus sign. */
    public String normalise(String cell) {
        if (!isNumber(cell)) {
            throw new IllegalArgumentException(Source.quote(cell) + " is not a number");
        }
        char used = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : mark;
        if (mark != 0 && used != mark) {
            throw new IllegalArgumentException(Source.quote(cell) + " has '" + used + "', but earlier numbers have '"
                    + mark + "' as their decimal mark");
        }
        if (mark == 0 && !commaIsDecimal && MAYBE_THOUSANDS.matcher(cell).matches()) {
            throw new IllegalArgumentException(Source.quote(cell)
                    + " may have a decimal comma or a thousands separator; save it with a decimal point");
        }
        mark = used;
        return cell.replace(',', '.').replace('\u2212', '-');
    }

    /** A carried cell: as it is, except that a decimal comma becomes a point like those of the results. */
    public String text(String cell) {
        if (cell.indexOf('\uFFFD') >= 0) {
            throw new IllegalArgumentException(Source.quote(cell) + " is not valid UTF-8; save the file as UTF-8");
        }
        return commaIsDecimal && mark != '.' && COMMA_NUMBER.matcher(cell).matches() ? cell.replace(',', '.') : cell;
    }

    /** A spreadsheet's error value starts like a comment, but is a row whose number is missing. */
    public static boolean isComment(String line) {
        return (line.startsWith("#") && !SPREADSHEET_ERROR.matcher(line).lookingAt())
                || (line.startsWith("%") && !line.startsWith("%time,"))
                || line.startsWith("//");
    }
}
