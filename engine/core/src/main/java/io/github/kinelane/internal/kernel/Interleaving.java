package io.github.kinelane.internal.kernel;

import java.util.Arrays;

/** The tables with which kernels transpose items of an odd width, for vectors of some length. */
public final class Interleaving {
    private Interleaving() {}

    /** Where the vector starts whose first number belongs to the lane given. */
    public static int row(int lane, int width, int length) {
        int start = 0;
        while (start % width != lane) {
            start += length;
        }
        return start;
    }

    /** For each item, the place in its vector that the lane's number has. */
    public static int[] places(int lane, int width, int length) {
        int[] places = new int[length];
        Arrays.setAll(places, item -> (item * width + lane) % length);
        return places;
    }

    /** The inverse of {@link #places}. */
    public static int[] items(int lane, int width, int length) {
        int[] places = places(lane, width, length);
        int[] items = new int[length];
        for (int item = 0; item < length; item++) {
            items[places[item]] = item;
        }
        return items;
    }

    /** For each place in a vector, one bit of how many lanes its number is ahead of the first. */
    public static boolean[] bit(int bit, int width, int length) {
        boolean[] bits = new boolean[length];
        for (int place = 0; place < length; place++) {
            bits[place] = (place % width >> bit & 1) != 0;
        }
        return bits;
    }

    /** For a vector of ints, the items that make its even lanes one vector of numbers, and its odd lanes the next. */
    public static int[] evenThenOdd(int ints, int length) {
        int[] items = new int[ints];
        for (int lane = 0; lane < ints; lane++) {
            items[lane] = ints == length ? lane : lane / 2 + lane % 2 * length;
        }
        return items;
    }
}
