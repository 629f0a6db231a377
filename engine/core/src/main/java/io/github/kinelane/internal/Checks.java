package io.github.kinelane.internal;

import io.github.kinelane.Basis;
import io.github.kinelane.Order;
import org.jspecify.annotations.Nullable;

/** Argument checks whose messages quote the bad value. */
public final class Checks {
    /** How far rounding alone takes the squared length of a unit vector from 1. */
    public static final double ROUNDING = 1e-15;

    private Checks() {}

    public static double finite(String what, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(what + " must be finite, not " + value);
        }
        return value;
    }

    public static void finite(String what, double x, double y, double z) {
        finite(what, x);
        finite(what, y);
        finite(what, z);
    }

    /** Refuses parts that are not finite, or so near overflow that a turn could take them past it. */
    public static void turnable(String what, double w, double x, double y, double z) {
        finite(what, w);
        finite(what, x, y, z);
        finite(what, 8 * (Math.abs(w) + Math.abs(x) + Math.abs(y) + Math.abs(z)));
    }

    /** Checks the first {@code count} values of an array. */
    public static void finite(String what, double[] values, int count) {
        finite(what, values, 0, count);
    }

    public static void finite(String what, double[] values, int from, int to) {
        length("the array", values.length, 0, to);
        for (int k = from; k < to; k++) {
            finite(what, values[k]);
        }
    }

    public static double positive(String what, double value) {
        if (!(value > 0 && value <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(what + " must be finite and above zero, not " + value);
        }
        return value;
    }

    /** Returns the array if it has room for the numbers needed. */
    public static double[] room(double[] array, int needed) {
        length("the array", array.length, 0, needed);
        return array;
    }

    public static void length(String what, int length, int offset, long needed) {
        if (offset < 0 || offset + needed > length) {
            throw new IndexOutOfBoundsException(
                    what + " has length " + length + ", but needs " + needed + " numbers from offset " + offset);
        }
    }

    public static void holds(String role, Order held, Order needed) {
        if (!held.includes(needed)) {
            throw new IllegalArgumentException(role + " has order " + held + ", but " + needed + " is needed");
        }
    }

    public static void range(int from, int to, int size) {
        if (from < 0 || from > to || to > size) {
            throw new IndexOutOfBoundsException("range [" + from + ", " + to + ") is not within [0, " + size + ")");
        }
    }

    public static void indices(int[] indices, int from, int to, int size) {
        // Negative if any is out of range. With no branch, the JIT makes SIMD code of this loop.
        int worst = 0;
        for (int k = from; k < to; k++) {
            worst |= indices[k] | (size - 1 - indices[k]);
        }
        for (int k = from; worst < 0 && k < to; k++) {
            if (indices[k] < 0 || indices[k] >= size) {
                throw badIndex(indices[k], size, k);
            }
        }
    }

    /** The length of a vector that must not be zero, free of overflow and underflow. */
    public static double nonZeroLength(String what, double w, double x, double y, double z) {
        double largest = Math.max(Math.max(Math.abs(w), Math.abs(x)), Math.max(Math.abs(y), Math.abs(z)));
        double scale = largest > 1e150 ? 0x1p-600 : largest < 1e-150 ? 0x1p600 : 1;
        double length =
                Math.sqrt(square(w * scale) + square(x * scale) + square(y * scale) + square(z * scale)) / scale;
        if (!(length > 0 && length <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(what + " must have a finite length above zero, not " + length);
        }
        return length;
    }

    public static double quaternionNorm(double w, double x, double y, double z) {
        return unitNorm("a quaternion", w, x, y, z);
    }

    /** What to divide by to normalise: exactly 1 for a unit vector to rounding, so that it keeps its bits. */
    public static double unitNorm(String what, double w, double x, double y, double z) {
        return unitNorm(what, w, x, y, z, ROUNDING);
    }

    private static double unitNorm(String what, double w, double x, double y, double z, double slack) {
        return Math.abs(w * w + x * x + y * y + z * z - 1) < slack ? 1 : nonZeroLength(what, w, x, y, z);
    }

    /** Brings three or four numbers of an array to unit length, unless its square is within the slack of 1. */
    public static void normalise(String what, double[] values, int first, int count, double slack) {
        double norm = unitNorm(
                what, values[first], values[first + 1], values[first + 2], count == 4 ? values[first + 3] : 0, slack);
        for (int k = first; k < first + count; k++) {
            values[k] /= norm;
        }
    }

    public static double[] unitAxis(String what, double x, double y, double z) {
        double length = unitNorm(what, 0, x, y, z);
        return new double[] {x / length, y / length, z / length};
    }

    /** Refuses a number of an item that a pool of that precision cannot hold. */
    public static void storable(double value, int index, boolean floats) {
        if (!(Math.abs(value) <= (floats ? Float.MAX_VALUE : Double.MAX_VALUE))) {
            throw new IllegalArgumentException(
                    "item " + index + " holds " + value + ", which is not a finite " + (floats ? "FLOAT" : "DOUBLE"));
        }
    }

    public static void storable(double[] values, int count, int index, boolean floats) {
        for (int k = 0; k < count; k++) {
            storable(values[k], index, floats);
        }
    }

    public static IllegalArgumentException atItem(int index, IllegalArgumentException cause) {
        return new IllegalArgumentException("item " + index + ": " + cause.getMessage(), cause);
    }

    private static double square(double x) {
        return x * x;
    }

    /** For a choice that would else be compared with one constant, and so pass for the other. */
    public static <T> T given(String what, @Nullable T value) {
        if (value == null) {
            throw new NullPointerException(what + " is null");
        }
        return value;
    }

    private static IndexOutOfBoundsException badIndex(int index, int size, int place) {
        return new IndexOutOfBoundsException(
                "Index " + index + " out of bounds for length " + size + ", at place " + place + " of the indices");
    }

    public static boolean isParent(Basis basis) {
        return given("the basis", basis) == Basis.PARENT;
    }
}
