package io.github.kinelane.internal.kernel;

import java.util.Arrays;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Numbers for many items in one flat array. Items come in blocks of 8 doubles or 16 floats, and a block holds its lanes
 * one after another, so a kernel walks one stream an operand and never gathers.
 */
public final class Lanes {
    /** A block holds 2 to this power items: one cache line a lane. */
    public static final int DOUBLE_SHIFT = 3;

    public static final int FLOAT_SHIFT = DOUBLE_SHIFT + 1;
    public static final int DOUBLE_BLOCK = 1 << DOUBLE_SHIFT;
    public static final int FLOAT_BLOCK = 1 << FLOAT_SHIFT;

    private static final double[] NO_DOUBLES = {};
    private static final float[] NO_FLOATS = {};
    private static final int MAX_NUMBERS = Integer.MAX_VALUE - 32;
    private static final int POSE_LANES = 7;
    private static final int COPY_CHUNK = 128;
    private static final Lanes DOUBLE_ZEROS = shared(Workspace.WIDTH, false);
    private static final Lanes FLOAT_ZEROS = shared(Workspace.WIDTH, true);

    final Object array;
    final int base;
    final int stride;
    public final int size;
    public final int width;
    public final boolean floats;

    private final int shift;
    private final @Nullable Lanes[] tails;

    private Lanes(Object array, int base, int stride, int size, int width) {
        this.array = array;
        this.base = base;
        this.stride = stride;
        this.size = size;
        this.width = width;
        this.tails = new Lanes[Math.min(width, 3 * Workspace.WIDTH)];
        this.floats = array instanceof float[];
        this.shift = floats ? FLOAT_SHIFT : DOUBLE_SHIFT;
    }

    /** Zeroed lanes, padded to whole blocks. */
    public static Lanes allocate(int size, int width, boolean floats) {
        return allocate(size, width, floats, Slabs.HEAP);
    }

    static Lanes allocate(int size, int width, boolean floats, Slabs slabs) {
        int block = block(floats);
        long numbers = (long) BitUtil.align(size, block) * width;
        if (numbers > MAX_NUMBERS) {
            throw new IllegalArgumentException(size + " items of " + width + " numbers do not fit in one array");
        }
        Slabs.Room room = slabs.reserve((int) numbers, floats);
        return new Lanes(room.array(), room.base(), width * block, size, width);
    }

    /** One block that stands for every block, so that one value serves any number of items. */
    public static Lanes shared(int width, boolean floats) {
        Lanes block = allocate(1, width, floats);
        return new Lanes(block.array, block.base, 0, 0, width);
    }

    /** Up to 19 lanes of zeros for any number of items. Never write to them. */
    public static Lanes zeros(boolean floats) {
        return floats ? FLOAT_ZEROS : DOUBLE_ZEROS;
    }

    /**
     * Stands for a tile that each thread has, through which the calls of a {@link Plan} hand values on. It has no
     * numbers of its own.
     */
    public static Lanes slot(int number, boolean floats) {
        return new Lanes(floats ? NO_FLOATS : NO_DOUBLES, 0, number, 0, Workspace.WIDTH);
    }

    /** The items in a block. */
    public static int block(boolean floats) {
        return floats ? FLOAT_BLOCK : DOUBLE_BLOCK;
    }

    boolean isSlot() {
        return array == NO_DOUBLES || array == NO_FLOATS;
    }

    /** The same items from a later lane on. For narrow lanes, only the first call allocates. */
    public Lanes from(int lane) {
        Lanes tail = lane == 0 ? this : lane < tails.length ? tails[lane] : null;
        if (tail == null) {
            tail = new Lanes(array, isSlot() ? base + lane : offset(lane, 0), stride, size, width - lane);
            if (lane < tails.length) {
                tails[lane] = tail;
            }
        }
        return tail;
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
                doubles[at + DOUBLE_BLOCK * lane] = sourceDoubles[sourceAt + DOUBLE_BLOCK * lane];
            }
        } else {
            for (int lane = 0; lane < width; lane++) {
                ((float[]) array)[at + FLOAT_BLOCK * lane] = ((float[]) source.array)[sourceAt + FLOAT_BLOCK * lane];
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
        int sourceSkip = source.stride - DOUBLE_BLOCK;
        for (int k = from, item = first, at = offset(0, first); k < to; k++) {
            int sourceAt = sourceBase + (indices[k] >> DOUBLE_SHIFT) * sourceSkip + indices[k];
            double x = in[sourceAt];
            double qz = in[sourceAt + 6 * DOUBLE_BLOCK];
            double y = in[sourceAt + DOUBLE_BLOCK];
            double z = in[sourceAt + 2 * DOUBLE_BLOCK];
            double qw = in[sourceAt + 3 * DOUBLE_BLOCK];
            double qx = in[sourceAt + 4 * DOUBLE_BLOCK];
            double qy = in[sourceAt + 5 * DOUBLE_BLOCK];
            out[at] = x;
            out[at + 6 * DOUBLE_BLOCK] = qz;
            out[at + DOUBLE_BLOCK] = y;
            out[at + 2 * DOUBLE_BLOCK] = z;
            out[at + 3 * DOUBLE_BLOCK] = qw;
            out[at + 4 * DOUBLE_BLOCK] = qx;
            out[at + 5 * DOUBLE_BLOCK] = qy;
            at += ++item % DOUBLE_BLOCK == 0 ? stride - DOUBLE_BLOCK + 1 : 1;
        }
    }

    /** Copies one lane of some items in from a column, or out to it. */
    public void copyColumn(int lane, int first, int count, double[] column, int offset, boolean in) {
        int k = 0;
        if (array instanceof double[] doubles && first % DOUBLE_BLOCK == 0) {
            for (int at = offset(lane, first); k + DOUBLE_BLOCK <= count; k += DOUBLE_BLOCK, at += stride) {
                if (in) {
                    System.arraycopy(column, offset + k, doubles, at, DOUBLE_BLOCK);
                } else {
                    System.arraycopy(doubles, at, column, offset + k, DOUBLE_BLOCK);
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
