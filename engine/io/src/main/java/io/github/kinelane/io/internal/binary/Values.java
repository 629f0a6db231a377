package io.github.kinelane.io.internal.binary;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.github.kinelane.io.CloudEncoding;
import io.github.kinelane.io.internal.file.Source;
import io.github.kinelane.io.internal.rows.Column;
import io.github.kinelane.io.internal.rows.Field;
import io.github.kinelane.io.internal.rows.Type;
import io.github.kinelane.io.internal.text.Cells;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** One value of a cloud's field, to and from text and bytes. Bad text raises {@link IllegalArgumentException}. */
public final class Values {
    private Values() {}

    public static double parseReal(String word) {
        if (word.length() > 5
                && (word.charAt(2) == '#' || word.charAt(3) == '#' || word.endsWith(")"))
                && word.matches(Cells.WINDOWS_NAN)) {
            return Double.NaN;
        }
        char last = word.isEmpty() ? ' ' : word.charAt(word.length() - 1);
        if (last > '9' && word.matches("(?i)[-+]?(nan|inf|infinity)")) {
            return last == 'n' || last == 'N'
                    ? Double.NaN
                    : word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        try {
            return JavaDoubleParser.parseDouble(last <= '9' ? word : "");
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(Source.quote(word) + " is not a number", e);
        }
    }

    public static long parseWhole(String word, Type type) {
        // Some writers print whole numbers as 117.0.
        int point = word.indexOf('.');
        String digits = point >= 0 && word.substring(point + 1).chars().allMatch(c -> c == '0')
                ? word.substring(0, point)
                : word;
        try {
            long value = type == Type.U64 ? Long.parseUnsignedLong(digits) : Long.parseLong(digits);
            if (type.holds(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(Source.quote(word) + " is not a whole number", e);
        }
        throw new IllegalArgumentException(
                word + " does not fit in " + type.bytes + (type.isUnsigned() ? " unsigned" : "") + " bytes");
    }

    static double getReal(ByteBuffer bytes, int at, Type type) {
        return type == Type.F32 ? bytes.getFloat(at) : bytes.getDouble(at);
    }

    /** Of any type but text. */
    public static double getNumber(ByteBuffer bytes, int at, Type type) {
        return type.isReal() ? getReal(bytes, at, type) : (double) getWhole(bytes, at, type);
    }

    public static long getWhole(ByteBuffer bytes, int at, Type type) {
        long signed = switch (type.bytes) {
            case 1 -> bytes.get(at);
            case 2 -> bytes.getShort(at);
            case 4 -> bytes.getInt(at);
            default -> bytes.getLong(at);
        };
        return type.isUnsigned() ? signed & (-1L >>> (64 - 8 * type.bytes)) : signed;
    }

    static void putReal(ByteBuffer bytes, int at, Type type, double value) {
        if (type == Type.F32) {
            bytes.putFloat(at, (float) value);
        } else {
            bytes.putDouble(at, value);
        }
    }

    public static void putWhole(ByteBuffer bytes, int at, Type type, long value) {
        switch (type.bytes) {
            case 1 -> bytes.put(at, (byte) value);
            case 2 -> bytes.putShort(at, (short) value);
            case 4 -> bytes.putInt(at, (int) value);
            default -> bytes.putLong(at, value);
        }
    }

    /** Fills rows of a numeric column from values that lie {@code step} bytes apart. */
    public static void decode(ByteBuffer bytes, int at, int step, Type type, Column column, int from, int to) {
        if (type == Type.F32) {
            double[] values = column.reals();
            for (int row = from, place = at; row < to; row++, place += step) {
                values[row] = bytes.getFloat(place);
            }
        } else if (type == Type.F64) {
            double[] values = column.reals();
            for (int row = from, place = at; row < to; row++, place += step) {
                values[row] = bytes.getDouble(place);
            }
        } else {
            long[] values = column.wholes();
            for (int row = from, place = at; row < to; row++, place += step) {
                values[row] = getWhole(bytes, place, type);
            }
        }
    }

    /** The reverse of {@link #decode}. */
    static void encode(ByteBuffer bytes, int at, int step, Type type, Column column, int from, int to) {
        if (type == Type.F32) {
            double[] values = column.reals();
            for (int row = from, place = at; row < to; row++, place += step) {
                bytes.putFloat(place, (float) values[row]);
            }
        } else if (type == Type.F64) {
            double[] values = column.reals();
            for (int row = from, place = at; row < to; row++, place += step) {
                bytes.putDouble(place, values[row]);
            }
        } else {
            long[] values = column.wholes();
            for (int row = from, place = at; row < to; row++, place += step) {
                putWhole(bytes, place, type, values[row]);
            }
        }
    }

    public static int recordBytes(List<Field> fields) {
        return fields.stream().mapToInt(field -> field.type().bytes).sum();
    }

    public static boolean hasLists(List<Field> fields) {
        return fields.stream().anyMatch(field -> field.lengthType() != null);
    }

    static ByteOrder byteOrder(CloudEncoding encoding) {
        return encoding == CloudEncoding.BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** A column of numbers as reals: its own array if it has one. */
    public static double[] asReals(Column column, int count) {
        if (!(column.resolved() instanceof Column.Wholes wholes)) {
            return column.reals();
        }
        double[] reals = new double[count];
        for (int row = 0; row < count; row++) {
            reals[row] = (double) wholes.values()[row];
        }
        return reals;
    }
}
