package io.github.kinelane;

/** Argument checks whose messages quote the bad value. */
final class Checks {
    private Checks() {}

    static double finite(String what, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(what + " must be finite, not " + value);
        }
        return value;
    }

    static void finite(String what, double x, double y, double z) {
        finite(what, x);
        finite(what, y);
        finite(what, z);
    }

    /** Checks the first {@code count} values of an array. */
    static void finite(String what, double[] values, int count) {
        finite(what, values, 0, count);
    }

    static void finite(String what, double[] values, int from, int to) {
        length("the array", values.length, 0, to);
        for (int k = from; k < to; k++) {
            finite(what, values[k]);
        }
    }

    static double positive(String what, double value) {
        if (!(value > 0 && value <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(what + " must be finite and above zero, not " + value);
        }
        return value;
    }

    /** Returns the array if it has room for the numbers needed. */
    static double[] room(double[] array, int needed) {
        length("the array", array.length, 0, needed);
        return array;
    }

    static void length(String what, int length, int offset, long needed) {
        if (offset < 0 || offset + needed > length) {
            throw new IndexOutOfBoundsException(
                    what + " has length " + length + ", but needs " + needed + " numbers from offset " + offset);
        }
    }

    static void range(int from, int to, int size) {
        if (from < 0 || from > to || to > size) {
            throw new IndexOutOfBoundsException("range [" + from + ", " + to + ") is not within [0, " + size + ")");
        }
    }

    static int size(int size) {
        if (size < 0 || size > Pool.MAX_SIZE) {
            throw new IllegalArgumentException("size must be from 0 to " + Pool.MAX_SIZE + ", not " + size);
        }
        return size;
    }

    /** The length of a vector that must not be zero, free of overflow and underflow. */
    static double nonZeroLength(String what, double w, double x, double y, double z) {
        double largest = Math.max(Math.max(Math.abs(w), Math.abs(x)), Math.max(Math.abs(y), Math.abs(z)));
        double scale = largest > 1e150 ? 0x1p-600 : largest < 1e-150 ? 0x1p600 : 1;
        double length =
                Math.sqrt(square(w * scale) + square(x * scale) + square(y * scale) + square(z * scale)) / scale;
        if (!(length > 0 && length <= Double.MAX_VALUE)) {
            throw new IllegalArgumentException(what + " must have a finite length above zero, not " + length);
        }
        return length;
    }

    static double quaternionNorm(double w, double x, double y, double z) {
        return unitNorm("a quaternion", w, x, y, z);
    }

    /** What to divide by to normalise: exactly 1 for a unit vector to rounding, so that it keeps its bits. */
    static double unitNorm(String what, double w, double x, double y, double z) {
        return Math.abs(w * w + x * x + y * y + z * z - 1) < 1e-15 ? 1 : nonZeroLength(what, w, x, y, z);
    }

    static double[] unitAxis(String what, double x, double y, double z) {
        double length = unitNorm(what, 0, x, y, z);
        return new double[] {x / length, y / length, z / length};
    }

    private static double square(double x) {
        return x * x;
    }
}
