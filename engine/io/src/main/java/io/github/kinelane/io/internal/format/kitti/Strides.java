package io.github.kinelane.io.internal.format.kitti;

import io.github.kinelane.io.internal.file.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Locale;
import java.util.stream.IntStream;

/** Tells from a file's first floats whether its points have four each. */
final class Strides {
    private static final int SAMPLE_BYTES = 1 << 14;
    private static final int FEWEST_FLOATS = 64;

    private Strides() {}

    /** Why they seem not to, or "". */
    static String doubt(Source source) throws IOException {
        FloatBuffer floats = ByteBuffer.wrap(source.peek(SAMPLE_BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        if (source.name().toLowerCase(Locale.ROOT).endsWith(".pcd.bin")) {
            return "its name is that of a nuScenes sweep, with five floats a point";
        }
        long wild = IntStream.range(0, floats.limit())
                .mapToDouble(k -> Math.abs(floats.get(k)))
                .filter(size -> size > 1e12 || (size > 0 && size < 1e-20))
                .count();
        if (wild > floats.limit() / 16) {
            return "its numbers do not look like floats";
        }
        for (int stride : new int[] {3, 5, 6, 7}) {
            if (floats.limit() >= FEWEST_FLOATS
                    && source.size() % ((long) Float.BYTES * stride) == 0
                    && roughness(floats, stride) < 0.7 * roughness(floats, 4)) {
                return "its numbers look like " + stride + " floats a point";
            }
        }
        return "";
    }

    /** A field of the next point is more like its own than any other is. */
    private static double roughness(FloatBuffer floats, int stride) {
        return IntStream.range(stride, floats.limit())
                .mapToDouble(k -> Math.log1p(Math.abs(floats.get(k) - floats.get(k - stride))))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }
}
