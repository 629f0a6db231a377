package io.github.kinelane.internal.copy;

import io.github.kinelane.internal.kernel.Lanes;

/** Copies in plain Java between lanes and arrays of any pitch and either precision, where no kernel fits. */
public final class Strided {
    /** The items that lie side by side in a block of either precision. */
    private static final int RUN = Lanes.DOUBLE_BLOCK;

    private Strided() {}

    static double get(Object array, int at) {
        return array instanceof double[] doubles ? doubles[at] : ((float[]) array)[at];
    }

    static void set(Object array, int at, double value) {
        if (array instanceof double[] doubles) {
            doubles[at] = value;
        } else {
            ((float[]) array)[at] = (float) value;
        }
    }

    /** Sets items from an array that has the first at {@code start}, and the others each {@code pitch} further. */
    static void read(Object array, int start, int pitch, Lanes target, int first, int count, int width) {
        for (int k = 0; k < count; ) {
            int at = start + k * pitch;
            if ((first + k) % RUN == 0 && k + RUN <= count) {
                eights(
                        array,
                        at,
                        pitch,
                        1,
                        target.array,
                        target.offset(0, first + k),
                        1,
                        Lanes.block(target.floats),
                        width);
                k += RUN;
            } else {
                for (int lane = 0; lane < width; lane++) {
                    target.set(lane, first + k, get(array, at + lane));
                }
                k++;
            }
        }
    }

    /** The reverse of {@link #read}, with an item's numbers {@code gap} apart. */
    public static void write(
            Lanes source, int first, int count, int width, Object array, int start, int pitch, int gap) {
        for (int k = 0; k < count; ) {
            int at = start + k * pitch;
            if ((first + k) % RUN == 0 && k + RUN <= count) {
                eights(
                        source.array,
                        source.offset(0, first + k),
                        1,
                        Lanes.block(source.floats),
                        array,
                        at,
                        pitch,
                        gap,
                        width);
                k += RUN;
            } else {
                for (int lane = 0; lane < width; lane++) {
                    set(array, at + lane * gap, source.get(lane, first + k));
                }
                k++;
            }
        }
    }

    /**
     * Copies eight numbers that are a step apart, {@code count} times, with a jump between. Java needs a loop for each
     * pair of types.
     */
    private static void eights(
            Object in, int from, int step, int jump, Object out, int to, int outStep, int outJump, int count) {
        if (in instanceof double[] source && out instanceof double[] target) {
            eights(source, from, step, jump, target, to, outStep, outJump, count);
        } else if (in instanceof double[] source) {
            eights(source, from, step, jump, (float[]) out, to, outStep, outJump, count);
        } else if (out instanceof double[] target) {
            eights((float[]) in, from, step, jump, target, to, outStep, outJump, count);
        } else {
            eights((float[]) in, from, step, jump, (float[]) out, to, outStep, outJump, count);
        }
    }

    private static void eights(
            double[] in, int from, int step, int jump, double[] out, int to, int outStep, int outJump, int count) {
        for (int left = count, a = from, b = to; left > 0; left--, a += jump, b += outJump) {
            out[b] = in[a];
            out[b + outStep] = in[a + step];
            out[b + 2 * outStep] = in[a + 2 * step];
            out[b + 3 * outStep] = in[a + 3 * step];
            out[b + 4 * outStep] = in[a + 4 * step];
            out[b + 5 * outStep] = in[a + 5 * step];
            out[b + 6 * outStep] = in[a + 6 * step];
            out[b + 7 * outStep] = in[a + 7 * step];
        }
    }

    private static void eights(
            double[] in, int from, int step, int jump, float[] out, int to, int outStep, int outJump, int count) {
        for (int left = count, a = from, b = to; left > 0; left--, a += jump, b += outJump) {
            out[b] = (float) in[a];
            out[b + outStep] = (float) in[a + step];
            out[b + 2 * outStep] = (float) in[a + 2 * step];
            out[b + 3 * outStep] = (float) in[a + 3 * step];
            out[b + 4 * outStep] = (float) in[a + 4 * step];
            out[b + 5 * outStep] = (float) in[a + 5 * step];
            out[b + 6 * outStep] = (float) in[a + 6 * step];
            out[b + 7 * outStep] = (float) in[a + 7 * step];
        }
    }

    private static void eights(
            float[] in, int from, int step, int jump, double[] out, int to, int outStep, int outJump, int count) {
        for (int left = count, a = from, b = to; left > 0; left--, a += jump, b += outJump) {
            out[b] = in[a];
            out[b + outStep] = in[a + step];
            out[b + 2 * outStep] = in[a + 2 * step];
            out[b + 3 * outStep] = in[a + 3 * step];
            out[b + 4 * outStep] = in[a + 4 * step];
            out[b + 5 * outStep] = in[a + 5 * step];
            out[b + 6 * outStep] = in[a + 6 * step];
            out[b + 7 * outStep] = in[a + 7 * step];
        }
    }

    private static void eights(
            float[] in, int from, int step, int jump, float[] out, int to, int outStep, int outJump, int count) {
        for (int left = count, a = from, b = to; left > 0; left--, a += jump, b += outJump) {
            out[b] = in[a];
            out[b + outStep] = in[a + step];
            out[b + 2 * outStep] = in[a + 2 * step];
            out[b + 3 * outStep] = in[a + 3 * step];
            out[b + 4 * outStep] = in[a + 4 * step];
            out[b + 5 * outStep] = in[a + 5 * step];
            out[b + 6 * outStep] = in[a + 6 * step];
            out[b + 7 * outStep] = in[a + 7 * step];
        }
    }
}
