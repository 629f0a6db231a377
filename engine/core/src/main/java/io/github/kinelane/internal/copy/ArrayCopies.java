package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.generated.CopyKernels;
import io.github.kinelane.internal.generated.IntakeKernels;
import io.github.kinelane.internal.generated.Width;
import io.github.kinelane.internal.kernel.Lanes;
import io.github.kinelane.internal.kernel.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Reads, writes and checks one {@code double[]} or {@code float[]}: by a kernel where one fits, and else in plain Java.
 */
final class ArrayCopies {
    /** Fewer items than this are not worth a kernel. */
    static final int FEW = 16;

    /** The check of magnitudes takes this many blocks at a time. */
    private static final int SPAN = 16;

    private ArrayCopies() {}

    /** Sets items from an array that has the first at {@code start}, and the others each {@code pitch} further. */
    static void read(
            Workspace space, Object array, int start, int pitch, Lanes target, int first, int count, int width) {
        Width fitting = kernelWidth(array, pitch, target, count, width);
        if (fitting == null) {
            Strided.read(array, start, pitch, target, first, count, width);
        } else {
            CopyKernels.deinterleave(
                            space.inner(), fitting, space.window().onto(array, start - first * width, 0), target)
                    .run(space, first, first + count);
        }
    }

    /** The reverse of {@link #read}. */
    static void write(
            Workspace space, Lanes source, int first, int count, int width, Object array, int start, int pitch) {
        Width fitting = kernelWidth(array, pitch, source, count, width);
        if (fitting == null) {
            Strided.write(source, first, count, width, array, start, pitch, 1);
        } else {
            CopyKernels.interleave(
                            space.inner(), fitting, source, space.window().onto(array, start - first * width, 0))
                    .run(space, first, first + count);
        }
    }

    private static @Nullable Width kernelWidth(Object array, int pitch, Lanes lanes, int count, int width) {
        if (count < FEW || pitch != width || lanes.floats != array instanceof float[]) {
            return null;
        }
        return switch (width) {
            case 1 -> Width.ONE;
            case 3 -> Width.THREE;
            case 7 -> Width.SEVEN;
            case 9 -> Width.NINE;
            case 13 -> Width.THIRTEEN;
            case 19 -> Width.NINETEEN;
            default -> null;
        };
    }

    /** True if no number is NaN or past the limit in magnitude. Numbers past its square root may give false too. */
    static boolean isWithin(Workspace space, Object array, int start, int count, double limit) {
        boolean floats = array instanceof float[];
        int block = Lanes.block(floats);
        int items = count / (SPAN * block) * block;
        if (items > 0) {
            Lanes tally = Tally.start(space, floats);
            IntakeKernels.surveySizes(
                            space.inner(), tally, space.window().onto(array, start, SPAN * block), limit, tally)
                    .run(space, 0, items);
            if (Tally.verdict(tally) != Verdict.CLEAN) {
                return false;
            }
        }
        for (int k = SPAN * items; k < count; k++) {
            if (!(Math.abs(Strided.get(array, start + k)) <= limit)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether poses that lie {@code pitch} apart are finite, with quaternions of unit length. Scalar loads take less
     * than a transposition would.
     */
    static boolean arePoses(Object array, int start, int pitch, int count, double slack) {
        return array instanceof double[] doubles
                ? arePoses(doubles, start, pitch, count, slack)
                : arePoses((float[]) array, start, pitch, count, (float) slack);
    }

    private static boolean arePoses(double[] p, int start, int pitch, int count, double slack) {
        for (int k = 0, at = start - 1; k < count; k++, at += pitch) {
            double squared =
                    (p[at + 7] * p[at + 7] + p[at + 6] * p[at + 6]) + (p[at + 5] * p[at + 5] + p[at + 4] * p[at + 4]);
            // This is NaN unless the position is finite, so that one comparison checks both.
            double oneIfFinite = (p[at + 1] + p[at + 2] + p[at + 3]) * 0 + 1;
            if (!(Math.abs(squared - oneIfFinite) < slack)) {
                return false;
            }
        }
        return true;
    }

    private static boolean arePoses(float[] p, int start, int pitch, int count, float slack) {
        for (int k = 0, at = start - 1; k < count; k++, at += pitch) {
            float squared =
                    (p[at + 7] * p[at + 7] + p[at + 6] * p[at + 6]) + (p[at + 5] * p[at + 5] + p[at + 4] * p[at + 4]);
            // This is NaN unless the position is finite, so that one comparison checks both.
            float oneIfFinite = (p[at + 1] + p[at + 2] + p[at + 3]) * 0 + 1;
            if (!(Math.abs(squared - oneIfFinite) < slack)) {
                return false;
            }
        }
        return true;
    }
}
