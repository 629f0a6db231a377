package io.github.kinelane.kernel;

import java.util.Arrays;
import java.math.BigInteger;
/** Reduces angles of any size exactly, by Payne and Hanek's method. */
public final class HugeAngles {
    /** Zero bits before the binary point, so that a window may start left of it. */
    private static final int LEAD = 64;

    private static final int WORDS = 20;

    /** The bits of 1/2π. */
    private static final long[] TURNS_A_RADIAN = turnsARadian();

    private HugeAngles() {}

    /** The angle in [−π, π] that equals one of magnitude 1 or more, or NaN if that is not finite. */
    public static double reduce(double angle) {
        if (!Double.isFinite(angle)) {
            return Double.NaN;
        }
        int exponent = Math.getExponent(angle) - 52;
        long significand = (long) Math.scalb(Math.abs(angle), -exponent);
        // Bits of 1/2π before this window only add whole turns, and those after it are too small to matter.
        long high = window(exponent + LEAD);
        long low = window(exponent + LEAD + 64);
        long turns = significand * high + Math.multiplyHigh(significand, low) + (low < 0 ? significand : 0);
        return Math.signum(angle) * turns * Math.scalb(Math.PI, -63);
    }

    private static long window(int firstBit) {
        int word = firstBit / 64;
        int shift = firstBit % 64;
        return TURNS_A_RADIAN[word] << shift | TURNS_A_RADIAN[word + 1] >>> 1 >>> (63 - shift);
    }

    private static long[] turnsARadian() {
        int bits = 64 * WORDS;
        // Machin: 2π = 32 arccot 5 − 8 arccot 239.
        BigInteger turn = arccotangent(5, bits).shiftLeft(5).subtract(arccotangent(239, bits).shiftLeft(3));
        BigInteger inverse = BigInteger.ONE.shiftLeft(2 * bits - LEAD).divide(turn);
        long[] words = new long[WORDS];
        Arrays.setAll(words, k -> inverse.shiftRight(bits - 64 * (k + 1)).longValue());
        return words;
    }

    private static BigInteger arccotangent(long n, int bits) {
        BigInteger sum = BigInteger.ZERO;
        BigInteger power = BigInteger.ONE.shiftLeft(bits).divide(BigInteger.valueOf(n));
        for (long k = 1; power.signum() != 0; k += 2) {
            sum = sum.add(power.divide(BigInteger.valueOf(k)));
            power = power.divide(BigInteger.valueOf(-n * n));
        }
        return sum;
    }
}
