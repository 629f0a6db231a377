package io.github.kinelane.internal.kernel;

/** Reduces angles of any size exactly, by Payne and Hanek's method. */
public final class HugeAngles {
    /** Zero bits before the binary point, so that a window may start left of it. */
    private static final int LEAD = 64;

    /** The bits of 1/2π. */
    private static final long[] TURNS_A_RADIAN = {
        0x0000000000000000L,
        0x28BE60DB9391054AL,
        0x7F09D5F47D4D3770L,
        0x36D8A5664F10E410L,
        0x7F9458EAF7AEF158L,
        0x6DC91B8E909374B8L,
        0x01924BBA82746487L,
        0x3F877AC72C4A69CFL,
        0xBA208D7D4BAED121L,
        0x3A671C09AD17DF90L,
        0x4E64758E60D4CE7DL,
        0x272117E2EF7E4A0EL,
        0xC7FE25FFF7816603L,
        0xFBCBC462D6829B47L,
        0xDB4D9FB3C9F2C26DL,
        0xD3D18FD9A797FA8BL,
        0x5D49EEB1FAF97C5EL,
        0xCF41CE7DE294A4BAL,
        0x9AFED7EC47E35742L,
        0x1580CC11BF1EDAEAL
    };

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

    /** cos(θ/2) from θ². */
    public static double halfCos(double squared) {
        return series(reduce(Math.sqrt(squared) / 2), 0);
    }

    /** sin(θ/2) / θ from θ². */
    public static double halfSinc(double squared) {
        double half = reduce(Math.sqrt(squared) / 2);
        return half * series(half, 1) / Math.sqrt(squared);
    }

    /**
     * cos x or, with {@code odd} = 1, sin x / x. Unlike Java's own, it is alike on all machines and makes no garbage.
     */
    private static double series(double x, int odd) {
        double sum = 1;
        for (int n = 30 + odd; n > 1; n -= 2) {
            sum = 1 - x * x / (n * (n - 1)) * sum;
        }
        return sum;
    }
}
