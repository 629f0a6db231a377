package io.github.kinelane.internal.kernel;

import java.util.Arrays;

/**
 * Numbers for many items in one flat array. Items come in blocks of 8 doubles or 16 floats, and a block holds its lanes
 * one after another, so a kernel walks one stream an operand and never gathers.
 */
public final class Lanes {
    private static final int MAX_NUMBERS = Integer.MAX_VALUE - 32;
    private static final int POSE_LANES = 7;
    private static final int COPY_CHUNK = 128;
    private static final Lanes DOUBLE_ZEROS = shared(19, false);
    private static final Lanes FLOAT_ZEROS = shared(19, true);

    final Object array;
    final int base;
    final int stride;
    final int size;
    final boolean floats;
    private final int shift;

    private Lanes(Object array, int base, int stride, int size) {
        this.array = array;
        this.base = base;
        this.stride = stride;
        this.size = size;
        this.floats = array instanceof float[];
        this.shift = floats ? 4 : 3;
    }

    /** Zeroed lanes, padded to whole blocks. */
    public static Lanes allocate(int size, int width, boolean floats) {
        return allocate(size, width, floats, Slabs.HEAP);
    }

    static Lanes allocate(int size, int width, boolean floats, Slabs slabs) {
        int block = floats ? 16 : 8;
        long numbers = (size + block - 1L) / block * block * width;
        if (numbers > MAX_NUMBERS) {
            throw new IllegalArgumentException(size + " items of " + width + " numbers do not fit in one array");
        }
        Slabs.Room room = slabs.reserve((int) numbers, floats);
        return new Lanes(room.array(), room.base(), width * block, size);
    }

    /** One block that stands for every block, so that one value serves any number of items. */
    public static Lanes shared(int width, boolean floats) {
        Lanes block = allocate(1, width, floats);
        return new Lanes(block.array, block.base, 0, 0);
    }

    /** Up to 19 lanes of zeros for any number of items. Never write to them. */
    public static Lanes zeros(boolean floats) {
        return floats ? FLOAT_ZEROS : DOUBLE_ZEROS;
    }

    int offset(int lane, int item) {
        return base + (item >> shift) * stride + (lane << shift) + (item & ((1 << shift) - 1));
    }

    public double get(int lane, int item) {
        return array instanceof double[] doubles ? doubles[offset(lane, item)] : ((float[]) array)[offset(lane, item)];
    }

    public void set(int lane, int item, double value) {
        if (array instanceof double[] doubles) {
            doubles[offset(lane, item)] = value;
        } else {
            ((float[]) array)[offset(lane, item)] = (float) value;
        }
    }

    public void getItem(int item, double[] values, int width) {
        for (int lane = 0; lane < width; lane++) {
            values[lane] = get(lane, item);
        }
    }

    public void setItem(int item, double[] values, int width) {
        for (int lane = 0; lane < width; lane++) {
            set(lane, item, values[lane]);
        }
    }

    /** Sets one lane of every item, the padding too. */
    public void fill(int lane, double value) {
        int block = 1 << shift;
        for (int item = 0; item < Math.max(size, 1); item += block) {
            int at = offset(lane, item);
            if (array instanceof double[] doubles) {
                Arrays.fill(doubles, at, at + block, value);
            } else {
                Arrays.fill((float[]) array, at, at + block, (float) value);
            }
        }
    }

    /** Sets the first lanes of every item, the padding too. */
    public void fill(double[] values, int width) {
        for (int lane = 0; lane < width; lane++) {
            fill(lane, values[lane]);
        }
    }

    /** Copies the first lanes of an item from lanes of the same precision. */
    public void copyItem(int item, Lanes source, int sourceItem, int width) {
        int at = offset(0, item);
        int sourceAt = source.offset(0, sourceItem);
        if (array instanceof double[] doubles) {
            double[] sourceDoubles = (double[]) source.array;
            for (int lane = 0; lane < width; lane++) {
                doubles[at + 8 * lane] = sourceDoubles[sourceAt + 8 * lane];
            }
        } else {
            for (int lane = 0; lane < width; lane++) {
                ((float[]) array)[at + 16 * lane] = ((float[]) source.array)[sourceAt + 16 * lane];
            }
        }
    }

    /** Sets items from {@code first} on to the source's items {@code indices[from]} up to {@code indices[to]}. */
    public void gather(int first, Lanes source, int[] indices, int from, int to, int width) {
        if (!floats && width == POSE_LANES) {
            gatherPoses(first, source, indices, from, to);
            return;
        }
        for (int k = from; k < to; k++) {
            copyItem(first + k - from, source, indices[k], width);
        }
    }

    /** The common case, written out: it is faster to load a whole pose before storing any of it. */
    private void gatherPoses(int first, Lanes source, int[] indices, int from, int to) {
        double[] in = (double[]) source.array;
        double[] out = (double[]) array;
        int sourceBase = source.base;
        int sourceSkip = source.stride - 8;
        for (int k = from, item = first, at = offset(0, first); k < to; k++) {
            int sourceAt = sourceBase + (indices[k] >> 3) * sourceSkip + indices[k];
            double x = in[sourceAt];
            double qz = in[sourceAt + 48];
            double y = in[sourceAt + 8];
            double z = in[sourceAt + 16];
            double qw = in[sourceAt + 24];
            double qx = in[sourceAt + 32];
            double qy = in[sourceAt + 40];
            out[at] = x;
            out[at + 48] = qz;
            out[at + 8] = y;
            out[at + 16] = z;
            out[at + 24] = qw;
            out[at + 32] = qx;
            out[at + 40] = qy;
            at += (++item & 7) == 0 ? stride - 7 : 1;
        }
    }

    /** Copies one lane of some items in from a column, or out to it. */
    public void copyColumn(int lane, int first, int count, double[] column, int offset, boolean in) {
        int k = 0;
        if (array instanceof double[] doubles && first % 8 == 0) {
            for (int at = offset(lane, first); k + 8 <= count; k += 8, at += stride) {
                if (in) {
                    System.arraycopy(column, offset + k, doubles, at, 8);
                } else {
                    System.arraycopy(doubles, at, column, offset + k, 8);
                }
            }
        }
        for (; k < count; k++) {
            if (in) {
                set(lane, first + k, column[offset + k]);
            } else {
                column[offset + k] = get(lane, first + k);
            }
        }
    }

    /** Writes a lane of {@code count} items to every {@code step}th place of an array. */
    private void read(int lane, int first, int count, double[] target, int offset, int step) {
        for (int k = 0; k < count; k++) {
            target[offset + k * step] = get(lane, first + k);
        }
    }

    /** Writes items to an array that takes {@code width} values for each, in chunks that stay in cache. */
    public void readInterleaved(int width, int first, int count, double[] target, int offset) {
        for (int done = 0; done < count; done += COPY_CHUNK) {
            for (int lane = 0; lane < width; lane++) {
                read(
                        lane,
                        first + done,
                        Math.min(COPY_CHUNK, count - done),
                        target,
                        offset + done * width + lane,
                        width);
            }
        }
    }
}
